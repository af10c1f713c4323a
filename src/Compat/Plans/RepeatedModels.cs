using System.Text;
using Marked.Compat.Estimation;

namespace Marked.Compat.Plans;

/// <summary>Leaves out a model that is given again, which would otherwise be ranked twice and share out its weight.</summary>
internal static class RepeatedModels
{
    /// <summary>The models without those that repeat an earlier one under any name, with their terms in any order.</summary>
    /// <param name="models">The models.</param>
    /// <param name="feedback">Hears of each that is left out.</param>
    /// <param name="mustStay">Whether a model stays even so.</param>
    public static ImmutableArray<PlannedModel> Remove(IEnumerable<PlannedModel> models, IFeedback feedback, Func<PlannedModel, bool>? mustStay = null)
    {
        ImmutableArray<PlannedModel> all = [.. models];
        if (all.Length < 2)
        {
            return all;
        }

        // A fingerprint can be long, so none is kept.
        var seen = new HashSet<PlannedModel>(EqualityComparer<PlannedModel>.Create(
            (one, other) => one!.Study == other!.Study && Fingerprint(one) == Fingerprint(other),
            model => Fingerprint(model).GetHashCode(StringComparison.Ordinal)));
        var kept = ImmutableArray.CreateBuilder<PlannedModel>();
        var notes = new List<string>();
        foreach (var model in all)
        {
            if (seen.Add(model) || mustStay?.Invoke(model) == true)
            {
                kept.Add(model);
                continue;
            }

            var name = model.Definition.Name;
            var earlier = seen.TryGetValue(model, out var first) ? first.Definition.Name : name;
            notes.Add(name == earlier
                ? $"{name} is given more than once, and is fitted once."
                : $"{name} is the same model as {earlier}, and is fitted once, under that name.");
        }

        notes.Distinct().ToList().ForEach(feedback.Note);
        return kept.ToImmutable();
    }

    /// <summary>All that settles a model's results, with the real parameters in the order of the PIMs and the betas in none.</summary>
    private static string Fingerprint(PlannedModel model)
    {
        var definition = model.Definition;
        var text = new StringBuilder();
        var places = new Dictionary<int, int>();
        var columns = definition.BetaLabels.Select(_ => new StringBuilder()).ToArray();
        foreach (var index in definition.Pims.SelectMany(group => group).SelectMany(pim => pim.Indices()))
        {
            if (places.TryAdd(index, places.Count))
            {
                var real = definition.Reals[index];
                text.Append(CultureInfo.InvariantCulture, $"({real.Link} {real.FixedValue:R})");
                foreach (var entry in real.Design)
                {
                    columns[entry.Beta].Append(CultureInfo.InvariantCulture, $"{places[index]}={entry.Cell} ");
                }
            }

            text.Append(CultureInfo.InvariantCulture, $"{places[index]} ");
        }

        text.AppendJoin('|', columns.Select(column => column.ToString()).Order(StringComparer.Ordinal));
        text.Append(CultureInfo.InvariantCulture, $"|{definition.StandardizeCovariates}|{model.ParameterCount:R}|{model.SampleSize:R}|");
        text.AppendJoin('|', model.CovariateValues.Select(value => Invariant($"{value.Key}={value.Value:R}")).Order(StringComparer.Ordinal));
        return text.ToString();
    }
}
