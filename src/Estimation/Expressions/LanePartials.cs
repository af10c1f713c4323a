using System.Numerics;
using System.Runtime.CompilerServices;
using static Marked.Compat.Estimation.Expressions.LaneMath;
using static Marked.Compat.Estimation.Numerics.VectorBuffer;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The first and second derivatives of one step of a kernel by its operands, for a block of animals.</summary>
internal sealed class LanePartials(int vectors)
{
    public Vector<double>[] Ones { get; } = [.. Enumerable.Repeat(Vector<double>.One, vectors)];

    public Vector<double>[] ByLeft { get; } = new Vector<double>[vectors];

    public Vector<double>[] ByRight { get; } = new Vector<double>[vectors];

    public Vector<double>[] TwiceByLeft { get; } = new Vector<double>[vectors];

    public Vector<double>[] ByBoth { get; } = new Vector<double>[vectors];

    public Vector<double>[] TwiceByRight { get; } = new Vector<double>[vectors];

    /// <summary>Whether a step has a derivative by its left operand.</summary>
    public static bool VariesWithLeft(Operation operation) => operation != Operation.Peak;

    /// <summary>Whether it has one by its right.</summary>
    public static bool VariesWithRight(Operation operation) => operation is <= Operation.Equal or Operation.LogisticOfSum;

    /// <summary>1 for each second derivative that can differ from 0. <see cref="Compute"/> may leave the others as they were.</summary>
    public static SecondPartials Pattern(Operation operation) => operation switch
    {
        Operation.Multiply => new(0, 1, 0),
        Operation.Divide => new(0, 1, 1),
        Operation.Power or Operation.LogisticOfSum => new(1, 1, 1),
        Operation.Add or Operation.Subtract or Operation.Less or Operation.Equal or Operation.Peak => default,
        _ => new(1),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compute(Operation operation, Span<Vector<double>> a, Span<Vector<double>> b, Span<Vector<double>> result)
    {
        var one = Vector<double>.One;
        for (var v = 0; v < result.Length; v++)
        {
            switch (operation)
            {
                case Operation.Multiply:
                    ByLeft[v] = b[v];
                    ByRight[v] = a[v];
                    ByBoth[v] = one;
                    break;
                case Operation.Add or Operation.Subtract:
                    ByLeft[v] = one;
                    ByRight[v] = operation == Operation.Add ? one : -one;
                    break;
                case Operation.Divide:
                    ByLeft[v] = one / b[v];
                    ByRight[v] = -result[v] * ByLeft[v];
                    ByBoth[v] = -ByLeft[v] * ByLeft[v];
                    TwiceByRight[v] = -2 * ByRight[v] * ByLeft[v];
                    break;
                case Operation.Logistic or Operation.LogisticOfSum:
                    ByLeft[v] = ByRight[v] = LogisticSlope(result[v]);
                    TwiceByLeft[v] = ByBoth[v] = TwiceByRight[v] = ByLeft[v] * (one - (2 * result[v]));
                    break;
                case Operation.Exp:
                    ByLeft[v] = TwiceByLeft[v] = ExpSlope(a[v], result[v]);
                    break;
                case Operation.Log or Operation.FlooredLog:
                    ByLeft[v] = operation == Operation.Log ? one / a[v] : AboveFloor(a[v], one / a[v]);
                    TwiceByLeft[v] = -ByLeft[v] * ByLeft[v];
                    break;
                case Operation.Peak:
                    return;
                case Operation.Odds:
                    ByLeft[v] = TwiceByLeft[v] = result[v];
                    break;
                case Operation.FixedPower when Vector.GreaterThanAll(a[v], Vector<double>.Zero):
                    ByLeft[v] = b[v] * result[v] / a[v];
                    TwiceByLeft[v] = (b[v] - one) * ByLeft[v] / a[v];
                    break;
                default:
                    ComputeByLane(operation, Flat(a), Flat(b), Flat(result));
                    return;
            }
        }
    }

    private void ComputeByLane(Operation operation, Span<double> a, Span<double> b, Span<double> result)
    {
        for (var lane = 0; lane < result.Length; lane++)
        {
            (Flat(ByLeft)[lane], Flat(ByRight)[lane]) = Arithmetic.Partials(operation, a[lane], b[lane], result[lane]);
            var bend = Arithmetic.Bend(operation, a[lane], b[lane], result[lane]);
            Flat(TwiceByLeft)[lane] = bend.Left;
            Flat(ByBoth)[lane] = bend.Mixed;
            Flat(TwiceByRight)[lane] = bend.Right;
        }
    }
}
