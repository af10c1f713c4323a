namespace Marked.Compat.Estimation.Likelihood;

/// <summary>
/// Minus the log-likelihood of a model, compiled once. Its arguments are the betas in a <see cref="Likelihood.Basis"/> that puts
/// covariates of any origin and unit on one footing.
/// </summary>
internal sealed class ModelLikelihood
{
    // Stiff enough that a probability found by subtraction stays above about -1e-6.
    private const double PenaltyWeight = 1e8;

    public ModelLikelihood(BoundModel model)
        : this(model, out _)
    {
    }

    public ModelLikelihood(BoundModel model, out RecordedHistories histories)
    {
        Model = model;
        Animals = new PooledAnimals(model.Study, model.UsedCovariates);
        var columns = new DesignColumns(model, Animals);
        Basis = new Basis(columns.Scales, new DesignSample(model, Animals));

        var graph = new ExpressionGraph();
        histories = new RecordedHistories(graph, [], []);
        var reals = RealsIn(graph, graph.Covariate);
        var sum = new SumBuilder(graph, Animals.Table);
        var process = model.Study.Process;
        var impossible = new List<HistoryPattern>();
        var constraints = new List<(Term Term, AnimalRange Rows)>();
        var shared = new Dictionary<int, Term>();
        foreach (var (pattern, rows) in Animals.Patterns)
        {
            var probability = process.Probability(reals.Of(pattern.Group), pattern.History, pattern.IsLost);
            sum.AddLog(probability, rows);
            var factor = process.CaptureFactor(reals.Of(pattern.Group), pattern.History);
            histories.Probabilities.Add(probability);
            histories.CaptureFactors.Add(factor);
            if (factor is not { IsNumber: true, Value: 1 })
            {
                sum.AddLog(factor, rows);
            }

            if (probability.IsNumber && !(probability.Value > 0))
            {
                impossible.Add(pattern);
            }

            foreach (var (node, term) in reals.Constraints)
            {
                if (term.IsIndividual)
                {
                    constraints.Add((term, rows));
                }
                else
                {
                    shared[node] = term;
                }
            }

            reals.Constraints.Clear();
        }

        var unseen = RealsIn(graph, covariate => model.OfUnseen(covariate));
        for (var group = 0; group < model.Study.Groups; group++)
        {
            sum.Add(process.GroupLogLikelihood(unseen.Of(group)));
        }

        ImpossibleHistories = [.. impossible];
        Objective = Unpenalized = Checked(sum.Compile(model.Betas, factor: -1), columns);
        if (constraints.Count + shared.Count > 0)
        {
            constraints.ForEach(constraint => sum.Add(Penalty(constraint.Term), constraint.Rows));
            sum.Add(Term.Sum(shared.Values.Select(Penalty)));
            Objective = sum.Compile(model.Betas, factor: -1);
        }
    }

    public BoundModel Model { get; }

    public PooledAnimals Animals { get; }

    public Basis Basis { get; }

    /// <inheritdoc cref="Basis.Scales"/>
    public double[] Scales => Basis.Scales;

    /// <summary>What the search minimises: it includes a penalty where a probability found by subtraction is negative.</summary>
    public IObjective Objective { get; }

    public IObjective Unpenalized { get; }

    /// <summary>The histories that have probability 0 whatever the betas are.</summary>
    public ImmutableArray<HistoryPattern> ImpossibleHistories { get; }

    /// <summary>The real parameters as terms in the objective's arguments.</summary>
    public RealTerms RealsIn(ExpressionGraph graph, Func<int, Term> covariate)
    {
        var betas = new Term?[Model.Betas];
        return new RealTerms(Model, beta => betas[beta] ??= Basis.Beta(graph, beta), covariate);
    }

    public double[] ToPoint(IEnumerable<double> betas) => Basis.ToPoint(betas);

    public double[] ToBetas(double[] point) => Basis.ToBetas(point);

    public double MinusTwoLogLikelihood(double[] point) => 2 * Unpenalized.CreateFunction()(point, new double[point.Length]);

    private static Term Penalty(Term term) => -PenaltyWeight * (Term.Min(term, 0) * Term.Min(term, 0));

    // A value that is missing or undefined matters only if some history needs it.
    private CompiledSum Checked(CompiledSum sum, DesignColumns columns)
    {
        if (sum.FindMissingValue() is var (row, covariate))
        {
            throw ModelChecks.LacksValue(Model, Animals.Records[row], $"value of {Model.Study.Data.CovariateNames[covariate]}");
        }

        return columns.Undefined is var (animal, cell) && double.IsNaN(sum.CreateFunction()(new double[Model.Betas], new double[Model.Betas]))
            ? throw ModelChecks.LacksValue(Model, animal, $"finite value of {cell}")
            : sum;
    }
}
