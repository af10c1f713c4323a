namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// A tape's steps, with each product that is only added taken into that sum. They are ordered by depth, and within one depth by kind,
/// so the processor meets long runs of one operation whose steps do not wait for each other.
/// </summary>
internal static class FusedSteps
{
    private const int Kinds = 5;

    /// <summary>The steps in their new slots, which follow the tape's constants, and the new slot of each old one that is left.</summary>
    public static (KernelStep[] Steps, int[] Slots) Of(Tape tape)
    {
        var fused = Fuse(tape);
        var order = Sort(tape, fused);
        int[] slots = [.. Enumerable.Range(0, tape.Slots)];
        var steps = new KernelStep[order.Length];
        for (var i = 0; i < order.Length; i++)
        {
            var (operation, left, right, addend) = fused[order[i]];
            slots[order[i]] = tape.FirstStep + i;
            steps[i] = new KernelStep(operation, slots[left], slots[right], addend == KernelStep.None ? addend : slots[addend]);
        }

        return (steps, slots);
    }

    /// <summary>The position at which each run of one kind starts, and then the number of steps.</summary>
    public static int[] Runs(KernelStep[] steps)
    {
        var starts = new List<int>();
        for (var i = 0; i < steps.Length; i++)
        {
            if (i == 0 || KindOf(steps[i]) != KindOf(steps[i - 1]))
            {
                starts.Add(i);
            }
        }

        return [.. starts, steps.Length];
    }

    private static int KindOf(KernelStep step) => step.Operation switch
    {
        Operation.Multiply => step.HasAddend ? 0 : 1,
        Operation.Add => 2,
        Operation.Subtract => 3,
        _ => 4,
    };

    // By old slot. One that has no step of its own is left as a constant.
    private static KernelStep[] Fuse(Tape tape)
    {
        var uses = new int[tape.Slots];
        Array.ForEach(tape.Outputs, output => uses[output]++);
        for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
        {
            uses[tape.StepAt(slot).Left]++;
            uses[tape.StepAt(slot).Right]++;
        }

        var steps = new KernelStep[tape.Slots];
        bool IsLoneProduct(int slot) => uses[slot] == 1 && steps[slot] is { Operation: Operation.Multiply, HasAddend: false };
        for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
        {
            var (operation, left, right) = tape.StepAt(slot);
            steps[slot] = new KernelStep(operation, left, right);
            var product = IsLoneProduct(right) ? right : left;
            if (operation == Operation.Add && IsLoneProduct(product))
            {
                steps[slot] = steps[product] with { Addend = product == right ? left : right };
                steps[product] = default;
            }
        }

        return steps;
    }

    // A counting sort of the old slots that still have a step.
    private static int[] Sort(Tape tape, KernelStep[] steps)
    {
        var keys = new int[steps.Length];
        for (var slot = tape.FirstStep; slot < steps.Length; slot++)
        {
            var step = steps[slot];
            var deepest = Math.Max(Math.Max(keys[step.Left], keys[step.Right]), step.HasAddend ? keys[step.Addend] : 0);
            keys[slot] = step.Operation == Operation.Constant ? 0 : (((deepest / Kinds) + 1) * Kinds) + KindOf(step);
        }

        var starts = new int[keys.DefaultIfEmpty().Max() + 2];
        foreach (var key in keys)
        {
            starts[key + 1] += key > 0 ? 1 : 0;
        }

        for (var key = 1; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        var sorted = new int[starts[^1]];
        for (var slot = tape.FirstStep; slot < steps.Length; slot++)
        {
            if (keys[slot] > 0)
            {
                sorted[starts[keys[slot]]++] = slot;
            }
        }

        return sorted;
    }
}
