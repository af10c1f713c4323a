using MathNet.Numerics.RootFinding;

namespace Marked.Compat.Estimation.Fitting;

/// <summary>Follows the likelihood, maximised over all else, along one function of the betas. One thread uses it.</summary>
/// <param name="likelihood">The likelihood.</param>
/// <param name="estimates">Its arguments at the optimum.</param>
/// <param name="parameter">The function with its gradient; for an abundance, without the animals caught.</param>
/// <param name="rule">The function's range.</param>
/// <param name="chat">The overdispersion factor.</param>
internal sealed class Profile(ModelLikelihood likelihood, double[] estimates, ObjectiveFunction parameter, IntervalRule rule, double chat)
{
    // Half the 95% point of chi-square on 1 df.
    private const double Drop = 1.920729410347062;

    // On the logit or log scale, a limit further out than this is the edge of the range.
    private const double Edge = 25;

    private readonly ObjectiveFunction _likelihood = likelihood.Objective.CreateFunction();
    private readonly double[] _slope = new double[estimates.Length];
    private double[] _inside = [];
    private double _ceiling;

    public CancellationToken Cancellation { get; init; }

    /// <summary>A quicker way to hold the parameter at a value, if there is one.</summary>
    public LinearConstraint? Constraint { get; init; }

    private StartingValues Starts => field ??= new StartingValues(likelihood);

    /// <summary>A real parameter as a function of the likelihood's arguments, at given values of the covariates.</summary>
    public static ObjectiveFunction Real(ModelLikelihood likelihood, int real, IEnumerable<KeyValuePair<string, double>> covariateValues)
    {
        var graph = new ExpressionGraph();
        var covariates = likelihood.Model.UsedCovariates.Zip(covariateValues).ToDictionary(pair => pair.First, pair => pair.Second.Value);
        var sum = new SumBuilder(graph);
        sum.Add(likelihood.RealsIn(graph, index => covariates[index])[real]);
        return sum.Compile(likelihood.Model.Betas).CreateFunction();
    }

    /// <summary>The limit below the estimate (<paramref name="side"/> -1) or above it (1), given roughly the standard error.</summary>
    public double Limit(int side, double error)
    {
        _ceiling = _likelihood(estimates, _slope) + (Drop * chat);
        _inside = Starts.OffTheBoundary(estimates) ?? estimates;
        var (centre, stretch) = Transform(parameter(estimates, _slope));
        var bounded = rule.Scale != ParameterScale.Unbounded;
        var near = bounded ? Math.Clamp(centre, -Edge / 2, rule.Scale == ParameterScale.Probability ? Edge / 2 : Edge) : centre;
        if (near != centre && side * centre > 0)
        {
            return Restore(side * double.PositiveInfinity);
        }

        var step = bounded ? Math.Clamp(error * stretch, 0.01, 1) : Math.Max(error, 1e-3);
        return Walk(near, side * step);
    }

    /// <summary>The lower limit of an estimate that has run away.</summary>
    public double LimitBelowRunaway()
    {
        _ceiling = _likelihood(estimates, _slope) + (Drop * chat);

        // A probability that has gone to 0 with it has lost its digits, so the walk starts further in if that costs little.
        var nearer = Starts.NearTheBoundary(estimates, 1e-5);
        _inside = nearer is not null && _likelihood(nearer, _slope) < _ceiling ? nearer : estimates;
        return Walk(Transform(parameter(_inside, _slope)).Position, -1, growth: 1);
    }

    private double Walk(double near, double step, double growth = 1.3)
    {
        var side = Math.Sign(step);
        var reach = rule.Scale == ParameterScale.Unbounded ? double.PositiveInfinity : Edge;
        for (var stride = 0; stride < 100 && side * near <= reach; stride++, step *= growth)
        {
            var far = near + step;
            if (!(Excess(far) < 0))
            {
                far = Brent.TryFindRoot(Excess, Math.Min(near, far), Math.Max(near, far), 1e-8, 100, out var root) ? root : near;
                if (far == near || !WasCaughtOnBoundary(far))
                {
                    return Restore(far);
                }
            }

            near = far;
        }

        return Restore(side * double.PositiveInfinity);
    }

    // Another parameter that went to a boundary on the way stays there, although the likelihood may by now be higher inside.
    private bool WasCaughtOnBoundary(double limit)
    {
        if (Constraint is null || Starts.OffTheBoundary(_inside) is not { } pulled)
        {
            return false;
        }

        _inside = pulled;
        return Excess(limit) < -1e-5;
    }

    // How far the constrained minimum lies above the ceiling.
    private double Excess(double target)
    {
        var held = Constraint?.Minimize(_inside, target, Cancellation);
        var height = held is null ? double.NaN : _likelihood(held, _slope);
        var isHeld = double.IsFinite(height) && Array.TrueForAll(_slope, double.IsFinite);
        var (point, least) = isHeld ? (held!, height) : ByMultipliers(target);
        if (least < _ceiling)
        {
            _inside = point;
        }

        return Math.Min(least - _ceiling, 1e6);
    }

    private (double[] Point, double Least) ByMultipliers(double target)
    {
        var point = _inside;
        var multiplier = 0.0;
        var weight = 100.0;
        double Augmented(ReadOnlySpan<double> x, Span<double> gradient)
        {
            var value = _likelihood(x, gradient);
            var (position, stretch) = Transform(parameter(x, _slope));
            var miss = position - target;
            Dense.AddScaled(gradient, (multiplier + (weight * miss)) * stretch, _slope);
            return value + (miss * (multiplier + (weight * miss / 2)));
        }

        var least = 0.0;
        var distance = 1.0;
        for (var round = 0; round < 10 && Math.Abs(distance) > 1e-6; round++, weight *= 10)
        {
            (point, least, _, _) = Optimizer.Search(Augmented, point, Cancellation);
            distance = Transform(parameter(point, _slope)).Position - target;
            multiplier += weight * distance;
        }

        return (point, least);
    }

    // The parameter on a scale without limits, and the derivative of that scale.
    private (double Position, double Stretch) Transform(double value) => rule.Scale switch
    {
        ParameterScale.Probability => (Math.Log(value / (1 - value)), 1 / (value * (1 - value))),
        ParameterScale.Unbounded => (value, 1),
        _ => (Math.Log(value), 1 / value),
    };

    private double Restore(double position) => rule.Scale switch
    {
        ParameterScale.Probability => 1 / (1 + Math.Exp(-position)),
        ParameterScale.Unbounded => position,
        _ => rule.AnimalsCaught + Math.Exp(position),
    };
}
