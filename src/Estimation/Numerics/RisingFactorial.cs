using MathNet.Numerics;

namespace Marked.Compat.Estimation.Numerics;

/// <summary>ln Gamma(x + n) - ln Gamma(x), which keeps its digits when x is so large that the two logarithms nearly cancel.</summary>
internal static class RisingFactorial
{
    // From here on, Stirling's series to its second term is exact in double precision.
    private const double Large = 1e3;

    public static double Log(double x, double n)
    {
        if (x < Large)
        {
            return x > 0 ? SpecialFunctions.GammaLn(x + n) - SpecialFunctions.GammaLn(x) : double.NaN;
        }

        static double Tail(double z) => (1 / (12 * z)) - (1 / (360 * z * z * z));
        return ((x - 0.5) * LogOnePlus(n / x)) + (n * (Math.Log(x + n) - 1)) + (Tail(x + n) - Tail(x));
    }

    /// <summary>The derivative of <see cref="Log"/> by x.</summary>
    public static double Slope(double x, double n)
    {
        if (x < Large)
        {
            return x > 0 ? SpecialFunctions.DiGamma(x + n) - SpecialFunctions.DiGamma(x) : double.NaN;
        }

        static double Tail(double z) => (-1 / (2 * z)) - (1 / (12 * z * z)) + (1 / (120 * z * z * z * z));
        return LogOnePlus(n / x) + (Tail(x + n) - Tail(x));
    }

    /// <summary>The second derivative of <see cref="Log"/> by x.</summary>
    public static double Bend(double x, double n) =>
        x < Large ? Trigamma(x + n) - Trigamma(x) : (-n / x / (x + n)) + (TrigammaTail(x + n) - TrigammaTail(x));

    /// <summary>The second derivative of ln Gamma(x), by the recurrence and series of Abramowitz and Stegun (6.4.6, 6.4.12).</summary>
    public static double Trigamma(double x)
    {
        if (!(x > 0))
        {
            return double.NaN;
        }

        var sum = 0.0;
        for (; x < 20; x++)
        {
            sum += 1 / x / x;
        }

        return sum + (1 / x) + TrigammaTail(x);
    }

    /// <summary>ln(1 + x). The ratio undoes the rounding of the sum, which the runtime's own function does not.</summary>
    public static double LogOnePlus(double x)
    {
        var sum = 1 + x;
        return sum == 1 ? x : Math.Log(sum) * (x / (sum - 1));
    }

    private static double TrigammaTail(double z)
    {
        var square = 1 / z / z;
        var series = (1.0 / 6) - (square * ((1.0 / 30) - (square * ((1.0 / 42) - (square / 30)))));
        return square * (0.5 + (series / z));
    }
}
