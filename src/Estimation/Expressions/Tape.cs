using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// The part of a graph that some outputs need, as a flat program over numbered slots: parameters first, then constants,
/// then one slot for each step. It holds no covariates. A tape is immutable, so threads can share it.
/// </summary>
internal sealed class Tape
{
    private readonly Node[] _steps;
    private readonly double[] _constants;
    private readonly int _firstStep;

    /// <summary>Compiles the nodes that <paramref name="outputs"/> depend on.</summary>
    public Tape(ExpressionGraph graph, int parameters, int[] outputs)
    {
        var needed = Reachable(graph, outputs);
        var slots = new int[graph.Count];
        var constants = new List<double>();
        var leaves = needed.FindAll(index => graph[index].IsLeaf);
        foreach (var index in leaves)
        {
            var leaf = graph[index];
            slots[index] = leaf.Operation == Operation.Parameter ? leaf.Left : parameters + constants.Count;
            if (leaf.Operation == Operation.Constant)
            {
                constants.Add(graph.ConstantOf(leaf));
            }
        }

        Parameters = parameters;
        _constants = [.. constants];
        _firstStep = parameters + constants.Count;
        _steps = new Node[needed.Count - leaves.Count];
        var count = 0;
        foreach (var index in needed)
        {
            var node = graph[index];
            if (!node.IsLeaf)
            {
                slots[index] = _firstStep + count;
                _steps[count++] = new Node(node.Operation, slots[node.Left], slots[node.Right]);
            }
        }

        Outputs = Array.ConvertAll(outputs, output => slots[output]);
    }

    /// <summary>A tape whose steps and outputs are already given by slot.</summary>
    public Tape(int parameters, double[] constants, Node[] steps, int[] outputs)
    {
        Parameters = parameters;
        _constants = constants;
        _firstStep = parameters + constants.Length;
        _steps = steps;
        Outputs = outputs;
    }

    public int Parameters { get; }

    /// <summary>The slot of the first step.</summary>
    public int FirstStep => _firstStep;

    public int Slots => _firstStep + _steps.Length;

    public ReadOnlySpan<double> Constants => _constants;

    /// <inheritdoc cref="Arithmetic.HasKink"/>
    public bool HasKinks => Array.Exists(_steps, step => Arithmetic.HasKink(step.Operation));

    /// <summary>The slot of each output.</summary>
    public int[] Outputs { get; }

    /// <summary>The values and gradients of several terms at one point.</summary>
    public static (double Value, SparseVector Gradient)[] Differentiate(ExpressionGraph graph, IEnumerable<Term> terms, ReadOnlySpan<double> point)
    {
        var tape = new Tape(graph, point.Length, [.. terms.Select(graph.NodeOf)]);
        var values = new double[tape.Slots];
        tape.Forward(point, values);

        var gradients = new SparseVector[tape.Slots];
        for (var slot = 0; slot < tape._firstStep; slot++)
        {
            gradients[slot] = slot < point.Length ? new SparseVector([slot], [1]) : SparseVector.Zero;
        }

        for (var slot = tape._firstStep; slot < tape.Slots; slot++)
        {
            var (operation, left, right) = tape._steps[slot - tape._firstStep];
            var partials = Arithmetic.Partials(operation, values[left], values[right], values[slot]);
            gradients[slot] = SparseVector.Combine(partials.Left, gradients[left], partials.Right, gradients[right]);
        }

        return Array.ConvertAll(tape.Outputs, slot => (values[slot], gradients[slot]));
    }

    public Node StepAt(int slot) => _steps[slot - _firstStep];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<double> point, double[] values)
    {
        point.CopyTo(values);
        _constants.CopyTo(values, Parameters);
        var slot = _firstStep;
        foreach (var step in _steps)
        {
            values[slot++] = Arithmetic.Apply(step.Operation, values[step.Left], values[step.Right]);
        }
    }

    /// <summary>Carries the derivatives in <paramref name="adjoints"/> back to the parameters' slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(double[] values, double[] adjoints)
    {
        for (var i = _steps.Length - 1; i >= 0; i--)
        {
            var adjoint = adjoints[_firstStep + i];
            if (adjoint != 0)
            {
                var step = _steps[i];
                var (left, right) = Arithmetic.Partials(step.Operation, values[step.Left], values[step.Right], values[_firstStep + i]);
                adjoints[step.Left] += adjoint * left;
                adjoints[step.Right] += adjoint * right;
            }
        }
    }

    private static List<int> Reachable(ExpressionGraph graph, int[] outputs)
    {
        var needed = new bool[graph.Count];
        Array.ForEach(outputs, output => needed[output] = true);
        var found = new List<int>();
        for (var index = graph.Count - 1; index >= 0; index--)
        {
            if (needed[index])
            {
                found.Add(graph.IsIndividual(index) ? throw new ArgumentException("An output depends on a covariate.", nameof(outputs)) : index);
                if (graph[index] is { IsLeaf: false } node)
                {
                    needed[node.Left] = needed[node.Right] = true;
                }
            }
        }

        found.Reverse();
        return found;
    }
}
