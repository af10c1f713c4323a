using System.Numerics;
using System.Runtime.InteropServices;

namespace Marked.Compat.Gof.Tables;

/// <summary>
/// The likelihood and the EM step of a <see cref="MultinomialMixture"/>. A point holds the weights of each mixture row,
/// and then the cell probabilities of each base. Not safe for several threads.
/// </summary>
internal sealed class MixtureModel
{
    /// <summary>U-CARE leaves a cell out of the statistic when less than this is expected in it.</summary>
    private const double SmallestExpected = 0.01;

    /// <summary>Keeps vanishing probabilities out of the subnormal range, where arithmetic is very slow.</summary>
    private const double Floor = 1e-100;

    private readonly ContingencyTable _table;
    private readonly int _mixtures;
    private readonly int _bases;
    private readonly int _columns;
    private readonly double[] _counts;
    private readonly int[] _filledCells;
    private readonly double[] _cells;

    public MixtureModel(ContingencyTable table, int bases)
    {
        _table = table;
        _mixtures = table.Rows - bases;
        _bases = bases;
        _columns = table.Columns;
        _counts = [.. Enumerable.Range(0, table.Rows).SelectMany(table.Row)];
        _filledCells = [.. Enumerable.Range(0, _counts.Length).Where(cell => _counts[cell] > 0)];
        _cells = new double[_counts.Length];
    }

    /// <summary>The length of a point.</summary>
    public int Size => _bases * (_mixtures + _columns);

    /// <summary>Even weights if <paramref name="shift"/> is negative, and otherwise weights that favour one base in each row.</summary>
    public double[] Start(int shift)
    {
        // EM never leaves a probability of zero, so every start is positive.
        var point = new double[Size];
        for (var basis = 0; basis < _bases; basis++)
        {
            for (var row = 0; row < _mixtures; row++)
            {
                var isFavoured = shift >= 0 && (row + shift) % _bases == basis;
                Weights(point, row)[basis] = isFavoured ? 10 * _bases : 1;
            }

            for (var column = 0; column < _columns; column++)
            {
                Basis(point, basis)[column] = _table[_mixtures + basis, column] + 0.5;
            }
        }

        Normalise(point);
        return point;
    }

    /// <summary>One step of EM: shares each count of a mixture row among the bases that could have produced it.</summary>
    public void Step(double[] point, double[] next)
    {
        _counts.AsSpan(_mixtures * _columns).CopyTo(next.AsSpan(_mixtures * _bases));
        for (var row = 0; row < _mixtures; row++)
        {
            var ratios = Mix(point, row);
            for (var column = 0; column < ratios.Length; column++)
            {
                ratios[column] = _counts[(row * _columns) + column] / ratios[column];
            }

            var weights = Weights(point, row);
            var shares = Weights(next, row);
            for (var basis = 0; basis < _bases; basis++)
            {
                shares[basis] = AddShares(Basis(next, basis), weights[basis], ratios, Basis(point, basis));
            }
        }

        Normalise(next);
    }

    /// <summary>Scales each distribution of a point to a sum of one.</summary>
    public void Normalise(double[] point)
    {
        for (var row = 0; row < _mixtures; row++)
        {
            Normalise(Weights(point, row));
        }

        for (var basis = 0; basis < _bases; basis++)
        {
            Normalise(Basis(point, basis));
        }
    }

    public double LogLikelihood(double[] point)
    {
        var probabilities = Probabilities(point);
        var sum = 0.0;
        foreach (var cell in _filledCells)
        {
            sum += _counts[cell] * Math.Log(probabilities[cell]);
        }

        return sum;
    }

    public ChiSquare Pearson(double[] point)
    {
        var probabilities = Probabilities(point);
        var statistic = 0.0;
        foreach (var cell in _filledCells)
        {
            var expected = _table.RowTotals[cell / _columns] * probabilities[cell];
            statistic += expected >= SmallestExpected ? _counts[cell] * ((_counts[cell] / expected) - 1) : 0;
        }

        return new ChiSquare(Math.Max(0, statistic), _mixtures * (_columns - _bases));
    }

    /// <summary>Adds a basis's share of each cell of a mixture row to its counts, and returns the sum of the shares.</summary>
    private static double AddShares(Span<double> counts, double weight, ReadOnlySpan<double> ratios, ReadOnlySpan<double> basis)
    {
        var countLanes = MemoryMarshal.Cast<double, Vector<double>>(counts);
        var ratioLanes = MemoryMarshal.Cast<double, Vector<double>>(ratios);
        var basisLanes = MemoryMarshal.Cast<double, Vector<double>>(basis);
        var sums = Vector<double>.Zero;
        for (var i = 0; i < countLanes.Length; i++)
        {
            var shares = ratioLanes[i] * weight * basisLanes[i];
            countLanes[i] += shares;
            sums += shares;
        }

        var sum = Vector.Sum(sums);
        for (var i = countLanes.Length * Vector<double>.Count; i < counts.Length; i++)
        {
            var share = ratios[i] * weight * basis[i];
            counts[i] += share;
            sum += share;
        }

        return sum;
    }

    private static void Normalise(Span<double> counts)
    {
        var scale = 1 / Dense.Sum(counts);
        var lanes = MemoryMarshal.Cast<double, Vector<double>>(counts);
        for (var i = 0; i < lanes.Length; i++)
        {
            lanes[i] = Vector.MaxNative(lanes[i] * scale, new Vector<double>(Floor));
        }

        for (var i = lanes.Length * Vector<double>.Count; i < counts.Length; i++)
        {
            counts[i] = double.MaxNative(counts[i] * scale, Floor);
        }
    }

    private Span<double> Weights(double[] point, int row) => point.AsSpan(row * _bases, _bases);

    private Span<double> Basis(double[] point, int basis) => point.AsSpan((_mixtures * _bases) + (basis * _columns), _columns);

    /// <summary>The probabilities of all cells of the table, until the next call of any method.</summary>
    private double[] Probabilities(double[] point)
    {
        for (var row = 0; row < _mixtures; row++)
        {
            Mix(point, row);
        }

        point.AsSpan(_mixtures * _bases).CopyTo(_cells.AsSpan(_mixtures * _columns));
        return _cells;
    }

    private Span<double> Mix(double[] point, int row)
    {
        var weights = Weights(point, row);
        var probabilities = _cells.AsSpan(row * _columns, _columns);
        probabilities.Clear();
        for (var basis = 0; basis < _bases; basis++)
        {
            Dense.AddScaled(probabilities, weights[basis], Basis(point, basis));
        }

        return probabilities;
    }
}
