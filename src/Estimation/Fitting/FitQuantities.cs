namespace Marked.Compat.Estimation.Fitting;

/// <summary>A fit's real and derived parameters, with what it takes to judge whether each can be estimated and to bound a runaway.</summary>
/// <param name="likelihood">The likelihood.</param>
/// <param name="point">Its arguments at the estimates.</param>
/// <param name="probeBetas">The betas at which the ridges are known, if those are not the estimates.</param>
/// <param name="covariates">Values of individual covariates; the mean for any not named.</param>
internal sealed class FitQuantities(
    ModelLikelihood likelihood, double[] point, double[]? probeBetas, IReadOnlyDictionary<string, double>? covariates)
{
    private readonly Derivation? _probe = probeBetas is null ? null : new Derivation(likelihood, probeBetas, covariates);

    public Derivation AtEstimates { get; } = new(likelihood, likelihood.ToBetas(point), covariates);

    public ImmutableArray<Quantity> Reals()
    {
        var probed = _probe?.Reals();
        return [.. AtEstimates.Reals().Select((real, i) => Complete(real, probed?[i], () => Profile.Real(likelihood, i, AtEstimates.CovariateValues)))];
    }

    public ImmutableArray<DerivedSet> Derived(EstimateSet betas)
    {
        var probed = _probe?.Derived(betas);
        DerivedSet CompleteSet(DerivedSet set, int table)
        {
            // Entries that coincide are listed once in some tables, so the probe's table may be another.
            var others = probed?.ElementAtOrDefault(table)?.Estimates.Quantities;
            var nearby = others?.Length == set.Estimates.Count ? others : null;
            ObjectiveFunction Function(int entry) => DerivedFunction.Of(likelihood, table, entry, AtEstimates.CovariateValues);
            var quantities = set.Estimates.Quantities.Select((quantity, i) =>
                Complete(quantity, nearby?[i], quantity.Interval.AnimalsCaught > 0 ? () => Function(i) : null));
            return set with { Estimates = betas.For(quantities) };
        }

        return [.. AtEstimates.Derived(betas).Select(CompleteSet)];
    }

    private Quantity Complete(Quantity quantity, Quantity? nearby, Func<ObjectiveFunction>? function) => quantity with
    {
        ProbeGradient = nearby?.Gradient,
        LowerLimit = function is null ? null : chat => new Profile(likelihood, point, function(), quantity.Interval, chat).LimitBelowRunaway(),
    };
}
