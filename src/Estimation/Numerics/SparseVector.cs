namespace Marked.Compat.Estimation.Numerics;

/// <summary>A vector given by its non-zero entries, with <paramref name="Indices"/> ascending.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values)
{
    public static SparseVector Zero { get; } = new([], []);

    /// <summary>The entries of a dense vector that are not 0.</summary>
    public static SparseVector Of(double[] dense)
    {
        var count = 0;
        foreach (var value in dense)
        {
            count += value != 0 ? 1 : 0;
        }

        var sparse = new SparseVector(new int[count], new double[count]);
        for (int i = 0, next = 0; next < count; i++)
        {
            if (dense[i] != 0)
            {
                sparse.Indices[next] = i;
                sparse.Values[next++] = dense[i];
            }
        }

        return sparse;
    }

    /// <summary>The vector <paramref name="a"/> times <paramref name="x"/> plus <paramref name="b"/> times <paramref name="y"/>.</summary>
    public static SparseVector Combine(double a, SparseVector x, double b, SparseVector y)
    {
        var (xCount, yCount) = (a == 0 ? 0 : x.Indices.Length, b == 0 ? 0 : y.Indices.Length);
        var (indices, values, count) = (new int[xCount + yCount], new double[xCount + yCount], 0);
        for (int i = 0, j = 0; i < xCount || j < yCount; count++)
        {
            var index = Math.Min(i < xCount ? x.Indices[i] : int.MaxValue, j < yCount ? y.Indices[j] : int.MaxValue);
            indices[count] = index;
            values[count] = (i < xCount && x.Indices[i] == index ? a * x.Values[i++] : 0) + (j < yCount && y.Indices[j] == index ? b * y.Values[j++] : 0);
        }

        return count == indices.Length ? new SparseVector(indices, values) : new SparseVector(indices[..count], values[..count]);
    }

    public double Dot(ReadOnlySpan<double> dense)
    {
        var sum = 0.0;
        for (var i = 0; i < Indices.Length; i++)
        {
            sum += Values[i] * dense[Indices[i]];
        }

        return sum;
    }

    /// <summary>Adds <paramref name="factor"/> times this vector to <paramref name="dense"/>.</summary>
    public void AddTo(Span<double> dense, double factor)
    {
        for (var i = 0; i < Indices.Length; i++)
        {
            dense[Indices[i]] += factor * Values[i];
        }
    }
}
