namespace Marked.Compat.Formats.Files;

/// <summary>What a format can hold, and so what data lose in it.</summary>
/// <param name="Format">The format.</param>
/// <param name="Name">Its name at the start of a sentence.</param>
internal sealed record FormatCapacity(DataFormat Format, string Name)
{
    public bool Covariates { get; private init; } = true;

    public bool Factors { get; private init; } = true;

    private bool Ids { get; init; } = true;

    /// <summary>Whether it holds the title and comments.</summary>
    private bool Notes { get; init; }

    /// <summary>Whether it holds the data type and time intervals.</summary>
    private bool Settings { get; init; }

    /// <summary>How it rewrites a user's text, if it does.</summary>
    private Func<string, string>? Rewrite { get; init; }

    public static FormatCapacity Of(DataFormat format) => format switch
    {
        DataFormat.Inp => Statements(format, "An INP file"),
        DataFormat.RecoveryMatrix => Statements(format, "A recovery matrix") with { Covariates = false, Ids = false },
        DataFormat.KnownFate => Statements(format, "A known fate table") with { Covariates = false, Ids = false },
        DataFormat.Release => Statements(format, "A RELEASE file") with { Covariates = false, Settings = false },
        DataFormat.Headed => new(format, "A Headed file") { Rewrite = TableWriter.Word },
        DataFormat.MArray => new(format, "An m-array") { Covariates = false, Factors = false, Ids = false },
        DataFormat.Json => new(format, "JSON") { Notes = true, Settings = true },
        _ => new(format, "A table"),
    };

    /// <summary>Refuses histories that the format has no way to spell.</summary>
    public void CheckHistories(EncounterData data)
    {
        var (layoutFits, isFit, need) = Format switch
        {
            DataFormat.Release => (data.Layout == HistoryLayout.Live, IsBinary, "live encounters coded 0 and 1"),
            DataFormat.MArray => (data.Layout == HistoryLayout.Live && data.Occasions > 1, HasRelease, "live encounters over two or more occasions"),
            DataFormat.RecoveryMatrix =>
                (data.Layout == HistoryLayout.LiveDead, InpBlockWriter.IsRecovery, "animals that were marked once and at most found dead"),
            DataFormat.KnownFate => (data.Layout == HistoryLayout.LiveDead, InpBlockWriter.IsKnownFate, "live-dead pairs 10, 11 and 00"),
            DataFormat.Wide or DataFormat.Detections or DataFormat.Headed => (data.Layout != HistoryLayout.Nest, null, "encounter histories"),
            _ => (true, (Func<EncounterRecord, bool>?)null, ""),
        };
        const string Cure = "Choose INP, CSV or JSON, or check --type.";
        if (!layoutFits)
        {
            throw new InputException(
                new SourceLocation(data.Source),
                $"{Name} holds only {need}, not data of type {data.TypeHint ?? data.Layout.ToString()}.",
                Cure);
        }

        if (isFit is not null && data.Records.FirstOrDefault(record => !isFit(record)) is { } odd)
        {
            throw new InputException(data.Locate(odd), $"{Name} holds only {need}, which the record '{Statement.Shorten(odd.History)}' is not.", Cure);
        }
    }

    /// <summary>A sentence for each thing that is lost or changed.</summary>
    public IEnumerable<string> Losses(EncounterData data) =>
        Omissions(data).Concat(Caveats(data)).Where(loss => loss.Applies).Select(loss => $"{Name} {loss.Text}");

    private static FormatCapacity Statements(DataFormat format, string name) =>
        new(format, name) { Factors = false, Notes = true, Settings = true, Rewrite = InpText.Safe };

    private static bool IsBinary(EncounterRecord record) => !record.History.AsSpan().ContainsAnyExcept('0', '1');

    private static bool HasRelease(EncounterRecord record) => record.Count == 0 || record.History.AsSpan().ContainsAnyExcept('0', '.');

    private static bool AnyHistory(EncounterData data, Func<string, bool> test) => data.Records.Select(record => record.History).Distinct().Any(test);

