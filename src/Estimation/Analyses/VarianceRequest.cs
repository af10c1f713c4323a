using System.Text.RegularExpressions;
using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Analyses;

/// <summary>A request for variance components, such as <c>Phi[2:15]~trend+rain(1,4,2)</c>.</summary>
/// <param name="Name">A parameter, a derived parameter, or "real" or "beta" to choose by index.</param>
/// <param name="Range">The first and last time or index, where they are given.</param>
/// <param name="Terms">The covariates of the mean, with their values where those are written out.</param>
internal sealed partial record VarianceRequest(string Name, (int First, int Last)? Range, ImmutableArray<(string Name, double[]? Values)> Terms)
{
    [GeneratedRegex(
        @"^(?<name>[^\[\]~]+)(\[\s*(?<first>[0-9]{1,9})\s*[:-]\s*(?<last>[0-9]{1,9})\s*\]\s*)?"
        + @"(~\s*(?<term>[^+()\s]+(\([^()]*\))?)\s*(\+\s*(?<term>[^+()\s]+(\([^()]*\))?)\s*)*)?$",
        RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 1000)]
    private static partial Regex Spelling { get; }

    public static VarianceRequest Parse(string text)
    {
        InputException Unreadable() =>
            new($"--variance-components '{text}' cannot be read.", "Write it like Phi, \"Phi[2:15]\", \"Phi~trend\" or \"Phi~rain(3,1,4,1,5)\".");
        var match = Spelling.Match(text) is { Success: true } found ? found : throw Unreadable();
        int Limit(string group) => int.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        double[] Numbers(string list) =>
            [.. list.Split(',').Select(word => NumberText.TryParse(word.Trim(), out var value) ? value : throw Unreadable())];
        var terms = match.Groups["term"].Captures.Select(term => term.Value.Split('(', ')')).Where(parts => parts is not ["1"]);
        return new VarianceRequest(
            match.Groups["name"].Value.Trim(),
            match.Groups["first"].Success ? (Limit("first"), Limit("last")) : null,
            [.. terms.Select(parts => (parts[0], parts.Length > 1 ? Numbers(parts[1]) : null))]);
    }

    /// <summary>
    /// An analysis for each series of the parameter, from the most general model: any constraint would hide process variance.
    /// </summary>
    public VarianceAnalysis[] Run(Fit[] fits)
    {
        var candidates = fits.Select(fit => (Fit: fit, Series: Series(fit).ToArray())).ToArray();
        var (source, all) = candidates.MaxBy(candidate =>
            (candidate.Series.Sum(series => series.SeparateEstimates), candidate.Fit.Betas.Count, -candidate.Fit.MinusTwoLogLikelihood));
        if (all.Length == 0)
        {
            var names = source.Study.Shapes.Select(shape => shape.Parameter).Concat(source.Derived.Select(set => set.Symbol)).Distinct();
            throw new InputException($"There is no parameter {Name} for variance components.",
                $"Give one of {string.Join(", ", names)}, or real[FIRST:LAST] or beta[FIRST:LAST].");
        }

        var varying = Array.FindAll(all, series => series.SeparateEstimates > 2);
        if (varying.Length == 0)
        {
            throw new InputException(
                $"No model has three or more separate estimates of {Name}{(Range is null ? "" : " in that range")}.",
                "Add a model in which it varies with time.");
        }

        return Array.ConvertAll(varying, series => Analyse(source, fits, series));
    }

    private IEnumerable<EstimateSeries> Series(Fit fit)
    {
        if (Name is "real" or "beta")
        {
            var whole = Name == "real" ? fit.Reals : fit.Betas;
            return [Within(Name, whole, whole.Select((_, i) => new Step(i + 1.0, i, Cell: null)))];
        }

        // Letter case matters only where it must, as for Barker's r and R.
        var exact = fit.Study.Shapes.Any(shape => shape.Parameter == Name) || fit.Derived.Any(set => set.Symbol == Name);
        bool Names(params string[] names) => names.Contains(Name, exact ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        var reals = fit.Study.Shapes.Index()
            .Where(shape => Names(shape.Item.Parameter, shape.Item.Label))
            .SelectMany(shape => RealSeries(fit, shape.Index))
            .ToArray();
        return reals.Length > 0 ? reals : fit.Derived.Where(set => Names(set.Symbol)).SelectMany(set => DerivedSeries(fit.Study, set));
    }

    private IEnumerable<EstimateSeries> RealSeries(Fit fit, int shape)
    {
        foreach (var line in PimLine.Of(fit.Study, shape, cell => cell.RealIn(fit.Model)))
        {
            var steps = line.Steps.Select(
                step => new Step(ParameterCells.Time(fit.Study, fit.Model, shape, step.Cell.Column), step.Key, step.Cell));
            yield return Within($"{fit.Study.Shapes[shape].Label} {line.Name}".Trim(), fit.Reals, steps);
        }
    }

    private IEnumerable<EstimateSeries> DerivedSeries(Study study, DerivedSet set)
    {
        foreach (var group in set.Series)
        {
            var steps = group.Select(entry => new Step(entry.Item.Index + 1.0, entry.Index, Cell: null));
            var name = $"{set.Symbol} {ParameterCells.GroupNames(study, [group.Key.Group])}".Trim();
            yield return Within($"{name} {group.Key.State}".Trim(), set.Estimates, steps);
        }
    }

    private EstimateSeries Within(string name, EstimateSet set, IEnumerable<Step> steps) =>
        new(name, set, [.. steps.Where(step => Range is not { } range || (step.Time >= range.First && step.Time <= range.Last))]);

    private VarianceAnalysis Analyse(Fit fit, Fit[] all, EstimateSeries series)
    {
        var (name, set, steps) = series;
        var kept = steps.Index().DistinctBy(step => step.Item.Index)
            .Where(step => !set[step.Item.Index].IsFixed && !set[step.Item.Index].IsArbitrary).ToArray();
        double? Borrow(string covariate, ParameterCell? cell) => cell is null ? null
            : all.Where(other => other.Study == fit.Study).Select(other => Covariates.ValueIn(other, covariate, cell.Value))
                .FirstOrDefault(value => value is not null);
        IEnumerable<double> Values((string Name, double[]? Values) term) => term switch
        {
            (_, { } given) => given.Length == steps.Length ? kept.Select(step => given[step.Index]) : given,
            ("trend" or "Trend" or "Time" or "T", _) => kept.Select(step => step.Item.Time - kept[0].Item.Time + 1),
            _ => kept.Select(step => Borrow(term.Name, step.Item.Cell) ?? throw new InputException(
                $"No model uses {term.Name} as an occasion covariate of {name}.",
                $"Add such a model, or give the values, as in {term.Name}(0,1,1,0).")),
        };

        var mean = Terms.Aggregate(MeanModel.Constant, (model, term) => model.With(term.Name, Values(term)));
        var dropped = steps.Select(step => step.Index).Except(kept.Select(step => step.Item.Index)).Select(index => set[index].Name);
        return new VarianceAnalysis(name, fit, new VarianceComponents(set, kept.Select(step => step.Item.Index), mean),
            [.. kept.Select(step => step.Item.Time)], [.. dropped]);
    }

    /// <summary>An estimate's time, its index in its set, and for a real parameter its PIM cell.</summary>
    private readonly record struct Step(double Time, int Index, ParameterCell? Cell);

    private sealed record EstimateSeries(string Name, EstimateSet Set, Step[] Steps)
    {
        public int SeparateEstimates => Steps.DistinctBy(step => step.Index).Count();
    }
}
