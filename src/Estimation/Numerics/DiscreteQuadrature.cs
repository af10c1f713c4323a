namespace Marked.Compat.Estimation.Numerics;

/// <summary>
/// Gauss quadrature for a weighted set of values (Golub and Welsch 1969). With m nodes it gives the weighted sum of any polynomial of
/// degree below 2m exactly, and that of a smooth function very nearly.
/// </summary>
internal static class DiscreteQuadrature
{
    // On a range of 2, what is left of the next polynomial when the values are no more than the nodes so far.
    private const double Exhausted = 1e-7;

    /// <summary>At most <paramref name="size"/> nodes and their weights. The given <paramref name="weights"/> must all have one sign.</summary>
    public static (double[] Nodes, double[] Weights) Of(double[] values, double[] weights, int size)
    {
        var total = Dense.Sum(weights);
        var low = values.Min();
        var high = values.Max();
        if (low == high)
        {
            return ([low], [total]);
        }

        var middle = (low + high) / 2;
        var half = (high - low) / 2;
        var scaled = Array.ConvertAll(values, value => (value - middle) / half);
        var spectrum = Spectrum.Of(Recurrence(scaled, Array.ConvertAll(weights, weight => Math.Sqrt(weight / total)), size));
        return (
            Array.ConvertAll(spectrum.Eigenvalues, node => Math.Clamp(middle + (half * node), low, high)),
            Array.ConvertAll(spectrum.Vectors, vector => total * vector[0] * vector[0]));
    }

    // The tridiagonal matrix of the orthonormal polynomials, by Lanczos's method. Each polynomial is held as its weighted values.
    private static double[][] Recurrence(double[] values, double[] current, int size)
    {
        var matrix = Dense.Square(size);
        var next = new double[values.Length];
        var link = 0.0;
        for (var k = 0; ; k++)
        {
            for (var i = 0; i < next.Length; i++)
            {
                next[i] = (values[i] * current[i]) - (link * next[i]);
            }

            matrix[k][k] = Dense.Dot(next, current);
            Dense.AddScaled(next, -matrix[k][k], current);
            link = Dense.Norm(next);
            if (k + 1 == size || !(link > Exhausted))
            {
                return Array.ConvertAll(matrix[..(k + 1)], row => row[..(k + 1)]);
            }

            matrix[k][k + 1] = link;
            matrix[k + 1][k] = link;
            Dense.Scale(next, 1 / link);
            (current, next) = (next, current);
        }
    }
}
