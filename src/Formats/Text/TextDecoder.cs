using System.Text;
using System.Text.Unicode;

namespace Marked.Compat.Formats.Text;

/// <summary>Works out the encoding of a text file from its bytes.</summary>
internal static class TextDecoder
{
    private const int SampleBytes = 4096;

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252) ?? Encoding.Latin1;

    /// <summary>The text, and the name of its encoding where that had to be guessed.</summary>
    public static (string Text, string? Guessed) Decode(ReadOnlySpan<byte> bytes, SourceLocation location)
    {
        if (DocumentKind(bytes) is { } kind)
        {
            throw new InputException(location, $"This is {kind}, not plain text.", "Unpack it, or save it as plain text.");
        }

        var (encoding, mark) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            _ => (UnmarkedUtf16(bytes), 0),
        };
        bytes = bytes[mark..];
        if (encoding is not null)
        {
            // A DOS tool appends Ctrl-Z as one byte, which is half a character here.
            return (encoding.GetString(bytes.Length % 2 == 1 && bytes[^1] == 0x1A ? bytes[..^1] : bytes), null);
        }

        if (bytes.TrimEnd([(byte)0, (byte)0x1A]).Contains((byte)0))
        {
            throw new InputException(
                location,
                "This is a binary file, not text: it holds zero bytes.",
                "Check the file's name, or save it as plain text.");
        }

        return Utf8.IsValid(bytes) ? (Encoding.UTF8.GetString(bytes), null) : (Legacy(bytes), "Windows-1252");
    }

    /// <summary>What a file is, if its opening shows that it is no plain text; otherwise null.</summary>
    public static string? DocumentKind(ReadOnlySpan<byte> bytes) => bytes switch
    {
        _ when bytes.StartsWith("PK\u0003\u0004"u8) => "a zip archive, workbook or Word document",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "a Word or Excel document",
        _ when bytes.StartsWith(@"{\rtf"u8) => "a rich-text document",
        _ when bytes.StartsWith("%PDF-"u8) => "a PDF document",
        [0x1F, 0x8B, ..] => "a compressed file",
        _ => null,
    };

    // A UTF-8 file that was touched by an old editor has a few Windows-1252 bytes among its own characters.
    private static string Legacy(ReadOnlySpan<byte> bytes)
    {
        var (encoding, mixed, balance) = (Windows1252, new char[bytes.Length], 0);
        var length = 0;
        for (var rest = bytes; !rest.IsEmpty;)
        {
            Utf8.ToUtf16(rest, mixed.AsSpan(length), out var read, out var written, replaceInvalidSequences: false);
            var strays = Math.Min(1, rest.Length - read);
            length += written + encoding.GetChars(rest.Slice(read, strays), mixed.AsSpan(length + written));
            balance += read - written - strays;
            rest = rest[(read + strays)..];
        }

        return balance >= 0 ? new string(mixed, 0, length) : encoding.GetString(bytes);
    }

    // Our inputs are mostly ASCII, so in UTF-16 most of every second byte is zero and few of the others are.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        var pairs = Math.Min(bytes.Length, SampleBytes) / 2;
        var (little, big) = (0, 0);
        for (var i = 0; i < pairs; i++)
        {
            little += bytes[2 * i] != 0 && bytes[(2 * i) + 1] == 0 ? 1 : 0;
            big += bytes[2 * i] == 0 && bytes[(2 * i) + 1] != 0 ? 1 : 0;
        }

        return 3 * little > 2 * pairs ? Encoding.Unicode : 3 * big > 2 * pairs ? Encoding.BigEndianUnicode : null;
    }
}
