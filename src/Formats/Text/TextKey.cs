using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// A number by which to look up a text. Up to eight ASCII characters fit in it whole, so that equal keys mean equal texts. For any other
/// text it is a hash.
/// </summary>
internal readonly record struct TextKey(ulong Bits)
{
    // 2^64 divided by the golden ratio (Knuth, The Art of Computer Programming, section 6.4).
    private const ulong Multiplier = 0x9E3779B97F4A7C15;
    private const ulong BeyondAscii = 0xFF80_FF80_FF80_FF80;
    private const ulong Hashed = 1UL << 63;

    /// <summary>Whether no other text has this key.</summary>
    public bool IsExact => Bits < Hashed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TextKey Of(ReadOnlySpan<char> text)
    {
        // Up to eight characters are all among the first four and the last four, which may overlap.
        var length = (ulong)text.Length;
        var first = text.Length >= 4 ? Four(text, 0) : Few(text);
        var last = text.Length >= 4 ? Four(text, text.Length - 4) : 0;
        if (length <= 8 && ((first | last) & BeyondAscii) == 0)
        {
            // Each quarter has room for two characters of seven bits, and for two bits of the length.
            return new TextKey(first | (last << 7) | ((length & 3) << 14) | (length >> 2 << 30));
        }

        var hash = Mix(Mix(length) ^ first);
        for (var start = 4; start < text.Length - 4; start += 4)
        {
            hash = Mix(hash ^ Four(text, start));
        }

        return new TextKey(Mix(hash ^ last) | Hashed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public override int GetHashCode() => unchecked((int)((Mix(Bits) * Multiplier) >> 32));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Four(ReadOnlySpan<char> text, int start) => MemoryMarshal.Read<ulong>(MemoryMarshal.AsBytes(text.Slice(start, 4)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Few(ReadOnlySpan<char> text) =>
        text.IsEmpty ? 0 : text[0] | ((ulong)text[text.Length / 2] << 16) | ((ulong)text[^1] << 32);

    // A product carries bits only upwards, so its high half is folded back.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        var product = unchecked(bits * Multiplier);
        return product ^ (product >> 32);
    }
}
