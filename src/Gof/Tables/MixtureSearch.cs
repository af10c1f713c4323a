namespace Marked.Compat.Gof.Tables;

/// <summary>
/// Climbs the likelihood of a <see cref="MixtureModel"/> by EM, with the squared extrapolation of Varadhan and Roland (2008).
/// Each method works in the point that it is given, and returns it.
/// </summary>
internal sealed class MixtureSearch(MixtureModel model, CancellationToken cancellation)
{
    /// <summary>The first steps decide which maximum a start leads to, so they are not extrapolated.</summary>
    private const int PlainSteps = 100;

    private const int MostRounds = 7_000;

    /// <summary>The factor by which the longest stride grows after it succeeds, and shrinks after a failure.</summary>
    private const double StrideFactor = 4;

    /// <summary>Extrapolation leaves a probability at least this share of its value, because EM cannot raise it from zero.</summary>
    private const double LeastShare = 0.1;

    /// <summary>A probability below this has almost no effect on the others.</summary>
    private const double Dormant = 1e-4;

    private readonly double[] _once = new double[model.Size];
    private readonly double[] _twice = new double[model.Size];
    private readonly double[] _trial = new double[model.Size];

    /// <summary>Goes near enough to a maximum to compare it with others.</summary>
    public double[] Approach(double[] point)
    {
        for (var step = 0; step < PlainSteps; step += 2)
        {
            model.Step(point, _once);
            model.Step(_once, point);
        }

        return Climb(point, largestChange: 1e-7, largestGrowth: 1 + 1e-4);
    }

    /// <summary>Goes on from there until the statistic has all its figures.</summary>
    public double[] Refine(double[] point) => Climb(point, largestChange: 1e-11, largestGrowth: 1 + 1e-6);

    /// <summary>Climbs until a step adds little to any probability, and multiplies none by much.</summary>
    private double[] Climb(double[] point, double largestChange, double largestGrowth)
    {
        var longestStride = 1.0;
        var height = model.LogLikelihood(point);
        for (var round = 0; round < MostRounds; round++)
        {
            cancellation.ThrowIfCancellationRequested();
            model.Step(point, _once);
            if (HasSettled(point, largestChange))
            {
                var wait = StepsUntilOneWakes(point, largestGrowth);
                if (double.IsPositiveInfinity(wait))
                {
                    break;
                }

                if (wait > 3)
                {
                    Skip(point, wait);
                    height = model.LogLikelihood(point);
                    continue;
                }
            }

            model.Step(_once, _twice);
            var stride = Extrapolate(point, longestStride);
            model.Step(_trial, point);
            var reached = model.LogLikelihood(point);
            var rounding = 1e-13 * Math.Abs(height);
            if (reached >= height - rounding)
            {
                height = reached;
                longestStride *= stride < longestStride ? 1 : StrideFactor;
            }
            else
            {
                _twice.CopyTo(point, 0);
                height = model.LogLikelihood(point);
                longestStride = Math.Max(1, stride / StrideFactor);
            }
        }

        return point;
    }

    private bool HasSettled(double[] point, double largestChange)
    {
        for (var i = 0; i < point.Length; i++)
        {
            if (Math.Abs(_once[i] - point[i]) >= largestChange)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A probability that has all but vanished may be growing again by a steady factor, and then the point is no maximum.
    /// This gives the steps until the first such one matters, or infinity if none grows.
    /// </summary>
    private double StepsUntilOneWakes(double[] point, double largestGrowth)
    {
        var steps = double.PositiveInfinity;
        for (var i = 0; i < point.Length; i++)
        {
            if (_once[i] > point[i] * largestGrowth)
            {
                steps = Math.Min(steps, Math.Log(Dormant / point[i]) / Math.Log(_once[i] / point[i]));
            }
        }

        return steps;
    }

    /// <summary>Takes many steps at once, in which only the dormant probabilities change.</summary>
    private void Skip(double[] point, double steps)
    {
        for (var i = 0; i < point.Length; i++)
        {
            var isDormant = point[i] < Dormant;
            point[i] = isDormant ? Math.Min(Dormant, point[i] * Math.Pow(_once[i] / point[i], steps)) : _once[i];
        }

        model.Normalise(point);
        model.Step(point, _once);
        model.Step(_once, _twice);
        model.Step(_twice, point);
    }

    /// <summary>Sets the trial point on the parabola through a point and its next two, and returns the stride; 1 gives the second.</summary>
    private double Extrapolate(double[] point, double longestStride)
    {
        var once = _once;
        var twice = _twice;
        var trial = _trial;
        var speed = 0.0;
        var bend = 0.0;
        for (var i = 0; i < point.Length; i++)
        {
            var first = once[i] - point[i];
            var second = twice[i] - once[i] - first;
            speed += first * first;
            bend += second * second;
        }

        var stride = bend > 0 ? Math.Clamp(Math.Sqrt(speed / bend), 1, longestStride) : longestStride;
        for (var i = 0; i < point.Length; i++)
        {
            var first = once[i] - point[i];
            var second = twice[i] - once[i] - first;
            trial[i] = double.MaxNative(point[i] + (stride * ((2 * first) + (stride * second))), LeastShare * twice[i]);
        }

        model.Normalise(trial);
        return stride;
    }
}
