using System.Runtime.InteropServices;
using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>A study's animals as rows of a table: one for each history and distinct set of the covariates that a model uses.</summary>
internal sealed class PooledAnimals
{
    public PooledAnimals(Study study, ImmutableArray<int> covariates)
    {
        var most = study.Cells.Patterns.Sum(pattern => covariates.IsEmpty ? 1 : pattern.Records.Length);
        var rows = new DistinctRows(covariates, most);
        var ranges = new List<(HistoryPattern, AnimalRange)>();
        foreach (var pattern in study.Cells.Patterns)
        {
            ranges.Add((pattern, rows.Add(pattern.Records)));
        }

        Records = rows.Records;
        Table = rows.ToTable(study.Data.CovariateNames.Length);
        Patterns = ranges;
    }

    public AnimalTable Table { get; }

    /// <summary>The first record that each row stands for.</summary>
    public IReadOnlyList<EncounterRecord> Records { get; }

    /// <summary>Each distinct history with its rows.</summary>
    public IReadOnlyList<(HistoryPattern Pattern, AnimalRange Rows)> Patterns { get; }

    /// <summary>About <paramref name="count"/> of some rows, evenly spaced, and those with the least and greatest value of each covariate.</summary>
    public IEnumerable<int> Spread(List<int> rows, int count)
    {
        var chosen = new SortedSet<int>(Enumerable.Range(0, count).Select(i => rows[(int)((long)i * rows.Count / count)]));
        foreach (var column in Table.Columns.Where(column => column.Length > 0))
        {
            var least = rows[0];
            var greatest = rows[0];
            var low = double.PositiveInfinity;
            var high = double.NegativeInfinity;
            foreach (var row in CollectionsMarshal.AsSpan(rows))
            {
                if (column[row] < low)
                {
                    low = column[row];
                    least = row;
                }

                if (column[row] > high)
                {
                    high = column[row];
                    greatest = row;
                }
            }

            chosen.UnionWith([least, greatest]);
        }

        return chosen;
    }
}
