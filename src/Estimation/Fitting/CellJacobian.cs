namespace Marked.Compat.Estimation.Fitting;

/// <summary>
/// The derivatives of the log probabilities of the observed histories. The likelihood depends on the betas through those alone, so a
/// direction that changes none of them cannot be estimated (Catchpole and Morgan 1997), wherever the search happened to stop.
/// </summary>
internal sealed class CellJacobian
{
    // With individual covariates every animal is a cell. This many, with each history and the extremes, span the same directions.
    private const int MostAnimals = 1000;

    private const int FewCellsPerBeta = 4;

    // Above this many derivatives for each group, the rows are taken in random combinations, which have the same null space.
    private const double MostDerivatives = 5e7;
    private const int SpareCombinations = 20;

    private readonly Tape _tape;
    private readonly int _groups;

    /// <summary>Takes the cells of the groups, and those of the animals in some <paramref name="rows"/>.</summary>
    private CellJacobian(ModelLikelihood likelihood, RecordedHistories histories, IEnumerable<int> rows)
    {
        var model = likelihood.Model;
        var process = model.Study.Process;
        var graph = histories.Graph;
        var cells = new List<Term>();
        var factors = new LogFactors(graph);
        var unseen = likelihood.RealsIn(graph, covariate => model.OfUnseen(covariate));
        _groups = model.Study.Groups;
        var catches = new ExpectedCatches?[_groups];
        for (var group = 0; group < _groups; group++)
        {
            var parameters = unseen.Of(group);
            catches[group] = process.Catches(parameters);
            cells.AddRange(catches[group]?.BySession.Select(factors.Log) ?? factors.Summands(process.GroupLogLikelihood(parameters)));
        }

        var substitution = new Substitution(graph);
        int[] firstRows = [.. likelihood.Animals.Patterns.Select(entry => entry.Rows.Start)];
        foreach (var row in rows)
        {
            var found = Array.BinarySearch(firstRows, row);
            var pattern = found >= 0 ? found : ~found - 1;
            var record = likelihood.Animals.Records[row];
            var cell = histories.Probabilities[pattern] * (catches[record.Group]?.Population ?? histories.CaptureFactors[pattern]);
            cells.Add(factors.Log(substitution.Apply(cell, record.Covariates)));
        }

        _tape = new Tape(graph, model.Betas, [.. cells.Select(graph.NodeOf)]);
    }

    public static CellJacobian Of(ModelLikelihood likelihood, RecordedHistories histories) => new(likelihood, histories, Rows(likelihood.Animals));

    /// <summary>A small share of the cells, if there are many. It is often enough to show that the rank is full.</summary>
    public static CellJacobian? OfFewCells(ModelLikelihood likelihood, RecordedHistories histories)
    {
        var patterns = likelihood.Animals.Patterns;
        var count = FewCellsPerBeta * likelihood.Model.Betas;
        var rows = Enumerable.Range(0, count).Select(i => patterns[(int)((long)i * patterns.Count / count)].Rows.Start);
        return 4 * count <= patterns.Count ? new CellJacobian(likelihood, histories, rows) : null;
    }

    /// <summary>A basis of the directions that change no cell at a point, with at least <paramref name="fewest"/> vectors.</summary>
    public double[][] NullSpaceAt(double[] point, int fewest = 0)
    {
        var isLarge = (double)_tape.Slots * point.Length > MostDerivatives * _groups;
        var rows = isLarge ? Combinations(_tape, point) : LinearTape.Jacobian(_tape, point);

        // No row may outweigh the others by its size alone.
        static SparseVector Capped(SparseVector row) => SparseVector.Combine(1 / Math.Max(1, Dense.MaxAbs(row.Values)), row, 0, row);
        return NullSpace.Of([.. rows.Where(row => Array.TrueForAll(row.Values, double.IsFinite)).Select(Capped)], point.Length, fewest);
    }

    private static IEnumerable<int> Rows(PooledAnimals animals)
    {
        var cohorts = animals.Patterns.GroupBy(entry => (entry.Pattern.Group, entry.Pattern.Cohort), entry => entry.Rows);
        var share = Math.Min(1, MostAnimals / (double)animals.Records.Count);
        var spread = cohorts.Select(AnimalRange.Covering).SelectMany(rows => animals.Spread(rows, (int)Math.Ceiling(share * rows.Count)));
        return animals.Patterns.Select(entry => entry.Rows.Start).Union(spread);
    }

    private static IEnumerable<SparseVector> Combinations(Tape tape, double[] point)
    {
        var values = new double[tape.Slots];
        var adjoints = new double[tape.Slots];
        var random = SeededRandom.Stream(0, 1);
        tape.Forward(point, values);
        for (var row = 0; row < point.Length + SpareCombinations; row++)
        {
            Array.Clear(adjoints);
            Array.ForEach(tape.Outputs, slot => adjoints[slot] += random.NextDouble() - 0.5);
            tape.Backward(values, adjoints);
            yield return SparseVector.Of(adjoints[..point.Length]);
        }
    }
}
