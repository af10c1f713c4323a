using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The value and the partial derivatives of each <see cref="Operation"/>.</summary>
internal static class Arithmetic
{
    /// <summary>The probability that MARK gives an impossible history: the smallest normal double.</summary>
    public const double ProbabilityFloor = 2.2250738585072014e-308;

    /// <summary>Exponents are capped so that sums of exponentials stay finite.</summary>
    public const double LargestExponent = 700;

    /// <summary>Odds are scaled down beyond this, so that even their squares stay finite.</summary>
    public const double LargestLogOdds = 100;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Apply(Operation operation, double a, double b) => operation switch
    {
        Operation.Multiply => a * b,
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        _ => ApplyFunction(operation, a, b),
    };

    /// <summary>The derivatives of <paramref name="value"/> by its two operands; a function of one argument gives 0 for the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Left, double Right) Partials(Operation operation, double a, double b, double value) => operation switch
    {
        Operation.Multiply => (b, a),
        Operation.Add => (1, 1),
        Operation.Subtract => (1, -1),
        _ => FunctionPartials(operation, a, b, value),
    };

    /// <summary>Whether the slope jumps somewhere. A search may end just there, where second derivatives describe one side only.</summary>
    public static bool HasKink(Operation operation) => operation is Operation.Min or Operation.Max or Operation.Abs;

    /// <summary>The second derivatives of <paramref name="value"/> by its operands.</summary>
    public static SecondPartials Bend(Operation operation, double a, double b, double value) => operation switch
    {
        Operation.Multiply => new(0, 1, 0),
        Operation.Divide => new(0, -1 / b / b, 2 * value / b / b),
        Operation.Power when a > 0 => new(PowerBend(a, b, value), value / a * (1 + (b * Math.Log(a))), value * Math.Log(a) * Math.Log(a)),
        Operation.Power or Operation.FixedPower => new(PowerBend(a, b, value)),
        Operation.Exp => new(a < LargestExponent ? value : 0),
        Operation.Odds => new(value),
        Operation.Log => new(-1 / a / a),
        Operation.FlooredLog => new(a > ProbabilityFloor ? -1 / a / a : 0),
        Operation.Logistic => new(value * (1 - value) * (1 - (2 * value))),
        Operation.Sin or Operation.Cos => new(-value),
        Operation.LogGamma => new(RisingFactorial.Trigamma(a)),
        Operation.NormalCdf => new(-a * Math.Exp(-a * a / 2) / Constants.Sqrt2Pi),
        Operation.LogOnePlus => new(-1 / (1 + a) / (1 + a)),
        Operation.LogRising => new(RisingFactorial.Bend(a, b)),
        _ => default,
    };

    private static double PowerBend(double a, double b, double value) => b * (b - 1) * (a == 0 ? Math.Pow(a, b - 2) : value / a / a);

    private static double ApplyFunction(Operation operation, double a, double b) => operation switch
    {
        Operation.Divide => a / b,
        Operation.Power or Operation.FixedPower => Math.Pow(a, b),
        Operation.Min => Math.Min(a, b),
        Operation.Max or Operation.Peak => Math.Max(a, b),
        Operation.Less => a < b ? 1 : 0,
        Operation.Equal => a == b ? 1 : 0,
        Operation.Exp => Math.Exp(Math.Min(a, LargestExponent)),
        Operation.Log => Math.Log(a),
        Operation.Odds => Math.Exp(a - (b - LargestLogOdds)),
        Operation.FlooredLog => Math.Log(Math.Max(a, ProbabilityFloor)),
        Operation.Logistic => 1 / (1 + Math.Exp(Math.Min(-a, LargestExponent))),
        Operation.Sin => Math.Sin(a),
        Operation.Cos => Math.Cos(a),
        Operation.Abs => Math.Abs(a),
        Operation.LogGamma => a > 0 ? SpecialFunctions.GammaLn(a) : double.NaN,
        Operation.NormalCdf => SpecialFunctions.Erfc(-a / Constants.Sqrt2) / 2,
        Operation.LogOnePlus => RisingFactorial.LogOnePlus(a),
        Operation.LogRising => RisingFactorial.Log(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "A leaf has no operands."),
    };

    private static (double Left, double Right) FunctionPartials(Operation operation, double a, double b, double value) => operation switch
    {
        Operation.Divide => (1 / b, -value / b),
        Operation.Power => a == 0 ? (0, 0) : (b * value / a, a > 0 ? value * Math.Log(a) : 0),
        Operation.FixedPower => (a == 0 ? 0 : b * value / a, 0),
        Operation.Min => a <= b ? (1, 0) : (0, 1),
        Operation.Max => a >= b ? (1, 0) : (0, 1),
        Operation.Less or Operation.Equal or Operation.Peak => (0, 0),
        Operation.Exp => (a < LargestExponent ? value : 0, 0),
        Operation.Log => (1 / a, 0),
        Operation.Odds => (value, 0),
        Operation.FlooredLog => (a > ProbabilityFloor ? 1 / a : 0, 0),
        Operation.Logistic => (value * (1 - value), 0),
        Operation.Sin => (Math.Cos(a), 0),
        Operation.Cos => (-Math.Sin(a), 0),
        Operation.Abs => (a < 0 ? -1 : 1, 0),
        Operation.LogGamma => (a > 0 ? SpecialFunctions.DiGamma(a) : double.NaN, 0),
        Operation.NormalCdf => (Math.Exp(-a * a / 2) / Constants.Sqrt2Pi, 0),
        Operation.LogOnePlus => (1 / (1 + a), 0),
        Operation.LogRising => (RisingFactorial.Slope(a, b), 0),
        _ => throw new ArgumentOutOfRangeException(nameof(operation), operation, "A leaf has no operands."),
    };
}
