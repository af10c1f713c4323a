using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>A weighted sum of terms with its exact gradient. An evaluation allocates nothing, and always adds in the same order.</summary>
internal sealed class CompiledSum : IObjective
{
    // A sample with this many animals for each parameter and kernel has its optimum near that of all the data.
    private const int AmpleSample = 30;
    private const double MostCancellation = 1e4;

    private readonly Tape _tape;
    private readonly FusedTape _fused;
    private readonly double[] _weights;
    private readonly AnimalKernel[] _kernels;
    private readonly KernelBatch[] _batches;
    private readonly PlacedKernel[] _unbatched;
    private readonly AnimalTable _animals;
    private readonly double _factor;
    private bool? _suitsExactHessian;

    public CompiledSum(ExpressionGraph graph, int parameters, KeyValuePair<int, double>[] terms, AnimalKernel[] kernels, AnimalTable animals, double factor)
    {
        _tape = new Tape(graph, parameters, [.. terms.Select(term => term.Key), .. kernels.SelectMany(kernel => kernel.Program.Inputs)]);
        _fused = new FusedTape(_tape);
        _weights = Array.ConvertAll(terms, term => term.Value);
        _kernels = kernels;
        (_batches, _unbatched) = KernelBatch.Of(PlacedKernel.InOrder(kernels, terms.Length));
        _animals = animals;
        _factor = factor;
    }

    private CompiledSum(CompiledSum source, Tape tape, double[] weights, AnimalKernel[] kernels)
    {
        _tape = tape;
        _fused = tape == source._tape ? source._fused : new FusedTape(tape);
        _weights = weights;
        _kernels = kernels;
        (_batches, _unbatched) = KernelBatch.Of(PlacedKernel.InOrder(kernels, weights.Length));
        _animals = source._animals;
        _factor = source._factor;
    }

    public int Dimension => _tape.Parameters;

    public IReadOnlyList<Block> Blocks => field ??= Dimension < Block.FewestArguments || _kernels.Length > 0
        ? []
        : [.. new TapeParts(_tape).Split().Select(BlockOf)];

    public long Cost => _tape.Slots + _kernels.Sum(kernel => kernel.Cost);

    /// <summary>The sum with each kernel run over a few animals. The counts stay exact, so only the spread of the covariates is approximate.</summary>
    public Sketch? Sketch()
    {
        var isClose = Array.TrueForAll(_kernels, kernel => kernel.ReducesClosely);
        var cost = _tape.Slots + _kernels.Sum(kernel => (long)kernel.ReducedAnimals * kernel.Program.Operations);
        if ((isClose ? 2 : 4) * cost >= Cost)
        {
            return null;
        }

        var reduced = new CompiledSum(this, _tape, _weights, Array.ConvertAll(_kernels, kernel => kernel.Reduce()));
        var isAmple = _kernels.Sum(kernel => (long)kernel.ReducedAnimals) >= AmpleSample * (Dimension + _kernels.Length);
        return new Sketch(reduced, isClose ? Likeness.Values : isAmple ? Likeness.Minimum : Likeness.Curvature);
    }

    /// <summary>A row and covariate whose value the sum needs but lacks, if there is one.</summary>
    public (int Row, int Covariate)? FindMissingValue()
    {
        var incomplete = Array.ConvertAll(_animals.Columns, column => column.AsSpan().Contains(double.NaN));
        var missing =
            from kernel in _kernels
            from covariate in kernel.Program.Covariates
            where incomplete[covariate]
            from range in kernel.Ranges
            let offset = _animals.Columns[covariate].AsSpan(range.Start, range.Count).IndexOf(double.NaN)
            where offset >= 0
            select ((int, int)?)(range.Start + offset, covariate);
        return missing.FirstOrDefault();
    }

    public ObjectiveFunction CreateFunction()
    {
        var slots = _fused.CreateSlots();
        var outputs = new double[_tape.Outputs.Length];
        var byOutputs = new double[outputs.Length];
        var scratch = CreateScratch(pinned: true);
        return (point, gradient) =>
        {
            _fused.Forward(point, slots, outputs);
            var sum = Sum(outputs, byOutputs, scratch);
            _fused.Backward(byOutputs, slots, gradient);
            Dense.Scale(gradient, _factor);
            return _factor * sum;
        };
    }

    public double[][]? ExactHessian(double[] point, Parallelism parallelism)
    {
        if (!(_suitsExactHessian ??= SuitsExactHessian()))
        {
            return null;
        }

        var values = new double[_tape.Slots];
        _tape.Forward(point, values);
        var outputs = Array.ConvertAll(_tape.Outputs, slot => values[slot]);
        var byOutputs = new double[outputs.Length];
        var scratch = CreateScratch(pinned: false);
        Sum(outputs, byOutputs, scratch);
        var shared = new TapeCurvature(_tape, values, byOutputs, wanted: _tape.Outputs[_weights.Length..], parallelism);
        var hessian = shared.Hessian;
        var curvature = new KernelCurvature(parallelism.Cancellation);
        foreach (var placed in PlacedKernel.InOrder(_kernels, _weights.Length))
        {
            curvature.Compute(placed.Kernel, new KernelFrame(placed.Kernel, outputs.AsSpan(placed.Inputs), scratch));
            curvature.AddTo(hessian, shared.GradientsOf(_tape.Outputs.AsSpan(placed.Inputs)));
        }

        // Differences do better where the square of a tiny probability overflows as a denominator. They also lose half as many digits
        // where terms nearly cancel, as those of a calendar year and its square do.
        Dense.Symmetrize(hessian, _factor);
        var largest = Dense.MaxAbs(Array.ConvertAll(hessian, row => Dense.MaxAbs(row)));
        var isSound = double.IsFinite(largest) && curvature.LargestTerm <= MostCancellation * largest;
        return isSound ? hessian : null;
    }

    // A kernel's exact work grows with the square of its inputs, which can be far more than the parameters.
    private bool SuitsExactHessian() =>
        !_tape.HasKinks && _kernels.Sum(KernelCurvature.CostOf) <= 2.0 * Dimension * Cost;

    private VectorBuffer CreateScratch(bool pinned)
    {
        var lengths = _kernels.Select(kernel => kernel.ScratchLength).Concat(_batches.Select(batch => batch.ScratchLength));
        return _kernels.Length == 0 ? VectorBuffer.Empty : new VectorBuffer(lengths.Max(), pinned);
    }

    private Block BlockOf(TapeParts.Part part) =>
        new(part.Parameters, new CompiledSum(this, part.Tape, Array.ConvertAll(part.Outputs, output => _weights[output]), []));

    // The tape's outputs are the shared terms, and then each kernel's inputs.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Sum(double[] outputs, double[] byOutputs, VectorBuffer scratch)
    {
        var sum = 0.0;
        for (var i = 0; i < _weights.Length; i++)
        {
            sum += _weights[i] * outputs[i];
            byOutputs[i] = _weights[i];
        }

        byOutputs.AsSpan(_weights.Length).Clear();
        foreach (var batch in _batches)
        {
            sum += batch.Evaluate(outputs, byOutputs, scratch);
        }

        foreach (var placed in _unbatched)
        {
            sum += placed.Kernel.Evaluate(outputs.AsSpan(placed.Inputs), byOutputs.AsSpan(placed.Inputs), scratch);
        }

        return sum;
    }
}
