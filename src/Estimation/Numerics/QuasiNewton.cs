namespace Marked.Compat.Estimation.Numerics;

/// <summary>
/// BFGS with a Wolfe line search (Nocedal and Wright 2006, chapter 6). Steps are capped, because one long stride on a logit
/// scale lands where the gradient has vanished; points where the function is not finite are stepped back from.
/// </summary>
internal sealed class QuasiNewton
{
    /// <summary>The most that one step changes any parameter of ordinary size.</summary>
    public const double LongestStep = 1;

    private const double SufficientDecrease = 1e-4;
    private const double SufficientFlattening = 0.9;

    private readonly ObjectiveFunction _function;
    private readonly double[] _direction;
    private readonly double[] _trial;
    private readonly double[] _trialGradient;
    private readonly double[] _step;
    private readonly double[] _change;
    private readonly double[] _product;

    public QuasiNewton(ObjectiveFunction function, ReadOnlySpan<double> start)
    {
        var size = start.Length;
        (_function, Point, Gradient) = (function, start.ToArray(), new double[size]);
        (_direction, _trial, _trialGradient) = (new double[size], new double[size], new double[size]);
        (_step, _change, _product) = (new double[size], new double[size], new double[size]);
        Value = Evaluate(Point, Gradient);
    }

    public double[] Point { get; }

    public double[] Gradient { get; }

    public double Value { get; private set; }

    public int Evaluations { get; private set; }

    /// <summary>The running estimate of the inverse Hessian; null before the first step.</summary>
    public double[][]? InverseHessian { get; set; }

    /// <summary>
    /// Whether to enlarge the whole inverse Hessian when a step shows it to be too small (Al-Baali 1998). Left alone, BFGS mends
    /// that one direction at a time, which takes about three times the steps.
    /// </summary>
    public bool Rescales { get; init; }

    /// <summary>How many steps in a row must promise next to nothing. With poor curvature, one such step may be a pause on a plateau.</summary>
    public int QuietSteps { get; set; } = 3;

    /// <summary>The size of rounding error in the function's value.</summary>
    public double Noise => 1e-14 * (1 + Math.Abs(Value));

    /// <summary>Steps until the expected gain stays below <paramref name="tolerance"/>, or no step helps. Returns false if the iterations ran out first.</summary>
    public bool Run(int iterations, double tolerance, CancellationToken cancellation)
    {
        for (int iteration = 0, quiet = 0; quiet < QuietSteps && double.IsFinite(Value); iteration++)
        {
            if (iteration == iterations)
            {
                return false;
            }

            cancellation.ThrowIfCancellationRequested();
            for (var i = 0; i < _direction.Length; i++)
            {
                _direction[i] = InverseHessian is null ? -Gradient[i] : -Dense.Dot(InverseHessian[i], Gradient);
            }

            var slope = Dense.Dot(_direction, Gradient);
            if (!(slope < 0) || !SearchLine(slope))
            {
                break;
            }

            Update();
            quiet = -slope < tolerance ? quiet + 1 : 0;
        }

        return true;
    }

    /// <summary>Moves by <paramref name="length"/> times <paramref name="direction"/> if that lowers the function by more than <paramref name="gain"/>.</summary>
    public bool TryMove(double[] direction, double length, double gain)
    {
        var value = Probe(direction, length);
        if (value < Value - gain)
        {
            Accept(value);
            return true;
        }

        return false;
    }

    private double Evaluate(double[] point, double[] gradient)
    {
        Evaluations++;
        var value = _function(point, gradient);
        return double.IsFinite(value) && double.IsFinite(Dense.MaxAbs(gradient)) ? value : double.PositiveInfinity;
    }

    private double Probe(double[] direction, double length)
    {
        Point.CopyTo(_trial, 0);
        Dense.AddScaled(_trial, length, direction);
        return Evaluate(_trial, _trialGradient);
    }

    private void Accept(double value)
    {
        for (var i = 0; i < Point.Length; i++)
        {
            (_step[i], _change[i]) = (_trial[i] - Point[i], _trialGradient[i] - Gradient[i]);
            (Point[i], Gradient[i]) = (_trial[i], _trialGradient[i]);
        }

        Value = value;
    }

    private bool SearchLine(double slope)
    {
        // A parameter that is already large, such as an abundance on the identity scale, may move in proportion.
        var longest = double.MaxValue;
        for (var i = 0; i < Point.Length; i++)
        {
            longest = Math.Min(longest, Math.Max(LongestStep, Math.Abs(Point[i]) / 4) / Math.Abs(_direction[i]));
        }

        var (low, high) = (0.0, double.PositiveInfinity);
        var length = Math.Min(1, InverseHessian is null ? longest / 4 : longest);
        for (var trial = 0; trial < 40; trial++)
        {
            var value = Probe(_direction, length);
            var newSlope = Dense.Dot(_direction, _trialGradient);

            // Where the change in value is lost in rounding, the slope still tells whether the step was good.
            var lower = value <= Value + (SufficientDecrease * length * slope) || (value <= Value + Noise && Math.Abs(newSlope) <= -slope);
            if (lower && (newSlope >= SufficientFlattening * slope || length >= longest || trial >= 10))
            {
                Accept(value);
                return true;
            }

            (low, high) = lower ? (length, high) : (low, length);
            var parabola = -slope * length * length / (2 * (value - Value - (slope * length)));
            length = double.IsInfinity(high) ? Math.Min(4 * length, longest)
                : low > 0 || !double.IsFinite(parabola) ? (low + high) / 2
                : Math.Clamp(parabola, length / 10, length / 2);
        }

        return false;
    }

    private void Enlarge(double[][] inverse, double factor)
    {
        if (factor > 1 && double.IsFinite(factor))
        {
            Array.ForEach(inverse, row => Dense.AddScaled(row, factor - 1, row));
            Dense.AddScaled(_product, factor - 1, _product);
        }
    }

    private void Update()
    {
        var curvature = Dense.Dot(_step, _change);
        if (!(curvature > 1e-10 * Math.Sqrt(Dense.Dot(_step, _step) * Dense.Dot(_change, _change))))
        {
            return;
        }

        if (InverseHessian is null)
        {
            InverseHessian = Dense.Square(Point.Length);
            for (var i = 0; i < Point.Length; i++)
            {
                InverseHessian[i][i] = Dense.Dot(_step, _step) / curvature;
            }
        }

        for (var i = 0; i < Point.Length; i++)
        {
            _product[i] = Dense.Dot(InverseHessian[i], _change);
        }

        if (Rescales)
        {
            Enlarge(InverseHessian, curvature / Dense.Dot(_change, _product));
        }

        var stretch = 1 + (Dense.Dot(_change, _product) / curvature);
        for (var i = 0; i < Point.Length; i++)
        {
            Dense.AddScaled(InverseHessian[i], ((stretch * _step[i]) - _product[i]) / curvature, _step);
            Dense.AddScaled(InverseHessian[i], -_step[i] / curvature, _product);
        }
    }
}
