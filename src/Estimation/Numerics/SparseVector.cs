namespace Marked.Compat.Estimation.Numerics;

/// <summary>A vector given by its non-zero entries, with <paramref name="Indices"/> ascending.</summary>
internal readonly record struct SparseVector(int[] Indices, double[] Values)
{
    private const int MostOnStack = 512;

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
        var xCount = a == 0 ? 0 : x.Indices.Length;
        var yCount = b == 0 ? 0 : y.Indices.Length;
        if (xCount + yCount == 0)
        {
            return Zero;
        }

        var length = xCount + yCount;
        var indices = length <= MostOnStack ? stackalloc int[length] : new int[length];
        var values = length <= MostOnStack ? stackalloc double[length] : new double[length];
        var count = 0;
        for (int i = 0, j = 0; i < xCount || j < yCount; count++)
        {
            var index = Math.Min(i < xCount ? x.Indices[i] : int.MaxValue, j < yCount ? y.Indices[j] : int.MaxValue);
            indices[count] = index;
            values[count] = (i < xCount && x.Indices[i] == index ? a * x.Values[i++] : 0) + (j < yCount && y.Indices[j] == index ? b * y.Values[j++] : 0);
        }

        return new SparseVector(count == xCount ? x.Indices : indices[..count].ToArray(), values[..count].ToArray());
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
