using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>Measures the columns of a design matrix over a study's animals.</summary>
internal sealed class DesignColumns
{
    public DesignColumns(BoundModel model, PooledAnimals animals)
    {
        var (scales, sizes) = (new double[model.Betas], new Dictionary<DesignCell, double>());
        foreach (var (beta, cell) in model.Definition.Reals.Where(real => real.FixedValue is null).SelectMany(real => real.Design))
        {
            var size = cell is DesignCell.Number number ? Math.Abs(number.Value)
                : sizes.TryGetValue(cell, out var known) ? known
                : sizes[cell] = Largest(model, animals, cell);
            scales[beta] = Math.Max(scales[beta], size);
        }

        Scales = Array.ConvertAll(scales, scale => scale > 0 ? scale : 1);
    }

    /// <summary>The largest size in each column, or 1 for an empty one.</summary>
    public double[] Scales { get; }

    /// <summary>The first cell, such as the log of a negative number, that is not finite for an animal whose covariates are all there.</summary>
    public (EncounterRecord Animal, DesignCell Cell)? Undefined { get; private set; }

    private double Largest(BoundModel model, PooledAnimals animals, DesignCell cell)
    {
        var (columns, largest, row) = (animals.Table.Columns, 0.0, 0);
        var used = cell.CovariateNames().Select(name => columns[model.CovariateIndex(name)]).ToArray();
        var terms = new RealTerms(model, _ => 0, covariate => columns[covariate][row]);
        var plain = cell is DesignCell.Covariate && !model.Definition.StandardizeCovariates;
        var plainSize = plain ? Dense.MaxAbs(used[0]) : double.NaN;
        if (double.IsFinite(plainSize))
        {
            return plainSize;
        }

        for (; row < animals.Records.Count; row++)
        {
            var size = Math.Abs(plain ? used[0][row] : terms.Cell(cell).Value);
            if (double.IsFinite(size))
            {
                largest = Math.Max(largest, size);
            }
            else if (Undefined is null && !Array.Exists(used, column => double.IsNaN(column[row])))
            {
                Undefined = (animals.Records[row], cell);
            }
        }

        return largest;
    }
}
