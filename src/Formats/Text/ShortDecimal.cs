using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// Reads what <see cref="PlainDecimal"/> reads with a point, from within a longer text. Up to eight characters are taken as the bytes of one
/// integer and worked on together, with no loop whose end the processor would have to guess.
/// </summary>
internal static class ShortDecimal
{
    private const int Window = 8;
    private const ulong EachByte = 0x0101010101010101;

    private static ReadOnlySpan<double> PowersOfTen => [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];

    /// <summary>The number in the last <paramref name="length"/> characters of a text, or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ReadEnd(ReadOnlySpan<char> text, int length)
    {
        if (length == 0)
        {
            return double.NaN;
        }

        var minus = text[^length] == '-' ? 1 : 0;
        var width = length - minus;
        if (width is < 2 or > Window || text.Length < Window || !BitConverter.IsLittleEndian)
        {
            return PlainDecimal.Read(text[^length..], '.');
        }

        // Each digit becomes its value, the last in the highest byte, and whatever stands before the number becomes 0.
        var letters = Vector128.Create(MemoryMarshal.Cast<char, ushort>(text[^Window..]));
        var bytes = Vector128.NarrowWithSaturation(letters, letters).AsUInt64().ToScalar();
        var digits = (bytes ^ ('0' * EachByte)) & (ulong.MaxValue << (8 * (Window - width)));

        // A byte past 9 sets its top bit. One such may be the point, over which the digits before it then move.
        var others = unchecked((digits + (0x76 * EachByte)) | digits) & (0x80 * EachByte);
        var decimals = 0;
        if (others != 0)
        {
            var point = BitOperations.TrailingZeroCount(others) - 7;
            if (!BitOperations.IsPow2(others) || unchecked((byte)(digits >> point)) != ('.' ^ '0'))
            {
                return double.NaN;
            }

            var before = (1UL << point) - 1;
            digits = ((digits & before) << 8) | (digits & ~((before << 8) | 0xFF));
            decimals = Window - 1 - (point >> 3);
        }

        return Join(digits) * (1 - (2 * minus)) / PowersOfTen[decimals];
    }

    /// <summary>Eight digits as a number, by joining neighbours into pairs, then fours, then the whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Join(ulong digits)
    {
        var pairs = ((digits * 10) + (digits >> 8)) & 0x00FF00FF00FF00FF;
        var fours = ((pairs * 100) + (pairs >> 16)) & 0x0000FFFF0000FFFF;
        return (long)(((fours * 10_000) + (fours >> 32)) & 0xFFFFFFFF);
    }
}
