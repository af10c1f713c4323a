using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Data;

/// <summary>Works out the data type of histories from their codes, where neither the user nor the file names one.</summary>
internal static class TypeInference
{
    // Live encounters avoid every second occasion by chance only when there are very few distinct histories.
    private const int TellingHistories = 8;

    public static EncounterData Apply(EncounterData data, DataReadOptions options, ReadNotes notes)
    {
        var counted = data.Records.Where(record => record.Count != 0);
        var all = counted.Select(record => record.History);
        var unusual = counted.Where(record => !HoldsOnlyOnes(record.History)).ToList();

        // Most tests fail at one of the first histories, so the distinct ones are listed only as far as each test goes.
        var histories = all.Distinct();
        var (process, reason) = data.Layout switch
        {
            HistoryLayout.Nest => (ProcessKind.NestSurvival, "the records are nests"),
            HistoryLayout.Delimited => Multivariate(histories),
            HistoryLayout.LiveDead => LiveDead(histories),
            HistoryLayout.TwoDigit => throw new InputException(
                new SourceLocation(data.Source), "Several data types have two characters for each occasion.", "Give --type."),
            _ when data.Intervals.Contains(0) && histories.All(history => !history.AsSpan().ContainsAnyExcept("01.")) =>
                (ProcessKind.TemporaryEmigration, "intervals of 0 join occasions into sessions"),
            _ => Live(histories, Codes(all, unusual), options.Occasions is null && options.Layout is null, notes),
        };
        var type = TypeCatalogue.NameOf(process);
        notes.Infer($"The data type is {type}: {reason} (--type overrides).");
        if (process == ProcessKind.Movement && data.Intervals.Contains(0))
        {
            notes.Warn(
                new SourceLocation(data.Source),
                $"Some intervals are 0, but {type} lets animals move on every occasion. "
                + $"For a robust design with states give --type {TypeCatalogue.NameOf(process, DetectionKind.Conditional)}.");
        }

        if (unusual.Find(record => !record.History.AsSpan().ContainsAnyExcept('0', '.', ',')) is { } unseen)
        {
            notes.Warn(
                data.Locate(unseen),
                $"The history {Statement.Shorten(unseen.History)} has no encounter. "
                + $"If the records are sites, give --type {TypeCatalogue.NameOf(ProcessKind.OccupiedSites)}.");
        }

        var isPaired = data.Layout == HistoryLayout.Live && TypeCatalogue.LayoutOf(type) == HistoryLayout.LiveDead;
        return isPaired
            ? data with { TypeHint = type, Layout = HistoryLayout.LiveDead, Occasions = data.Occasions / 2 }
            : data with { TypeHint = type };
    }

    private static (ProcessKind Process, string Reason) Multivariate(IEnumerable<string> histories)
    {
        var example = histories.SelectMany(history => history.Split(',')).FirstOrDefault(code => code != "0");
        return (ProcessKind.StateVectors, $"occasions are separated by commas and hold codes such as {example}");
    }

    private static (ProcessKind Process, string Reason) Live(
        IEnumerable<string> histories, Dictionary<char, int> codes, bool mayBePaired, ReadNotes notes)
    {
        var count = histories.Take(TellingHistories).Count();
        var others = codes.Where(code => code.Key != '1').ToList();

        // A state would turn up on any occasion; Barker's resightings keep to the second code of each pair.
        if (others is [{ Key: '2' }] && mayBePaired && count >= TellingHistories
            && histories.All(history => IsPaired(history) && !history.Where((_, i) => i % 2 == 0).Contains('2')))
        {
            return LiveDead(histories);
        }

        if (mayBePaired && codes.ContainsKey('1') && count > 2 && histories.All(HasStatesAndDeaths))
        {
            return (ProcessKind.MovementAndRecoveries, "the histories are pairs of a state and a recovery (LDLD)");
        }

        if (others.Count > 0 && mayBePaired && count >= TellingHistories && histories.All(AreSmallCounts))
        {
            throw new InputException(
                "The histories look like counts of two digits for each occasion, which several data types have.",
                $"Give --type, such as {TypeCatalogue.NameOf(ProcessKind.BroodSurvival)} for broods.");
        }

        // A letter among ones, or a digit in a single history, is more likely a slip than a state, and Live reports it.
        var hasStates = others.Count > 0 && others.TrueForAll(code => char.IsAsciiLetterOrDigit(code.Key))
            && (!codes.ContainsKey('1') || (others.TrueForAll(code => char.IsAsciiDigit(code.Key)) && others.Sum(code => code.Value) > 1));
        if (hasStates)
        {
            return (ProcessKind.Movement, $"the histories hold the states {string.Join(' ', codes.Keys.Order())}");
        }

        if (others.Count == 0 && mayBePaired && count > 2 && histories.All(IsPaired))
        {
            if (count >= TellingHistories)
            {
                return LiveDead(histories);
            }

            ProcessKind[] likeliest = [ProcessKind.KnownFates, ProcessKind.ReportedDeaths, ProcessKind.RecoveryRates];
            var choices = $"{string.Join(", ", likeliest.Select(TypeCatalogue.NameOf))} or {TypeCatalogue.NameOf(ProcessKind.Fidelity)}";
            notes.Infer($"The histories could also be live-dead pairs (LDLD); if they are, give --type {choices}.");
        }

        return (ProcessKind.ApparentSurvival, others.Count == 0 ? "the histories hold only 0 and 1" : "nearly all codes are 0 and 1");
    }

