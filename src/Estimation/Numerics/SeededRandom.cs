namespace Marked.Compat.Estimation.Numerics;

/// <summary>Random numbers that are the same on every platform and on any number of threads.</summary>
internal static class SeededRandom
{
    /// <summary>An independent stream for one replicate, chain or start.</summary>
    public static Random Stream(int seed, int stream)
    {
        // Mixed, so that neighbouring seeds and streams share nothing.
        var mixed = Xoshiro.SplitMix(((ulong)(uint)seed << 32) | (uint)stream);
        return new Xoshiro((int)(mixed >> 33));
    }
}
