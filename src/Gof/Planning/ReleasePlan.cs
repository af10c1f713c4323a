using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Gof.Planning;

/// <summary>Turns a design into a study whose records are the animals to be simulated.</summary>
internal sealed class ReleasePlan
{
    private const int MostAnimals = 10_000_000;

    private readonly SimulationDesign _design;

    /// <exception cref="InputException">The design does not suit its type.</exception>
    public ReleasePlan(SimulationDesign design)
    {
        Check(design);
        _design = WithDefaults(design);
        Outline = FirstAccepted(ReleaseHistories.Spellings(_design, Codes()), histories => StudyOf(histories, (_, _) => 1));
        if (Outline.StateModel is { Space.States.Length: 1 })
        {
            throw new InputException($"{design.Type.Name} data need state variables.", "Give each as in --state \"area=A,S\".");
        }
    }

    /// <summary>The study with one animal for each way to enter it.</summary>
    public Study Outline { get; }

    /// <summary>One history for each cohort that can tell anything, leaving out those first caught in some states.</summary>
    public string[] Cohorts(IReadOnlySet<int> unobservable)
    {
        Cohort Of(string history) => Outline.Process.CohortOf(history);
        var all = Outline.Data.Records.Select(record => record.History).DistinctBy(Of).ToArray();

        // Animals that are new on the last occasion add nothing, unless it is a session or an interval follows it.
        var lastTells = Outline.Sessions.AreRobust || Outline.Type.Traits.CountsUnmarked;
        var told = all.Where(history => lastTells || all.Length == 1 || Outline.IsReleased(Of(history))).ToArray();
        var seen = Array.FindAll(told, history => !unobservable.Contains(Of(history).State));
        return seen.Length > 0 ? seen : told;
    }

    /// <summary>The study with the given numbers in its cohorts.</summary>
    public Study With(string[] cohorts, ImmutableArray<int> releases)
    {
        var groups = _design.GroupLabels.Length;
        var isByGroup = releases.Length == groups * cohorts.Length;
        if (releases.Length > cohorts.Length && !isByGroup)
        {
            var byGroup = groups > 1 ? Invariant($", or {groups * cohorts.Length} for the groups in turn") : "";
            throw new InputException(
                Invariant($"There are {releases.Length} numbers of releases, but a group has {NumberText.Counted(cohorts.Length, "cohort")}."),
                Invariant($"Give up to {cohorts.Length}{byGroup}."));
        }

        if (releases.Any(count => count < 0) || releases.All(count => count == 0))
        {
            throw new InputException("The releases are negative, or all 0.", "Give the number of animals in each cohort.");
        }

        double Count(int group, int cohort) => releases[isByGroup ? (group * cohorts.Length) + cohort : Math.Min(cohort, releases.Length - 1)];
        var study = StudyOf(cohorts, Count);
        CheckSize(study);
        return study;
    }

    public static void CheckSize(Study study) => Limits.Check((long)study.Cells.Animals, MostAnimals, "simulated animals", default);

    private static void Check(SimulationDesign design)
    {
        if (design.Type.IsSampled)
        {
            throw new InputException(
                $"{design.Type.Name} models are sampled, and cannot be simulated.", "Use the type that is fitted by likelihood.");
        }

        if (design.Occasions < 1 || design.GroupLabels.IsEmpty)
        {
            throw new InputException("The study has no occasions or no groups.", "Give at least one of each.");
        }

        if (design.Young is < 1 or > TwoDigitCodes.Largest || design.Locations is < 1 or > 10_000)
        {
            throw new InputException(
                "The young of a brood or the radio locations are out of range.", "Give 1 to 99 young, or 1 to 10,000 locations.");
        }

        Limits.Check(design.Occasions, Limits.Occasions, "occasions", default);
        Limits.Check(design.GroupLabels.Length, Limits.Groups, "groups", default);
    }

    private static SimulationDesign WithDefaults(SimulationDesign design)
    {
        var traits = design.Type.Traits;
        if (design.Type.HasStates && traits.StateModelOf is null && design.Options.States.IsEmpty)
        {
            design = design with { Options = design.Options with { States = traits.ObservesEmptyHistories ? ["1", "2"] : ["A", "B"] } };
        }

        var isOneSession = traits.AllowsOneSession && traits.Sessions == SessionPlan.ByIntervals && design.Intervals.IsEmpty;
        return isOneSession ? design with { Intervals = [.. new double[design.Occasions - 1]] } : design;
    }

    /// <summary>The result for the first candidate that is not refused. If all are, the first refusal stands.</summary>
    private static Study FirstAccepted<T>(IEnumerable<T> candidates, Func<T, Study> create)
    {
        InputException? first = null;
        foreach (var candidate in candidates)
        {
            try
            {
                return create(candidate);
            }
            catch (InputException error)
            {
                first ??= error;
            }
        }

        throw new InputException(first!.Problem, first.Cure);
    }

    /// <summary>The codes with which an animal can first be seen.</summary>
    private ImmutableArray<string> Codes()
    {
        if (_design.Type.Layout != HistoryLayout.Delimited)
        {
            return _design.Type.HasStates ? [.. _design.Options.States, .. _design.Options.Events] : ["1"];
        }

        // A type with variables of its own follows two tags, and an animal starts with both.
        return _design.Options.StateVariables.IsEmpty ? ["++"] : new StateSpace(_design.Options.StateVariables).States;
    }

    private Study StudyOf(string[] histories, Func<int, int, double> count)
    {
        var hasRadios = _design.Type.Row.HasTelemetry;
        ImmutableArray<double> covariates = hasRadios ? [0, _design.Locations] : [];
        var records = _design.GroupLabels.SelectMany((_, group) =>
            histories.Select((history, cohort) => new EncounterRecord(history, count(group, cohort), group) { Covariates = covariates }));
        var data = new EncounterData(_design.Occasions, _design.Type.Layout, [.. records.Where(record => record.Count > 0)])
        {
            GroupLabels = _design.GroupLabels,
            Intervals = _design.Intervals,
            CovariateNames = hasRadios ? Telemetry.Names : [],
            Areas = hasRadios ? [.. _design.GroupLabels.Select(_ => 1.0)] : [],
            TypeHint = _design.Type.Name,
            Source = "",
        };
        return FirstAccepted(
            ReleaseHistories.Counts(_design, data), counts => new Study(data with { Counts = counts }, _design.Type, _design.Options));
    }
}
