using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The values and adjoints of a kernel's slots for one block of animals at a time.</summary>
internal readonly ref struct KernelFrame
{
    private readonly KernelProgram _program;
    private readonly AnimalBlocks _blocks;
    private readonly int _n;

    /// <summary>Starts a pass with the values of the kernel's <paramref name="inputs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public KernelFrame(AnimalKernel kernel, ReadOnlySpan<double> inputs, VectorBuffer scratch)
    {
        _program = kernel.Program;
        _blocks = kernel.Blocks;
        _n = _blocks.Vectors;
        var length = _program.Slots * _n;
        Values = scratch.Vectors[..length];
        Adjoints = scratch.Vectors.Slice(length, length);
        for (var i = 0; i < inputs.Length; i++)
        {
            var input = new Vector<double>(inputs[i]);
            foreach (ref var lanes in ValuesOf(i))
            {
                lanes = input;
            }
        }

        Adjoints[..(inputs.Length * _n)].Clear();
    }

    private Span<Vector<double>> Values { get; }

    private Span<Vector<double>> Adjoints { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> ValuesOf(int slot) => Values.Slice(slot * _n, _n);

    /// <summary>The derivatives of the weighted result by a slot. Those of the inputs add up over the blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<Vector<double>> AdjointsOf(int slot) => Adjoints.Slice(slot * _n, _n);

    /// <summary>Runs the program forwards and backwards over a block, and returns the weighted sum of its results.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Run(int block)
    {
        var own = _program.Inputs.Length * _n;
        var result = _program.Slots - 1;
        _blocks.CovariatesOf(block).CopyTo(VectorBuffer.Flat(Values[own..]));
        Lanes.Forward(_program.Steps, _program.FirstStep, _n, Values);
        Adjoints[own..].Clear();
        _blocks.WeightsOf(block).CopyTo(VectorBuffer.Flat(AdjointsOf(result)));
        Lanes.Backward(_program.Steps, _program.FirstStep, _n, Values, Adjoints);
        return Lanes.Dot(AdjointsOf(result), ValuesOf(result));
    }
}
