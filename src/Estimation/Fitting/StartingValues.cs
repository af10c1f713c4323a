using Marked.Compat.Formats;
using MathNet.Numerics.Distributions;

namespace Marked.Compat.Estimation.Fitting;

/// <summary>Chooses the points from which the search starts, on the scale of the likelihood's arguments.</summary>
internal sealed class StartingValues
{
    // On the logit scale: well inside the range (0.05 or 0.95), just far enough inside to feel a slope, and on the boundary.
    private const double WellInside = 3;
    private const double JustInside = 7;
    private const double FarOut = 8;

    // The spread of the betas at a start that is meant to lie among the boundaries.
    private const double FarSpread = 9.6;

    // The share of a random start's spread by which a generic point is shaken.
    private const double GenericShare = 0.3;

    private readonly ModelLikelihood _likelihood;
    private readonly int[] _free;
    private readonly SparseVector[] _rows;
    private readonly double[] _spreads;
    private readonly bool[] _isLogit;

    public StartingValues(ModelLikelihood likelihood)
    {
        var model = likelihood.Model;
        var graph = new ExpressionGraph();
        var reals = likelihood.RealsIn(graph, covariate => model.Mean(covariate));
        _likelihood = likelihood;
        _free = [.. Enumerable.Range(0, model.Roles.Length).Where(i => model.Roles[i] is not null && model.Definition.Reals[i].FixedValue is null)];
        _rows = [.. Tape.Differentiate(graph, _free.Select(reals.Predictor), new double[model.Betas])
            .Select(row => row.Gradient.Values.All(double.IsFinite) ? row.Gradient : SparseVector.Zero)];
        _spreads = new double[model.Betas];
        foreach (var real in _free.Select(i => model.Definition.Reals[i]))
        {
            foreach (var entry in real.Design)
            {
                _spreads[entry.Beta] = real.Link.Kind switch { LinkKind.Sin => 0.7, LinkKind.Identity or LinkKind.Absolute => 0.2, _ => 1.2 };
            }
        }

        var byLink = _free.Select(i => model.Definition.Reals[i]).SelectMany(real => real.Design, (real, entry) => (real.Link.Kind, entry.Beta))
            .ToLookup(use => use.Beta, use => use.Kind is LinkKind.Logit or LinkKind.MLogit);
        _isLogit = [.. Enumerable.Range(0, model.Betas).Select(beta => byLink.Contains(beta) && !byLink[beta].Contains(false))];
        Default = LeastSquares(new double[model.Betas], Array.ConvertAll(_free, Target));
    }

    /// <summary>The point that brings each real parameter nearest to its data type's plausible value.</summary>
    public double[] Default { get; }

    /// <summary>Roughly the number of operations that it takes to work out one of the other points.</summary>
    public double Cost => 100.0 * _rows.Sum(row => row.Indices.Length + 2);

    /// <summary>Whether any beta can go far out while its real parameters stay in their range.</summary>
    public bool HasCorners => _isLogit.Contains(true);

    /// <summary>A random point at which many of the parameters with a logit link are near 0 or 1.</summary>
    public double[] FarOff(Random random) => [.. Default.Select((value, beta) => value + (Normal.Sample(random, 0, 1) * (_isLogit[beta] ? FarSpread : 0)))];

    /// <summary>A random point around the default, drawn in towards it until the likelihood there is of a like size.</summary>
    public double[] Random(Random random, ObjectiveFunction function)
    {
        var gradient = new double[Default.Length];
        var reference = function(Default, gradient);
        var offset = Array.ConvertAll(_spreads, spread => Normal.Sample(random, 0, 1) * spread);
        for (var share = 1.0; ; share *= 0.7)
        {
            var point = (double[])Default.Clone();
            Dense.AddScaled(point, share, offset);
            if (share < 0.05 || !(function(point, gradient) > reference + (2 * Math.Abs(reference)) + 100))
            {
                return point;
            }
        }
    }

