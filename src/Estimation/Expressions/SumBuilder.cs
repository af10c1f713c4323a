using System.Runtime.InteropServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// Collects a weighted sum of terms, such as a log-likelihood. The logarithm of a product is split among its factors and
/// equal factors are pooled, which finds a model's sufficient statistics and keeps long histories from underflowing.
/// </summary>
internal sealed class SumBuilder(ExpressionGraph graph, AnimalTable? animals = null)
{
    private readonly AnimalTable _animals = animals ?? AnimalTable.Empty;
    private readonly Dictionary<int, double> _weights = [];
    private readonly Dictionary<int, double> _logWeights = [];
    private readonly Dictionary<int, List<AnimalRange>> _individual = [];
    private readonly Dictionary<int, double> _exponents = [];
    private readonly Stack<(int Node, double Exponent)> _pending = [];

    /// <summary>Adds <paramref name="weight"/> times a term that holds no covariate.</summary>
    public void Add(Term term, double weight = 1) => Accumulate(_weights, graph.NodeOf(term), weight);

    /// <summary>Adds a term once for each animal of a range.</summary>
    public void Add(Term term, AnimalRange range)
    {
        if (!term.IsIndividual)
        {
            Add(term, _animals.WeightOf(range));
            return;
        }

        // A kernel's result is its last step, so a bare covariate is given one.
        var node = graph[term.Node].IsLeaf ? graph.Record(Operation.Add, term, 0).Node : term.Node;
        var ranges = CollectionsMarshal.GetValueRefOrAddDefault(_individual, node, out _) ??= [];
        if (ranges is [.., var last] && last.Start + last.Count == range.Start && last.Factor == range.Factor)
        {
            ranges[^1] = last with { Count = last.Count + range.Count };
        }
        else
        {
            ranges.Add(range);
        }
    }

    /// <summary>Adds the logarithm of a probability once for each animal of a range.</summary>
    public void AddLog(Term probability, AnimalRange range)
    {
        var weight = _animals.WeightOf(range);
        _exponents.Clear();
        _pending.Push((graph.NodeOf(probability), 1));
        while (_pending.TryPop(out var factor))
        {
            var node = graph[factor.Node];
            if (!graph.IsIndividual(factor.Node))
            {
                Accumulate(_logWeights, factor.Node, weight * factor.Exponent);
            }
            else if (node.Operation is Operation.Multiply or Operation.Divide)
            {
                _pending.Push((node.Left, factor.Exponent));
                _pending.Push((node.Right, node.Operation == Operation.Divide ? -factor.Exponent : factor.Exponent));
            }
            else
            {
                Accumulate(_exponents, factor.Node, factor.Exponent);
            }
        }

        foreach (var (node, exponent) in _exponents)
        {
            if (exponent != 0)
            {
                Add(LogOf(node, exponent), range with { Factor = range.Factor * exponent });
            }
        }
    }

    /// <summary>Compiles <paramref name="factor"/> times the sum so far, as a function of that many parameters.</summary>
    public CompiledSum Compile(int parameters, double factor = 1)
    {
        SplitSharedLogs();
        var kernels = _individual.Select(entry => AnimalKernel.Of(new KernelProgram(graph, entry.Key), _animals, entry.Value)).ToArray();
        return new CompiledSum(graph, parameters, [.. _weights.Where(term => term.Value != 0)], kernels, _animals, factor);
    }

    private static void Accumulate(Dictionary<int, double> weights, int node, double weight) =>
        CollectionsMarshal.GetValueRefOrAddDefault(weights, node, out _) += weight;

    // A denominator takes no floor: the floor would reward driving it to 0.
    private Term LogOf(int node, double exponent) => exponent > 0 ? Term.FlooredLog(new Term(graph, node)) : Term.Log(new Term(graph, node));

    private void SplitSharedLogs()
    {
        var exponents = new double[graph.Count];
        foreach (var (node, weight) in _logWeights)
        {
            exponents[node] = weight;
        }

        _logWeights.Clear();
        for (var index = exponents.Length - 1; index >= 0; index--)
        {
            var (node, exponent) = (graph[index], exponents[index]);
            if (node.Operation is Operation.Multiply or Operation.Divide)
            {
                exponents[node.Left] += exponent;
                exponents[node.Right] += node.Operation == Operation.Divide ? -exponent : exponent;
            }
            else if (exponent != 0)
            {
                Add(LogOf(index, exponent), exponent);
            }
        }
    }
}
