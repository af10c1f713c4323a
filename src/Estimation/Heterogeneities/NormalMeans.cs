using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Heterogeneities;

/// <summary>
/// Takes means of recorded terms over a standard normal variable. A term is recorded once, in a <see cref="Variable"/>, and each of its
/// parts is written out for the nodes of the quadrature only when that part is new. Histories have most of their parts in common.
/// </summary>
internal sealed class NormalMeans
{
    // The variables are recorded as covariates with indices that no study reaches. No mean holds one.
    private const int FirstVariable = 1 << 28;

    private static readonly ConditionalWeakTable<ExpressionGraph, Dictionary<int, NormalMeans>> ByGraph = [];

    private readonly ExpressionGraph _graph;
    private readonly NormalQuadrature _quadrature;

    // Null stands for a part that does not hold the variable.
    private readonly Dictionary<int, Part?> _parts = [];
    private readonly Dictionary<Powers, Part> _products = [];
    private readonly Stack<int> _pending = [];

    private NormalMeans(ExpressionGraph graph, NormalQuadrature quadrature, int effect)
    {
        _graph = graph;
        _quadrature = quadrature;
        Variable = graph.Covariate(FirstVariable + effect);
        _parts[Variable.Node] = new Part([.. quadrature.Nodes.Select(z => graph.NodeOf(z))], Powers.Of(Variable.Node));
    }

    public Term Variable { get; }

    /// <summary>The means in a graph. Each <paramref name="effect"/> has a variable of its own, so that means can be nested.</summary>
    public static NormalMeans In(ExpressionGraph graph, NormalQuadrature quadrature, int effect)
    {
        var effects = ByGraph.GetValue(graph, static _ => []);
        if (!effects.TryGetValue(effect, out var means))
        {
            means = new NormalMeans(graph, quadrature, effect);
            effects[effect] = means;
        }

        return means;
    }

    public Term Of(Term term)
    {
        if (!term.IsIndividual || WriteOut(term.Node) is not { } part)
        {
            return term;
        }

        return part.Mean ??= Term.Sum(part.Nodes.Select((node, i) => _quadrature.Weights[i] * new Term(_graph, node)));
    }

    // A term is as deep as the study is long, so this does not recurse.
    private Part? WriteOut(int term)
    {
        _pending.Push(term);
        while (_pending.TryPeek(out var index))
        {
            var node = _graph[index];
            if (IsSettled(index))
            {
                _pending.Pop();
            }
            else if (!IsSettled(node.Left))
            {
                _pending.Push(node.Left);
            }
            else if (!IsSettled(node.Right))
            {
                _pending.Push(node.Right);
            }
            else
            {
                _parts[index] = Combine(index);
            }
        }

        return _parts.GetValueOrDefault(term);
    }

    private bool IsSettled(int index) => !_graph.IsIndividual(index) || _graph[index].IsLeaf || _parts.ContainsKey(index);

    private Part? Combine(int index)
    {
        var node = _graph[index];
        var left = _parts.GetValueOrDefault(node.Left);
        var right = _parts.GetValueOrDefault(node.Right);
        if (left is null && right is null)
        {
            return null;
        }

        // Where p is constant, histories with as many captures have one probability, in whatever order it was multiplied.
        var isProduct = node.Operation == Operation.Multiply && left is not null && right is not null;
        var powers = (isProduct ? left!.Powers.Times(right!.Powers) : null) ?? Powers.Of(index);
        if (_products.TryGetValue(powers, out var known))
        {
            return known;
        }

        var nodes = new int[_quadrature.Nodes.Length];
        for (var i = 0; i < nodes.Length; i++)
        {
            var first = new Term(_graph, left?.Nodes[i] ?? node.Left);
            var second = new Term(_graph, right?.Nodes[i] ?? node.Right);
            nodes[i] = _graph.Record(node.Operation, first, second).Node;
        }

        return _products[powers] = new Part(nodes, powers);
    }

    /// <summary>A product of powers of one or two of the graph's nodes, the earlier first.</summary>
    private readonly record struct Powers(int First, int FirstPower, int Second, int SecondPower)
    {
        public static Powers Of(int node) => new(node, 1, 0, 0);

        /// <summary>The product; null if it has a third factor.</summary>
        public Powers? Times(Powers other) => Times(other.First, other.FirstPower)?.Times(other.Second, other.SecondPower);

        private Powers? Times(int node, int power)
        {
            if (power == 0 || node == First)
            {
                return this with { FirstPower = FirstPower + power };
            }

            if (SecondPower > 0)
            {
                return node == Second ? this with { SecondPower = SecondPower + power } : null;
            }

            return node > First ? new Powers(First, FirstPower, node, power) : new Powers(node, power, First, FirstPower);
        }
    }

    /// <summary>A term that holds the variable, as the graph's node for each of its values.</summary>
    private sealed record Part(int[] Nodes, Powers Powers)
    {
        public Term? Mean { get; set; }
    }
}
