using System.Text;

namespace Marked.Compat.Cli.Help;

/// <summary>Lays out headings, paragraphs and two-column entries for a terminal of 80 columns.</summary>
internal sealed class HelpWriter(TextWriter output)
{
    // Some terminals wrap a line that fills the last column.
    private const int Width = 79;
    private const int Gap = 2;
    private const string Indent = "  ";

    public void Paragraph(string text) => Wrap("", text);

    public void BlankLine() => output.WriteLine();

    public void Heading(string text)
    {
        output.WriteLine();
        output.WriteLine($"{text}:");
    }

    /// <summary>Indents lines and keeps their breaks.</summary>
    public void Verbatim(string text)
    {
        foreach (var line in text.ReplaceLineEndings("\n").Split('\n'))
        {
            output.WriteLine(Indent + line);
        }
    }

    /// <summary>Writes a term, and its description from <paramref name="column"/> on. A long term gets a line of its own.</summary>
    public void Entry(string term, string description, int column)
    {
        var start = Indent + term;
        if (start.Length + Gap > column)
        {
            output.WriteLine(start);
            start = "";
        }

        Wrap(start.PadRight(column), description);
    }

    /// <summary>Writes entries in two columns, the first as narrow as its terms allow.</summary>
    public void Entries(IReadOnlyList<(string Term, string Description)> entries)
    {
        var column = Indent.Length + entries.Max(entry => entry.Term.Length) + Gap;
        foreach (var (term, description) in entries)
        {
            Entry(term, description, column);
        }
    }

    private void Wrap(string start, string text)
    {
        var margin = start.Length;
        var line = new StringBuilder(start);
        foreach (var word in Words(text))
        {
            var hasWords = line.Length > margin;
            if (hasWords && line.Length + 1 + word.Length > Width)
            {
                output.WriteLine(line);
                line.Clear().Append(' ', margin);
            }
            else if (hasWords)
            {
                line.Append(' ');
            }

            line.Append(word);
        }

        output.WriteLine(line);
    }

    /// <summary>Splits at blanks, but keeps a "quoted example" or a [bracket] whole, so that it can be copied from one line.</summary>
    private static IEnumerable<string> Words(string text)
    {
        var start = 0;
        while (start < text.Length)
        {
            var closing = text[start] switch
            {
                '\'' or '"' => text.IndexOf(text[start], start + 1),
                '[' => text.IndexOf(']', start + 1),
                _ => start,
            };
            var blank = text.IndexOf(' ', Math.Max(start, closing));
            var end = blank < 0 ? text.Length : blank;
            yield return text[start..end];
            start = end + 1;
        }
    }
}
