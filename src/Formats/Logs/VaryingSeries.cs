namespace Marked.Compat.Formats.Logs;

/// <summary>
/// Makes time-varying covariates of columns that have a value for each visit or capture: wind becomes wind1, wind2 and so on, and a
/// column of text becomes such a series of 0 and 1 for each level, as observer_Ann_1. Formulas use either by the column's name.
/// </summary>
/// <param name="cells">The finished histories.</param>
/// <param name="grid">Their occasions.</param>
/// <param name="areSites">Whether the records are sites, which have no values to carry from one visit to the next.</param>
internal sealed class VaryingSeries(HistoryCells cells, OccasionGrid grid, bool areSites)
{
    public const int MostLevels = 30;

    private const int MostValues = 100_000_000;

    private readonly List<double[]> _values = [];

    public List<string> Names { get; } = [];

    public double[] Of(int record)
    {
        var own = new double[_values.Count];
        for (var i = 0; i < own.Length; i++)
        {
            own[i] = _values[i][record];
        }

        return own;
    }

    /// <summary>Adds the series of a column.</summary>
    /// <param name="table">The column's table.</param>
    /// <param name="variable">The column.</param>
    /// <param name="owners">The record of each row.</param>
    /// <param name="places">The occasion of each row, or -1.</param>
    /// <param name="isEffort">Whether the values of rows that share an occasion are added up, and not averaged.</param>
    public void Add(DataTable table, TableVariable variable, Func<int, int> owners, int[] places, bool isEffort = false)
    {
        var rows = Enumerable.Range(0, places.Length).Where(row => places[row] >= 0 && !variable.IsMissing(row)).ToList();
        var isBySession = grid.Sessions.Count > 0 && !isEffort && rows.GroupBy(row => (owners(row), grid.Sessions[places[row]]))
            .All(same => same.All(row => variable.IsSame(row, same.First())));
        var steps = isBySession ? grid.Sessions[^1] + 1 : grid.Count;
        int StepOf(int occasion) => isBySession ? grid.Sessions[occasion] : occasion;
        var name = variable.Name;
        List<string> levels = variable.IsFactor ? [.. rows.Select(variable.Level).Distinct().Order(StringComparer.OrdinalIgnoreCase)] : [];
        Limits.Check(levels.Count, MostLevels, $"levels of '{name}'", table.Location);
        Limits.Check(
            (long)cells.Records * (Names.Count + (steps * Math.Max(1, levels.Count))), MostValues, "time-varying values", table.Location);
        var groups = new RowBins(rows, cells.Records * steps, row => (owners(row) * steps) + StepOf(places[row]));
        var isSampled = new bool[cells.Records, steps];
        for (var record = 0; record < cells.Records; record++)
        {
            for (var occasion = 0; occasion < grid.Count; occasion++)
            {
                isSampled[record, StepOf(occasion)] |= cells[record][occasion * cells.Length / grid.Count] != HistoryCells.Unsampled;
            }
        }

        foreach (var (index, level) in levels.Index())
        {
            AddSeries($"{name}_{level}_", groups, same => variable.Level(same[0]) == level ? 1 : 0, isSampled, index == 0 ? 1 : 0);
        }

        if (!variable.IsFactor)
        {
            var mean = rows.Select(variable.Number).DefaultIfEmpty().Average();
            double Pool(ReadOnlySpan<int> same) => isEffort ? Sum(variable, same) : Sum(variable, same) / same.Length;
            AddSeries(char.IsAsciiDigit(name[^1]) ? name + "_" : name, groups, Pool, isSampled, mean);
        }

        table.Claim(variable.Column, "varying");
        var carried = areSites ? "" : "; an animal keeps its last value while it is not met";
        table.Notes.Infer($"Formulas can use '{name}', which has a value for each {(isBySession ? "session" : "occasion")}{carried}.");
    }

    private static double Sum(TableVariable variable, ReadOnlySpan<int> rows)
    {
        var sum = 0.0;
        foreach (var row in rows)
        {
            sum += variable.Number(row);
        }

        return sum;
    }

    // An occasion that was not sampled adds nothing to the likelihood, so any value will do there.
    private void AddSeries(string stem, RowBins rows, Func<ReadOnlySpan<int>, double> pool, bool[,] isSampled, double filler)
    {
        var steps = isSampled.GetLength(1);
        var series = Enumerable.Range(0, steps).Select(_ => new double[cells.Records]).ToList();
        for (var record = 0; record < cells.Records; record++)
        {
            var first = 0;
            while (first < steps && rows[(record * steps) + first].IsEmpty)
            {
                first++;
            }

            var last = first == steps ? double.NaN : pool(rows[(record * steps) + first]);
            for (var step = 0; step < steps; step++)
            {
                var own = rows[(record * steps) + step];
                var isKnown = !own.IsEmpty;
                last = isKnown ? pool(own) : last;
                var unknown = isSampled[record, step] ? double.NaN : filler;
                series[step][record] = isKnown || !areSites ? last : unknown;
            }
        }

        _values.AddRange(series);
        Names.AddRange(Enumerable.Range(1, steps).Select(step => Invariant($"{stem}{step}")));
    }
}
