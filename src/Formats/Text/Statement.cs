namespace Marked.Compat.Formats.Text;

/// <summary>One <c>;</c>-terminated statement. Its text may wrap anywhere, so line ends in it count as blanks.</summary>
/// <param name="Source">The text that it is part of.</param>
/// <param name="Start">The offset of its first character that is neither blank nor comment.</param>
/// <param name="End">The offset just past its last such character.</param>
/// <param name="Line">The line on which it starts, from 1.</param>
/// <param name="Comments">The comments before it, inside it, and after its semicolon on the same line.</param>
/// <param name="IsTerminated">False for the text after the last semicolon, which only the last statement can be.</param>
internal readonly record struct Statement(SourceText Source, int Start, int End, int Line, ImmutableArray<SourceComment> Comments, bool IsTerminated)
{
    private const int ExcerptLength = 60;

    /// <summary>Whether it has no words: a stray semicolon, or the comments that end a file.</summary>
    public bool IsEmpty => End == Start;

    /// <summary>Its characters without the semicolon, with inner comments blanked so that offsets match <see cref="Locate"/>.</summary>
    public ReadOnlySpan<char> Span => HasInnerComment() ? BlankComments() : Source.Text.AsSpan(Start, End - Start);

    /// <summary>As <see cref="Span"/>, as a string.</summary>
    public string Text => Span.ToString();

    public SourceLocation Location => Source.Locate(Start);

    /// <summary>Its opening words on one line, for messages.</summary>
    public string Excerpt => Shorten(Span);

    /// <summary>Text with every run of blanks and line ends made one blank, as for a title or label that was wrapped.</summary>
    public static string OneLine(ReadOnlySpan<char> text) => OneLine(text.ToString());

    /// <inheritdoc cref="OneLine(ReadOnlySpan{char})"/>
    public static string OneLine(string? text) => text.AsSpan().ContainsAnyExceptInRange('!', '~')
        ? string.Join(' ', text!.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        : text ?? "";

    /// <summary>The opening of a user's text, fit to quote in a message.</summary>
    public static string Shorten(ReadOnlySpan<char> text)
    {
        var line = OneLine(text[..Math.Min(text.Length, 8 * ExcerptLength)]);
        var shown = string.Concat(line.Take(ExcerptLength).Select(c => char.IsControl(c) ? '?' : c));
        return line.Length > ExcerptLength ? shown + "..." : shown;
    }

    /// <summary>The place of the character at <paramref name="index"/> in <see cref="Span"/>.</summary>
    public SourceLocation Locate(int index) => Source.Locate(Start + index);

    /// <summary>Whether it opens with these keywords, such as <c>"time interval"</c>, in any case and however wrapped.</summary>
    public bool StartsWith(string keywords) => IndexAfter(keywords) >= 0;

    /// <summary>The index in <see cref="Span"/> just past the opening keywords, or -1 when it does not open with them.</summary>
    public int IndexAfter(string keywords) => IndexAfter(Span, keywords);

    /// <summary>The index just past the keywords that open <paramref name="text"/>, or -1.</summary>
    public static int IndexAfter(ReadOnlySpan<char> text, ReadOnlySpan<char> keywords)
    {
        var rest = text;
        foreach (var word in keywords.Split(' '))
        {
            rest = rest.TrimStart();
            if (!rest.StartsWith(keywords[word], StringComparison.OrdinalIgnoreCase))
            {
                return -1;
            }

            rest = rest[keywords[word].Length..];
            if (!rest.IsEmpty && char.IsLetterOrDigit(rest[0]) && char.IsLetter(keywords[word][^1]))
            {
                return -1;
            }
        }

        return text.Length - rest.Length;
    }

    /// <summary>The error for a statement that the file ends in.</summary>
    public InputException MissingSemicolon() =>
        new(Source.Locate(End), $"The statement '{Excerpt}' has no closing semicolon.", "Add ';' at its end.");

    public bool HasInnerComment()
    {
        foreach (var comment in Comments)
        {
            if (comment.Start > Start && comment.Start < End)
            {
                return true;
            }
        }

        return false;
    }

    private char[] BlankComments()
    {
        var text = Source.Text.ToCharArray(Start, End - Start);
        foreach (var comment in Comments)
        {
            if (comment.Start > Start && comment.Start < End)
            {
                text.AsSpan(comment.Start - Start, comment.End - comment.Start).Fill(' ');
            }
        }

        return text;
    }
}
