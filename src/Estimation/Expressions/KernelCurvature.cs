using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// A kernel's second derivatives by its inputs. They are the sum, over its steps, of the step's adjoint times its own second derivatives
/// times the outer products of its operands' gradients. One operand mostly depends on few inputs, which keeps those products small.
/// One thread uses it, for one kernel after another.
/// </summary>
internal sealed class KernelCurvature(CancellationToken cancellation)
{
    private const int MostInputs = 2500;

    private readonly Stack<LaneGradient> _spare = [];
    private readonly List<LaneGradient> _ofInputs = [];
    private LanePartials _partials = new(0);
    private Vector<double>[] _weights = [];
    private Vector<double>[] _weighted = [];
    private int _inputs;

    // A square matrix by rows. The second derivatives are the mean of it and its transpose.
    private double[] _matrix = [];

    /// <summary>The largest single term that <see cref="AddTo"/> has put on a diagonal. Rounding errors are in proportion to it.</summary>
    public double LargestTerm { get; private set; }

    /// <summary>Roughly the operations that <see cref="Compute"/> takes; infinite for a kernel that it does not suit.</summary>
    public static double CostOf(AnimalKernel kernel)
    {
        var program = kernel.Program;
        var sizes = new double[program.Slots];
        for (var i = 0; i < program.Inputs.Length; i++)
        {
            sizes[i] = program.IsVariable[i] ? 1 : 0;
        }

        var slot = program.FirstStep;
        var work = 0.0;
        foreach (var step in program.Steps)
        {
            var left = LanePartials.VariesWithLeft(step.Operation) ? sizes[step.Left] : 0;
            var right = LanePartials.VariesWithRight(step.Operation) ? sizes[step.Right] : 0;
            var pattern = LanePartials.Pattern(step.Operation);
            var size = Math.Min(program.Inputs.Length, left + right + (step.HasAddend ? sizes[step.Addend] : 0));
            work += size + (pattern.Left * left * left / 2) + (pattern.Mixed * left * right) + (pattern.Right * right * right / 2);
            sizes[slot++] = size;
            if (size > 0 && Arithmetic.HasKink(step.Operation))
            {
                return double.PositiveInfinity;
            }
        }

        // Each of these is one multiplication and addition, which is about a third of an operation with its derivative.
        return program.Inputs.Length > MostInputs ? double.PositiveInfinity : work * kernel.Blocks.Animals / 3;
    }

    public void Compute(AnimalKernel kernel, KernelFrame frame)
    {
        var program = kernel.Program;
        var vectors = kernel.Blocks.Vectors;
        Prepare(program.Inputs.Length, vectors);
        var lastReads = LastReads(program);
        var gradients = new LaneGradient[program.Slots];
        for (var slot = 0; slot < program.FirstStep; slot++)
        {
            var isVariable = slot < _inputs && program.IsVariable[slot];
            gradients[slot] = isVariable ? OfInput(slot, vectors) : LaneGradient.Zero;
        }

        for (var block = 0; block < kernel.Blocks.Count; block++)
        {
            cancellation.ThrowIfCancellationRequested();
            frame.Run(block);
            for (var slot = program.FirstStep; slot < program.Slots; slot++)
            {
                var step = program.Steps[slot - program.FirstStep];
                gradients[slot] = Advance(step, slot, frame, gradients);
                foreach (var operand in (ReadOnlySpan<int>)[step.Left, step.Right, step.Addend])
                {
                    if (operand >= program.FirstStep && lastReads[operand] == slot)
                    {
                        Release(ref gradients[operand]);
                    }
                }
            }
        }
    }

    /// <summary>Carries the last result to the parameters, given each input's gradient. What is added must then be made symmetric.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(double[][] hessian, SparseVector[] gradients)
    {
        var row = new double[hessian.Length];
        for (var i = 0; i < _inputs; i++)
        {
            var (parameters, slopes) = gradients[i];
            if (parameters.Length == 0)
            {
                continue;
            }

            Array.Clear(row);
            var entries = _matrix.AsSpan(i * _inputs, _inputs);
            LargestTerm = Math.Max(LargestTerm, Math.Abs(entries[i]) * Dense.Dot(slopes, slopes));
            for (var j = 0; j < entries.Length; j++)
            {
                if (entries[j] != 0)
                {
                    gradients[j].AddTo(row, entries[j]);
                }
            }

            for (var k = 0; k < parameters.Length; k++)
            {
                Dense.AddScaled(hessian[parameters[k]], slopes[k], row);
            }
        }
    }

