namespace Marked.Compat.Formats.Tables;

/// <summary>
/// The Headed format of E-SURGE and U-CARE. Its header marks each column: <c>H:</c> history, <c>S:</c> count,
/// <c>RC:</c> right censoring, <c>COV:</c> number, <c>$COV:</c> text and <c>$COM:</c> comment.
/// </summary>
internal static class HeadedTable
{
    private const int HeaderLines = 50;

    private static readonly string[] Kinds = ["H", "S", "RC", "COV", "$COV", "$COM", "COM"];

    /// <summary>Whether one of the first lines is a header that has a history column.</summary>
    public static bool IsHeaded(SourceText source)
    {
        var opening = source.Text.AsSpan(0, Math.Min(source.Text.Length, 1 << 20));
        var lines = opening.Split('\n');
        for (var count = 0; count < HeaderLines && lines.MoveNext(); count++)
        {
            var line = opening[lines.Current];
            if (line.Contains(':') && IsHeader(line.ToString().Split([' ', '\t', ',', ';', '"'], StringSplitOptions.RemoveEmptyEntries)))
            {
                return true;
            }
        }

        return false;
    }

    public static bool IsHeader(string[] fields) =>
        fields is [var first, ..] && Kinds.Contains(Kind(first)) && first.AsSpan().Count(':') == 1 && Array.Exists(fields, field => Kind(field) == "H");

    public static EncounterData Read(SourceText source, DataReadOptions options, ReadNotes notes, bool isSheet = false)
    {
        var (plain, comments) = WithoutComments(source);
        var (rows, marks, above) = TableFinder.FindHeader(plain, IsHeader, isSheet)
            ?? throw new InputException(
                new SourceLocation(source.Name, 1),
                "The file has no Headed header.",
                "Start it with a line such as 'H: S: $COV:sex'.");
        if (Array.FindIndex(marks, mark => mark.Length > 0 && !Kinds.Contains(Kind(mark))) is >= 0 and var odd)
        {
            throw new InputException(
                rows.Locate(odd),
                $"'{Statement.Shorten(marks[odd])}' is no column mark.",
                "Use H:, S:, RC:, COV:, $COV: or $COM:, with no blank before the name.");
        }

        string[] names = [.. marks.Select((mark, column) =>
            Kind(mark) is "H" or "S" or "RC" ? "" : mark[(mark.IndexOf(':', StringComparison.Ordinal) + 1)..])];
        var table = new DataTable(
            rows,
            [.. names.Select((name, column) => name.Length > 0 || marks[column].Length == 0 ? name : Invariant($"#{column + 1}"))],
            options,
            notes);
        TableReader.Prepare(table);
        int[] Columns(params string[] kinds) => [.. Enumerable.Range(0, marks.Length).Where(column => kinds.Contains(Kind(marks[column])))];
        var data = Read(table, Columns("H"), Columns("S"), Columns("RC"), Columns("$COM", "COM"), Columns("$COV").ToHashSet());
        TableAccounts.Close(table, data, "a Headed file");
        ImmutableArray<string> labels = [.. Columns("S").Select((column, group) =>
            marks[column][2..] is { Length: > 0 } label ? label : DefaultNames.Group(group))];
        return data with { Comments = [.. above, .. comments], GroupLabels = labels.Length > 1 ? labels : data.GroupLabels };
    }

    /// <summary>Writes the table, and returns a sentence for each variable that had to be renamed.</summary>
    public static List<string> Write(TextWriter text, EncounterData data)
    {
        var (output, columns) = (new TableWriter(text, '\t') { IsPlain = true }, new RecordCells(data, [], "freq"));
        var occasions = data.Occasions * (data.Layout == HistoryLayout.LiveDead ? 2 : 1);
        var marks = columns.Headers.Select((name, i) =>
            i == 0 ? "S:" : i == columns.IdIndex ? $"$COM:{name}" : columns.IsText(i) ? $"$COV:{name}" : $"COV:{name}");
        output.WriteHeader([.. Enumerable.Range(1, occasions).Select(occasion => Invariant($"H:{occasion}")), .. marks]);
        foreach (var record in data.Records)
        {
            output.WriteRow(RecordCells.Codes(data, record), columns.Of(record));
        }

        return columns.Renamed;
    }

    private static string Kind(string mark) => mark[..Math.Max(0, mark.IndexOf(':', StringComparison.Ordinal))].ToUpperInvariant();

    private static EncounterData Read(DataTable table, int[] history, int[] counts, int[] censoring, int[] comments, HashSet<int> textColumns)
    {
        var cells = history.Length > 1 ? new OccasionCells(table, history) : null;
        Array.ForEach(history, column => table.Claim(column, cells is null ? "history" : "encounter"));
        Array.ForEach(counts, column => table.Claim(column, "count"));
        Array.ForEach(censoring, column => table.Claim(column, "censoring"));
        table.Claim(comments.FirstOrDefault(-1), "id");

        if (counts.Length > 1 && table.Find(ColumnNames.Group) >= 0)
        {
            throw new InputException(
                table.Location,
                "The groups are given twice: by several S: columns and by a 'group' column.",
                "Rename the 'group' column.");
        }

        var columns = new RecordColumns(table, counts is [var first, ..] ? first : -1, comments is [var id, ..] ? id : -1, textColumns);
        var (pool, records) = (new HistoryPool(), new List<EncounterRecord>());
        foreach (var row in table.Rows())
        {
            var record = columns.Read(
                cells?.Read() ?? pool.Intern(row[history[0]]) ?? throw HistoryPool.Explain(row[history[0]], row.Locate(history[0])));
            var byGroup = counts.Length < 2
                ? []
                : counts.Select((column, group) => record with { Count = table.Numbers.Count(column), Group = group }).ToList();
            var isCensored = Array.Exists(censoring, column => table.Numbers.Read(column, "censoring mark") != 0);
            records.AddRange(byGroup.Where(one => one.Count != 0).DefaultIfEmpty(record).Select(one =>
                isCensored ? one with { Count = -one.Animals } : one));
        }

        return columns.Finish(records);
    }

    private static (SourceText Plain, List<string> Comments) WithoutComments(SourceText source)
    {
        if (!source.Text.Contains("/*", StringComparison.Ordinal))
        {
            return (source, []);
        }

        var text = source.Text.ToCharArray();
        var comments = new List<string>();
        for (var open = source.Text.IndexOf("/*", StringComparison.Ordinal); open >= 0; open = source.Text.IndexOf(
            "/*",
            open,
            StringComparison.Ordinal))
        {
            var close = source.Text.IndexOf("*/", open + 2, StringComparison.Ordinal);
            comments.Add(close >= 0 ? source.Text[(open + 2)..close].Trim() : throw new InputException(
                source.Locate(open),
                "This comment is never closed.",
                "End it with '*/'."));
            for (; open < close + 2; open++)
            {
                text[open] = text[open] == '\n' ? '\n' : ' ';
            }
        }

        return (SourceText.From(source.Name, new string(text)), comments);
    }
}
