namespace Marked.Compat.Formats.Sheets;

/// <summary>Adds the columns of a table of animals or sites to the rows that have their IDs.</summary>
internal sealed class TableJoin
{
    private TableJoin(DataTable other, int key, int otherKey)
    {
        Other = other;
        Key = key;
        OtherKey = otherKey;
    }

    public DataTable Other { get; }

    /// <summary>The main table's column by which rows are matched.</summary>
    public int Key { get; }

    public int OtherKey { get; }

    /// <summary>For each column that the main table gained, the other table's.</summary>
    public Dictionary<int, int> Columns { get; } = [];

    /// <summary>Joins the table that the recipe names, if any.</summary>
    public static TableJoin? Apply(DataTable table)
    {
        if (table.Use("join") is not { } path)
        {
            return null;
        }

        var other = OtherTable.Open(path, table);
        var key = KeyOf(table, other);
        var join = new TableJoin(other, key, OtherTable.ClaimIds(other, table, key));
        join.AddColumns(table);
        return join;
    }

    /// <summary>The other table's row for an ID, or -1.</summary>
    public int RowOf(ReadOnlySpan<char> id)
    {
        var code = id.IsEmpty ? -1 : Other[OtherKey].Find(id);
        return code < 0 ? -1 : Other[OtherKey].FirstRow(code);
    }

    // The ID, if the other table has it or shares no header; otherwise a shared header that tells its rows apart, such as a site.
    private static int KeyOf(DataTable table, DataTable other)
    {
        var given = table.Options.ColumnFor(ColumnRole.Id);
        var id = given is null ? table.Find(ColumnNames.AnyId(table.Options)) : table.Claim(ColumnRole.Id);
        if (id >= 0 && ColumnList.Find(other.Headers, table.Headers[id]).Length > 0)
        {
            return id;
        }

        var shared = Enumerable.Range(0, table.Headers.Length)
            .Where(column => table.Headers[column].Length > 0 && other.IsUnique(ColumnNames.Find(other.Headers, table.Headers[column])));
        var key = shared.ToList() is [var only] ? only : id;
        return key >= 0 ? key : throw new InputException(
            table.Location, $"No column is known by which to join {other.Location.File}.", "Name it with --column id=NAME.");
    }

    private void AddColumns(DataTable table)
    {
        var keys = Other[OtherKey];
        foreach (var row in Enumerable.Range(0, Other.RowCount).Where(row => !keys[row].IsEmpty && keys.FirstRow(keys.Code(row)) != row))
        {
            var first = Other.Body.Show(keys.FirstRow(keys.Code(row)));
            if (!first.Cells.SequenceEqual(Other.Body.Show(row).Cells))
            {
                var problem = Invariant($"'{Statement.Shorten(keys[row])}' has other values on line {first.Line}.");
                Other.Fault(row, OtherKey, problem, "Give a joined table one row for each ID.");
            }
        }

        Other.Faults.Settle(Other.RowCount);
        var matches = table[Key].Map(RowOf);
        List<int> rows = [.. Enumerable.Range(0, table.RowCount).Select(row => matches[table[Key].Code(row)])];
        foreach (var column in Other.Unclaimed.Where(column => Other.Headers[column].Length > 0).ToList())
        {
            var header = Other.Headers[column];
            var name = ColumnNames.Find(table.Headers, header) < 0 ? header : $"{header}_joined";
            Columns[table.Add(name, Other.Body.Columns[column].Pick(rows))] = Other.Claim(column, "joined");
        }

        var strangers = table[Key].Codes.Where(code => matches[code] < 0 && !table[Key].Value(code).IsEmpty).Select(table[Key].Text).ToList();
        if (strangers.Count > 0)
        {
            table.Notes.Warn(
                Other.Location,
                $"No row is for {NumberText.Counted(strangers.Count, "value")} of '{table.Name(Key)}' "
                    + $"({Statement.Shorten(string.Join(", ", strangers.Take(20)))}), so their joined values are missing.");
        }
    }
}
