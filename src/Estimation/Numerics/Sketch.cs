namespace Marked.Compat.Estimation.Numerics;

/// <summary>A cheap function that resembles a costly one. It guides the work, but no estimate or error is computed from it.</summary>
internal sealed record Sketch(IObjective Objective, Likeness Likeness)
{
    // In log-likelihood. The loss from stopping at the sketch's minimum is of the order of the square of this.
    private const double Agreement = 1e-5;

    /// <summary>A sketch's <paramref name="minimum"/> with the true function's value and gradient; null if the two values differ.</summary>
    public static Minimum? Confirm(Minimum minimum, ObjectiveFunction function)
    {
        var gradient = new double[minimum.Point.Length];
        var value = function(minimum.Point, gradient);
        return Math.Abs(value - minimum.Value) < Agreement ? minimum with { Value = value, Gradient = gradient } : null;
    }

    /// <summary>What guides a search of the sketch: a sketch of that, or else its own second derivatives.</summary>
    public Sketch Guide() => Objective.Sketch() ?? new Sketch(Objective, Likeness.Curvature);
}
