using Marked.Compat.Formats;

namespace Marked.Compat.Importing;

/// <summary>
/// Finds the runs that were fitted to the same animals. RMark gives each run only the covariates that its model uses, and pools the
/// records that are then equal, so the inputs of one analysis seldom look alike.
/// </summary>
internal static class DataSharing
{
    /// <summary>
    /// For each run's data, the richest data set that holds all that they do. Covariates of different runs are never put side by side,
    /// since RMark sorts each input and nothing shows which values belong to one animal.
    /// </summary>
    public static Dictionary<StoredData, StoredData> Of(IEnumerable<StoredData> all)
    {
        var (shared, kept) = (new Dictionary<StoredData, StoredData>(), new List<StoredData>());
        foreach (var data in all.Distinct().OrderByDescending(data => data.Records?.CovariateNames.Length))
        {
            var records = data.Records;
            shared[data] = kept.Find(richer => records is not null && HaveSameAnimals(richer.Records!, records, records.CovariateNames)) ?? data;
            if (shared[data] == data && data.Records is not null)
            {
                kept.Add(data);
            }
        }

        return shared;
    }

    /// <summary>Whether two data sets hold the same animals, as far as the named covariates tell them apart.</summary>
    public static bool HaveSameAnimals(EncounterData first, EncounterData second, ImmutableArray<string> covariates)
    {
        if (Outline(first) != Outline(second) || !covariates.All(name => first.CovariateNames.Contains(name) && second.CovariateNames.Contains(name)))
        {
            return false;
        }

        if (GroupStatements.Text(first with { Areas = [] }) != GroupStatements.Text(second with { Areas = [] }))
        {
            return false;
        }

        if (first.CovariateNames.SequenceEqual(second.CovariateNames) && first.Records.SequenceEqual(second.Records, AreAlike))
        {
            return true;
        }

        var left = Tally(first, covariates);
        var right = Tally(second, covariates);
        return left.Count == right.Count && left.All(kind => Math.Abs(right.GetValueOrDefault(kind.Key) - kind.Value) <= 1e-12 * kind.Value);
    }

    private static bool AreAlike(EncounterRecord one, EncounterRecord other) =>
        one.History == other.History && one.Group == other.Group && one.Count == other.Count
        && one.Covariates.AsSpan().SequenceEqual(other.Covariates.AsSpan());

    private static (int, HistoryLayout, int, double) Outline(EncounterData data) =>
        (data.Occasions, data.Layout, data.GroupLabels.Length, Math.Round(data.Records.Sum(record => record.Animals), 6));

    private static Dictionary<(string, int, bool, string), double> Tally(EncounterData data, ImmutableArray<string> covariates)
    {
        var columns = covariates.Select(name => data.CovariateNames.IndexOf(name)).ToArray();
        return data.Records.Where(record => record.Count != 0).AggregateBy(
            record => (record.History, record.Group, record.IsLost, string.Join(' ', columns.Select(column => NumberText.Format(record.Covariates[column])))),
            0.0,
            (sum, record) => sum + record.Animals).ToDictionary();
    }
}
