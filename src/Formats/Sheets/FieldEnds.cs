using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Marked.Compat.Formats.Sheets;

/// <summary>
/// Finds the separators and line ends of a text. Fields are too short to repay a search of their own, so it marks all the ends in a block
/// of 64 characters at once.
/// </summary>
/// <param name="text">The text.</param>
/// <param name="delimiter">The separator; a blank stands for tabs too.</param>
internal sealed class FieldEnds(string text, char delimiter)
{
    private const int Block = 64;
    private const int Step = 16;

    private readonly char _alternative = delimiter == ' ' ? '\t' : delimiter;
    private int _blockStart = -Block;
    private ulong _marks;

    public bool IsEnd(char letter) => letter == delimiter || letter == '\n' || letter == _alternative;

    /// <summary>The first end at or after an offset, or else the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int From(int offset)
    {
        var within = offset - _blockStart;
        var ahead = (uint)within < Block ? _marks >> within : 0;
        return ahead != 0 ? offset + BitOperations.TrailingZeroCount(ahead) : Search(offset);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int offset)
    {
        for (; offset <= text.Length - Block; offset += Block)
        {
            _blockStart = offset;
            _marks = Mark(text.AsSpan(offset, Block));
            if (_marks != 0)
            {
                return offset + BitOperations.TrailingZeroCount(_marks);
            }
        }

        var found = text.AsSpan(offset).IndexOfAny(delimiter, '\n', _alternative);
        return found < 0 ? text.Length : offset + found;
    }

    /// <summary>A bit for each character of a block that is an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Mark(ReadOnlySpan<char> block)
    {
        var vectors = MemoryMarshal.Cast<char, Vector128<ushort>>(block);
        var lineEnd = Vector128.Create((byte)'\n');
        var separator = Vector128.Create((byte)delimiter);
        var alternative = Vector128.Create((byte)_alternative);
        ulong marks = 0;
        for (var step = 0; step < Block / Step; step++)
        {
            // A character past 255 becomes 255, which ends nothing.
            var letters = Vector128.NarrowWithSaturation(vectors[2 * step], vectors[(2 * step) + 1]);
            var ends = Vector128.Equals(letters, lineEnd) | Vector128.Equals(letters, separator) | Vector128.Equals(letters, alternative);
            marks |= (ulong)ends.ExtractMostSignificantBits() << (step * Step);
        }

        return marks;
    }
}
