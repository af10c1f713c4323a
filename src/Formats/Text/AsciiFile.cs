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

    private static readonly SearchValues<byte> Allowed =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (byte)code), .. "\t\r\n"u8]);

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
            var opening = Next(file, buffer);
            if (opening.ContainsAnyExcept(Allowed) || TextDecoder.DocumentKind(opening) is not null)
            {
                return null;
            }

            var length = (int)file.Length - (opening.Contains((byte)'\r') ? CountReturns(file, buffer) : 0);
            var isFilled = false;
            var text = string.Create(length, file, (letters, source) => isFilled = TryFill(letters, source, buffer));
            return isFilled ? text : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading it in the general way will report the cause.
            return null;
        }
    }

    private static int CountReturns(FileStream file, byte[] buffer)
    {
        var returns = 0;
        file.Position = 0;
        for (var piece = Next(file, buffer); !piece.IsEmpty; piece = Next(file, buffer))
        {
            returns += piece.Count((byte)'\r');
        }

        return returns;
    }

    /// <summary>False if the file is not of this kind, or its text has another length than was foreseen.</summary>
    private static bool TryFill(Span<char> text, FileStream file, byte[] buffer)
    {
        file.Position = 0;
        for (var piece = Next(file, buffer); !piece.IsEmpty; piece = Next(file, buffer))
        {
            var returns = piece.Count((byte)'\r');
            var hasLoneReturn = returns > 0 && piece.Count("\r\n"u8) < returns;
            if (hasLoneReturn || piece.ContainsAnyExcept(Allowed) || piece.Length - returns > text.Length)
            {
                return false;
            }

            foreach (var part in piece.Split((byte)'\r'))
            {
                Ascii.ToUtf16(piece[part], text, out var written);
                text = text[written..];
            }
        }

        return text.IsEmpty;
    }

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
