using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Logs;

/// <summary>The cells of every record's history while a log is pivoted, two bytes to a cell.</summary>
internal sealed class HistoryCells
{
    /// <summary>A cell that no row has spoken of. Of the others, each outranks those before it.</summary>
    public const ushort Absent = 0;
    public const ushort Unsampled = 1;
    public const ushort Missed = 2;

    private readonly ushort[] _cells;
    private readonly List<string> _codes = ["0", ".", "0"];
    private readonly Dictionary<string, ushort> _indices = new() { ["."] = Unsampled, [".."] = Unsampled, ["0"] = Missed, ["00"] = Missed };
    private readonly HistoryPool _pool = new();
    private readonly SourceLocation _location;
    private char[] _text = [];
    private char[] _letters = [];
    private bool _areSingle;

    public HistoryCells(int records, int length, HistoryLayout? layout, SourceLocation location)
    {
        Limits.Check((long)records * length, Limits.InputBytes / 2, "characters of histories", location);
        _cells = new ushort[records * length];

        // The system gives a page that is read before it is written twice over, first shared and then its own.
        Array.Clear(_cells);
        _codes = _codes.ConvertAll(code => CellCodes.Widen(code, layout));
        _location = location;
        Records = records;
        Length = length;
    }

    public int Records { get; }

    public int Length { get; }

    /// <summary>The number of encounters that repeated one already there.</summary>
    public int Repeats { get; private set; }

    /// <summary>Whether any cell is a miss that a row has spoken of.</summary>
    public bool HasMisses => _cells.AsSpan().Contains(Missed);

    public Span<ushort> this[int record] => _cells.AsSpan(record * Length, Length);

    /// <summary>The first cell in which a record was met, or -1.</summary>
    public int FirstMet(int record) => this[record].IndexOfAnyExceptInRange(Absent, Missed);

    public ushort IndexOf(string code)
    {
        if (!_indices.TryGetValue(code, out var index))
        {
            Limits.Check(_codes.Count, ushort.MaxValue - 1, "different codes", _location);
            index = _indices[code] = (ushort)_codes.Count;
            _codes.Add(code);
        }

        return index;
    }

    /// <summary>
    /// Brings into the processor's cache the cells of some rows from <paramref name="firstRow"/> on, so that their waits on memory overlap.
    /// The result only keeps the reads from being optimised away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Fetch(CodedColumn records, int firstRow, ReadOnlySpan<int> places, int width)
    {
        Span<int> indices = stackalloc int[places.Length];
        for (var i = 0; i < places.Length; i++)
        {
            indices[i] = (records.Code(firstRow + i) * Length) + (width * Math.Max(0, places[i]));
        }

        var cells = _cells;
        var sum = 0;
        foreach (var index in indices)
        {
            sum ^= cells[index];
        }

        return sum;
    }

    /// <summary>Enters a code, and returns null; or returns the two states that are at odds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Enter(int record, int place, ushort code)
    {
        ref var cell = ref _cells[(record * Length) + place];
        if (cell > Missed && code > Missed)
        {
            Repeats += cell == code ? 1 : 0;
            return cell == code ? null : Both(cell, code);
        }

        cell = Math.Max(cell, code);
        return null;
    }

    public string History(int record, bool isDelimited, SourceLocation location)
    {
        if (_letters.Length < _codes.Count)
        {
            _letters = [.. _codes.Select(code => code.Length > 0 ? code[0] : ' ')];
            _areSingle = _codes.TrueForAll(code => code.Length == 1);
            _text = new char[checked(Length * (_codes.Max(code => code.Length) + 1))];
        }

        var history = _areSingle && !isDelimited ? Letters(this[record]) : Joined(this[record], isDelimited);
        return _pool.Intern(history) ?? throw HistoryPool.Explain(history, location);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<char> Letters(ReadOnlySpan<ushort> cells)
    {
        var letters = _letters;
        var text = _text.AsSpan(0, cells.Length);
        for (var i = 0; i < cells.Length; i++)
        {
            text[i] = letters[cells[i]];
        }

        return text;
    }

    private Span<char> Joined(ReadOnlySpan<ushort> cells, bool isDelimited)
    {
        var length = 0;
        foreach (var cell in cells)
        {
            if (isDelimited && length > 0)
            {
                _text[length++] = ',';
            }

            _codes[cell].CopyTo(_text.AsSpan(length));
            length += _codes[cell].Length;
        }

        return _text.AsSpan(0, length);
    }

    private string Both(ushort first, ushort second) => $"{_codes[first]} and {_codes[second]}";
}
