using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>
/// A cursor over the rows of delimited text (RFC 4180), skipping empty ones. CsvHelper's parser would make a string of
/// every field and forget which were quoted; here fields are spans with places, and quotes tell text from numbers.
/// </summary>
/// <param name="source">The text.</param>
/// <param name="delimiter">The separator; a blank stands for any run of blanks and tabs.</param>
internal sealed class DelimitedRows(SourceText source, char delimiter)
{
    private readonly string _text = source.Text;
    private readonly FieldEnds _ends = new(source.Text, delimiter);
    private Field[] _fields = new Field[16];
    private int _position;
    private int _nextLine = 1;

    public SourceText Source => source;

    public char Delimiter => delimiter;

    /// <summary>The text of what <see cref="Cell"/> returns.</summary>
    public CellStore Store { get; } = new(source.Text);

    /// <summary>Whether the text stands for a sheet, so that places give the cell's column and not the character's.</summary>
    public bool IsSheet { get; init; }

    /// <summary>The line on which the current row starts.</summary>
    public int Line { get; private set; }

    /// <summary>The offset at which the current row starts.</summary>
    public int Start { get; private set; }

    /// <summary>The number of fields in the current row.</summary>
    public int Count { get; private set; }

    /// <summary>The fields of the current row.</summary>
    public ReadOnlySpan<Field> Current => _fields.AsSpan(0, Count);

    /// <summary>Where the next row starts. Setting it goes back there.</summary>
    public (int Offset, int Line) Next
    {
        get => (_position, _nextLine);
        set => (_position, _nextLine) = value;
    }

    /// <summary>A field, trimmed or unquoted; empty for a column that the row lacks, or for -1.</summary>
    public ReadOnlySpan<char> this[int column] => Store[Cell(column)];

    /// <summary>A field as a slice that outlasts the row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public CellSlice Cell(int column) => (uint)column < (uint)Count ? _fields[column].Cell : default;

    public bool IsQuoted(int column) => (uint)column < (uint)Count && _fields[column].IsQuoted;

    public string[] Fields() => [.. Enumerable.Range(0, Count).Select(column => this[column].Trim().ToString())];

    public SourceLocation Locate(int column) =>
        IsSheet ? new(source.Name, Line, column + 1) : (uint)column < (uint)Count ? source.Locate(_fields[column].Start) : new(source.Name, Line);

    /// <summary>Moves to the next row that has anything in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        var text = _text;
        while (_position < text.Length)
        {
            Start = _position;
            Line = _nextLine;
            var position = _position;
            var count = 0;
            var letters = 0;
            var isLast = false;
            while (!isLast)
            {
                if (count == _fields.Length)
                {
                    Array.Resize(ref _fields, 2 * count);
                }

                position = SkipPadding(text, position);
                ref var field = ref _fields[count++];
                var isQuoted = position < text.Length && text[position] == '"';
                position = isQuoted ? Quoted(position, out field) : Plain(text, position, out field);
                position = delimiter == ' ' ? SkipPadding(text, position) : position;
                letters |= field.Cell.Length;
                isLast = position >= text.Length || text[position] == '\n';
                position += isLast || delimiter != ' ' ? 1 : 0;
            }

            _position = position;
            Count = count;
            _nextLine++;
            if (letters > 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPadding(char c) => c <= ' ' && (c == ' ' || (c == '\t' && delimiter != '\t'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SkipPadding(string text, int position)
    {
        while (position < text.Length && IsPadding(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>Reads a field up to the next separator or line end, and returns the offset of that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Plain(string text, int start, out Field field)
    {
        var next = _ends.From(start);
        var end = next;
        while (end > start && IsPadding(text[end - 1]))
        {
            end--;
        }

        field = new Field(start, new CellSlice(start, end - start), IsQuoted: false);
        return next;
    }

    /// <summary>As <see cref="Plain"/>, for a field that opens with a quotation mark.</summary>
    private int Quoted(int opening, out Field field)
    {
        var start = opening + 1;
        var end = _text.IndexOf('"', start);
        var hasEscapes = false;
        while (end >= 0 && end + 1 < _text.Length && _text[end + 1] == '"')
        {
            end = _text.IndexOf('"', end + 2);
            hasEscapes = true;
        }

        var next = end + 1;
        while (next < _text.Length && IsPadding(_text[next]) && !_ends.IsEnd(_text[next]))
        {
            next++;
        }

        if (end < 0 || (next < _text.Length && !_ends.IsEnd(_text[next])))
        {
            // A title or ID that merely opens with a quoted word is plain text; a quote left open would swallow rows.
            return end >= 0 && !_text.AsSpan(start, end - start).Contains('\n')
                ? Plain(_text, opening, out field)
                : throw new InputException(
                    source.Locate(opening),
                    "This quotation mark is never closed.",
                    "Close it at the end of the field, or remove it.");
        }

        _nextLine += _text.AsSpan(start, end - start).Count('\n');
        var cell = hasEscapes
            ? Store.Add(_text[start..end].Replace("\"\"", "\"", StringComparison.Ordinal))
            : new CellSlice(start, end - start);
        field = new Field(start, cell, IsQuoted: true);
        return next;
    }

    /// <summary>A field: the offset at which its text starts, and that text.</summary>
    public readonly record struct Field(int Start, CellSlice Cell, bool IsQuoted);
}
