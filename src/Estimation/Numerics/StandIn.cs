namespace Marked.Compat.Estimation.Numerics;

/// <summary>A search of a cheap function in place of a costly one. Its result counts only if the two agree where it ends.</summary>
internal static class StandIn
{
    // In log-likelihood. The loss from stopping at the stand-in's minimum is of the order of the square of this.
    private const double Agreement = 1e-5;

    /// <summary>The stand-in's <paramref name="minimum"/> with the true function's value and gradient; null if the values differ.</summary>
    public static Minimum? Confirm(Minimum minimum, ObjectiveFunction function)
    {
        var gradient = new double[minimum.Point.Length];
        var value = function(minimum.Point, gradient);
        return Math.Abs(value - minimum.Value) < Agreement ? minimum with { Value = value, Gradient = gradient } : null;
    }
}
