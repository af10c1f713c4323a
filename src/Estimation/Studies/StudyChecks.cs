using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Studies;

/// <summary>The checks that make a <see cref="Study"/> safe to fit.</summary>
internal static class StudyChecks
{
    public static void CheckSizes(EncounterData data, DataType type, StudyOptions options)
    {
        var source = new SourceLocation(data.Source);
        Limits.Check(data.Occasions, Limits.Occasions, "occasions", source);
        Limits.Check(data.GroupLabels.Length, Limits.Groups, "groups", source);
        if (data.Layout != type.Layout)
        {
            throw new InputException(
                source,
                $"{type.Name} data need {Describe(type.Layout)}, but these were read as {Describe(data.Layout)}.",
                "Check the data type, and give it when the data are read.");
        }

        if (data.Occasions < type.Traits.FewestOccasions)
        {
            throw new InputException(
                source, Invariant($"{type.Name} data need at least {type.Traits.FewestOccasions} occasions, but there are {data.Occasions}."), "Check the data type.");
        }

        if (type.Traits.MixturesCount is { } counted && options.Mixtures < 2)
        {
            throw new InputException(
                source, Invariant($"The number of {counted} cannot be {options.Mixtures}."), "Give 2 or more as the number of mixtures.");
        }

        if (type.HasMixtures && options.Mixtures is < 2 or > Limits.States)
        {
            throw new InputException(source, Invariant($"A mixture model cannot have {options.Mixtures} classes."), Invariant($"Give from 2 to {Limits.States}."));
        }

        if (type.HasRandomEffects && options.Nodes is < 2 or > Limits.Nodes)
        {
            throw new InputException(
                source,
                Invariant($"A random effect cannot be integrated over {options.Nodes} nodes."),
                Invariant($"Give from 2 to {Limits.Nodes}; {StudyOptions.DefaultNodes} is usual."));
        }
    }

    public static void CheckEvents(EncounterData data, DataType type, ImmutableArray<string> events)
    {
        var source = new SourceLocation(data.Source);
        if (type.Traits.HasEvents && events.IsEmpty)
        {
            throw new InputException(
                source,
                $"{type.Name} data need their events: the codes of encounters that leave the state unknown.",
                "Give them as --events, or as events in a study file. A job gives their number as events=, and lists them after its strata.");
        }

        if (!type.Traits.HasEvents && !events.IsEmpty)
        {
            throw new InputException(
                source,
                $"{type.Name} data have no events.",
                $"Leave them out, or use the data type {TypeCatalogue.NameOf(ProcessKind.HiddenMovement)}.");
        }

        Limits.Check(events.Length, Limits.States, "events", source);
        if (events.Any(code => code.Length != 1 || code is "0" or ".") || events.Distinct().Count() < events.Length)
        {
            throw new InputException(
                source,
                $"The events ({string.Join(' ', events)}) cannot be used.",
                "Give each event its own one-character code, other than 0 and a dot.");
        }
    }

    public static ImmutableArray<double> Intervals(EncounterData data, DataType type)
    {
        var (count, source) = (type.IntervalCount(data.Occasions), new SourceLocation(data.Source));
        if (data.Intervals.IsEmpty)
        {
            return [.. Enumerable.Repeat(1.0, count)];
        }

        // MARK and RMark write an interval after the last occasion for some types that have no use for one.
        if (data.Intervals.Length != count && !(data.Intervals.Length == data.Occasions && data.Intervals[^1] == 1))
        {
            throw new InputException(
                source,
                Invariant($"There are {data.Intervals.Length} time intervals, but {type.Name} data with {data.Occasions} occasions have {count}."),
                "Give one length for each interval.");
        }

        return data.Intervals.All(length => double.IsFinite(length) && length >= 0)
            ? data.Intervals[..count]
            : throw new InputException(source, "A time interval is negative or not a number.", "Give each interval's length, such as 1 or 0.5.");
    }

