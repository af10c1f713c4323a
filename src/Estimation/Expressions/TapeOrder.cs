namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// Orders a tape's steps by depth, and within one depth by operation. The processor then meets long runs of one operation whose steps
/// do not wait for each other.
/// </summary>
internal static class TapeOrder
{
    // Addition, subtraction and multiplication, and all the others as one.
    private const int Kinds = 4;

    /// <summary>The same <paramref name="steps"/>, which are nodes in the graph's order, in the order in which to run them.</summary>
    public static int[] Sort(ExpressionGraph graph, List<int> steps)
    {
        var depths = new int[graph.Count];
        var deepest = 0;
        foreach (var step in steps)
        {
            depths[step] = 1 + Math.Max(depths[graph[step].Left], depths[graph[step].Right]);
            deepest = Math.Max(deepest, depths[step]);
        }

        int KeyOf(int step) => (depths[step] * Kinds) + KindOf(graph[step].Operation);
        var starts = new int[((deepest + 1) * Kinds) + 1];
        foreach (var step in steps)
        {
            starts[KeyOf(step) + 1]++;
        }

        for (var key = 1; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        var sorted = new int[steps.Count];
        foreach (var step in steps)
        {
            sorted[starts[KeyOf(step)]++] = step;
        }

        return sorted;
    }

    /// <summary>The position at which each run of one kind starts, and then the number of steps.</summary>
    public static int[] Runs(Node[] steps)
    {
        var starts = new List<int>();
        for (var i = 0; i < steps.Length; i++)
        {
            if (i == 0 || KindOf(steps[i].Operation) != KindOf(steps[i - 1].Operation))
            {
                starts.Add(i);
            }
        }

        return [.. starts, steps.Length];
    }

    private static int KindOf(Operation operation) => Math.Min((int)(operation - Operation.Add), Kinds - 1);
}