    /// <summary>For each code of an encounter, the number of distinct histories that hold it; but for the code 1, only 1.</summary>
    private static Dictionary<char, int> Codes(IEnumerable<string> histories, List<EncounterRecord> unusual)
    {
        var codes = new Dictionary<char, int>();
        var seen = new List<char>();
        if (histories.Any(history => history.Contains('1', StringComparison.Ordinal)))
        {
            codes['1'] = 1;
        }

        foreach (var history in unusual.Select(record => record.History).Distinct())
        {
            seen.Clear();
            seen.AddRange('0', '.', '1');
            var next = history.AsSpan().IndexOfAnyExcept('0', '.', '1');
            while (next >= 0)
            {
                seen.Add(history[next]);
                CollectionsMarshal.GetValueRefOrAddDefault(codes, history[next], out _)++;
                next = history.AsSpan().IndexOfAnyExcept(CollectionsMarshal.AsSpan(seen));
            }
        }

        return codes;
    }

    /// <summary>Whether a history has encounters, all with the code 1.</summary>
    private static bool HoldsOnlyOnes(string history) =>
        history.Contains('1', StringComparison.Ordinal) && !history.AsSpan().ContainsAnyExcept('0', '.', '1');

    private static bool AreSmallCounts(string history) =>
        history.Length % 2 == 0 && TwoDigitCodes.Split(history).All(code => code is TwoDigitCodes.NotSampled or ['0', >= '0' and <= '9']);

    /// <summary>Whether a history opens in a live column and has nothing after a death.</summary>
    private static bool IsPaired(string history)
    {
        var (first, last) = (history.IndexOf('1', StringComparison.Ordinal), history.LastIndexOf('1'));
        return history.Length % 2 == 0 && first % 2 == 0 && !Enumerable.Range(first, last - first).Any(i => i % 2 == 1 && history[i] == '1');
    }

    /// <summary>Whether a history has letters only as the first codes of pairs, and a 1 only as a second code that ends it.</summary>
    private static bool HasStatesAndDeaths(string history)
    {
        var last = history.AsSpan().LastIndexOfAnyExcept('0', '.');
        bool IsInPlace(char code, int position) => position % 2 == 0 ? char.IsAsciiLetter(code) : code == '1' && position == last;
        var encounters = history.Index().Where(code => code.Item is not ('0' or '.'));
        return history.Length % 2 == 0 && history.Any(char.IsAsciiLetter) && encounters.All(code => IsInPlace(code.Item, code.Index));
    }

    private static (ProcessKind Process, string Reason) LiveDead(IEnumerable<string> histories)
    {
        const string Pairs = "the histories are live-dead pairs (LDLD)";
        var pairs = histories.Select(history => history.Chunk(2).ToList()).ToList();
        if (histories.All(HasStatesAndDeaths))
        {
            return (ProcessKind.MovementAndRecoveries, $"{Pairs} with states");
        }

        if (pairs.Exists(history => history.Exists(pair => pair[1] == '2')))
        {
            return (ProcessKind.Resightings, $"{Pairs} with resightings between occasions");
        }

        if (!pairs.Exists(history => history.Exists(pair => pair is ['0', '1'])))
        {
            return (ProcessKind.KnownFates, $"{Pairs} in which only animals at risk die");
        }

        return pairs.TrueForAll(history => history.Count(pair => pair[0] == '1') == 1)
            ? (ProcessKind.ReportedDeaths, $"{Pairs} with no live recaptures")
            : (ProcessKind.Fidelity, $"{Pairs} with recaptures and recoveries");
    }
}
