using System.Numerics;
using System.Runtime.CompilerServices;
using static Marked.Compat.Estimation.Expressions.LaneMath;
using static Marked.Compat.Estimation.Numerics.VectorBuffer;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// Runs a kernel's steps across animals, n vectors to a slot. Common operations use vector instructions (which the runtime
/// emulates where there are none); the others go lane by lane through <see cref="Arithmetic"/>.
/// </summary>
internal static class Lanes
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Forward(KernelStep[] steps, int firstStep, int n, Span<Vector<double>> values)
    {
        var slot = firstStep;
        foreach (var step in steps)
        {
            var a = values.Slice(step.Left * n, n);
            var b = values.Slice(step.Right * n, n);
            var result = values.Slice(slot++ * n, n);
            switch (step.Operation)
            {
                case Operation.Multiply when step.HasAddend:
                    var c = values.Slice(step.Addend * n, n);
                    for (var v = 0; v < result.Length; v++) { result[v] = MultiplyAdd(a[v], b[v], c[v]); }
                    break;
                case Operation.Multiply:
                    for (var v = 0; v < result.Length; v++) { result[v] = a[v] * b[v]; }
                    break;
                case Operation.Add:
                    for (var v = 0; v < result.Length; v++) { result[v] = a[v] + b[v]; }
                    break;
                case Operation.Subtract:
                    for (var v = 0; v < result.Length; v++) { result[v] = a[v] - b[v]; }
                    break;
                case Operation.Divide:
                    for (var v = 0; v < result.Length; v++) { result[v] = a[v] / b[v]; }
                    break;
                case Operation.Logistic:
                    for (var v = 0; v < result.Length; v++) { result[v] = Logistic(a[v]); }
                    break;
                case Operation.LogisticOfSum:
                    for (var v = 0; v < result.Length; v++) { result[v] = Logistic(a[v] + b[v]); }
                    break;
                case Operation.Exp:
                    for (var v = 0; v < result.Length; v++) { result[v] = Exp(a[v]); }
                    break;
                case Operation.FlooredLog:
                    for (var v = 0; v < result.Length; v++) { result[v] = Vector.Log(Vector.Max(a[v], new Vector<double>(Arithmetic.ProbabilityFloor))); }
                    break;
                case Operation.Log:
                    for (var v = 0; v < result.Length; v++) { result[v] = Vector.Log(a[v]); }
                    break;
                case Operation.Peak:
                    for (var v = 0; v < result.Length; v++) { result[v] = Vector.Max(a[v], b[v]); }
                    break;
                case Operation.Odds:
                    for (var v = 0; v < result.Length; v++) { result[v] = Vector.Exp(a[v] - (b[v] - new Vector<double>(Arithmetic.LargestLogOdds))); }
                    break;
                case Operation.FixedPower when ArePositive(a):
                    for (var v = 0; v < result.Length; v++) { result[v] = Vector.Exp(b[v] * Vector.Log(a[v])); }
                    break;
                default:
                    ApplyByLane(step.Operation, Flat(a), Flat(b), Flat(result));
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Backward(KernelStep[] steps, int firstStep, int n, Span<Vector<double>> values, Span<Vector<double>> adjoints)
    {
        for (var i = steps.Length - 1; i >= 0; i--)
        {
            var step = steps[i];
            var a = values.Slice(step.Left * n, n);
            var b = values.Slice(step.Right * n, n);
            var result = values.Slice((firstStep + i) * n, n);
            var da = adjoints.Slice(step.Left * n, n);
            var db = adjoints.Slice(step.Right * n, n);
            var d = adjoints.Slice((firstStep + i) * n, n);
            switch (step.Operation)
            {
                case Operation.Multiply when step.HasAddend:
                    var dc = adjoints.Slice(step.Addend * n, n);
                    for (var v = 0; v < result.Length; v++) { var dv = d[v]; Add(ref da[v], dv, b[v]); Add(ref db[v], dv, a[v]); dc[v] += dv; }
                    break;
                case Operation.Multiply:
                    for (var v = 0; v < result.Length; v++) { var dv = d[v]; Add(ref da[v], dv, b[v]); Add(ref db[v], dv, a[v]); }
                    break;
                case Operation.Add:
                    for (var v = 0; v < result.Length; v++) { da[v] += d[v]; db[v] += d[v]; }
                    break;
                case Operation.Subtract:
                    for (var v = 0; v < result.Length; v++) { da[v] += d[v]; db[v] -= d[v]; }
                    break;
                case Operation.Divide:
                    for (var v = 0; v < result.Length; v++) { var share = d[v] / b[v]; da[v] += share; db[v] -= share * result[v]; }
                    break;
                case Operation.Logistic:
                    for (var v = 0; v < result.Length; v++) { Add(ref da[v], d[v], LogisticSlope(result[v])); }
                    break;
                case Operation.LogisticOfSum:
                    for (var v = 0; v < result.Length; v++) { var share = d[v] * LogisticSlope(result[v]); da[v] += share; db[v] += share; }
                    break;
                case Operation.Exp:
                    for (var v = 0; v < result.Length; v++) { da[v] += d[v] * ExpSlope(a[v], result[v]); }
                    break;
                case Operation.FlooredLog:
                    for (var v = 0; v < result.Length; v++) { da[v] += AboveFloor(a[v], d[v] / a[v]); }
                    break;
                case Operation.Log:
                    for (var v = 0; v < result.Length; v++) { da[v] += d[v] / a[v]; }
                    break;
                case Operation.Peak:
                    break;
                case Operation.Odds:
                    for (var v = 0; v < result.Length; v++) { Add(ref da[v], d[v], result[v]); }
                    break;
                case Operation.FixedPower when ArePositive(a):
                    for (var v = 0; v < result.Length; v++) { Add(ref da[v], d[v], b[v] * result[v] / a[v]); }
                    break;
                default:
                    DifferentiateByLane(step.Operation, Flat(a), Flat(b), Flat(result), Flat(d), Flat(da), Flat(db));
                    break;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<Vector<double>> x, ReadOnlySpan<Vector<double>> y)
    {
        var sum = Vector<double>.Zero;
        for (var v = 0; v < x.Length; v++)
        {
            Add(ref sum, x[v], y[v]);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(ReadOnlySpan<Vector<double>> x, ReadOnlySpan<Vector<double>> y, Span<Vector<double>> product)
    {
        for (var v = 0; v < product.Length; v++)
        {
            product[v] = x[v] * y[v];
        }
    }

    private static void ApplyByLane(Operation operation, Span<double> a, Span<double> b, Span<double> result)
    {
        for (var lane = 0; lane < result.Length; lane++)
        {
            result[lane] = Arithmetic.Apply(operation, a[lane], b[lane]);
        }
    }

    private static void DifferentiateByLane(
        Operation operation, Span<double> a, Span<double> b, Span<double> result, Span<double> d, Span<double> da, Span<double> db)
    {
        for (var lane = 0; lane < result.Length; lane++)
        {
            if (d[lane] != 0)
            {
                var (left, right) = Arithmetic.Partials(operation, a[lane], b[lane], result[lane]);
                da[lane] += d[lane] * left;
                db[lane] += d[lane] * right;
            }
        }
    }
}
