using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>One expression in individual covariates, summed over the animals that need it, a block of animals at a time.</summary>
internal sealed class AnimalKernel(KernelProgram program, AnimalBlocks blocks)
{
    private const int FewAnimals = 16;
    private const int AnimalsPerSample = 24;

    public KernelProgram Program => program;

    public AnimalBlocks Blocks => blocks;

    /// <summary>The rows that it stands for.</summary>
    public IReadOnlyList<AnimalRange> Ranges { get; private init; } = [];

    /// <summary>The number of operations in one pass over the animals.</summary>
    public long Cost => (long)blocks.Animals * program.Operations;

    /// <summary>The length of the scratch space that a <see cref="KernelFrame"/> needs.</summary>
    public int ScratchLength => 2 * program.Slots * blocks.Vectors;

    /// <summary>Whether <see cref="Reduce"/> keeps the kernel's value all but exactly, so long as its expression is smooth.</summary>
    public bool ReducesClosely => blocks.Animals <= FewAnimals || (program.Covariates.Length == 1 && HasOneSign);

    /// <summary>The most animals that <see cref="Reduce"/> leaves.</summary>
    public int ReducedAnimals =>
        ReducesClosely ? Math.Min(blocks.Animals, FewAnimals) : Math.Max(blocks.Animals / AnimalsPerSample, FewAnimals);

    private bool HasOneSign => Ranges.All(range => range.Factor > 0) || Ranges.All(range => range.Factor < 0);

    public static AnimalKernel Of(KernelProgram program, AnimalTable animals, List<AnimalRange> ranges)
    {
        var rows = new int[ranges.Sum(range => range.Count)];
        var weights = new double[rows.Length];
        var next = 0;
        foreach (var range in ranges)
        {
            for (var row = range.Start; row < range.Start + range.Count; row++)
            {
                rows[next] = row;
                weights[next++] = range.Factor * animals.Weights[row];
            }
        }

        var columns = Array.ConvertAll(program.Covariates, covariate => animals.Columns[covariate]);
        return new AnimalKernel(program, new AnimalBlocks(rows, weights, columns, program.Slots)) { Ranges = ranges };
    }

    /// <summary>A kernel over animals that are given by their weights and a column for each of the program's covariates.</summary>
    public static AnimalKernel Of(KernelProgram program, double[] weights, double[][] columns) => new(program, Pack(program, weights, columns));

    /// <summary>
    /// The kernel over a few animals that stand for all: the nodes of a quadrature rule for one covariate, and evenly spaced animals
    /// for several.
    /// </summary>
    public AnimalKernel Reduce()
    {
        var size = ReducedAnimals;
        if (blocks.Animals == size)
        {
            return this;
        }

        if (ReducesClosely)
        {
            var (nodes, shares) = DiscreteQuadrature.Of(blocks.Column(1), blocks.Column(0), size);
            return With(shares, [nodes]);
        }

        int[] chosen = [.. Enumerable.Range(0, size).Select(i => (int)(((2L * i) + 1) * blocks.Animals / (2 * size)))];
        var total = Enumerable.Range(0, blocks.Count).Sum(block => Dense.Sum(blocks.WeightsOf(block)));
        var factor = total / chosen.Sum(blocks.Weight);
        var weights = Array.ConvertAll(chosen, animal => factor * blocks.Weight(animal));
        var columns = program.Covariates.Select((_, c) => Array.ConvertAll(chosen, animal => blocks.Covariate(animal, c)));
        return With(weights, [.. columns]);
    }

    /// <summary>Returns the sum, and writes its derivatives <paramref name="byInputs"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(ReadOnlySpan<double> inputs, Span<double> byInputs, VectorBuffer scratch)
    {
        var frame = new KernelFrame(this, inputs, scratch);
        var total = 0.0;
        for (var block = 0; block < blocks.Count; block++)
        {
            total += frame.Run(block);
        }

        for (var i = 0; i < inputs.Length; i++)
        {
            var sum = Vector<double>.Zero;
            foreach (var lanes in frame.AdjointsOf(i))
            {
                sum += lanes;
            }

            byInputs[i] = Vector.Sum(sum);
        }

        return total;
    }

    private AnimalKernel With(double[] weights, double[][] columns) => new(program, Pack(program, weights, columns)) { Ranges = Ranges };

    private static AnimalBlocks Pack(KernelProgram program, double[] weights, double[][] columns) =>
        new([.. Enumerable.Range(0, weights.Length)], weights, columns, program.Slots);
}
