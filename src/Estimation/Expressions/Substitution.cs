namespace Marked.Compat.Estimation.Expressions;

/// <summary>Puts one animal's covariates into expressions that were recorded for any animal. What all animals share is not copied.</summary>
internal sealed class Substitution(ExpressionGraph graph)
{
    private readonly Dictionary<int, Term> _copies = [];
    private readonly Stack<int> _pending = [];

    public Term Apply(Term term, ImmutableArray<double> covariates)
    {
        if (!term.IsIndividual)
        {
            return term;
        }

        _copies.Clear();
        _pending.Push(term.Node);
        while (_pending.TryPeek(out var index))
        {
            var node = graph[index];
            if (node.IsLeaf)
            {
                _copies[_pending.Pop()] = covariates[node.Left];
            }
            else if (TryGet(node.Left, out var left) && TryGet(node.Right, out var right))
            {
                _copies[_pending.Pop()] = Term.Apply(node.Operation, left, right);
            }
        }

        return _copies[term.Node];
    }

    // An operand that has no copy yet becomes the next to be copied.
    private bool TryGet(int node, out Term copy)
    {
        if (!graph.IsIndividual(node))
        {
            copy = graph[node].Operation == Operation.Constant ? graph.ConstantOf(graph[node]) : new Term(graph, node);
            return true;
        }

        if (_copies.TryGetValue(node, out copy))
        {
            return true;
        }

        _pending.Push(node);
        return false;
    }
}
