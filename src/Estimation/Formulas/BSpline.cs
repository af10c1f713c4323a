using System.Collections.Concurrent;
using static Marked.Compat.Formats.Formulas.CellArithmetic;

namespace Marked.Compat.Estimation.Formulas;

/// <summary>
/// A B-spline basis held as polynomial pieces, which design cells can express for an individual covariate. The outer pieces
/// continue beyond the boundary knots, as they do in R.
/// </summary>
internal sealed class BSpline(double low, ImmutableArray<double> inner, double high, int degree)
{
    private readonly double[] _knots = [.. Enumerable.Repeat(low, degree + 1), .. inner, .. Enumerable.Repeat(high, degree + 1)];

    /// <summary>Evenly spaced quantiles of weighted values, by R's default rule (type 7 of Hyndman and Fan 1996).</summary>
    public static ImmutableArray<double> Quantiles(KeyValuePair<double, double>[] tally, int count)
    {
        if (count == 0 || tally.Length == 0)
        {
            return [];
        }

        var (values, total) = (tally.OrderBy(value => value.Key).ToArray(), 0.0);
        var ends = Array.ConvertAll(values, value => total += value.Value);
        double Ranked(double rank) =>
            values[Math.Min(values.Length - 1, Array.BinarySearch(ends, rank) is var found && found >= 0 ? found + 1 : ~found)].Key;
        double At(double rank) => Ranked(Math.Floor(rank)) + ((rank - Math.Floor(rank)) * (Ranked(Math.Floor(rank) + 1) - Ranked(Math.Floor(rank))));
        return [.. Enumerable.Range(1, count).Select(k => At(Math.Max(0, total - 1) * k / (count + 1)))];
    }

    /// <summary>All the basis functions of <paramref name="x"/>, which sum to 1.</summary>
    public IEnumerable<DesignVariable> Basis(DesignVariable x) => Enumerable.Range(0, inner.Length + degree + 1).Select(function =>
    {
        var pieces = Enumerable.Range(function, degree + 1).Where(span => _knots[span] < _knots[span + 1])
            .Select(span => (Span: span, Coefficients: Polynomial(function, degree, span))).ToArray();
        DesignCell Value(DesignCell at) => pieces.Aggregate(Zero, (sum, piece) => sum.Plus(Piece(at, piece.Span, piece.Coefficients)));

        // Thousands of parameters can share a few ages or times.
        var known = new ConcurrentDictionary<DesignCell, DesignCell>();
        Func<DesignCell, DesignCell> compute = Value;
        return DesignVariable.From(point => known.GetOrAdd(x.Value(point), compute), [.. Enumerable.Repeat(x, (degree + 1) * (degree + 2))]);
    });

    private DesignCell Piece(DesignCell x, int span, double[] coefficients)
    {
        var (start, end) = (_knots[span], _knots[span + 1]);
        var within = (start == low ? DesignCell.One : Apply(CellFunction.Ge, x, Of(start)))
            .Times(end == high ? DesignCell.One : Apply(CellFunction.Lt, x, Of(end)));
        var u = x.Minus(Of(start)).Over(Of(end - start));
        return within.Times(Enumerable.Reverse(coefficients).Aggregate(Zero, (sum, coefficient) => sum.Times(u).Plus(Of(coefficient))));
    }

    /// <summary>The Cox-de Boor recursion on coefficients, lowest first, in the variable that runs from 0 to 1 over a span.</summary>
    private double[] Polynomial(int function, int order, int span)
    {
        var result = new double[order + 1];
        if (order == 0 || span < function || span > function + order)
        {
            result[0] = function == span ? 1 : 0;
            return result;
        }

        void AddRamp(int lower, double zeroAt, double oneAt)
        {
            foreach (var (power, coefficient) in (zeroAt == oneAt ? [] : Polynomial(lower, order - 1, span)).Index())
            {
                result[power] += coefficient * ((_knots[span] - zeroAt) / (oneAt - zeroAt));
                result[power + 1] += coefficient * ((_knots[span + 1] - _knots[span]) / (oneAt - zeroAt));
            }
        }

        AddRamp(function, _knots[function], _knots[function + order]);
        AddRamp(function + 1, _knots[function + order + 1], _knots[function + 1]);
        return result;
    }
}
