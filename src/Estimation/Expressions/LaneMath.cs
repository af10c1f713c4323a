using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The common functions of <see cref="Arithmetic"/> and their slopes, for a vector of animals.</summary>
internal static class LaneMath
{
    /// <summary>a b + c, in one instruction where the processor has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> MultiplyAdd(Vector<double> a, Vector<double> b, Vector<double> c) => Vector.MultiplyAddEstimate(a, b, c);

    /// <summary>Adds a product to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(ref Vector<double> sum, Vector<double> a, Vector<double> b) => sum = MultiplyAdd(a, b, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> x) => Vector.Exp(Vector.Min(x, new Vector<double>(Arithmetic.LargestExponent)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpSlope(Vector<double> x, Vector<double> value) =>
        Vector.ConditionalSelect(Vector.LessThan(x, new Vector<double>(Arithmetic.LargestExponent)), value, Vector<double>.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Logistic(Vector<double> x) => Vector<double>.One / (Vector<double>.One + Exp(-x));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> LogisticSlope(Vector<double> value) => value * (Vector<double>.One - value);

    public static bool ArePositive(ReadOnlySpan<Vector<double>> values)
    {
        var arePositive = true;
        foreach (var lanes in values)
        {
            arePositive &= Vector.GreaterThanAll(lanes, Vector<double>.Zero);
        }

        return arePositive;
    }

    /// <summary><paramref name="x"/> in the lanes whose <paramref name="probability"/> is above the floor, and 0 in the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> AboveFloor(Vector<double> probability, Vector<double> x) =>
        Vector.ConditionalSelect(Vector.GreaterThan(probability, new Vector<double>(Arithmetic.ProbabilityFloor)), x, Vector<double>.Zero);
}
