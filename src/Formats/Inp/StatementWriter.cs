using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Inp;

/// <summary>Writes statements word by word, starting a new line wherever the next word would not fit.</summary>
internal sealed class StatementWriter(TextWriter output)
{
    private readonly char[] _digits = new char[NumberText.LongestWritten];
    private char[] _line = new char[80];
    private int _column;
    private bool _followsComment;

    public void Word(ReadOnlySpan<char> word)
    {
        word.CopyTo(Open(word.Length));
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
        var room = Open("/*  */".Length + text.Length);
        "/* ".CopyTo(room);
        text.CopyTo(room[3..]);
        " */".CopyTo(room[^3..]);
        _followsComment = true;
    }

    /// <summary>Writes a history in equal pieces, each so long that two cannot share a line.</summary>
    public void History(string history)
    {
        if (history.Length <= InpText.LineLength)
        {
            Word(history);
            return;
        }

        var pieces = (history.Length + InpText.LineLength - 1) / InpText.LineLength;
        var start = 0;
        for (var piece = 1; piece <= pieces; piece++)
        {
            var end = (int)((long)piece * history.Length / pieces);
            Word(history.AsSpan(start..end));
            start = end;
        }
    }

    public void End(string end = ";")
    {
        end.CopyTo(Extend(end.Length));
        EndLine();
        _followsComment = false;
    }

    /// <summary>Makes room for a word, after a blank or on a new line.</summary>
    private Span<char> Open(int length)
    {
        // An ID stays on the line of its record.
        if (_column > 0 && _column + 1 + length > InpText.LineLength && !_followsComment)
        {
            EndLine();
        }
        else if (_column > 0)
        {
            Extend(1)[0] = ' ';
        }

        return Extend(length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<char> Extend(int length)
    {
        _column += length;
        if (_column > _line.Length)
        {
            Array.Resize(ref _line, 2 * _column);
        }

        return _line.AsSpan(_column - length, length);
    }

    private void EndLine()
    {
        output.WriteLine(_line.AsSpan(0, _column));
        _column = 0;
    }
}
