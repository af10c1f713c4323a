namespace Marked.Compat.Estimation.Fitting;

/// <summary>
/// Compiles one derived abundance, less its animals caught, as a function of the likelihood's arguments. Each sum over animals stands
/// in it as one more argument, so that only the sums which it needs are worked out.
/// </summary>
internal sealed class DerivedFunction : IDerivation
{
    private readonly ExpressionGraph _graph = new();
    private readonly List<(int Group, Func<GroupParameters, string, Term> Term)> _sums = [];
    private readonly ModelLikelihood _likelihood;
    private readonly RealTerms _reals;

    private DerivedFunction(ModelLikelihood likelihood, IEnumerable<KeyValuePair<string, double>> covariateValues)
    {
        var covariates = likelihood.Model.UsedCovariates.Zip(covariateValues).ToDictionary(pair => pair.First, pair => pair.Second.Value);
        _likelihood = likelihood;
        _reals = likelihood.RealsIn(_graph, index => covariates[index]);
    }

    public IEnumerable<GroupParameters> Groups => Enumerable.Range(0, _likelihood.Model.Study.Groups).Select(_reals.Of);

    private int Betas => _likelihood.Model.Betas;

    /// <summary>An entry of one of the process's tables, at given values of the covariates. One thread uses it.</summary>
    public static ObjectiveFunction Of(ModelLikelihood likelihood, int table, int entry, IEnumerable<KeyValuePair<string, double>> covariateValues)
    {
        var derivation = new DerivedFunction(likelihood, covariateValues);
        var abundance = likelihood.Model.Study.Process.Derive(derivation).ElementAt(table).Entries[entry];
        return derivation.Compile(abundance.Value - abundance.AnimalsCaught);
    }

    public Term SumOverAnimals(int group, Func<GroupParameters, string, Term> term)
    {
        _sums.Add((group, term));
        return _graph.Parameter(Betas + _sums.Count - 1);
    }

    private ObjectiveFunction Compile(Term term)
    {
        var arguments = new double[Betas + _sums.Count];
        var slopes = new double[arguments.Length];
        var builder = new SumBuilder(_graph);
        builder.Add(term);
        var outer = builder.Compile(arguments.Length).CreateFunction();
        var sums = SumsIn(term).ConvertAll(argument => (Argument: argument, Function: CompileSum(argument), Gradient: new double[Betas]));
        return (point, gradient) =>
        {
            point.CopyTo(arguments);
            foreach (var sum in sums)
            {
                arguments[sum.Argument] = sum.Function(point, sum.Gradient);
            }

            var value = outer(arguments, slopes);
            slopes.AsSpan(0, Betas).CopyTo(gradient);
            foreach (var sum in sums)
            {
                Dense.AddScaled(gradient, slopes[sum.Argument], sum.Gradient);
            }

            return value;
        };
    }

    /// <summary>The arguments that stand for sums over animals in a term.</summary>
    private List<int> SumsIn(Term term)
    {
        var root = _graph.NodeOf(term);
        var isNeeded = new bool[root + 1];
        var arguments = new List<int>();
        isNeeded[root] = true;
        for (var index = root; index >= 0; index--)
        {
            var node = _graph[index];
            if (isNeeded[index] && !node.IsLeaf)
            {
                isNeeded[node.Left] = true;
                isNeeded[node.Right] = true;
            }
            else if (isNeeded[index] && node.Operation == Operation.Parameter && node.Left >= Betas)
            {
                arguments.Add(node.Left);
            }
        }

        return arguments;
    }

    private ObjectiveFunction CompileSum(int argument)
    {
        var (group, term) = _sums[argument - Betas];
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph, _likelihood.Animals.Table);
        var parameters = _likelihood.RealsIn(graph, graph.Covariate).Of(group);
        foreach (var (pattern, rows) in _likelihood.Animals.Patterns.Where(entry => entry.Pattern.Group == group))
        {
            builder.Add(term(parameters, pattern.History), rows);
        }

        return builder.Compile(Betas).CreateFunction();
    }
}
