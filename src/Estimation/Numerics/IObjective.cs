namespace Marked.Compat.Estimation.Numerics;

/// <summary>A smooth function to minimise, usually minus a log-likelihood. A value that is not finite marks a point as out of bounds.</summary>
internal interface IObjective
{
    int Dimension { get; }

    /// <summary>Roughly the number of operations in one evaluation. Effort is budgeted by this, never by the clock, so that results repeat.</summary>
    long Cost { get; }

    /// <summary>Independent parts that hold every argument and sum to the function, less a constant; none if it is best taken whole.</summary>
    IReadOnlyList<Block> Blocks => [];

    /// <summary>A much cheaper function that resembles this one, if there is one.</summary>
    Sketch? Sketch() => null;

    /// <summary>The exact second derivatives; null where differences of the gradient are cheaper or safer.</summary>
    double[][]? ExactHessian(double[] point, Parallelism parallelism) => null;

    /// <summary>A way to evaluate the function, for one thread.</summary>
    ObjectiveFunction CreateFunction();
}
