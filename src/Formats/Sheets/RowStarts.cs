using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>Where each row of a table starts. A line is kept only for the first of a run of rows on consecutive lines.</summary>
/// <param name="capacity">The number of rows to make room for.</param>
internal sealed class RowStarts(int capacity)
{
    private readonly List<int> _offsets = new(capacity);
    private readonly List<int> _runRows = [];
    private readonly List<int> _runLines = [];
    private int _nextLine = -1;

    public int Count => _offsets.Count;

    public (int Offset, int Line) this[int row] => (_offsets[row], Line(row));

    public int Line(int row)
    {
        var found = CollectionsMarshal.AsSpan(_runRows).BinarySearch(row);
        var run = found >= 0 ? found : ~found - 1;
        return _runLines[run] + (row - _runRows[run]);
    }

    public void Add(int offset, int line)
    {
        if (line != _nextLine)
        {
            _runRows.Add(Count);
            _runLines.Add(line);
        }

        _offsets.Add(offset);
        _nextLine = line + 1;
    }

    /// <summary>The starts of some of the rows.</summary>
    public RowStarts Pick(List<int> rows)
    {
        var picked = new RowStarts(rows.Count);
        rows.ForEach(row => picked.Add(_offsets[row], Line(row)));
        return picked;
    }
}
