namespace Marked.Compat.Estimation.Numerics;

/// <summary>
/// Weighted least squares over sparse rows, by conjugate gradients. Of the solutions, it finds the nearest to where it starts.
/// One thread uses it.
/// </summary>
internal sealed class NormalEquations(SparseVector[] rows, double[] weights)
{
    private const int MostSteps = 200;

    // Once its solutions have taken this many steps in all, it goes on with the dense matrix of products, if that is the quicker.
    private const int SparseSteps = 6;
    private const int DenseAdvantage = 8;

    private int _steps;
    private double[][]? _products;

    /// <summary>Moves <paramref name="point"/> to where the rows times it are nearest to the targets, and returns it.</summary>
    public double[] Solve(double[] point, double[] targets)
    {
        var residual = new double[point.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            rows[i].AddTo(residual, weights[i] * (targets[i] - rows[i].Dot(point)));
        }

        return Iterate(point, residual, SparseVector.Zero, extraWeight: 0);
    }

    /// <summary>Moves <paramref name="point"/> so as to <paramref name="change"/> one row, which weighs 1, and the others least.</summary>
    public double[] Shift(double[] point, int row, double change)
    {
        var residual = new double[point.Length];
        rows[row].AddTo(residual, change);
        return Iterate(point, residual, rows[row], extraWeight: 1 - weights[row]);
    }

    private double[] Iterate(double[] point, double[] residual, SparseVector extra, double extraWeight)
    {
        var direction = (double[])residual.Clone();
        var image = new double[point.Length];
        var size = Dense.Dot(residual, residual);
        var enough = 1e-20 * (1 + size);
        for (var step = 0; step < MostSteps && size > enough; step++)
        {
            Multiply(direction, image);
            extra.AddTo(image, extraWeight * extra.Dot(direction));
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

    private void Multiply(double[] vector, double[] image)
    {
        if (_steps++ == SparseSteps && (long)image.Length * image.Length < DenseAdvantage * rows.Sum(row => (long)row.Indices.Length))
        {
            _products = Products(image.Length);
        }

        if (_products is not null)
        {
            for (var i = 0; i < image.Length; i++)
            {
                image[i] = Dense.Dot(_products[i], vector);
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
