namespace Marked.Compat.Estimation.Numerics;

/// <summary>Second derivatives: the objective's exact ones where it has them, and otherwise differences of its exact gradient.</summary>
internal static class Curvature
{
    // Each step balances truncation against rounding for parameters of order 1. Central differences are good to about
    // 1e-10 of the largest entry, and one-sided ones to about 1e-7.
    private const double CentralStep = 1e-5;
    private const double OneSidedStep = 5e-7;

    // Below this many operations the matrix takes too little time to be worth threads.
    private const long SmallWork = 5_000_000;

    /// <summary>The Hessian; for minus a log-likelihood at its minimum, the observed information.</summary>
    public static double[][] Hessian(IObjective objective, double[] point, Parallelism parallelism) =>
        objective.ExactHessian(point, Workers(objective, parallelism)) ?? Differences(objective, point, gradient: null, parallelism);

    /// <summary>A Hessian that is good enough to steer a search.</summary>
    public static double[][] Rough(IObjective objective, double[] point, Parallelism parallelism)
    {
        if (objective.ExactHessian(point, Workers(objective, parallelism)) is { } exact)
        {
            return exact;
        }

        var gradient = new double[point.Length];
        objective.CreateFunction()(point, gradient);
        return Differences(objective, point, gradient, parallelism);
    }

    private static Parallelism Workers(IObjective objective, Parallelism parallelism) =>
        objective.Cost * objective.Dimension < SmallWork ? parallelism with { Threads = 1 } : parallelism;

    // One-sided from the gradient at the point if that is given, and otherwise central.
    private static double[][] Differences(IObjective objective, double[] point, double[]? gradient, Parallelism parallelism)
    {
        var rows = Workers(objective, parallelism).Map(point.Length, objective.CreateFunction, (i, function) =>
        {
            var (above, below) = gradient is null
                ? (GradientAt(function, point, i, CentralStep), GradientAt(function, point, i, -CentralStep))
                : (GradientAt(function, point, i, OneSidedStep), gradient);
            return above.Zip(below, (high, low) => (high - low) / (gradient is null ? 2 * CentralStep : OneSidedStep)).ToArray();
        });
        Dense.Symmetrize(rows);
        return rows;
    }

    private static double[] GradientAt(ObjectiveFunction function, double[] point, int index, double offset)
    {
        var (moved, gradient) = ((double[])point.Clone(), new double[point.Length]);
        moved[index] += offset;
        function(moved, gradient);
        return gradient;
    }
}
