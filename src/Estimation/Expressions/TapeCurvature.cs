using System.Numerics;
using System.Runtime.CompilerServices;
using static Marked.Compat.Estimation.Expressions.LaneMath;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// The second derivatives of a weighted sum of a tape's outputs, by differentiating its backward pass (Griewank and Walther 2008,
/// section 5.4). Each lane of a vector follows one parameter, and no function is evaluated again.
/// </summary>
internal sealed class TapeCurvature
{
    private readonly Tape _tape;
    private readonly LinearTape _linear;
    private readonly int[] _wanted;
    private readonly SparseVector[] _gradients;

    // Each step's second derivatives times its adjoint.
    private readonly SecondPartials[] _bends;

    /// <summary>Works from a forward pass and the outputs' weights. It also keeps the gradients of the <paramref name="wanted"/> slots.</summary>
    public TapeCurvature(Tape tape, double[] values, double[] weights, int[] wanted, Parallelism parallelism)
    {
        var adjoints = new double[tape.Slots];
        for (var i = 0; i < weights.Length; i++)
        {
            adjoints[tape.Outputs[i]] += weights[i];
        }

        tape.Backward(values, adjoints);
        _tape = tape;
        _linear = new LinearTape(tape, values);
        _wanted = [.. wanted.Distinct()];
        Array.Sort(_wanted);
        _bends = new SecondPartials[_linear.Steps.Length];
        for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
        {
            var node = tape.StepAt(slot);
            var adjoint = adjoints[slot];
            var bend = adjoint == 0 ? default : Arithmetic.Bend(node.Operation, values[node.Left], values[node.Right], values[slot]);
            _bends[slot - tape.FirstStep] = new SecondPartials(adjoint * bend.Left, adjoint * bend.Mixed, adjoint * bend.Right);
        }

        Hessian = Dense.Square(tape.Parameters);
        var slopes = parallelism.Map(_linear.Passes, () => new VectorBuffer(2 * tape.Slots), Pass);
        _gradients = LinearTape.Gradients(slopes, _wanted.Length);
    }

    /// <summary>The second derivatives with the adjoints of the outputs held fixed, symmetric up to rounding.</summary>
    public double[][] Hessian { get; }

    public SparseVector[] GradientsOf(ReadOnlySpan<int> slots) =>
        Array.ConvertAll(slots.ToArray(), slot => _gradients[Array.BinarySearch(_wanted, slot)]);

    // Fills the rows of one vector's worth of parameters.
    private List<LinearTape.Slope> Pass(int pass, VectorBuffer scratch)
    {
        var tangents = scratch.Vectors[.._tape.Slots];
        var adjoints = scratch.Vectors[_tape.Slots..];
        var slopes = _linear.Forward(pass, tangents, _wanted);
        adjoints[.._tape.FirstStep].Clear();
        Backward(tangents, adjoints);
        var first = pass * Vector<double>.Count;
        for (var row = first; row < Math.Min(first + Vector<double>.Count, _tape.Parameters); row++)
        {
            for (var i = 0; i < _tape.Parameters; i++)
            {
                Hessian[row][i] = adjoints[i][row - first];
            }
        }

        return slopes;
    }

    // It leaves the steps' adjoints at 0 for the next pass.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Span<Vector<double>> tangents, Span<Vector<double>> adjoints)
    {
        var own = adjoints[_tape.FirstStep..];
        var steps = _linear.Steps;
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            var bend = _bends[i];
            var left = tangents[step.Left];
            var right = tangents[step.Right];
            var adjoint = own[i];
            own[i] = Vector<double>.Zero;
            adjoints[step.Left] += (step.ByLeft * adjoint) + MultiplyAdd(new(bend.Left), left, bend.Mixed * right);
            adjoints[step.Right] += (step.ByRight * adjoint) + MultiplyAdd(new(bend.Mixed), left, bend.Right * right);
        }
    }
}