    /// <summary>
    /// The point nearest to <paramref name="point"/> at which no parameter is far out on its link scale; null if none is. Out there the
    /// gradient vanishes, so a search cannot tell a true boundary estimate from a parameter that merely strayed.
    /// </summary>
    public double[]? OffTheBoundary(double[] point)
    {
        var predictors = Array.ConvertAll(_rows, row => row.Dot(point));
        var pulled = predictors.Select((value, i) => PullIn(i, value, WellInside)).ToArray();
        return pulled.SequenceEqual(predictors) ? null : LeastSquares(new double[point.Length], pulled);
    }

    /// <summary>
    /// For each parameter on a boundary, the point at which it alone is just inside. The other parameters on a boundary give way
    /// where the design ties them to it.
    /// </summary>
    public IEnumerable<double[]> EachOffTheBoundary(double[] point)
    {
        var predictors = Array.ConvertAll(_rows, row => row.Dot(point));
        var pulled = predictors.Select((value, i) => PullIn(i, value, JustInside)).ToArray();
        var equations = new NormalEquations(_rows, [.. pulled.Zip(predictors, (inside, value) => inside == value ? 1 : 1e-3)]);

        // Parameters with the same design row have the very same array of values.
        var onBoundary = Enumerable.Range(0, _rows.Length).Where(i => pulled[i] != predictors[i]);
        return onBoundary.DistinctBy(i => (_rows[i].Values, pulled[i])).Select(i => equations.Shift([.. point], i, pulled[i] - predictors[i]));
    }

    /// <summary>A point of no special kind near <paramref name="point"/>: inside every boundary, and with no two parameters equal by chance.</summary>
    public double[] Generic(double[] point) => Shaken(OffTheBoundary(point) ?? point);

    /// <summary>A point moved a little in every argument, always in the same way.</summary>
    public double[] Shaken(double[] point)
    {
        var random = SeededRandom.Stream(0, 0);
        return [.. point.Select((value, beta) => value + (GenericShare * _spreads[beta] * ((2 * random.NextDouble()) - 1)))];
    }

    /// <summary>The point at which the parameters on a boundary are <paramref name="distance"/> inside it; null if none is nearer than that.</summary>
    public double[]? NearTheBoundary(double[] point, double distance)
    {
        var predictors = Array.ConvertAll(_rows, row => row.Dot(point));
        var reach = -Math.Log(distance);
        var pulled = predictors.Select((value, i) => PullIn(i, value, reach, farOut: reach)).ToArray();
        return pulled.SequenceEqual(predictors) ? null : LeastSquares([.. point], pulled);
    }

    private double PullIn(int row, double value, double inside, double farOut = FarOut) => _likelihood.Model.Definition.Reals[_free[row]].Link.Kind switch
    {
        LinkKind.Identity or LinkKind.Absolute => value,
        LinkKind.Sin => Math.Abs(Math.Cos(value)) < 0.01 ? value - (2 * Math.Exp(-inside / 2)) : value,
        LinkKind.Log => value < -farOut ? -inside : value,
        LinkKind.LogLog or LinkKind.CLogLog => value < -farOut ? -inside : value > Math.Log(farOut) ? Math.Log(inside) : value,
        _ => Math.Abs(value) > farOut ? Math.CopySign(inside, value) : value,
    };

    private double Target(int real)
    {
        var (model, link) = (_likelihood.Model, _likelihood.Model.Definition.Reals[real].Link.Kind);
        var start = model.Roles[real] switch
        {
            { Shape.StartOf: { } suggested } role => suggested(role.Group),
            { Shape.Scale: ParameterScale.Abundance } role => 1 + (model.Study.Cells.AnimalsCaught(role.Group, role.Shape) / 4),

            // Classes that start alike stay alike, on a saddle. The first starts as the most catchable.
            { Shape: { HasMixtures: true, Parameter: not "pi" } } role => 0.6 * Math.Pow(0.25, role.MixtureClass / (model.Study.Mixtures - 1.0)),
            var role => role?.Shape.Start ?? 0.5,
        };
        return LinkFunctions.Apply(link, LinkFunctions.IsBounded(link) ? Math.Min(start, 0.99) : start);
    }

    private double[] LeastSquares(double[] point, double[] targets) =>
        new NormalEquations(_rows, [.. Enumerable.Repeat(1.0, _rows.Length)]).Solve(point, targets);
}