    public static StateModel? StateModel(EncounterData data, DataType type, StudyOptions options)
    {
        var hasStrayReferences = !options.ReferenceCells.IsEmpty && !type.Traits.HasEvents;
        try
        {
            return type.Traits.StateModelOf?.Invoke(data, options) switch
            {
                null when !options.StateVariables.IsEmpty || hasStrayReferences => throw new InputException(
                    $"{type.Name} data have no state variables or reference cells.",
                    $"Leave them out, or use the data type {TypeCatalogue.NameOf(ProcessKind.StateVectors)}."),
                not null when !options.States.IsEmpty || !options.SubtractedStates.IsEmpty => throw new InputException(
                    $"The states of {type.Name} data cannot be listed one by one.", "Give the state variables, and a reference cell in place of subtracted states."),
                var model => model,
            };
        }
        catch (InputException error)
        {
            throw error.At(new SourceLocation(data.Source));
        }
    }

    public static ImmutableArray<int> SubtractedStates(Study study)
    {
        var (states, given, source) = (study.States, study.Options.SubtractedStates, new SourceLocation(study.Data.Source));
        Limits.Check(states.Length, Limits.States, "states", source);
        var singleCodes = study.Type.Layout == HistoryLayout.Delimited || states.All(state => state.Length == 1);
        if (study.Type.HasStates && (states.IsEmpty || !singleCodes || states.Distinct().Count() < states.Length))
        {
            throw new InputException(source, $"The states ({string.Join(' ', states)}) cannot be used.", "Give each state its own one-character code.");
        }

        if (given.IsEmpty || !study.Type.HasStates)
        {
            return [.. Enumerable.Range(0, states.Length)];
        }

        return given.Length == states.Length && given.All(states.Contains)
            ? [.. given.Select(state => states.IndexOf(state))]
            : throw new InputException(
                source, $"The subtracted states ({string.Join(' ', given)}) do not match the states.", $"Give one of {string.Join(' ', states)} for each state.");
    }

    public static void CheckRecords(Study study)
    {
        var data = study.Data;
        var seen = new RecentObjects(data.Records.Length);
        var anyObserved = false;
        foreach (var record in data.Records)
        {
            try
            {
                CheckFields(data, record);
                if (seen.Add(record.History))
                {
                    CheckLength(data, record.History);
                    study.Process.Check(record.History);
                }
            }
            catch (InputException error)
            {
                throw error.At(data.Locate(record));
            }

            anyObserved = anyObserved || (record.Count != 0 && study.IsObserved(record.History));
        }

        if (!anyObserved)
        {
            throw new InputException(new SourceLocation(data.Source), "The data hold no encounters.", "Check that the histories and their counts are not all 0.");
        }
    }

    private static void CheckFields(EncounterData data, EncounterRecord record)
    {
        if (!double.IsFinite(record.Count) || record.Group < 0 || record.Group >= data.GroupLabels.Length || record.Covariates.Length != data.CovariateNames.Length)
        {
            throw new InputException(
                $"The record for the history {record.History} does not fit its data set.",
                "Give it a finite count, one of the data's groups, and one value for each covariate.");
        }

        Limits.CheckCount(record.Count, location: default);
    }

    private static void CheckLength(EncounterData data, string history)
    {
        var expected = data.Layout.Width() * data.Occasions;
        var found = data.Layout == HistoryLayout.Delimited ? history.AsSpan().Count(',') + 1 : history.Length;
        if (found != expected)
        {
            throw new InputException(Invariant($"The history {history} has {found} codes, not {expected}."), "Check it against the number of occasions.");
        }
    }

    private static string Describe(HistoryLayout layout) => layout switch
    {
        HistoryLayout.LiveDead => "live-dead (LDLD) histories",
        HistoryLayout.TwoDigit => "histories with two characters an occasion",
        HistoryLayout.Nest => "nest visits",
        HistoryLayout.Delimited => "comma-separated histories",
        _ => "histories with one code an occasion",
    };
}
