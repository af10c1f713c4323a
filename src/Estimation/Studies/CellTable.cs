namespace Marked.Compat.Estimation.Studies;

/// <summary>A study's observed records, pooled by history.</summary>
internal sealed class CellTable
{
    private readonly Dictionary<(int Group, Cohort Cohort), double> _cohortSizes = [];
    private readonly Dictionary<(int Group, int Position), double> _firstCaught = [];
    private readonly Lazy<ImmutableArray<HistoryPattern>> _cells;
    private readonly Lazy<Dictionary<(int Group, int Session, int State), double>> _caughtBySession;
    private readonly Study _study;

    public CellTable(Study study)
    {
        // Sorting by last encounter puts animals that share the end of their history side by side in the covariate table.
        Patterns =
        [
            .. study.Data.Records
                .Where(record => record.Count != 0 && study.IsObserved(record.History))
                .GroupBy(record => (record.Group, record.History, record.IsLost))
                .Select(same => new HistoryPattern(same.Key.Group, same.Key.History, same.Key.IsLost, study.Process.CohortOf(same.Key.History), [.. same]))
                .OrderBy(pattern => pattern.Group).ThenBy(pattern => Histories.Last(pattern.History))
                .ThenBy(pattern => pattern.History, StringComparer.Ordinal).ThenBy(pattern => pattern.IsLost),
        ];
        var byGroup = new double[study.Groups];
        foreach (var pattern in Patterns)
        {
            byGroup[pattern.Group] += pattern.Animals;
            _cohortSizes[(pattern.Group, pattern.Cohort)] = CohortSize(pattern.Group, pattern.Cohort) + pattern.Animals;
            var first = Histories.First(pattern.History);
            _firstCaught[(pattern.Group, first)] = FirstCaught(pattern.Group, first) + pattern.Animals;
        }

        _study = study;
        _caughtBySession = new(() => CountBySession(study));
        AnimalsByGroup = [.. byGroup];
        Animals = byGroup.Sum();
        ReleasedCohorts = Cohorts.Count(key => study.IsReleased(key.Cohort));
        _cells = new(() => study.HasCovariates ? [.. Patterns.SelectMany(pattern => pattern.Records, (pattern, record) => Alone(pattern, record))] : Patterns);
    }

    /// <summary>The distinct histories of each group.</summary>
    public ImmutableArray<HistoryPattern> Patterns { get; }

    /// <summary>The cells as MARK counts them: the distinct histories, or each record on its own where the data have covariates.</summary>
    public ImmutableArray<HistoryPattern> All => _cells.Value;

    /// <summary>The number of distinct animals in each group, M(t+1).</summary>
    public ImmutableArray<double> AnimalsByGroup { get; }

    public double Animals { get; }

    /// <summary>The cohorts that hold animals.</summary>
    public IEnumerable<(int Group, Cohort Cohort)> Cohorts => _cohortSizes.Keys;

    /// <summary>The number of those cohorts that an interval follows.</summary>
    public int ReleasedCohorts { get; }

    /// <summary>The largest log-likelihood that a multinomial can give these counts.</summary>
    public static double MultinomialLogLikelihood(IReadOnlyCollection<double> counts)
    {
        var total = counts.Sum();
        return counts.Where(count => count > 0).Sum(count => count * Math.Log(count / total));
    }

    /// <summary>The number of cells in <see cref="All"/> that have a history.</summary>
    public int CellsOf(HistoryPattern pattern) => _study.HasCovariates ? pattern.Records.Length : 1;

    public double CohortSize(int group, Cohort cohort) => _cohortSizes.GetValueOrDefault((group, cohort));

    /// <summary>The animals of a group whose first encounter is at this position of their history.</summary>
    public double FirstCaught(int group, int position) => _firstCaught.GetValueOrDefault((group, position));

    /// <summary>The animals of a group that were caught in a state in a session.</summary>
    public double CaughtIn(int group, int session, int state = 0) => _caughtBySession.Value.GetValueOrDefault((group, session, state));

    /// <summary>The animals caught that are added to the f0 of a PIM to show it as N.</summary>
    public double AnimalsCaught(int group, ParameterShape shape) => shape switch
    {
        { KnownAnimals: { } known } => known(group),
        { Session: { } session } => CaughtIn(group, session, shape.State ?? 0),
        _ => AnimalsByGroup[group],
    };

    /// <summary>The history of a group's animals that were never seen. An occasion was not sampled if all those seen have a dot there.</summary>
    public string NeverSeen(int group)
    {
        var seen = Patterns.Where(pattern => pattern.Group == group).Select(pattern => _study.CaptureCodes(pattern.History)).ToList();
        bool WasSampled(int t) => seen.Count == 0 || seen.Exists(history => history[t] != '.');
        return string.Concat(Enumerable.Range(0, _study.Occasions).Select(t => WasSampled(t) ? '0' : '.'));
    }

    /// <summary>The log-likelihood when each history has its observed share of its cohort.</summary>
    public double MultinomialLogLikelihood() =>
        Patterns.Sum(pattern => pattern.Animals * Math.Log(pattern.Animals / CohortSize(pattern.Group, pattern.Cohort)));

    private static HistoryPattern Alone(HistoryPattern pattern, Formats.EncounterRecord record) =>
        new(pattern.Group, pattern.History, pattern.IsLost, pattern.Cohort, [record]);

    private Dictionary<(int Group, int Session, int State), double> CountBySession(Study study)
    {
        var counts = new Dictionary<(int Group, int Session, int State), double>();
        foreach (var pattern in Patterns)
        {
            var history = study.CaptureCodes(pattern.History);
            foreach (var session in study.Sessions.All.Where(session => study.Sessions.IsCaught(history, session)))
            {
                var key = (pattern.Group, session, study.StateOf(study.Sessions.Code(history, session)));
                counts[key] = counts.GetValueOrDefault(key) + pattern.Animals;
            }
        }

        return counts;
    }
}