    private IEnumerable<(bool Applies, string Text)> Omissions(EncounterData data)
    {
        ProcessKind[] evident = [ProcessKind.ApparentSurvival, ProcessKind.Movement, ProcessKind.StateVectors];
        var isPlain = data.Layout != HistoryLayout.LiveDead && Array.Exists(evident, process => TypeCatalogue.IsPlain(data.TypeHint, process));
        var isTypeEvident = data.TypeHint is null || data.Layout == HistoryLayout.Nest || isPlain;
        var intervals = Statement.Shorten(string.Join(',', data.Intervals.Select(NumberText.Format)));
        yield return (
            !Covariates && !data.CovariateNames.IsEmpty,
            $"holds no individual covariates; left out: {string.Join(", ", data.CovariateNames)}.");
        yield return (
            !Settings && (!data.Counts.IsEmpty || !data.Areas.IsEmpty),
            $"holds no counts or areas of whole groups; read it with --statements {ShellText.Quote(GroupStatements.Text(data))}.");
        yield return (!Ids && data.Records.Any(record => record.Id is not null), "holds no IDs; they are left out.");
        yield return (!Notes && (data.Title.Length > 0 || !data.Comments.IsEmpty), "holds no title or comments; they are left out.");
        yield return (!Settings && !isTypeEvident && Format != DataFormat.MArray, $"does not record the data type; read it with --type {data.TypeHint}.");
        yield return (!Settings && data.Intervals.Any(length => length != 1), $"holds no time intervals; read it with --intervals {ShellText.Quote(intervals)}.");
        yield return (
            !Settings && data.Layout == HistoryLayout.Nest && data.Records.All(record => record.History[^1] == '0'),
            Invariant($"does not record the length of the season; read it with --occasions {data.Occasions}."));
    }

    private IEnumerable<(bool Applies, string Text)> Caveats(EncounterData data)
    {
        if (Rewrite is { } rewrite)
        {
            var texts = data.GroupLabels.Where(_ => data.HasNamedGroups()).Concat(Notes ? [data.Title] : [])
                .Concat(Ids ? data.Records.Select(record => record.Id ?? "") : [])
                .Concat(Factors ? Grouping.LevelSets(data).SelectMany(levels => levels) : []);
            var changed = texts.Where(text => text.Length > 0 && rewrite(text) != text).Select(text => (Old: text, New: rewrite(text)))
                .Concat(data.CovariateNames.Where(_ => Covariates).Select(name => (Old: name, New: InpText.SafeName(name))))
                .FirstOrDefault(text => text.Old != text.New);
            yield return (changed.Old is not null, $"cannot hold every character of the names and IDs: "
                + $"'{Statement.Shorten(changed.Old)}' becomes '{Statement.Shorten(changed.New)}', for one.");
        }

        switch (Format)
        {
            case DataFormat.Inp:
                var locations = Telemetry.Columns(data, data.TypeHint);
                yield return (
                    !data.CovariateNames.IsEmpty
                        && data.Records.Any(record => Telemetry.Others(record.Covariates, locations).Contains(double.NaN)),
                    "has dots for missing covariate values. MARK itself needs a number there.");
                yield return (data.Layout == HistoryLayout.Delimited, "with commas in its histories cannot be read by MARK itself.");
                break;
            case DataFormat.Csv or DataFormat.Wide or DataFormat.Detections:
                foreach (var (factor, name) in data.FactorNames.Index())
                {
                    var levels = Grouping.Levels(data, factor).FindAll(level => !NumberText.IsMissing(level));
                    var areNumbers = levels.TrueForAll(level => NumberText.TryParse(level, out _) || NumberText.TryParse(level, out _, ','));
                    yield return (
                        areNumbers && levels.Exists(level => level.Contains(',', StringComparison.Ordinal)),
                        $"cannot tell the levels of '{name}' from numbers with decimal commas.");
                }

                break;
            case DataFormat.KnownFate:
                yield return (
                    AnyHistory(data, history => history.AsSpan().Count("10") + history.AsSpan().Count("11") > 1),
                    "counts each interval apart, so which animal survived which intervals is lost.");
                break;
            case DataFormat.Headed:
                yield return (
                    AnyHistory(data, history => !history.All(char.IsAsciiDigit)),
                    "is read by E-SURGE only with numeric codes, and these histories hold others.");
                yield return (
                    data.Records.DistinctBy(record => record.Group).Count() < data.GroupLabels.Length,
                    "cannot hold a group that has no records.");
                break;
            case DataFormat.MArray:
                yield return (true, "keeps only each release and its next recapture. Cormack-Jolly-Seber fits by group and time are unchanged; "
                    + "individual histories, losses on capture and first captures on the last occasion are lost, "
                    + "and with them age effects, TEST 3 and abundance.");
                yield return (AnyHistory(data, history => history.AsSpan().ContainsAnyExcept("01.")), "has no states: every code counts as a capture.");
                yield return (
                    AnyHistory(data, history => history.Contains('.', StringComparison.Ordinal)),
                    "has no dots: an occasion that was not sampled counts as a miss, which changes the fit.");
                break;
        }
    }
}
