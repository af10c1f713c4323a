using System.Numerics;
using System.Runtime.InteropServices;

namespace Marked.Compat.Estimation.Numerics;

/// <summary>Zeroed space for vectors that starts on a cache line. In an ordinary array each wide vector would straddle two.</summary>
internal sealed class VectorBuffer
{
    private const int LineBytes = 64;

    private readonly double[] _numbers;
    private readonly int _start;

    /// <summary>Makes the space. Pinning brings on full collections, so what is soon dropped goes without, and merely slows if it is moved.</summary>
    public VectorBuffer(int length, bool pinned = false)
    {
        Length = length;
        _numbers = GC.AllocateArray<double>(checked((length * Vector<double>.Count) + (LineBytes / sizeof(double))), pinned);
        var past = (int)(Marshal.UnsafeAddrOfPinnedArrayElement(_numbers, 0) & (LineBytes - 1));
        _start = (LineBytes - past) % LineBytes / sizeof(double);
    }

    public static VectorBuffer Empty { get; } = new(0);

    public int Length { get; }

    public Span<Vector<double>> Vectors => MemoryMarshal.Cast<double, Vector<double>>(_numbers.AsSpan(_start, Length * Vector<double>.Count));

    /// <summary>The lanes of some vectors, one after another.</summary>
    public static Span<double> Flat(Span<Vector<double>> vectors) => MemoryMarshal.Cast<Vector<double>, double>(vectors);
}
