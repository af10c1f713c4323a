namespace Marked.Compat.Formats.Records;

/// <summary>The columns of a table that hold one occasion each.</summary>
/// <param name="Columns">Their indices, in order of time.</param>
/// <param name="Layout">The layout that their headers imply, if any.</param>
internal sealed record OccasionColumns(ImmutableArray<int> Columns, HistoryLayout? Layout = null)
{
    public const string Prefix = "occ";
    public const string LivePrefix = "live";
    public const string DeadPrefix = "dead";

    private const int ShortestUnnumberedRun = 3;

    /// <summary>Whether the headers themselves say that these are occasions, as visit1 and May do.</summary>
    public bool IsNamed { get; init; }

    /// <summary>Whether the headers are a series of numbers or dates.</summary>
    public bool IsSeries { get; init; }

    /// <summary>Other sets of columns that could hold the encounters.</summary>
    public ImmutableArray<ImmutableArray<int>> Rivals { get; init; } = [];

    /// <summary>Whether the rivals are as likely as these columns.</summary>
    public bool IsInDoubt { get; init; }

    /// <summary>The columns that the recipe lists; null if it lists none.</summary>
    public static OccasionColumns? Given(DataTable table)
    {
        if (table.Listed("encounters") is not { } columns)
        {
            return null;
        }

        if (columns.Distinct().Count() < columns.Length)
        {
            throw new InputException(table.Location, "--encounters names a column twice.", "List each once, in order of time.");
        }

        var isPaired = columns.Length % 2 == 0
            && columns.Index().All(cell => Stem(table.Headers[cell.Item]) == (cell.Index % 2 == 0 ? LivePrefix : DeadPrefix));
        return new OccasionColumns([.. columns], isPaired ? HistoryLayout.LiveDead : null) { IsNamed = true };
    }

    /// <summary>
    /// Finds the columns: occ1, occ2 and so on; live1, dead1 and so on; the longest series of numbers or dates that holds
    /// only codes; or else the longest run of columns of 0 and 1. Null when there are none.
    /// </summary>
    public static OccasionColumns? Find(DataTable table)
    {
        var headers = table.FreeHeaders;
        var isNumbered = !table.Recipe.HasNoHeader;
        var series = Enumerable.Range(0, headers.Length).Where(column => isNumbered && headers[column].Any(char.IsAsciiDigit))
            .ToLookup(column => Stem(headers[column]));
        if (series[Prefix].Any())
        {
            return new OccasionColumns(OccasionHeaders.InOrder(table, series[Prefix])) { IsNamed = true, IsSeries = true };
        }

        if (series[LivePrefix].Any() && series[LivePrefix].Count() == series[DeadPrefix].Count())
        {
            var pairs = OccasionHeaders.InOrder(table, series[LivePrefix]).Zip(OccasionHeaders.InOrder(table, series[DeadPrefix]));
            ImmutableArray<int> paired = [.. pairs.SelectMany(pair => (int[])[pair.First, pair.Second])];
            return new OccasionColumns(paired, HistoryLayout.LiveDead) { IsNamed = true, IsSeries = true };
        }

        var coded = series.Where(columns => columns.Count() >= 2 && 2 * columns.Count(column => IsCoded(table, column)) > columns.Count())
            .Where(columns => columns.Any(column => !table[column].All(text => text.IsEmpty)))
            .ToList();
        return coded.Count > 0 ? Longest(table, coded) : Run(table, headers);
    }

    /// <summary>The letters of a header; none for a date such as 12-May.</summary>
    public static string Stem(string header)
    {
        var letters = string.Concat(ColumnNames.Key(header).Where(char.IsLetter));
        return DateParts.Month(letters) > 0 || DateParts.Parse(header).Style != DateStyle.None ? "" : letters;
    }

    /// <summary>The code in a cell: one character, or none for a blank cell. Anything else is returned as it stands.</summary>
    public static ReadOnlySpan<char> Code(ReadOnlySpan<char> cell) => cell switch
    {
        { Length: <= 1 } => cell,
        "TRUE" or "True" or "true" or "yes" or "Yes" or "YES" or "present" or "Present" => "1",
        "FALSE" or "False" or "false" or "no" or "No" or "NO" or "absent" or "Absent" => "0",
        [>= '0' and <= '9', '.' or ',', '0'] => cell[..1],
        _ => NumberText.IsMissing(cell) ? "." : cell,
    };

