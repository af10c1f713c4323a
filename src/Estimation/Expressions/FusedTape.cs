using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>A <see cref="Tape"/> arranged for running many times. Its values are the same to the last bit. Threads can share it.</summary>
internal sealed class FusedTape
{
    private readonly Tape _tape;
    private readonly KernelStep[] _steps;
    private readonly int[] _runs;
    private readonly int[] _outputs;

    public FusedTape(Tape tape)
    {
        _tape = tape;
        (_steps, var slots) = FusedSteps.Of(tape);
        _runs = FusedSteps.Runs(_steps);
        _outputs = Array.ConvertAll(tape.Outputs, output => slots[output]);
    }

    /// <summary>The space that one thread needs.</summary>
    public Slot[] CreateSlots() => new Slot[_tape.FirstStep + _steps.Length];

    /// <summary>Computes the <paramref name="outputs"/>, and sets every adjoint to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(ReadOnlySpan<double> point, Slot[] slots, Span<double> outputs)
    {
        for (var i = 0; i < _tape.FirstStep; i++)
        {
            slots[i] = new Slot(i < point.Length ? point[i] : _tape.Constants[i - point.Length]);
        }

        for (var run = 1; run < _runs.Length; run++)
        {
            var steps = _steps.AsSpan(_runs[run - 1].._runs[run]);
            Forward(steps, slots.AsSpan(_tape.FirstStep + _runs[run - 1], steps.Length), slots);
        }

        for (var i = 0; i < outputs.Length; i++)
        {
            outputs[i] = slots[_outputs[i]].Value;
        }
    }

    /// <summary>Carries the derivatives by the outputs back to the parameters.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Backward(ReadOnlySpan<double> byOutputs, Slot[] slots, Span<double> gradient)
    {
        for (var i = 0; i < byOutputs.Length; i++)
        {
            slots[_outputs[i]].Adjoint += byOutputs[i];
        }

        for (var run = _runs.Length - 1; run > 0; run--)
        {
            var steps = _steps.AsSpan(_runs[run - 1].._runs[run]);
            var own = slots.AsSpan(_tape.FirstStep + _runs[run - 1], steps.Length);
            switch (steps[0].Operation)
            {
                case Operation.Multiply:
                    BackwardProducts(steps, own, slots);
                    break;
                case Operation.Add:
                    BackwardSums(steps, own, slots);
                    break;
                default:
                    BackwardOthers(steps, own, slots);
                    break;
            }
        }

        for (var i = 0; i < gradient.Length; i++)
        {
            gradient[i] = slots[i].Adjoint;
        }
    }

    // Checking each index would add a quarter to the time. An operand always comes before its step, whose slot has been checked.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Slot At(Slot[] slots, int operand) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(slots), (uint)operand);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Product(KernelStep step, Slot[] slots) => At(slots, step.Left).Value * At(slots, step.Right).Value;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Forward(ReadOnlySpan<KernelStep> steps, Span<Slot> results, Slot[] slots)
    {
        var i = 0;
        switch (steps[0].Operation)
        {
            case Operation.Multiply when steps[0].HasAddend:
                foreach (var step in steps) { results[i++] = new(Product(step, slots) + At(slots, step.Addend).Value); }
                break;
            case Operation.Multiply:
                foreach (var step in steps) { results[i++] = new(Product(step, slots)); }
                break;
            case Operation.Add:
                foreach (var step in steps) { results[i++] = new(At(slots, step.Left).Value + At(slots, step.Right).Value); }
                break;
            default:
                foreach (var step in steps)
                {
                    results[i++] = new(Arithmetic.Apply(step.Operation, At(slots, step.Left).Value, At(slots, step.Right).Value));
                }

                break;
        }
    }

    // A step whose adjoint is 0 passes nothing on, even if its operands are infinite.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BackwardProducts(ReadOnlySpan<KernelStep> steps, ReadOnlySpan<Slot> own, Slot[] slots)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            var adjoint = own[i].Adjoint;
            if (adjoint != 0)
            {
                ref var left = ref At(slots, step.Left);
                ref var right = ref At(slots, step.Right);
                left.Adjoint += adjoint * right.Value;
                right.Adjoint += adjoint * left.Value;
                if (step.HasAddend)
                {
                    At(slots, step.Addend).Adjoint += adjoint;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BackwardSums(ReadOnlySpan<KernelStep> steps, ReadOnlySpan<Slot> own, Slot[] slots)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            var adjoint = own[i].Adjoint;
            At(slots, step.Left).Adjoint += adjoint;
            At(slots, step.Right).Adjoint += adjoint;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void BackwardOthers(ReadOnlySpan<KernelStep> steps, ReadOnlySpan<Slot> own, Slot[] slots)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            var adjoint = own[i].Adjoint;
            if (adjoint != 0)
            {
                ref var left = ref At(slots, step.Left);
                ref var right = ref At(slots, step.Right);
                var partials = Arithmetic.Partials(step.Operation, left.Value, right.Value, own[i].Value);
                left.Adjoint += adjoint * partials.Left;
                right.Adjoint += adjoint * partials.Right;
            }
        }
    }

    /// <summary>A value and its adjoint, side by side in memory.</summary>
    public struct Slot(double value)
    {
        public readonly double Value = value;
        public double Adjoint;
    }
}
