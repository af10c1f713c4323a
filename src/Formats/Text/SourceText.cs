using System.Buffers;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// The decoded text of an input. Every text reader starts from one, and so sees LF line ends, plain blanks in place of
/// non-breaking ones, and neither byte-order marks nor DOS end-of-file padding.
/// </summary>
internal sealed class SourceText
{
    private const char EndOfFile = '\u001A';
    private const string LineEnds = "\r\f\v\u0085\u2028\u2029";
    private const string Blanks = "\u00A0\u2002\u2003\u2007\u2009\u202F\u3000";
    private const string Invisible = "\uFEFF\u200B\u2060\u001A";
    private static readonly SearchValues<char> Untidy = SearchValues.Create(LineEnds + Blanks + Invisible);
    private static readonly SearchValues<char> Usual =
        SearchValues.Create([.. Enumerable.Range(' ', 95).Select(code => (char)code), '\n', '\t']);

    // Lines are found only as far as they are asked for.
    private readonly List<int> _lineStarts = [0];
    private bool _hasAllLines;

    private SourceText(string name, string text)
    {
        Name = name;
        Text = text;
    }

    public string Name { get; }

    public string Text { get; }

    /// <summary>The encoding that was assumed because the bytes were not UTF-8 and had no byte-order mark; otherwise null.</summary>
    public string? GuessedEncoding { get; private init; }

    public static SourceText Load(string path) => TryLoadAscii(path) ?? Decode(path, InputFile.ReadBytes(path));

    /// <summary>The text of a large <see cref="AsciiFile"/>; null for any other file.</summary>
    public static SourceText? TryLoadAscii(string path) => AsciiFile.TryRead(path) is { } text ? new SourceText(path, text) : null;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32 text, and anything else as Windows-1252. A binary file is an input error.</summary>
    public static SourceText Decode(string name, ReadOnlySpan<byte> bytes)
    {
        var (text, guessed) = TextDecoder.Decode(bytes, new SourceLocation(name));
        return new SourceText(name, Tidy(text)) { GuessedEncoding = guessed };
    }

    public static SourceText From(string name, string text) => new(name, Tidy(text));

    /// <summary>The line and column of the character at <paramref name="offset"/>.</summary>
    public SourceLocation Locate(int offset)
    {
        lock (_lineStarts)
        {
            while (_lineStarts[^1] < offset && !_hasAllLines)
            {
                FindNextLine();
            }

            var found = _lineStarts.BinarySearch(offset);
            var line = found >= 0 ? found : ~found - 1;
            return new SourceLocation(Name, line + 1, offset - _lineStarts[line] + 1);
        }
    }

    /// <summary>The place of <paramref name="text"/> on a line, or of the line as a whole when it is not there.</summary>
    public SourceLocation Find(int line, string text)
    {
        lock (_lineStarts)
        {
            while (_lineStarts.Count <= line && !_hasAllLines)
            {
                FindNextLine();
            }

            var content = Text.AsSpan(_lineStarts[line - 1]..(line < _lineStarts.Count ? _lineStarts[line] : Text.Length));
            return new SourceLocation(Name, line, content.IndexOf(text) + 1);
        }
    }

    private void FindNextLine()
    {
        var end = Text.IndexOf('\n', _lineStarts[^1]);
        _hasAllLines = end < 0;
        if (!_hasAllLines)
        {
            _lineStarts.Add(end + 1);
        }
    }

    // Text after a Ctrl-Z is kept: joining DOS files leaves one in the middle, with real records after it.
    private static string Tidy(string text)
    {
        if (!text.AsSpan().ContainsAnyExcept(Usual))
        {
            return text;
        }

        // CR CR LF is what a CRLF file becomes when it is converted a second time.
        text = text.Replace("\r\r\n", "\n", StringComparison.Ordinal).Replace("\r\n", "\n", StringComparison.Ordinal);
        var rest = text.AsSpan().TrimEnd([EndOfFile, '\0']);
        if (rest.Length == text.Length && !rest.ContainsAny(Untidy))
        {
            return text;
        }

        var tidy = GC.AllocateUninitializedArray<char>(rest.Length);
        var length = 0;
        for (var next = rest.IndexOfAny(Untidy); next >= 0; next = rest.IndexOfAny(Untidy))
        {
            rest[..next].CopyTo(tidy.AsSpan(length));
            length += next;
            var found = rest[next];
            rest = rest[(next + 1)..];
            if (!Invisible.Contains(found, StringComparison.Ordinal))
            {
                tidy[length++] = LineEnds.Contains(found, StringComparison.Ordinal) ? '\n' : ' ';
            }
        }

        return string.Concat(tidy.AsSpan(0, length), rest);
    }
}
