using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats;

/// <summary>Reads and writes the numbers of data files and options, alike in every locale.</summary>
public static class NumberText
{
    /// <summary>The most characters that a written number takes.</summary>
    internal const int LongestWritten = 32;

    /// <summary>The shortest text that reads back as the same number.</summary>
    internal static string Format(double value) => Format(value, stackalloc char[LongestWritten]).ToString();

    /// <summary>As <see cref="Format(double)"/>, within a buffer of <see cref="LongestWritten"/> characters.</summary>
    internal static ReadOnlySpan<char> Format(double value, Span<char> buffer)
    {
        var plain = PlainDecimal.Write(value, buffer);
        if (!plain.IsEmpty)
        {
            return plain;
        }

        value.TryFormat(buffer, out var length, "R", CultureInfo.InvariantCulture);
        return buffer[..length];
    }

    /// <summary>Whether the text is one of the usual marks of a missing value.</summary>
    public static bool IsMissing(ReadOnlySpan<char> text) => text is "" or "." or "NA" or "na" or "NaN" or "nan" or "N/A" or "n/a" or "#N/A" or "NULL";

    /// <summary>Reads a finite number, also with a typographic minus sign or Fortran's D exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> text, out double value, char decimalMark = '.')
    {
        value = PlainDecimal.Read(text, decimalMark);
        return !double.IsNaN(value) || TryParseInFull(text, decimalMark, out value);
    }

    /// <summary>Reads a whole number from 0 to <see cref="int.MaxValue"/>.</summary>
    public static bool TryParseWhole(ReadOnlySpan<char> text, out int value) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out value);

    /// <summary>A count with its noun, such as "1 group" or "2 groups".</summary>
    internal static string Counted(double count, string noun, string? plural = null) =>
        Invariant($"{count:#,0.####} {(count == 1 ? noun : plural ?? noun + "s")}");

    private static bool TryParseInFull(ReadOnlySpan<char> text, char decimalMark, out double value)
    {
        value = 0;
        if (text.Length > 400 || text.Contains(decimalMark == '.' ? ',' : '.'))
        {
            return false;
        }

        Span<char> plain = stackalloc char[text.Length];
        for (var i = 0; i < text.Length; i++)
        {
            plain[i] = text[i] switch
            {
                '\u2212' or '\u2013' => '-',
                'd' or 'D' when i + 1 < text.Length && text[i + 1] is '+' or '-' => 'e',
                var other => other == decimalMark ? '.' : other,
            };
        }

        return double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }
}
