using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Fitting;

/// <summary>
/// Minimises within parallel planes near an optimum. Each search starts with the curvature there, and covers only the block of
/// arguments that the planes cut. One thread uses it.
/// </summary>
internal sealed class PlaneSearch
{
    private const double Tolerance = 1e-9;

    // The curvature of a ridge or a boundary says nothing of the way ahead, so a flatter direction is taken to have this.
    private const double LeastCurvature = 1;

    private static readonly ConditionalWeakTable<IObjective, double[][]> InverseHessians = [];

    private readonly double[] _optimum;
    private readonly int[] _arguments;
    private readonly double[] _normal;
    private readonly ObjectiveFunction _function;
    private readonly double[][] _inverseHessian;
    private readonly double[][] _withinPlane;

    // The cheapest way from one plane to the next.
    private readonly double[] _crossing;

    /// <summary>Prepares for the planes on which the product of <paramref name="normal"/> and the arguments is constant.</summary>
    public PlaneSearch(IObjective objective, double[] optimum, SparseVector normal)
    {
        var block = objective.Blocks.FirstOrDefault(part => !normal.Indices.Except(part.Arguments).Any());
        var searched = block?.Objective ?? objective;
        var whole = new double[optimum.Length];
        normal.AddTo(whole, 1);
        _optimum = optimum;
        _arguments = block?.Arguments ?? [.. Enumerable.Range(0, optimum.Length)];
        _normal = Searched(whole);
        _function = searched.CreateFunction();
        _inverseHessian = InverseHessians.GetValue(searched, _ => InverseHessian(searched, Searched(optimum)));
        _withinPlane = Dense.Square(_arguments.Length);
        var spread = Array.ConvertAll(_inverseHessian, row => Dense.Dot(row, _normal));
        var variance = Dense.Dot(spread, _normal);
        _crossing = Array.ConvertAll(spread, value => value / variance);
    }

    /// <summary>The least point found on the plane whose product is <paramref name="shift"/> more than that of the start.</summary>
    public double[] From(double[] start, double shift, CancellationToken cancellation)
    {
        var moved = Searched(start);
        Dense.AddScaled(moved, shift, _crossing);
        for (var i = 0; i < moved.Length; i++)
        {
            _inverseHessian[i].CopyTo(_withinPlane[i], 0);
            Dense.AddScaled(_withinPlane[i], -Dense.Dot(_inverseHessian[i], _normal), _crossing);
        }

        var search = new QuasiNewton(WithinPlane, moved) { InverseHessian = _withinPlane };
        search.Run(200 + (15 * moved.Length), Tolerance, cancellation);
        var point = (double[])_optimum.Clone();
        for (var i = 0; i < moved.Length; i++)
        {
            point[_arguments[i]] = search.Point[i];
        }

        return point;
    }

    private static double[][] InverseHessian(IObjective objective, double[] point)
    {
        var hessian = Curvature.Hessian(objective, point, new Parallelism(1, CancellationToken.None));
        var isUsable = Array.TrueForAll(hessian, row => Array.TrueForAll(row, double.IsFinite));
        var spectrum = Spectrum.Of(isUsable ? hessian : Dense.Square(point.Length));
        return spectrum.Assemble(i => 1 / Math.Max(spectrum.Eigenvalues[i], LeastCurvature));
    }

    private double[] Searched(double[] point) => Array.ConvertAll(_arguments, argument => point[argument]);

    private double WithinPlane(ReadOnlySpan<double> point, Span<double> gradient)
    {
        var value = _function(point, gradient);
        Dense.AddScaled(gradient, -Dense.Dot(_normal, gradient) / Dense.Dot(_normal, _normal), _normal);
        return value;
    }
}
