using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// The part of a graph that some outputs need, as a flat program over numbered slots: parameters first, then constants,
/// then one slot for each step. It holds no covariates. A tape is immutable, so threads can share it.
/// </summary>
internal sealed class Tape
{
    private readonly Node[] _steps;
    private readonly int[] _runs;
    private readonly double[] _constants;
    private readonly int _firstStep;

    /// <summary>Compiles the nodes that <paramref name="outputs"/> depend on.</summary>
    public Tape(ExpressionGraph graph, int parameters, int[] outputs)
    {
        var slots = new int[graph.Count];
        var constants = new List<double>();
        var steps = new List<int>();
        foreach (var index in Reachable(graph, outputs))
        {
            var node = graph[index];
            if (!node.IsLeaf)
            {
                steps.Add(index);
            }
            else if (node.Operation == Operation.Parameter)
            {
                slots[index] = node.Left;
            }
            else
            {
                slots[index] = parameters + constants.Count;
                constants.Add(graph.ConstantOf(node));
            }
        }

        Parameters = parameters;
        _constants = [.. constants];
        _firstStep = parameters + constants.Count;
        _steps = new Node[steps.Count];
        var order = TapeOrder.Sort(graph, steps);
        for (var i = 0; i < order.Length; i++)
        {
            var node = graph[order[i]];
            slots[order[i]] = _firstStep + i;
            _steps[i] = new Node(node.Operation, slots[node.Left], slots[node.Right]);
        }

        _runs = TapeOrder.Runs(_steps);
        Outputs = Array.ConvertAll(outputs, output => slots[output]);
    }

    /// <summary>A tape whose steps and outputs are already given by slot.</summary>
    public Tape(int parameters, double[] constants, Node[] steps, int[] outputs)
    {
        Parameters = parameters;
        _constants = constants;
        _firstStep = parameters + constants.Length;
        _steps = steps;
        _runs = TapeOrder.Runs(steps);
        Outputs = outputs;
    }

    public int Parameters { get; }

    /// <summary>The slot of the first step.</summary>
    public int FirstStep => _firstStep;

    public int Slots => _firstStep + _steps.Length;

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
        for (var run = 1; run < _runs.Length; run++)
        {
            var steps = _steps.AsSpan(_runs[run - 1].._runs[run]);
            Scalars.Forward(steps, values.AsSpan(_firstStep + _runs[run - 1], steps.Length), values);
        }
    }

    /// <summary>Carries the derivatives in <paramref name="adjoints"/> back to the parameters' slots.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(double[] values, double[] adjoints)
    {
        for (var run = _runs.Length - 1; run > 0; run--)
        {
            Scalars.Backward(_steps.AsSpan(_runs[run - 1].._runs[run]), _firstStep + _runs[run - 1], values, adjoints);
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
