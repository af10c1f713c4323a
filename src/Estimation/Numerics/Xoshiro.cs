using System.Numerics;

namespace Marked.Compat.Estimation.Numerics;

/// <summary>
/// The generator xoshiro256** of Blackman and Vigna (2021), seeded through SplitMix64. It gives the same numbers as Math.NET's, whose
/// constructor asks the system's cryptography for a seed that it never uses. On Linux that loads OpenSSL, a tenth of a small fit's time.
/// </summary>
internal sealed class Xoshiro : Random
{
    private const ulong Gamma = 0x9E3779B97F4A7C15;

    private ulong _first;
    private ulong _second;
    private ulong _third;
    private ulong _fourth;

    public Xoshiro(int seed)
        : base(seed)
    {
        var state = (ulong)seed;
        _first = SplitMix(state);
        _second = SplitMix(state + Gamma);
        _third = SplitMix(state + Gamma + Gamma);
        _fourth = SplitMix(state + Gamma + Gamma + Gamma);
    }

    /// <summary>The output of SplitMix64 that follows a state.</summary>
    public static ulong SplitMix(ulong state)
    {
        var mixed = state + Gamma;
        mixed = (mixed ^ (mixed >> 30)) * 0xBF58476D1CE4E5B9;
        mixed = (mixed ^ (mixed >> 27)) * 0x94D049BB133111EB;
        return mixed ^ (mixed >> 31);
    }

    public override int Next()
    {
        var drawn = (int)(NextBits() & int.MaxValue);
        return drawn < int.MaxValue ? drawn : Next();
    }

    public override int Next(int maxValue) => maxValue == int.MaxValue ? Next() : Below(maxValue);

    public override int Next(int minValue, int maxValue) => minValue + Below(checked(maxValue - minValue));

    public override double NextDouble() => (NextBits() >> 11) * (1.0 / (1L << 53));

    protected override double Sample() => NextDouble();

    private int Below(int limit)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(limit);
        if (limit == 1)
        {
            return 0;
        }

        var bits = BitOperations.Log2((uint)limit - 1) + 1;
        while (true)
        {
            var drawn = (int)(NextBits() >> (64 - bits));
            if (drawn < limit)
            {
                return drawn;
            }
        }
    }

    private ulong NextBits()
    {
        var result = BitOperations.RotateLeft(_second * 5, 7) * 9;
        var shifted = _second << 17;
        _third ^= _first;
        _fourth ^= _second;
        _second ^= _third;
        _first ^= _fourth;
        _third ^= shifted;
        _fourth = BitOperations.RotateLeft(_fourth, 45);
        return result;
    }
}