    // A column with a few bad cells still counts, so that they are reported rather than turned into a covariate.
    public static bool IsCoded(DataTable table, int column)
    {
        var takesCounts = table.Recipe.Detected is not null || table.Options.KnownLayout == HistoryLayout.TwoDigit;
        return table.Body.Columns[column].IsRare(
            cell => Code(cell).Length > 1 && !(takesCounts && NumberText.TryParseWhole(cell, out _)), oneIn: 3);
    }

    public static bool IsBinary(DataTable table, int column) => table.Body.Columns[column].IsRare(
        cell => Code(cell) is not ("" or "0" or "1" or "." or "Y" or "N" or "y" or "n" or "X" or "x"), oneIn: 10);

    /// <summary>Asks where the choice is in doubt, and otherwise adds it to the recipe.</summary>
    public OccasionColumns Confirm(DataTable table)
    {
        string Spell(ImmutableArray<int> columns) => ColumnList.Spell(table.Headers, columns);
        if (IsInDoubt)
        {
            throw InputException.Ask(
                table.Location,
                "More than one set of columns could hold the encounters.",
                Rivals.Prepend(Columns).Select(
                    set => new PossibleReading(NumberText.Counted(set.Length, "occasion"), "encounters", Spell(set))));
        }

        foreach (var rival in Rivals)
        {
            table.Notes.Warn(
                table.Location, $"The columns {Spell(rival)} look like encounters too, but are read as variables (--encounters overrides).");
        }

        if (table.Recipe.Encounters is null)
        {
            table.Notes.Settled.Add(new ReadSetting("encounters", Spell(Columns)));
        }

        return this;
    }

    private static OccasionColumns Longest(DataTable table, List<IGrouping<string, int>> coded)
    {
        static bool IsTelling(string stem) => stem.Length == 0 || ColumnNames.Encounter.Contains(stem);
        bool HoldsFlags(IEnumerable<int> columns) => columns.All(column => IsBinary(table, column));
        var longest = coded.MaxBy(columns => columns.Count())!;
        var holdsFlags = HoldsFlags(longest);
        var rivals = coded.FindAll(columns => columns != longest && (HoldsFlags(columns) || (!holdsFlags && IsTelling(columns.Key))));
        var isNamed = IsTelling(longest.Key);
        var isAmongEquals = rivals.Exists(columns => IsTelling(columns.Key) && columns.Count() == longest.Count());
        return new OccasionColumns(OccasionHeaders.InOrder(table, longest))
        {
            IsNamed = isNamed,
            IsSeries = true,
            Rivals = [.. rivals.Select(columns => OccasionHeaders.InOrder(table, columns))],
            IsInDoubt = rivals.Count > 0 && (!isNamed || isAmongEquals),
        };
    }

    private static OccasionColumns? Run(DataTable table, string[] headers)
    {
        var counts = table.Find(ColumnNames.Count);
        var hasNoHeader = table.Recipe.HasNoHeader;
        bool Belongs(int column) => hasNoHeader ? table.Body.Columns[column].All(cell => Code(cell).Length <= 1) : IsBinary(table, column);
        List<int> run = [];
        List<int> current = [];
        for (var column = 0; column < headers.Length; column++)
        {
            if (headers[column].Length == 0 || column == counts || !Belongs(column))
            {
                current = [];
                continue;
            }

            current.Add(column);
            run = current.Count > run.Count ? current : run;
        }

        if (run.Count < ShortestUnnumberedRun || run.TrueForAll(column => table[column].All(text => text.IsEmpty)))
        {
            return null;
        }

        // A column of 0 and 1 beside the occasions may as well be the sex, and only its header can tell.
        var months = run.FindAll(column => DateParts.Month(headers[column]) > 0);
        var likely = months.Count >= 2 ? months : run.FindAll(column => !ColumnNames.SuggestsAttribute(headers[column]));
        return new OccasionColumns([.. run])
        {
            IsNamed = months.Count == run.Count,
            Rivals = likely.Count < run.Count && likely.Count >= 2 ? [[.. likely]] : [],
            IsInDoubt = likely.Count < run.Count,
        };
    }
}
