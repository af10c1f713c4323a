using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>A tape's first derivatives at one point. A pass carries them forwards for as many parameters as a vector has lanes.</summary>
internal sealed class LinearTape
{
    private readonly Tape _tape;

    /// <summary>Works from the <paramref name="values"/> of a forward pass.</summary>
    public LinearTape(Tape tape, double[] values)
    {
        _tape = tape;
        Steps = new Step[tape.Slots - tape.FirstStep];
        for (var slot = tape.FirstStep; slot < tape.Slots; slot++)
        {
            var node = tape.StepAt(slot);
            var (byLeft, byRight) = Arithmetic.Partials(node.Operation, values[node.Left], values[node.Right], values[slot]);
            Steps[slot - tape.FirstStep] = new Step(node.Left, node.Right, byLeft, byRight);
        }
    }

    public Step[] Steps { get; }

    /// <summary>The number of passes that cover all parameters.</summary>
    public int Passes => (_tape.Parameters + Vector<double>.Count - 1) / Vector<double>.Count;

    /// <summary>The gradients of all of a tape's outputs at a point.</summary>
    public static SparseVector[] Jacobian(Tape tape, double[] point)
    {
        var values = new double[tape.Slots];
        tape.Forward(point, values);
        var linear = new LinearTape(tape, values);
        var tangents = new VectorBuffer(tape.Slots);
        var slopes = new List<Slope>[linear.Passes];
        for (var pass = 0; pass < slopes.Length; pass++)
        {
            slopes[pass] = linear.Forward(pass, tangents.Vectors, tape.Outputs);
        }

        return Gradients(slopes, tape.Outputs.Length);
    }

    /// <summary>The gradients of that many wanted slots, from the results of all passes in their order.</summary>
    public static SparseVector[] Gradients(List<Slope>[] passes, int count)
    {
        var sizes = new int[count];
        Array.ForEach(passes, pass => pass.ForEach(slope => sizes[slope.Wanted]++));
        var gradients = Array.ConvertAll(sizes, size => new SparseVector(new int[size], new double[size]));
        Array.Clear(sizes);
        foreach (var pass in passes)
        {
            foreach (var (wanted, parameter, value) in pass)
            {
                gradients[wanted].Indices[sizes[wanted]] = parameter;
                gradients[wanted].Values[sizes[wanted]++] = value;
            }
        }

        return gradients;
    }

    /// <summary>Fills in the <paramref name="tangents"/> of all slots, and lists those of the <paramref name="wanted"/> ones that are not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Slope> Forward(int pass, Span<Vector<double>> tangents, int[] wanted)
    {
        var first = pass * Vector<double>.Count;
        var lanes = Math.Min(Vector<double>.Count, _tape.Parameters - first);
        tangents[.._tape.Parameters].Clear();
        for (var lane = 0; lane < lanes; lane++)
        {
            tangents[first + lane] = Vector<double>.Zero.WithElement(lane, 1);
        }

        var slot = _tape.FirstStep;
        foreach (ref readonly var step in Steps.AsSpan())
        {
            tangents[slot++] = LaneMath.MultiplyAdd(new(step.ByLeft), tangents[step.Left], step.ByRight * tangents[step.Right]);
        }

        var slopes = new List<Slope>();
        for (var i = 0; i < wanted.Length; i++)
        {
            var values = tangents[wanted[i]] == Vector<double>.Zero ? [] : VectorBuffer.Flat(tangents.Slice(wanted[i], 1))[..lanes];
            for (var lane = 0; lane < values.Length; lane++)
            {
                if (values[lane] != 0)
                {
                    slopes.Add(new Slope(i, first + lane, values[lane]));
                }
            }
        }

        return slopes;
    }

    /// <summary>The slots of a step's operands, and its derivatives by them.</summary>
    public readonly record struct Step(int Left, int Right, double ByLeft, double ByRight);

    /// <summary>The derivative of one of the wanted slots by one parameter.</summary>
    public readonly record struct Slope(int Wanted, int Parameter, double Value);
}
