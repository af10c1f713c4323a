using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>Runs one of a tape's runs of steps. The commonest operations have loops of their own, with no choice to make at each step.</summary>
internal static class Scalars
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Forward(ReadOnlySpan<Node> steps, Span<double> results, double[] values)
    {
        switch (steps[0].Operation)
        {
            case Operation.Multiply:
                for (var i = 0; i < steps.Length; i++) { results[i] = values[steps[i].Left] * values[steps[i].Right]; }
                break;
            case Operation.Add:
                for (var i = 0; i < steps.Length; i++) { results[i] = values[steps[i].Left] + values[steps[i].Right]; }
                break;
            case Operation.Subtract:
                for (var i = 0; i < steps.Length; i++) { results[i] = values[steps[i].Left] - values[steps[i].Right]; }
                break;
            default:
                ApplyFunctions(steps, results, values);
                break;
        }
    }

    /// <summary>A step whose adjoint is 0 passes nothing on, even if its operands are infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Backward(ReadOnlySpan<Node> steps, int firstSlot, double[] values, double[] adjoints)
    {
        var own = adjoints.AsSpan(firstSlot, steps.Length);
        switch (steps[0].Operation)
        {
            case Operation.Multiply:
                for (var i = steps.Length - 1; i >= 0; i--)
                {
                    var (_, left, right) = steps[i];
                    var adjoint = own[i];
                    if (adjoint != 0)
                    {
                        adjoints[left] += adjoint * values[right];
                        adjoints[right] += adjoint * values[left];
                    }
                }

                break;
            case Operation.Add or Operation.Subtract:
                var sign = steps[0].Operation == Operation.Add ? 1.0 : -1.0;
                for (var i = steps.Length - 1; i >= 0; i--)
                {
                    var (_, left, right) = steps[i];
                    var adjoint = own[i];
                    adjoints[left] += adjoint;
                    adjoints[right] += sign * adjoint;
                }

                break;
            default:
                DifferentiateFunctions(steps, firstSlot, values, adjoints);
                break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ApplyFunctions(ReadOnlySpan<Node> steps, Span<double> results, double[] values)
    {
        for (var i = 0; i < steps.Length; i++)
        {
            results[i] = Arithmetic.Apply(steps[i].Operation, values[steps[i].Left], values[steps[i].Right]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DifferentiateFunctions(ReadOnlySpan<Node> steps, int firstSlot, double[] values, double[] adjoints)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var adjoint = adjoints[firstSlot + i];
            if (adjoint != 0)
            {
                var step = steps[i];
                var (left, right) = Arithmetic.Partials(step.Operation, values[step.Left], values[step.Right], values[firstSlot + i]);
                adjoints[step.Left] += adjoint * left;
                adjoints[step.Right] += adjoint * right;
            }
        }
    }
}
