namespace Marked.Compat.Formats.Sheets;

/// <summary>Opens a table that a recipe names beside the main one: of surveys, of animals or sites, or of recoveries.</summary>
internal static class OtherTable
{
    public static DataTable Open(string name, DataTable main)
    {
        var (path, sheet) = TableRecipe.SplitSheet(name);
        var bytes = InputFile.ReadBytes(path);
        var saved = WorkbookSheet.IsWorkbook(bytes) ? OnlySheet(path, bytes, sheet) : OnlyFrame(path, bytes, sheet, main.Notes);
        var isSheet = saved is not null;
        var source = saved ?? SourceText.Decode(path, bytes);
        var recipe = main.Recipe with { Header = null, HasNoHeader = false };
        bool SharesHeader(string[] fields) => Array.Exists(fields, field => field.Length > 0 && ColumnNames.Find(main.Headers, field) >= 0);
        var header = TableFinder.Find(source, recipe, isSheet, SharesHeader)
            ?? TableFinder.FindHeader(source, _ => true, isSheet)
            ?? throw new InputException(new SourceLocation(source.Name, 1), "The file is empty.", "Check its name, and that it was saved.");
        var table = new DataTable(header.Rows, header.Names, main.Options with { Recipe = recipe, Columns = null }, main.Notes);
        main.Companions.Add(table);
        return table;
    }

    /// <summary>The column of the other table that has the header of a column of the main one, made of parts if that is; or -1.</summary>
    public static int ClaimAlike(DataTable other, DataTable main, int column, ColumnRole role)
    {
        var parts = column < 0 || main.Headers[column].Length == 0 ? [] : ColumnList.Find(other.Headers, main.Headers[column]);
        Array.ForEach(parts, part => other.Claim(part, role.Word()));
        return parts.Length switch
        {
            0 => -1,
            1 => parts[0],
            _ => other.Claim(other.Add(main.Headers[column], CombinedColumn.Of(role, [.. parts.Select(part => other[part])])), role.Word()),
        };
    }

    /// <summary>
    /// The other table's column of IDs: that with the same header or a usual one, or else the only one whose values are mostly IDs.
    /// </summary>
    public static int ClaimIds(DataTable other, DataTable main, int id)
    {
        var alike = ClaimAlike(other, main, id, ColumnRole.Id);
        if (alike >= 0)
        {
            return alike;
        }

        bool HoldsIds(int column)
        {
            var shared = other[column].Map(text => main[id].Find(text) >= 0).Count(isShared => isShared);
            return 2 * shared > Math.Min(other[column].Distinct, main[id].Distinct) && 2 * other[column].Distinct > other.RowCount;
        }

        var usual = other.Find(ColumnNames.AnyId(main.Options));
        var isShared = usual >= 0 && other[usual].Map(text => main[id].Find(text) >= 0).Contains(true);
        List<int> candidates = isShared ? [usual] : [.. other.Unclaimed.Where(HoldsIds)];
        if (candidates is not [var only])
        {
            throw new InputException(
                other.Location, $"This table has no column '{main.Name(id)}' by which to match its rows.", "Give its IDs that header.");
        }

        main.Notes.Infer($"The column '{other.Name(only)}' of {other.Location.File} holds the IDs of '{main.Name(id)}'.");
        return other.Claim(only, ColumnRole.Id.Word());
    }

    /// <summary>The data frame of a file of R; null for any other file.</summary>
    private static SourceText? OnlyFrame(string path, byte[] bytes, string? name, ReadNotes notes)
    {
        if (!RFile.Recognises(path, bytes))
        {
            return null;
        }

        var file = RFile.Read(path, bytes);
        var frames = file.Find(value => value.IsDataFrame).FindAll(frame => name is null || frame.Name == name || frame.Name.Replace('$', '/') == name);
        if (frames is not [var only])
        {
            throw new InputException(
                new SourceLocation(path),
                $"The file has {NumberText.Counted(frames.Count, "data frame")}{(name is null ? "" : $" named '{name}'")}.",
                $"Name one, as in {ShellText.Quote($"{path}[NAME]")}.");
        }

        var table = new RFrame(only.Value, file.Locate(only.Name));
        table.Losses.ForEach(loss => notes.Warn(file.Locate(only.Name), loss));
        return table.ToText();
    }

    private static SourceText OnlySheet(string path, byte[] bytes, string? name)
    {
        var sheets = WorkbookSheet.Choose(path, bytes, name);
        return sheets is [var only] ? only.Text : throw new InputException(
            new SourceLocation(path),
            $"The workbook has the sheets {WorkbookSheet.Names(sheets)}.",
            $"Name one, as in {ShellText.Quote($"{path}[{sheets[^1].Name}]")}.");
    }
}
