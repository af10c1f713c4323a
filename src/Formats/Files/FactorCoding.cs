namespace Marked.Compat.Formats.Files;

/// <summary>Carries factors into formats that hold no text: as groups if the data have none yet, and otherwise as 0/1 covariates.</summary>
internal static class FactorCoding
{
    // More levels than this are labels of individuals rather than classes.
    private const int MostLevels = 50;

    public static EncounterData Replace(EncounterData data, FormatCapacity capacity, List<string> changes)
    {
        var open = Enumerable.Range(0, data.FactorNames.Length).Where(factor => !FollowsGroups(data, factor)).ToList();
        var sets = Grouping.LevelSets(data);
        var classes = open.FindAll(factor => Grouping.Levels(data, factor, sets).Count is > 0 and <= MostLevels);
        var complete = classes.FindAll(factor => sets.TrueForAll(levels => levels[factor].Length > 0));
        if (data.GroupLabels.Length == 1 && complete.Count > 0 && HasFewCombinations(sets, complete))
        {
            var names = complete.ConvertAll(factor => data.FactorNames[factor]);
            data = data.GroupBy(names);
            changes.Add($"{capacity.Name} holds no text columns, so the groups are made from {string.Join(" and ", names)}: "
                + $"{string.Join(", ", data.GroupLabels)} (--by chooses others).");
            open.RemoveAll(complete.Contains);
        }

        foreach (var factor in open)
        {
            var isCoded = capacity.Covariates && classes.Contains(factor) && Grouping.Levels(data, factor, sets).Count > 1;
            var before = data.CovariateNames.Length;
            data = isCoded ? WithIndicators(data, factor) : data;
            changes.Add($"{capacity.Name} holds no text columns, so '{data.FactorNames[factor]}' "
                + (isCoded ? $"becomes 0/1 covariates: {string.Join(", ", data.CovariateNames.Skip(before))}." : "is left out."));
        }

        return data;
    }

    private static bool HasFewCombinations(List<ImmutableArray<string>> sets, List<int> factors)
    {
        string Combination(ImmutableArray<string> levels) => string.Join('\n', factors.Select(factor => levels[factor]));
        return sets.Select(Combination).Distinct().Take(MostLevels + 1).Count() <= MostLevels;
    }

    /// <summary>Whether a factor says nothing that the groups do not.</summary>
    private static bool FollowsGroups(EncounterData data, int factor) =>
        data.HasNamedGroups() && data.Records.All(record => data.GroupLabels[record.Group].Contains(record.Factors[factor], StringComparison.Ordinal))
        && data.Records.GroupBy(record => record.Group).All(group => group.DistinctBy(record => record.Factors[factor]).Count() == 1);

    private static EncounterData WithIndicators(EncounterData data, int factor)
    {
        var levels = Grouping.Levels(data, factor)[1..];
        IEnumerable<double> Indicators(string level) => levels.Select(other => level.Length == 0 ? double.NaN : level == other ? 1 : 0);
        return data with
        {
            CovariateNames = [.. data.CovariateNames, .. levels.Select(level => $"{data.FactorNames[factor]}_{level}")],
            Records = [.. data.Records.Select(record => record with { Covariates = [.. record.Covariates, .. Indicators(record.Factors[factor])] })],
        };
    }
}
