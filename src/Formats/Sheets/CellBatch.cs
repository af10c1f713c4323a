using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>
/// The cells of some rows, gathered by column. A column takes many cells quicker than one at a time, and a batch is small enough that their
/// text is still in the processor's cache.
/// </summary>
internal sealed class CellBatch
{
    /// <summary>The most rows of a batch.</summary>
    public const int MostRows = 250;

    private const int UsualCells = 8000;
    private const int FewestRows = 15;

    private readonly int _width;
    private readonly int _capacity;
    private readonly CellSlice[] _cells;
    private readonly bool[] _isQuoted;

    /// <summary>Makes room for a table of so many columns, and of at most so many rows.</summary>
    public CellBatch(int width, int rows)
    {
        _width = width;
        _capacity = Math.Min(rows, Math.Clamp(UsualCells / width, FewestRows, MostRows));
        _cells = new CellSlice[width * _capacity];
        _isQuoted = new bool[_cells.Length];
    }

    public int Rows { get; private set; }

    public bool IsFull => Rows == _capacity;

    /// <summary>Adds the cursor's row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(DelimitedRows row)
    {
        var cells = _cells;
        var isQuoted = _isQuoted;
        var fields = row.Current;
        var place = Rows++;
        for (var column = 0; column < _width; column++, place += _capacity)
        {
            var field = column < fields.Length ? fields[column] : default;
            cells[place] = field.Cell;
            isQuoted[place] = field.IsQuoted;
        }
    }

    /// <summary>Adds the rows to the columns, and empties the batch.</summary>
    public void MoveTo(List<TableColumn> columns)
    {
        for (var column = 0; column < _width; column++)
        {
            columns[column].Add(_cells.AsSpan(column * _capacity, Rows), _isQuoted.AsSpan(column * _capacity, Rows));
        }

        Rows = 0;
    }
}
