using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Records;

/// <summary>A column that describes individuals: a covariate if it holds numbers, and otherwise a factor.</summary>
internal sealed class TableVariable
{
    private readonly DataTable _table;
    private readonly List<double> _numbers;
    private readonly List<int> _texts;
    private readonly bool _hasNumbers;
    private TableColumn _cells;
    private string[]? _levels;
    private bool[] _isMissing = [];
    private bool _quotesMeanText;

    public TableVariable(DataTable table, int column)
    {
        _table = table;
        _cells = table.Body.Columns[column];
        Column = column;
        _numbers = table.Numbers.ParseAll(_cells);
        _texts = table.Numbers.Texts(_cells, _numbers);
        _hasNumbers = _numbers.Exists(double.IsFinite);
        for (var row = 0; row < _cells.Rows && _hasNumbers && !HasBareNumber; row++)
        {
            // A decimal comma forces quotation marks where commas also part the fields.
            HasBareNumber = !double.IsNaN(Number(row)) && (!_cells.IsQuoted(row) || _cells[row].Contains(table.Row.Delimiter));
        }
    }

    public int Column { get; }

    public string Name => _table.Name(Column);

    /// <summary>Whether any of its numbers stands without quotation marks.</summary>
    public bool HasBareNumber { get; }

    public bool IsEmpty => !_hasNumbers && _texts.Count == 0;

    public bool IsFactor => _levels is not null;

    /// <summary>For a table with several rows for each record, the row that gives each record its value.</summary>
    public int[]? Sources { get; private set; }

    /// <summary>The number of rows, or of records once they have been gathered.</summary>
    public int Records => Sources?.Length ?? _cells.Rows;

    /// <summary>Decides what the column is, and reads its values.</summary>
    /// <param name="isText">Whether the header declares it to be text.</param>
    /// <param name="quotesMeanText">Whether quotation marks make text of a number, as they do unless the file puts them around
    /// everything.</param>
    public TableVariable Settle(bool isText, bool quotesMeanText)
    {
        _quotesMeanText = quotesMeanText;
        if (isText || HoldsText())
        {
            _cells = _table[Column];
            _levels = [.. _cells.Texts];
            _isMissing = _cells.Map(NumberText.IsMissing);
        }
        else
        {
            _table.Numbers.NoteMarks(Column, _cells, _numbers);
        }

        _table.Claim(Column, IsFactor ? "factor" : "covariate");
        return this;
    }

    /// <summary>A row's value, unless the column is a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(int row) => _numbers[_cells.Code(row)];

    /// <summary>Puts the values of the records from <paramref name="start"/> on in one place of each of some arrays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CopyNumbers(int start, double[][] arrays, int place)
    {
        var numbers = CollectionsMarshal.AsSpan(_numbers);
        var cells = _cells;
        var sources = Sources;
        for (var i = 0; i < arrays.Length; i++)
        {
            arrays[i][place] = numbers[cells.Code(sources is null ? start + i : sources[start + i])];
        }
    }

    /// <summary>A number that rows with equal levels share.</summary>
    public int Code(int row) => _cells.Code(row);

    /// <summary>A row's level; empty where it is missing.</summary>
    public string Level(int row)
    {
        var code = _cells.Code(row);
        var isWritten = !_isMissing[code] || (_quotesMeanText && _cells.IsQuoted(row));
        return isWritten ? _levels![code] : "";
    }

    public bool IsMissing(int row) => IsFactor ? Level(row).Length == 0 : double.IsNaN(Number(row));

    public bool IsSame(int row, int other) => IsFactor ? _cells.Code(row) == _cells.Code(other) : Number(row) == Number(other);

    /// <summary>Gives each record its first value that is not missing, and returns the first row that differs from it, or -1.</summary>
    /// <param name="keys">The column that tells the records apart.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Gather(CodedColumn keys)
    {
        var sources = Sources = new int[keys.Distinct];
        var differing = -1;

        // The code of each record's value, once it has one. Most rows repeat it, and need no further look.
        var kept = new int[sources.Length];
        Array.Fill(kept, -1);
        for (var row = 0; row < keys.Rows; row++)
        {
            var key = keys.Code(row);
            var code = _cells.Code(row);
            if (kept[key] < 0)
            {
                sources[key] = row;
                kept[key] = IsMissing(row) ? -1 : code;
            }
            else if (kept[key] != code && differing < 0 && !IsSame(row, sources[key]) && !IsMissing(row))
            {
                differing = row;
            }
        }

        return differing;
    }

    private bool HoldsText()
    {
        if (_texts is not [var first, ..])
        {
            return _quotesMeanText && _cells.HasQuotes && !HasBareNumber;
        }

        var tallies = _cells.Tallies();
        var texts = _texts.Sum(code => tallies[code]);
        var numbers = tallies.Where((_, code) => !double.IsNaN(_numbers[code])).Sum();
        if (numbers < texts || (_quotesMeanText && Enumerable.Range(0, _cells.Rows).All(row => _cells.IsQuoted(row) || _cells[row].IsEmpty)))
        {
            return true;
        }

        var problem = $"'{Statement.Shorten(_cells.Value(first))}' is not a number";
        var isMeasurement = _numbers.Exists(number => !double.IsNaN(number) && !double.IsInteger(number));
        var areSlips = isMeasurement && (texts <= 2 || 20 * texts <= numbers);
        var outcome = areSlips
            ? $", though the column '{Name}' holds measurements, so it is missing in {NumberText.Counted(texts, "row")}."
            : $", so the column '{Name}' is read as a factor, not as a covariate.";
        _table.Notes.Warn(_table.Body.Locate(_cells.FirstRow(first), Column), problem + outcome);
        return !areSlips;
    }
}
