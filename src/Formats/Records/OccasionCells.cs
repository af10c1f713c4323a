using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Records;

/// <summary>Joins the cells of a row's occasion columns into a history.</summary>
internal sealed class OccasionCells
{
    private readonly DataTable _table;
    private readonly int[] _columns;
    private readonly CodedColumn[] _cells;
    private readonly string[][] _codes;
    private readonly bool[][] _isSound;
    private readonly HistoryPool _pool = new();
    private readonly List<char> _history = [];
    private readonly bool _isDelimited;

    public OccasionCells(DataTable table, IEnumerable<int> columns, bool mayBeMultivariate = true)
    {
        _table = table;
        _columns = [.. columns.Select(column => table.Claim(column, "encounter"))];
        Limits.Check(_columns.Length / 2, Limits.Occasions, "occasions", table.Location);
        _cells = Array.ConvertAll(_columns, column => table[column]);
        _codes = table.Use("detected") is { } condition
            ? Array.ConvertAll(_columns, column => Detections(column, condition))
            : CellCodes.Of(table, _columns, mayBeAnswers: true);
        var layout = table.Options.KnownLayout;
        var width = layout == HistoryLayout.TwoDigit ? 2 : 1;
        var mayBeDelimited = mayBeMultivariate && layout is null or HistoryLayout.Delimited
            && _codes.Any(codes => codes.Any(code => code.Length > 1));
        _isDelimited = mayBeDelimited && Tally(code => code.Length > 1) > Tally(code => code is [not ('0' or '.')]);
        FillBlanks();
        _codes = Array.ConvertAll(_codes, codes => Array.ConvertAll(codes, code => CellCodes.Widen(code, layout)));
        bool IsSound(string code) =>
            (code.Length == width || _isDelimited) && !code.Contains(',', StringComparison.Ordinal) && _pool.Intern(code) is not null;
        _isSound = Array.ConvertAll(_codes, codes => Array.ConvertAll(codes, IsSound));
    }

    public int Count => _columns.Length;

    public bool IsBlank => Array.TrueForAll(_columns, column => _table.Row[column].IsEmpty);

    /// <summary>The history of the current row.</summary>
    public string Read()
    {
        _history.Clear();
        for (var i = 0; i < _columns.Length; i++)
        {
            if (_isDelimited && i > 0)
            {
                _history.Add(',');
            }

            foreach (var letter in Code(i))
            {
                _history.Add(letter);
            }
        }

        var history = CollectionsMarshal.AsSpan(_history);
        return _pool.Intern(history) ?? throw HistoryPool.Explain(history, _table.Row.Locate(_columns[0]));
    }

    /// <summary>The code of one occasion in the current row.</summary>
    public string Code(int occasion)
    {
        var column = _columns[occasion];
        var value = _cells[occasion].Code(_table.Row.Index);
        return _isSound[occasion][value] ? _codes[occasion][value] : throw NoCode(column, _codes[occasion][value]);
    }

    private InputException NoCode(int column, string code) => new(
        _table.Row.Locate(column),
        $"'{Statement.Shorten(code)}' under '{_table.Name(column)}' is not an encounter code.",
        "Write 0 for a miss, a dot or NA for no sampling, and otherwise one letter or digit. For counts, give --detected \"value > 0\".");

    private string[] Detections(int column, string condition)
    {
        var cells = _table[column];
        var subject = (column, OccasionColumns.Stem(_table.Headers[column]));
        var isMet = new RowCondition(_table, "detected") { Subject = subject }.Compile(condition);
        string CodeOf(int code) => NumberText.IsMissing(cells.Value(code))
            ? OccasionColumns.Code(cells.Value(code)).ToString()
            : CellCodes.Of(isMet(cells.FirstRow(code)));
        return [.. cells.Codes.Select(CodeOf)];
    }

    private long Tally(Func<string, bool> counts) => _columns.Index()
        .Where(column => _codes[column.Index].Any(counts))
        .Sum(column => _table[column.Item].Tallies().Where((_, code) => counts(_codes[column.Index][code])).Sum(tally => (long)tally));

    private void FillBlanks()
    {
        var given = _table.Use("blanks");
        var meaning = given ?? InferBlanks();
        var code = meaning == "missed" ? "0" : ".";
        foreach (var (column, codes) in _columns.Zip(_codes))
        {
            // A dot is MARK's own mark for no sampling, and keeps that meaning.
            foreach (var value in _table[column].Codes.Where(value => codes[value] == "" || (given is not null && IsNa(column, value))))
            {
                codes[value] = code;
            }
        }
    }

    private bool IsNa(int column, int value) => _table[column].Value(value) is { Length: > 1 } cell && NumberText.IsMissing(cell);

    // A pivot table leaves a miss blank; where misses are written as 0, a blank must mean something else.
    private string? InferBlanks()
    {
        var blanks = Tally(code => code == "");
        var hasNa = _columns.Any(column => _table[column].Codes.Any(value => IsNa(column, value)));
        if (blanks == 0 && !hasNa)
        {
            return null;
        }

        var zeros = Tally(IsZero);
        if (zeros == 0 && blanks > 0)
        {
            _table.Notes.Infer("Blank cells are misses.");
            return "missed";
        }

        bool HasZero(int row) => Enumerable.Range(0, Count).Any(i => IsZero(_codes[i][_table[_columns[i]].Code(row)]));
        var gaps = blanks + (hasNa ? Tally(code => code == ".") : 0);
        var rowsWithZeros = zeros >= gaps ? 0 : Enumerable.Range(0, _table.RowCount).Count(HasZero);
        if (!CellCodes.AreMissesWrittenOut(zeros, gaps, rowsWithZeros, _table.RowCount))
        {
            var problem = $"{NumberText.Counted(gaps, "encounter cell is", "encounter cells are")} {(blanks > 0 ? "blank" : "NA")}, and "
                + (zeros == 0 ? "none is 0." : $"only {NumberText.Counted(zeros, "is", "are")} 0.");
            throw CellCodes.AskOfBlanks(_table.Location, problem, "each");
        }

        if (blanks > 0)
        {
            _table.Notes.Infer("Blank cells are occasions that were not sampled, since misses are written as 0.");
        }

        return "unsampled";
    }

    private static bool IsZero(string code) => code is "0" or "00";
}
