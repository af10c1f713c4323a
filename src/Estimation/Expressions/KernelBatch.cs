using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// Kernels of a few animals each that have the same steps, run as one. Alone they would leave most lanes of a vector idle.
/// Each lane takes its inputs from those of its own kernel.
/// </summary>
internal sealed class KernelBatch
{
    private const int MostAnimals = 8;
    private const int FewestKernels = 4;

    private readonly AnimalKernel _whole;

    // For each animal, where its kernel's inputs start.
    private readonly int[] _starts;

    private KernelBatch(PlacedKernel[] members)
    {
        var program = members[0].Kernel.Program;
        double[] Column(int column) => [.. members.SelectMany(member => member.Kernel.Blocks.Column(column))];
        _whole = AnimalKernel.Of(program, Column(0), [.. program.Covariates.Select((_, c) => Column(1 + c))]);
        _starts = [.. members.SelectMany(member => Enumerable.Repeat(member.Start, member.Kernel.Blocks.Animals))];
    }

    /// <inheritdoc cref="AnimalKernel.ScratchLength"/>
    public int ScratchLength => _whole.ScratchLength;

    /// <summary>The batches that some kernels make, and the kernels that are left.</summary>
    public static (KernelBatch[] Batches, PlacedKernel[] Others) Of(PlacedKernel[] kernels)
    {
        var alike = kernels.Where(member => member.Kernel.Blocks.Animals <= MostAnimals)
            .GroupBy(member => member.Kernel.Program, KernelProgram.SameSteps)
            .Select(same => same.ToArray())
            .Where(same => same.Length >= FewestKernels)
            .ToList();
        var taken = alike.SelectMany(same => same).Select(member => member.Kernel).ToHashSet();
        return ([.. alike.Select(same => new KernelBatch(same))], Array.FindAll(kernels, member => !taken.Contains(member.Kernel)));
    }

    /// <summary>Returns the sum, and adds its derivatives to <paramref name="byInputs"/>. Both arrays have places for all kernels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] inputs, double[] byInputs, VectorBuffer scratch)
    {
        var frame = new KernelFrame(_whole, inputs: [], scratch);
        var count = _whole.Program.Inputs.Length;
        var width = _whole.Blocks.Width;
        var total = 0.0;
        for (var block = 0; block < _whole.Blocks.Count; block++)
        {
            var starts = _starts.AsSpan(block * width, Math.Min(width, _starts.Length - (block * width)));
            for (var i = 0; i < count; i++)
            {
                Gather(inputs.AsSpan(i), starts, VectorBuffer.Flat(frame.ValuesOf(i)));
                frame.AdjointsOf(i).Clear();
            }

            total += frame.Run(block);
            for (var i = 0; i < count; i++)
            {
                var adjoints = VectorBuffer.Flat(frame.AdjointsOf(i));
                for (var lane = 0; lane < starts.Length; lane++)
                {
                    byInputs[starts[lane] + i] += adjoints[lane];
                }
            }
        }

        return total;
    }

    // Spare lanes repeat the first, as they do for the covariates.
    private static void Gather(ReadOnlySpan<double> values, ReadOnlySpan<int> places, Span<double> lanes)
    {
        for (var lane = 0; lane < places.Length; lane++)
        {
            lanes[lane] = values[places[lane]];
        }

        lanes[places.Length..].Fill(lanes[0]);
    }
}
