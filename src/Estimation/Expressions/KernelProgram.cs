using System.Runtime.InteropServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// One expression in individual covariates, as a flat program. Its slots are the inputs that all animals share, then the covariates,
/// then one for each step. A product that is only added, or a sum that only feeds a logistic function, is fused with that step.
/// </summary>
internal sealed class KernelProgram
{
    public KernelProgram(ExpressionGraph graph, int output)
    {
        var uses = CountUses(graph, output);
        int[] nodes = [.. uses.Keys];
        Array.Sort(nodes);
        var inputs = Array.FindAll(nodes, node => !graph.IsIndividual(node));
        var leaves = Array.FindAll(nodes, node => graph[node].Operation == Operation.Covariate);
        Operations = nodes.Length;
        Inputs = inputs;
        IsVariable = Array.ConvertAll(inputs, input => graph[input].Operation != Operation.Constant);
        Covariates = Array.ConvertAll(leaves, leaf => graph[leaf].Left);

        var steps = Fuse(graph, nodes, uses);
        int[] order = [.. inputs, .. leaves, .. steps.Select(step => step.Node)];
        var slots = new Dictionary<int, int>(order.Length + 1) { [KernelStep.None] = KernelStep.None };
        for (var slot = 0; slot < order.Length; slot++)
        {
            slots[order[slot]] = slot;
        }

        KernelStep BySlot(KernelStep step) => new(step.Operation, slots[step.Left], slots[step.Right], slots[step.Addend]);
        Steps = [.. steps.Select(step => BySlot(step.Step))];
    }

    /// <summary>Takes programs as equal if they do the same to their slots, whatever fills those.</summary>
    public static IEqualityComparer<KernelProgram> SameSteps { get; } = EqualityComparer<KernelProgram>.Create(
        (x, y) => x!.Inputs.Length == y!.Inputs.Length && x.FirstStep == y.FirstStep && x.Steps.AsSpan().SequenceEqual(y.Steps),
        program => program.Steps.Aggregate(program.FirstStep, HashCode.Combine));

    /// <summary>The graph's nodes whose values are the same for every animal.</summary>
    public int[] Inputs { get; }

    /// <summary>For each input, whether it depends on a parameter.</summary>
    public bool[] IsVariable { get; }

    /// <summary>The covariates that the expression reads.</summary>
    public int[] Covariates { get; }

    /// <summary>The steps, of which the last gives the result.</summary>
    public KernelStep[] Steps { get; }

    /// <summary>The number of values that the expression needs, before any steps are fused.</summary>
    public int Operations { get; }

    public int FirstStep => Inputs.Length + Covariates.Length;

    public int Slots => FirstStep + Steps.Length;

    // The individual nodes under the output and the shared nodes that they read, each with the number of times that it is read.
    private static Dictionary<int, int> CountUses(ExpressionGraph graph, int output)
    {
        var uses = new Dictionary<int, int> { [output] = 1 };
        var pending = new Stack<int>([output]);
        void Use(int node)
        {
            if (CollectionsMarshal.GetValueRefOrAddDefault(uses, node, out _)++ == 0)
            {
                pending.Push(node);
            }
        }

        while (pending.TryPop(out var index))
        {
            if (IsStep(graph, index))
            {
                Use(graph[index].Left);
                if (graph[index].Operation != Operation.Logistic)
                {
                    Use(graph[index].Right);
                }
            }
        }

        return uses;
    }

    private static bool IsStep(ExpressionGraph graph, int node) => graph.IsIndividual(node) && !graph[node].IsLeaf;

    // From the output down, so that a node is passed over once its only reader has taken it in. Operands are the graph's nodes.
    private static List<(int Node, KernelStep Step)> Fuse(ExpressionGraph graph, int[] nodes, Dictionary<int, int> uses)
    {
        bool Absorbs(int node, Operation operation) =>
            graph[node].Operation == operation && graph.IsIndividual(node) && uses[node] == 1 && uses.Remove(node);
        KernelStep Product(int node, int addend) => new(Operation.Multiply, graph[node].Left, graph[node].Right, addend);
        KernelStep StepOf(Node node) => node.Operation switch
        {
            Operation.Add when Absorbs(node.Right, Operation.Multiply) => Product(node.Right, node.Left),
            Operation.Add when Absorbs(node.Left, Operation.Multiply) => Product(node.Left, node.Right),
            Operation.Logistic when Absorbs(node.Left, Operation.Add) => new(Operation.LogisticOfSum, graph[node.Left].Left, graph[node.Left].Right),
            _ => new(node.Operation, node.Left, node.Right),
        };

        var steps = new List<(int, KernelStep)>();
        for (var i = nodes.Length - 1; i >= 0; i--)
        {
            if (IsStep(graph, nodes[i]) && uses.ContainsKey(nodes[i]))
            {
                steps.Add((nodes[i], StepOf(graph[nodes[i]])));
            }
        }

        steps.Reverse();
        return steps;
    }
}
