namespace Marked.Compat.Estimation;

/// <summary>Profile likelihood intervals: the values of a real parameter at which -2 ln L, maximised over the rest, has risen by 3.84 c-hat.</summary>
public static class ProfileLikelihood
{
    /// <summary>
    /// The real parameter at index <paramref name="real"/>, from 0, with profile limits in place of its Wald limits. A limit is the edge of
    /// the parameter's range (0, 1 or infinity) where the likelihood never falls far enough.
    /// </summary>
    public static Estimate Interval(Fit fit, int real, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(fit);
        var estimate = fit.Reals[real];
        if (estimate.IsFixed || fit.Model.Reals[real].Design.IsEmpty)
        {
            return estimate;
        }

        var parameter = Profile.Real(fit.Likelihood, real, fit.CovariateValues);
        var rule = fit.Reals.Quantities[real].Interval;
        var hasRunAway = estimate.Unestimable == UncountedCause.Unbounded;
        var profile = new Profile(fit.Likelihood, fit.Point, parameter, rule, fit.Chat)
        {
            Cancellation = cancellation,
            Constraint = hasRunAway ? null : LinearConstraint.For(fit, real, rule.Scale),
        };
        if (hasRunAway)
        {
            return estimate with { Lower = profile.LimitBelowRunaway(), Upper = double.PositiveInfinity };
        }

        var error = fit.Reals.AsListed[real].StandardError;
        return estimate with { Lower = profile.Limit(-1, error), Upper = profile.Limit(1, error) };
    }
}
