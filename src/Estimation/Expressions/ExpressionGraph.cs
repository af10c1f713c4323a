using System.Numerics;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// Records expressions, storing each distinct one once. That is what shares work between equal design rows and between
/// histories with a part in common. A node always comes after its operands. Recording is not thread-safe.
/// </summary>
internal sealed class ExpressionGraph
{
    private const int FirstCapacity = 64;

    private readonly List<double> _constants = [];
    private readonly Dictionary<double, int> _constantNodes = [];
    private int? _one;
    private Node[] _nodes = new Node[FirstCapacity];
    private bool[] _individual = new bool[FirstCapacity];

    // An open hash table, at most half full, of each node's index plus 1. A large model looks nodes up millions of times.
    private int[] _known = new int[2 * FirstCapacity];

    public int Count { get; private set; }

    public Node this[int node] => _nodes[node];

    public bool IsIndividual(int node) => _individual[node];

    public double ConstantOf(Node leaf) => _constants[leaf.Left];

    public Term Parameter(int index) => Intern(new Node(Operation.Parameter, index, 0), individual: false);

    /// <summary>The covariate at <paramref name="index"/> of whichever animal the expression is evaluated for.</summary>
    public Term Covariate(int index) => Intern(new Node(Operation.Covariate, index, 0), individual: true);

    public Term Record(Operation operation, Term a, Term b)
    {
        var (left, right) = (NodeOf(a), NodeOf(b));
        if (operation is Operation.Add or Operation.Multiply && left > right)
        {
            (left, right) = (right, left);
        }

        return Intern(new Node(operation, left, right), _individual[left] || _individual[right]);
    }

    /// <summary>The node that holds a term, giving a plain number one if need be.</summary>
    public int NodeOf(Term term)
    {
        if (!term.IsNumber)
        {
            return term.Graph == this ? term.Node : throw new ArgumentException("The term belongs to another graph.", nameof(term));
        }

        // Most constants in a likelihood are the 1 of 1 - p.
        return term.Value == 1 ? _one ??= ConstantNode(1) : ConstantNode(term.Value);
    }

    private int ConstantNode(double constant)
    {
        if (!_constantNodes.TryGetValue(constant, out var node))
        {
            _constants.Add(constant);
            node = Intern(new Node(Operation.Constant, _constants.Count - 1, 0), individual: false).Node;
            _constantNodes[constant] = node;
        }

        return node;
    }

    private Term Intern(Node node, bool individual)
    {
        if (Count == _nodes.Length)
        {
            Grow();
        }

        ref var entry = ref EntryOf(node);
        if (entry == 0)
        {
            _nodes[Count] = node;
            _individual[Count] = individual;
            entry = ++Count;
        }

        return new Term(this, entry - 1);
    }

    // The node's place in the table, or the empty one where it belongs.
    private ref int EntryOf(Node node)
    {
        var key = ((ulong)node.Left << 32) ^ ((ulong)node.Operation << 58) ^ (uint)node.Right;
        var mask = _known.Length - 1;
        var place = (int)(unchecked(key * 0x9E3779B97F4A7C15) >> (32 + BitOperations.LeadingZeroCount((uint)mask)));
        while (_known[place] != 0 && _nodes[_known[place] - 1] != node)
        {
            place = (place + 1) & mask;
        }

        return ref _known[place];
    }

    private void Grow()
    {
        Array.Resize(ref _nodes, 2 * Count);
        Array.Resize(ref _individual, 2 * Count);
        _known = new int[checked(4 * Count)];
        for (var index = 0; index < Count; index++)
        {
            EntryOf(_nodes[index]) = index + 1;
        }
    }
}
