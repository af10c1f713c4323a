using System.Runtime.InteropServices;

namespace Marked.Compat.Formats;

/// <summary>Makes groups from the individual variables of a data set.</summary>
public static class Grouping
{
    /// <summary>
    /// One group for each combination of levels that occurs, within any groups that the data have already. As in RMark,
    /// levels are sorted, unless they come from a factor of R, and the first variable varies fastest. A covariate named here becomes a factor, and all factors
    /// stay on the records.
    /// </summary>
    /// <param name="data">The data.</param>
    /// <param name="variables">Names of factors or covariates, in any letter case. <c>group</c> names the existing groups.</param>
    /// <exception cref="InputException">A variable is unknown, or a record lacks its value.</exception>
    public static EncounterData GroupBy(this EncounterData data, params IEnumerable<string> variables)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(variables);
        var factors = new List<int>();
        foreach (var name in variables)
        {
            if (IndexOf(data.FactorNames, name) < 0 && IndexOf(data.CovariateNames, name) is >= 0 and var covariate)
            {
                data = AsFactor(data, covariate, spellings: []);
            }

            if (IndexOf(data.FactorNames, name) is >= 0 and var factor)
            {
                factors.Add(factor);
            }
            else if (!name.Equals("group", StringComparison.OrdinalIgnoreCase) || !data.HasNamedGroups())
            {
                string[] known = [.. data.FactorNames, .. data.CovariateNames];
                var cure = known.Length == 0 ? "These data have no covariates or factors." : $"The columns are {string.Join(", ", known)}.";
                throw new InputException(new SourceLocation(data.Source), $"There is no column '{name}' to group by.", cure);
            }
        }

        return factors.Count == 0 ? data : Regroup(data, [.. factors.Distinct()]);
    }

    /// <summary>The levels of a factor in order: the source's own, or else by value when all are numbers, otherwise alphabetically.</summary>
    internal static List<string> Levels(EncounterData data, int factor, List<ImmutableArray<string>>? sets = null)
    {
        var levels = (sets ?? LevelSets(data)).Select(set => set[factor]).Where(level => level.Length > 0).Distinct().ToList();
        if (data.LevelOrders.TryGetValue(data.FactorNames[factor], out var order) && !levels.Except(order).Any())
        {
            return [.. order.Intersect(levels)];
        }

        return levels.TrueForAll(level => NumberText.TryParse(level, out _))
            ? [.. levels.OrderBy(level => NumberText.TryParse(level, out var value) ? value : 0)]
            : [.. levels.Order(StringComparer.OrdinalIgnoreCase).ThenBy(level => level, StringComparer.Ordinal)];
    }

    /// <summary>The levels of the records, in order, without most of the repeats of an array that several of them share.</summary>
    internal static List<ImmutableArray<string>> LevelSets(EncounterData data)
    {
        var sets = new List<ImmutableArray<string>>();
        var recent = new RecentObjects(data.Records.Length);
        foreach (var record in data.FactorNames.IsEmpty ? [] : data.Records)
        {
            if (recent.Add(ImmutableCollectionsMarshal.AsArray(record.Factors)!))
            {
                sets.Add(record.Factors);
            }
        }

        return sets;
    }

    /// <summary>Makes a factor of a covariate. A value is written as in <paramref name="spellings"/>, if one of them has it.</summary>
    internal static EncounterData AsFactor(EncounterData data, int covariate, ImmutableArray<string> spellings)
    {
        var byValue = spellings.ToLookup(spelling => NumberText.TryParse(spelling, out var value) ? value : double.NaN);
        string Level(double value) => double.IsNaN(value) ? "" : byValue[value].FirstOrDefault() ?? NumberText.Format(value);
        return data with
        {
            CovariateNames = data.CovariateNames.RemoveAt(covariate),
            FactorNames = data.FactorNames.Add(data.CovariateNames[covariate]),
            Records = [.. data.Records.Select(record => record with
            {
                Covariates = record.Covariates.RemoveAt(covariate),
                Factors = record.Factors.Add(Level(record.Covariates[covariate])),
            })],
        };
    }

    private static int IndexOf(ImmutableArray<string> names, string name) =>
        names.IndexOf(name) is >= 0 and var exact ? exact : names.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase);

    private static EncounterData Regroup(EncounterData data, int[] factors)
    {
        var sets = LevelSets(data);
        var groups = data.GroupLabels.Length > 1 ? [.. data.Records.Select(record => record.Group)] : new int[data.Records.Length];
        var labels = data.GroupLabels.Length > 1 ? data.GroupLabels : [""];
        foreach (var factor in factors)
        {
            if (sets.Exists(set => set[factor].Length == 0))
            {
                throw Blank(data, factor);
            }

            labels = Divide(data, factor, Levels(data, factor, sets), groups, labels);
        }

        var parents = new int[labels.Length];
        var records = ImmutableArray.CreateBuilder<EncounterRecord>(groups.Length);
        foreach (var record in data.Records)
        {
            var group = groups[records.Count];
            parents[group] = record.Group;
            records.Add(group == record.Group ? record : record with { Group = group });
        }

        return data.WithFiguresOf(parents) with { GroupLabels = labels, Records = records.MoveToImmutable() };
    }

    /// <summary>Divides the <paramref name="groups"/> of the records by a factor, and returns the labels of the new ones.</summary>
    private static ImmutableArray<string> Divide(
        EncounterData data, int factor, List<string> levels, int[] groups, ImmutableArray<string> labels)
    {
        var ranks = levels.Index().ToDictionary(level => level.Item, level => level.Index);
        var cells = new Dictionary<long, int>();
        for (var i = 0; i < groups.Length; i++)
        {
            var cell = ((long)ranks[data.Records[i].Factors[factor]] * labels.Length) + groups[i];
            groups[i] = cells.TryGetValue(cell, out var known) ? known : cells[cell] = cells.Count;
        }

        Limits.Check(cells.Count, Limits.Groups, "groups", new SourceLocation(data.Source));
        long[] present = [.. cells.Keys.Order()];
        var places = new int[present.Length];
        foreach (var (place, cell) in present.Index())
        {
            places[cells[cell]] = place;
        }

        for (var i = 0; i < groups.Length; i++)
        {
            groups[i] = places[groups[i]];
        }

        var prefix = NumberText.TryParse(levels[0], out _) ? data.FactorNames[factor] + "=" : "";
        string Label(long cell) => $"{labels[(int)(cell % labels.Length)]} {prefix}{levels[(int)(cell / labels.Length)]}".TrimStart();
        return [.. present.Select(Label)];
    }

    private static InputException Blank(EncounterData data, int factor)
    {
        var blank = data.Records.First(record => record.Factors[factor].Length == 0);
        var subject = string.IsNullOrWhiteSpace(blank.Id) ? "This record" : $"Animal {blank.Id.Trim()}";
        return new InputException(
            data.Locate(blank),
            $"{subject} has no value of '{data.FactorNames[factor]}', so it belongs to no group.",
            "Fill it in, with a level such as 'unknown' if need be.");
    }
}
