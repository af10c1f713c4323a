using System.Text;

namespace Marked.Compat.Formats.RFiles;

/// <summary>A data frame as comma-separated text under a header, with one line for each row, as the readers of tables take a sheet.</summary>
internal sealed class RFrame
{
    private const double SecondsInDay = 86_400;

    private readonly List<(string Name, Func<int, string?> Cell)> _columns = [];
    private readonly SourceLocation _location;

    public RFrame(RObject frame, SourceLocation location)
    {
        _location = location;
        Rows = RowsOf(frame);

        // Rows that R merely numbered have no names worth keeping.
        if (frame.Attribute("row.names") is RStrings names && !names.Texts().All(name => NumberText.TryParse(name, out _)))
        {
            _columns.Add(("", names.Text));
        }

        foreach (var (name, column) in RList.Entries(frame))
        {
            Add(Statement.OneLine(name), column);
        }
    }

    public int Rows { get; }

    /// <summary>The levels of each factor, in R's order.</summary>
    public Dictionary<string, ImmutableArray<string>> Levels { get; } = new(StringComparer.Ordinal);

    /// <summary>What could not be kept as it was, as sentences.</summary>
    public List<string> Losses { get; } = [];

    /// <summary>The text of the first <paramref name="rows"/> rows.</summary>
    public SourceText ToText(int rows = int.MaxValue)
    {
        var text = new StringBuilder();
        text.AppendJoin(',', _columns.Select(column => Field(column.Name))).Append('\n');
        for (var row = 0; row < Math.Min(rows, Rows); row++)
        {
            for (var column = 0; column < _columns.Count; column++)
            {
                text.Append(column == 0 ? "" : ",").Append(Field(_columns[column].Cell(row)));
            }

            text.Append('\n');
            Limits.Check(text.Length, Limits.InputBytes / 2, "characters in a data frame", _location);
        }

        return SourceText.From(_location.File, text.ToString());
    }

    // R saves the row names 1 to n as the pair NA, -n.
    private static int RowsOf(RObject frame)
    {
        var names = frame.Attribute("row.names");
        var isCompact = names is RNumbers { Length: 2 } && double.IsNaN(names.Number());
        var declared = isCompact ? Math.Abs(names.Number(1)) : names.Length;
        var longest = RList.Entries(frame).Select(column => column.Value.Length).DefaultIfEmpty().Max();
        return (int)Math.Min(declared, longest);
    }

    private static string Field(string? cell)
    {
        var text = Statement.OneLine(cell ?? "NA");
        return text.AsSpan().ContainsAny(',', '"') ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    /// <summary>A date, with its time unless that is midnight; null for NA, and outside the years 2 to 9998.</summary>
    private static string? Moment(double seconds, TimeZoneInfo zone)
    {
        if (seconds is not (> -62_100_000_000 and < 253_370_000_000))
        {
            return null;
        }

        var moment = TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(Math.Floor(seconds)), zone);
        return moment.ToString(moment.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);
    }

    private void Add(string name, RObject column)
    {
        var cells = new RMatrix(column);
        if (column is not (RNumbers or RStrings) || column.Is("integer64") || cells.Rows != Rows)
        {
            Losses.Add($"The column {name} is left out: it is not a vector of numbers, text, factor levels or dates.");
        }
        else if (cells.Columns > 1)
        {
            Limits.Check(cells.Columns, 2 * Limits.Occasions, "columns of a matrix", _location);
            var cell = CellsOf(name, column);
            foreach (var part in Enumerable.Range(0, cells.Columns))
            {
                _columns.Add(($"{name}.{cells.ColumnName(part) ?? NumberText.Format(part + 1)}", row => cell((part * Rows) + row)));
            }
        }
        else
        {
            _columns.Add((name, CellsOf(name, column)));
        }

        if (column.IsFactor && column.Attribute("levels") is RStrings levels)
        {
            Levels[name] = [.. levels.Texts().OfType<string>().Select(level => Statement.OneLine(level))];
        }
    }

    private Func<int, string?> CellsOf(string name, RObject column)
    {
        if (column.Is("Date") && column is RNumbers)
        {
            return row => Moment(Math.Floor(column.Number(row)) * SecondsInDay, TimeZoneInfo.Utc);
        }

        if (column.Is("POSIXct"))
        {
            var zone = ZoneOf(name, column.Attribute("tzone").Text() ?? "");
            return row => Moment(column.Number(row), zone);
        }

        return column is RNumbers { IsLogical: true } ? row => column.Text(row) switch { "TRUE" => "1", "FALSE" => "0", _ => null } : column.Text;
    }

    // Without a zone R shows a time in the computer's own, which would make results depend on the computer.
    private TimeZoneInfo ZoneOf(string column, string name)
    {
        if (name is "UTC" or "GMT")
        {
            return TimeZoneInfo.Utc;
        }

        if (name.Length > 0 && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
        {
            return zone;
        }

        var cause = name.Length == 0 ? "name no time zone" : $"are in the time zone {Statement.Shorten(name)}, which is not known here";
        Losses.Add($"The times of {column} {cause}, so they are read in UTC. If that moves any to another day, save them from R as dates.");
        return TimeZoneInfo.Utc;
    }
}
