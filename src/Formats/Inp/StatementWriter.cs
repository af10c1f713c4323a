namespace Marked.Compat.Formats.Inp;

/// <summary>Writes statements word by word, starting a new line wherever the next word would not fit.</summary>
internal sealed class StatementWriter(TextWriter output)
{
    private readonly char[] _digits = new char[NumberText.LongestWritten];
    private int _column;
    private bool _followsComment;

    public void Word(ReadOnlySpan<char> word)
    {
        Open(word.Length);
        output.Write(word);
        _followsComment = word is [.., '*', '/'];
    }

    public void Words(IEnumerable<string> words)
    {
        foreach (var word in words)
        {
            Word(word);
        }
    }

    /// <summary>Writes a number, or a dot for a missing one.</summary>
    public void Number(double value) => Word(double.IsNaN(value) ? "." : NumberText.Format(value, _digits));

    public void Numbers(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            Number(value);
        }
    }

    /// <summary>Writes a comment that is not to be wrapped.</summary>
    public void Comment(string text)
    {
        Open("/*  */".Length + text.Length);
        output.Write("/* ");
        output.Write(text);
        output.Write(" */");
        _followsComment = true;
    }

    /// <summary>Writes a history in equal pieces, each so long that two cannot share a line.</summary>
    public void History(string history)
    {
        var pieces = Math.Max(1, (history.Length + InpText.LineLength - 1) / InpText.LineLength);
        var start = 0;
        for (var piece = 1; piece <= pieces; piece++)
        {
            var end = piece == pieces ? history.Length : (int)((long)piece * history.Length / pieces);
            Word(history.AsSpan(start..end));
            start = end;
        }
    }

    public void End(string end = ";")
    {
        output.WriteLine(end);
        _column = 0;
        _followsComment = false;
    }

    private void Open(int length)
    {
        // An ID stays on the line of its record.
        if (_column > 0 && _column + 1 + length > InpText.LineLength && !_followsComment)
        {
            output.WriteLine();
            _column = 0;
        }
        else if (_column > 0)
        {
            output.Write(' ');
            _column++;
        }

        _column += length;
    }
}
