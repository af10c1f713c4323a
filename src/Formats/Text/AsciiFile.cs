using System.Buffers;
using System.Text;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// Loads a file that leaves nothing to detect or tidy: printable ASCII and tabs, in lines that end in LF or CRLF. Most large files are such,
/// and this spares them a copy as bytes and another with the CRs.
/// </summary>
internal static class AsciiFile
{
    /// <summary>The size of the pieces in which a file is read. One that is no larger gains nothing.</summary>
    public const int PieceBytes = 1 << 16;

    private static readonly SearchValues<byte> Allowed = SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (byte)code), .. "\t\r\n"u8]);

    /// <summary>The text with LF line ends; null for any other file, and for one that is small, too large or cannot be read.</summary>
    public static string? TryRead(string path)
    {
        try
        {
            if (new FileInfo(path) is not { Exists: true, Length: > PieceBytes and <= Limits.InputBytes })
            {
                return null;
            }

            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, bufferSize: 0);
            var buffer = new byte[PieceBytes];
            var length = Measure(file, buffer);
            return length < 0 ? null : string.Create(length, file, (text, source) => Fill(text, source, buffer));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading it in the general way will report the cause.
            return null;
        }
    }

    /// <summary>The number of characters, or -1 if the file is not of this kind.</summary>
    private static int Measure(FileStream file, byte[] buffer)
    {
        var length = 0;
        var piece = Next(file, buffer);
        if (TextDecoder.DocumentKind(piece) is not null)
        {
            return -1;
        }

        for (; !piece.IsEmpty; piece = Next(file, buffer))
        {
            var returns = piece.Count((byte)'\r');
            if (piece.ContainsAnyExcept(Allowed) || (returns > 0 && piece.Count("\r\n"u8) < returns))
            {
                return -1;
            }

            length += piece.Length - returns;
        }

        return length;
    }

    private static void Fill(Span<char> text, FileStream file, byte[] buffer)
    {
        file.Position = 0;
        for (var piece = Next(file, buffer); !piece.IsEmpty; piece = Next(file, buffer))
        {
            foreach (var part in piece.Split((byte)'\r'))
            {
                var status = Ascii.ToUtf16(piece[part], text, out var written);
                text = status == OperationStatus.Done ? text[written..] : throw Changed();
            }
        }

        if (!text.IsEmpty)
        {
            throw Changed();
        }
    }

    private static IOException Changed() => new("The file changed while it was read.");

    // A piece does not part a CR from its LF.
    private static ReadOnlySpan<byte> Next(FileStream file, byte[] buffer)
    {
        var length = file.Read(buffer);
        if (length > 1 && buffer[length - 1] == '\r')
        {
            file.Position--;
            length--;
        }

        return buffer.AsSpan(0, length);
    }
}
