using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>Fills an <see cref="AnimalTable"/>, one history at a time. Its records that agree in some covariates share a row.</summary>
internal sealed class DistinctRows : IEqualityComparer<int>
{
    private readonly ImmutableArray<int> _covariates;
    private readonly double[][] _columns;
    private readonly double[] _weights;

    // Of the record that is being added.
    private int _hash;

    /// <summary>Makes room for <paramref name="most"/> rows.</summary>
    public DistinctRows(ImmutableArray<int> covariates, int most)
    {
        _covariates = covariates;
        _columns = [.. covariates.Select(_ => new double[most])];
        _weights = new double[most];
    }

    /// <summary>The first record of each row.</summary>
    public List<EncounterRecord> Records { get; } = [];

    /// <summary>Adds the records of one history, and returns their rows.</summary>
    public AnimalRange Add(ImmutableArray<EncounterRecord> records)
    {
        var start = Records.Count;
        var known = _covariates.IsEmpty || records.Length == 1 ? null : new HashSet<int>(records.Length, this);
        foreach (var record in records)
        {
            var row = Records.Count;
            Write(record.Covariates, row);
            if (known?.Add(row) ?? row == start)
            {
                Records.Add(record);
            }
            else if (known is null || !known.TryGetValue(row, out row))
            {
                row = start;
            }

            _weights[row] += record.Animals;
        }

        return new AnimalRange(start, Records.Count - start);
    }

    /// <summary>The table, for data with that many covariates.</summary>
    public AnimalTable ToTable(int covariates)
    {
        double[] Trimmed(double[] column) => column.Length == Records.Count ? column : column[..Records.Count];
        var columns = Enumerable.Range(0, covariates).Select(c => _covariates.Contains(c) ? Trimmed(_columns[_covariates.IndexOf(c)]) : []);
        return new AnimalTable(Trimmed(_weights), [.. columns]);
    }

    bool IEqualityComparer<int>.Equals(int x, int y)
    {
        var isSame = true;
        for (var c = 0; c < _columns.Length && isSame; c++)
        {
            isSame = _columns[c][x].Equals(_columns[c][y]);
        }

        return isSame;
    }

    // The set never grows, so it asks only for the hash of the row that was just written.
    int IEqualityComparer<int>.GetHashCode(int obj) => _hash;

    private void Write(ImmutableArray<double> values, int row)
    {
        var hash = 0UL;
        for (var c = 0; c < _columns.Length; c++)
        {
            var value = values[_covariates[c]];
            _columns[c][row] = value;
            hash = unchecked((hash * 0x9E3779B97F4A7C15) + (uint)value.GetHashCode());
        }

        _hash = hash.GetHashCode();
    }
}
