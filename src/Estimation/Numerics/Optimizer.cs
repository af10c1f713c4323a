namespace Marked.Compat.Estimation.Numerics;

/// <summary>
/// Minimises in two stages: a cheap quasi-Newton search, then Newton rounds that follow a parameter out to its boundary,
/// leave flat ridges alone and step off saddles.
/// </summary>
internal static class Optimizer
{
    // Gains are in units of the log-likelihood.
    private const double SearchTolerance = 1e-9;
    private const double FinishedGain = 2e-8;
    private const double AcceptableGain = 1e-4;
    private const int Rounds = 12;

    public static Minimum Minimize(IObjective objective, double[] start, Parallelism parallelism = default) =>
        Refine(objective, Search(objective.CreateFunction(), objective.Sketch(), start, parallelism.Cancellation), parallelism);

    /// <summary>The first stage alone, which is enough to compare starting points.</summary>
    public static Minimum Search(ObjectiveFunction function, double[] start, CancellationToken cancellation) => Search(function, sketch: null, start, cancellation);

    /// <summary>
    /// The same, in fewer steps. It takes its curvature now and then from a sketch of the function, and starts from the minimum of a
    /// sketch that is good enough. Without a sketch it <see cref="QuasiNewton.Rescales"/> if asked to.
    /// </summary>
    public static Minimum Search(
        ObjectiveFunction function, Sketch? sketch, double[] start, CancellationToken cancellation, bool rescales = false)
    {
        var search = new QuasiNewton(function, start) { Rescales = rescales && sketch is null };
        var finished = false;
        if (sketch is not null)
        {
            var isNear = sketch.Likeness >= Likeness.Minimum && MoveToMinimum(search, sketch, cancellation);
            search.QuietSteps = isNear ? 1 : search.QuietSteps;
            finished = Steer(search, sketch, isNear ? [0, 15] : [3, 4, 5], cancellation);
        }

        if (!finished)
        {
            search.Run(200 + (15 * start.Length), SearchTolerance, cancellation);
        }

        return new Minimum(search.Point, search.Value, search.Gradient, search.Evaluations);
    }

    /// <summary>The second stage. The Hessian that shows convergence is returned with the result.</summary>
    public static Minimum Refine(IObjective objective, Minimum rough, Parallelism parallelism)
    {
        if (objective.Blocks.Count > 0)
        {
            return BlockOptimizer.Refine(objective, rough, parallelism);
        }

        var search = new QuasiNewton(objective.CreateFunction(), rough.Point);
        var stalled = !double.IsFinite(search.Value);
        for (var round = 1; ; round++)
        {
            var spectrum = Spectrum.Of(Curvature.Hessian(objective, search.Point, parallelism));
            var (curvatures, gain) = Damp(spectrum, search.Gradient);
            var before = search.Value;
            var last = stalled || round == Rounds;
            if (last || (!LeaveSaddle(search, spectrum) && gain < FinishedGain && IsRankSettled(spectrum, search.Gradient)))
            {
                return rough with
                {
                    Point = search.Point,
                    Value = search.Value,
                    Gradient = search.Gradient,
                    Evaluations = rough.Evaluations + search.Evaluations,
                    Curvature = spectrum,
                    Converged = gain < AcceptableGain && double.IsFinite(search.Value),
                };
            }

            search.InverseHessian = spectrum.Assemble(i => 1 / curvatures[i]);
            search.Run(60 + (3 * objective.Dimension), SearchTolerance / 10, parallelism.Cancellation);
            stalled = before - search.Value < Math.Max(FinishedGain, search.Noise);
        }
    }

    private static bool MoveToMinimum(QuasiNewton search, Sketch sketch, CancellationToken cancellation)
    {
        var step = Search(sketch.Objective.CreateFunction(), sketch.Guide(), search.Point, cancellation).Point;
        Dense.AddScaled(step, -1, search.Point);
        return search.TryMove(step, length: 1, gain: 0);
    }

    // After each stretch of steps the search gets the sketch's curvature. True if it finished on the way.
    private static bool Steer(QuasiNewton search, Sketch sketch, int[] stretches, CancellationToken cancellation)
    {
        foreach (var steps in stretches)
        {
            if (search.Run(steps, SearchTolerance, cancellation))
            {
                return true;
            }

            var spectrum = Spectrum.Of(Curvature.Rough(sketch.Objective, search.Point, new Parallelism(1, cancellation)));
            var curvatures = Damp(spectrum, search.Gradient).Curvatures;
            search.InverseHessian = spectrum.Assemble(i => 1 / curvatures[i]);
        }

        return false;
    }

    // Raising a curvature to the size of its slope caps the Newton step along it, so a flat direction stays put.
    private static (double[] Curvatures, double ExpectedGain) Damp(Spectrum spectrum, double[] gradient)
    {
        var slopes = Array.ConvertAll(spectrum.Vectors, vector => Dense.Dot(vector, gradient));
        var flattest = 1e-9 + (1e-13 * Dense.MaxAbs(spectrum.Eigenvalues));
        var curvatures = spectrum.Eigenvalues.Zip(slopes, (value, slope) => Math.Max(Math.Max(Math.Abs(value), flattest), Math.Abs(slope) / QuasiNewton.LongestStep)).ToArray();
        return (curvatures, slopes.Zip(curvatures, (slope, curvature) => slope * slope / curvature / 2).Sum());
    }

    // Along a curved ridge the curvature is not 0 but about the size of the gradient that is left, and would count as a parameter.
    private static bool IsRankSettled(Spectrum spectrum, double[] gradient)
    {
        var doubt = 100 * Dense.MaxAbs(gradient);
        return !Array.Exists(spectrum.Eigenvalues, value => Math.Abs(value) > 1e-6 && Math.Abs(value) < doubt);
    }

    private static bool LeaveSaddle(QuasiNewton search, Spectrum spectrum) =>
        spectrum.Vectors.Where((_, i) => spectrum.Eigenvalues[i] < -1e-4).Take(3)
            .Any(vector => Array.Exists([1, -1, 0.2, -0.2, 0.03, -0.03], length => search.TryMove(vector, length, FinishedGain + search.Noise)));
}
