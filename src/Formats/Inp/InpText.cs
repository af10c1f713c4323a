using System.Buffers;

namespace Marked.Compat.Formats.Inp;

/// <summary>Writes statements in lines short enough for every version of MARK, and keeps a user's text from ending one.</summary>
internal static class InpText
{
    /// <summary>Old versions of MARK read 240 characters of a line.</summary>
    public const int LineLength = 200;

    private static readonly SearchValues<char> Harmless =
        SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz.,:+-_#()");

    /// <summary>The text on one line, with nothing in it that could end a statement, or open or close a comment.</summary>
    public static string Safe(string text) => text.AsSpan().ContainsAnyExcept(Harmless) ? Rewrite(text) : text;

    /// <summary>A covariate's name as one word.</summary>
    public static string SafeName(string name) => Safe(name).Replace(' ', '_').Replace(',', '_').Replace('=', '_');

    /// <summary>Writes words and a semicolon, starting a new line wherever the next word would not fit.</summary>
    public static void WriteStatement(TextWriter output, IEnumerable<string> words) => Write(output, words, ";");

    /// <summary>Writes keywords such as <c>glabel(1)=</c> and then a user's text, as one statement.</summary>
    public static void WriteLabel(TextWriter output, string keywords, string text) => WriteStatement(output, (keywords + Safe(text)).Split(' '));

    public static void WriteComment(TextWriter output, string text) => Write(output, Safe(text).Split(' ').Prepend("/*"), " */");

    private static string Rewrite(string text) =>
        Statement.OneLine(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c == ';' ? ',' : c)))
            .Replace("/*", "/ *", StringComparison.Ordinal)
            .Replace("*/", "* /", StringComparison.Ordinal);

    private static void Write(TextWriter output, IEnumerable<string> words, string end)
    {
        var writer = new StatementWriter(output);
        writer.Words(words);
        writer.End(end);
    }
}
