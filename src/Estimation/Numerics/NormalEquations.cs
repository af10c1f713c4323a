namespace Marked.Compat.Estimation.Numerics;

/// <summary>Weighted least squares over sparse rows, by conjugate gradients. Of the solutions, it finds the nearest to where it starts.</summary>
internal sealed class NormalEquations(SparseVector[] rows, double[] weights)
{
    private const int MostSteps = 200;

    // A solution that takes more steps than this goes on with the dense matrix of products, if that is the smaller.
    private const int SparseSteps = 6;

    /// <summary>Moves <paramref name="point"/> to where the rows times it are nearest to the targets, and returns it.</summary>
    public double[] Solve(double[] point, double[] targets)
    {
        var residual = new double[point.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i].AddTo(residual, weights[i] * (targets[i] - rows[i].Dot(point)));
        }

        var direction = (double[])residual.Clone();
        var image = new double[point.Length];
        var size = Dense.Dot(residual, residual);
        var enough = 1e-20 * (1 + size);
        double[][]? products = null;
        for (var step = 0; step < MostSteps && size > enough; step++)
        {
            if (step == SparseSteps && (long)point.Length * point.Length < rows.Sum(row => (long)row.Indices.Length))
            {
                products = Products(point.Length);
            }

            Multiply(products, direction, image);
            var length = size / Dense.Dot(direction, image);
            Dense.AddScaled(point, length, direction);
            Dense.AddScaled(residual, -length, image);
            var earlier = size;
            size = Dense.Dot(residual, residual);
            Dense.Scale(direction, size / earlier);
            Dense.AddScaled(direction, 1, residual);
        }

        return point;
    }

    private void Multiply(double[][]? products, double[] vector, double[] image)
    {
        if (products is not null)
        {
            for (var i = 0; i < image.Length; i++)
            {
                image[i] = Dense.Dot(products[i], vector);
            }

            return;
        }

        Array.Clear(image);
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i].AddTo(image, weights[i] * rows[i].Dot(vector));
        }
    }

    private double[][] Products(int size)
    {
        var products = Dense.Square(size);
        foreach (var (row, weight) in rows.Zip(weights))
        {
            for (var i = 0; i < row.Indices.Length; i++)
            {
                row.AddTo(products[row.Indices[i]], weight * row.Values[i]);
            }
        }

        return products;
    }
}
