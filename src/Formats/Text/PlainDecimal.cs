using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// Reads and writes the numbers that make up most data: a few digits, with perhaps a minus sign and a decimal mark. Such digits and their
/// power of ten are both exact doubles, so one division rounds correctly (Clinger 1990).
/// </summary>
internal static class PlainDecimal
{
    // So many digits cannot overflow 64 bits.
    private const int LongestRead = 19;
    private const ulong LargestExact = 1UL << 53;
    private const int DecimalsWritten = 6;

    private static ReadOnlySpan<double> PowersOfTen =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18];

    /// <summary>The number; NaN for any other text, which may still be a number of another form. Zero has no sign.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Read(ReadOnlySpan<char> text, char decimalMark)
    {
        if (text.IsEmpty)
        {
            return double.NaN;
        }

        // Signs come at random, so arithmetic stands in for a branch that could not be predicted.
        var minus = text[0] == '-' ? 1 : 0;
        var digits = text[minus..];
        ulong mantissa = 0;
        var point = -1;
        for (var i = 0; i < digits.Length; i++)
        {
            var digit = unchecked((uint)(digits[i] - '0'));
            if (digit <= 9)
            {
                mantissa = unchecked((10 * mantissa) + digit);
            }
            else if (digits[i] == decimalMark && point < 0)
            {
                point = i;
            }
            else
            {
                return double.NaN;
            }
        }

        var hasDigits = digits.Length > (point < 0 ? 0 : 1);
        if (!hasDigits || digits.Length > LongestRead || mantissa > LargestExact)
        {
            return double.NaN;
        }

        var decimals = point < 0 ? 0 : digits.Length - 1 - point;
        return (long)mantissa * (1 - (2 * minus)) / PowersOfTen[decimals];
    }

    /// <summary>
    /// Writes the shortest text that reads back as the number, at the end of <paramref name="buffer"/>, and returns it. The text is empty
    /// for a number of more than nine digits before its point or six after it, and for one that is usually given an exponent.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<char> Write(double value, Span<char> buffer)
    {
        if (value is 0 or 1)
        {
            buffer[^1] = (char)('0' + (int)value);
            return buffer[^1..];
        }

        var size = Math.Abs(value);
        var isModerate = size is >= 1e-4 and < 1e9;
        var decimals = size == (long)size ? 0 : DecimalsWritten;
        var scaled = Math.Round(size * PowersOfTen[decimals]);

        // No two numbers of 15 digits round to one double, so these digits are the shortest if they read back at all.
        if (!isModerate || scaled / PowersOfTen[decimals] != size)
        {
            return [];
        }

        var mantissa = (ulong)(long)scaled;
        for (; decimals > 0 && mantissa % 10 == 0; decimals--)
        {
            mantissa /= 10;
        }

        var start = buffer.Length;
        for (var place = -decimals; place <= 0 || mantissa > 0; place++)
        {
            buffer[--start] = (char)('0' + (mantissa % 10));
            mantissa /= 10;
            if (place == -1)
            {
                buffer[--start] = '.';
            }
        }

        if (value < 0)
        {
            buffer[--start] = '-';
        }

        return buffer[start..];
    }
}
