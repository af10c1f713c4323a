using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Estimation.Numerics;

/// <summary>Vector arithmetic that allocates nothing, for the optimiser's inner loop.</summary>
internal static class Dense
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector<double>>(y);
        var lanes = Vector<double>.Zero;
        for (var i = 0; i < xs.Length; i++)
        {
            lanes += xs[i] * ys[i];
        }

        var sum = Vector.Sum(lanes);
        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="x"/> to <paramref name="target"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> x)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var targets = MemoryMarshal.Cast<double, Vector<double>>(target);
        for (var i = 0; i < xs.Length; i++)
        {
            targets[i] += factor * xs[i];
        }

        for (var i = xs.Length * Vector<double>.Count; i < x.Length; i++)
        {
            target[i] += factor * x[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scale(Span<double> x, double factor)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        foreach (ref var part in xs)
        {
            part *= factor;
        }

        foreach (ref var value in x[(xs.Length * Vector<double>.Count)..])
        {
            value *= factor;
        }
    }

    public static double Sum(ReadOnlySpan<double> x)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var lanes = Vector<double>.Zero;
        foreach (var part in xs)
        {
            lanes += part;
        }

        var sum = Vector.Sum(lanes);
        foreach (var value in x[(xs.Length * Vector<double>.Count)..])
        {
            sum += value;
        }

        return sum;
    }

    public static double Norm(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    public static double MaxAbs(ReadOnlySpan<double> x)
    {
        var xs = MemoryMarshal.Cast<double, Vector<double>>(x);
        var lanes = Vector<double>.Zero;
        foreach (var part in xs)
        {
            lanes = Vector.Max(lanes, Vector.Abs(part));
        }

        var largest = 0.0;
        for (var lane = 0; lane < Vector<double>.Count && !xs.IsEmpty; lane++)
        {
            largest = Math.Max(largest, lanes[lane]);
        }

        foreach (var value in x[(xs.Length * Vector<double>.Count)..])
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    /// <summary>Replaces a square matrix by <paramref name="factor"/> times the mean of itself and its transpose.</summary>
    public static void Symmetrize(double[][] matrix, double factor = 1)
    {
        for (var i = 0; i < matrix.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                matrix[i][j] = factor * (matrix[i][j] + matrix[j][i]) / 2;
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    /// <summary>A square matrix of zeros, as rows.</summary>
    public static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];
}