    private static int[] LastReads(KernelProgram program)
    {
        var reads = new int[program.Slots];
        for (var slot = program.FirstStep; slot < program.Slots; slot++)
        {
            var step = program.Steps[slot - program.FirstStep];
            reads[step.Left] = slot;
            reads[step.Right] = slot;
            reads[step.HasAddend ? step.Addend : step.Left] = slot;
        }

        return reads;
    }

    private void Prepare(int inputs, int vectors)
    {
        _inputs = inputs;
        if (_matrix.Length < inputs * inputs)
        {
            _matrix = new double[2 * inputs * inputs];
        }

        Array.Clear(_matrix, 0, inputs * inputs);
        if (_weights.Length != vectors)
        {
            _partials = new LanePartials(vectors);
            _weights = new Vector<double>[vectors];
            _weighted = new Vector<double>[vectors];
        }
    }

    private LaneGradient OfInput(int input, int vectors)
    {
        while (_ofInputs.Count <= input)
        {
            _ofInputs.Add(new LaneGradient());
        }

        _ofInputs[input].SetToInput(input, vectors);
        return _ofInputs[input];
    }

    private LaneGradient Take() => _spare.TryPop(out var gradient) ? gradient : new LaneGradient();

    private void Release(ref LaneGradient gradient)
    {
        if (gradient != LaneGradient.Zero)
        {
            _spare.Push(gradient);
            gradient = LaneGradient.Zero;
        }
    }

    // Adds one step's share, and returns the step's gradient.
    private LaneGradient Advance(KernelStep step, int slot, KernelFrame frame, LaneGradient[] gradients)
    {
        var left = LanePartials.VariesWithLeft(step.Operation) ? gradients[step.Left] : LaneGradient.Zero;
        var right = LanePartials.VariesWithRight(step.Operation) ? gradients[step.Right] : LaneGradient.Zero;
        var pattern = LanePartials.Pattern(step.Operation);
        var adjoints = frame.AdjointsOf(slot);
        _partials.Compute(step.Operation, frame.ValuesOf(step.Left), frame.ValuesOf(step.Right), frame.ValuesOf(slot));
        if (pattern.Left != 0)
        {
            AddProducts(adjoints, _partials.TwiceByLeft, left, other: null);
        }

        if (pattern.Mixed != 0)
        {
            var isLeftShorter = left.Count <= right.Count;
            AddProducts(adjoints, _partials.ByBoth, isLeftShorter ? left : right, isLeftShorter ? right : left);
        }

        if (pattern.Right != 0)
        {
            AddProducts(adjoints, _partials.TwiceByRight, right, other: null);
        }

        // Nothing reads the last step's gradient.
        if (slot == gradients.Length - 1)
        {
            return LaneGradient.Zero;
        }

        var result = Take();
        result.SetToSum(_partials.ByLeft, left, _partials.ByRight, right);
        if (!step.HasAddend)
        {
            return result;
        }

        var sum = Take();
        sum.SetToSum(_partials.Ones, result, _partials.Ones, gradients[step.Addend]);
        Release(ref result);
        return sum;
    }

    // The outer product of two gradients and its transpose, or with no other that of one gradient with itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddProducts(Span<Vector<double>> adjoints, Vector<double>[] bends, LaneGradient rows, LaneGradient? other)
    {
        var columns = other ?? rows;
        Lanes.Multiply(adjoints, bends, _weights);
        for (var i = 0; i < rows.Count && columns.Count > 0; i++)
        {
            Lanes.Multiply(_weights, rows[i], _weighted);
            var row = _matrix.AsSpan(rows.Inputs[i] * _inputs, _inputs);
            var inputs = other is null ? rows.Inputs[..i] : other.Inputs;
            for (var j = 0; j < inputs.Length; j++)
            {
                row[inputs[j]] += 2 * Lanes.Dot(_weighted, columns[j]);
            }

            if (other is null)
            {
                row[rows.Inputs[i]] += Lanes.Dot(_weighted, rows[i]);
            }
        }
    }
}
