using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>Reads a table's numbers with a decimal point or a decimal comma, and refuses to guess where that could mislead.</summary>
/// <param name="row">The table's cursor.</param>
/// <param name="mark">The decimal mark that the recipe gives, if any.</param>
/// <param name="notes">Receives what was inferred.</param>
internal sealed class TableNumbers(TableCursor row, string? mark, ReadNotes notes)
{
    private (SourceLocation Location, string Text)? _firstComma;
    private SourceLocation? _firstPoint;
    private bool _isCommaDecimal = row.Delimiter == ';';

    /// <summary>Reads text as a number with the recipe's decimal mark, or else with either.</summary>
    public bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        if (mark is null)
        {
            return NumberText.TryParse(text, out value) || (text.Contains(',') && NumberText.TryParse(text, out value, ','));
        }

        var point = mark == "comma" ? ',' : '.';
        var separator = mark == "comma" ? "." : ",";
        if (!text.Contains(separator[0]))
        {
            return NumberText.TryParse(text, out value, point);
        }

        var groups = text.ToString().Split(point)[0].Split(separator);
        var isGrouped = groups.Length > 1 && groups.Skip(1).All(group => group.Length == 3);
        return NumberText.TryParse(isGrouped ? text.ToString().Replace(separator, "", StringComparison.Ordinal) : "", out value, point);
    }

    /// <summary>Reads a cell of the current row, and notes its decimal mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryRead(int column, out double value)
    {
        var text = row[column];
        if (!TryParse(text, out value))
        {
            return false;
        }

        NoteMark(column, text);
        return true;
    }

    /// <summary>The number in each value of a column, by its code; NaN where there is none.</summary>
    public List<double> ParseAll(TableColumn cells)
    {
        var values = AlreadyRead(cells)?.Numbers ?? [.. new double[cells.ValueCount]];
        foreach (var code in Unread(cells))
        {
            values[code] = TryParse(cells.Value(code), out var value) ? value : double.NaN;
        }

        return values;
    }

    /// <summary>The codes of a column's values that are neither numbers nor marks of a missing value.</summary>
    public List<int> Texts(TableColumn cells, List<double> values) =>
        [.. Unread(cells).Where(code => double.IsNaN(values[code]) && !NumberText.IsMissing(cells.Value(code)))];

    /// <summary>Notes the decimal marks of a column whose <paramref name="values"/> are put to use.</summary>
    public void NoteMarks(int column, TableColumn cells, List<double> values)
    {
        var numbers = cells.Codes.Where(code => !double.IsNaN(values[code]));
        var commas = Unread(cells).Where(code => !double.IsNaN(values[code]) && cells.Value(code).Contains(','));
        foreach (var code in numbers.Where(code => cells.Value(code).Contains('.')).Take(1).Concat(commas))
        {
            row.Index = cells.FirstRow(code);
            NoteMark(column, cells.Value(code));
        }

        CheckPoints(column, cells, values);
    }

    /// <summary>A field that must be a number; <paramref name="what"/> names it in the error.</summary>
    public double Read(int column, string what) => TryRead(column, out var value)
        ? value
        : throw new InputException(
            row.Locate(column),
            row[column].IsEmpty ? $"The {what} is missing." : $"The {what} '{Statement.Shorten(row[column])}' is not a number.",
            "Write a plain number, without units or thousands separators.");

    /// <summary>A number of animals. Where semicolons part the fields, "1.200" is more likely twelve hundred than a fraction.</summary>
    public double Count(int column) => mark is null && row.Delimiter == ';' && MayBeThousands(row[column], '.') && TryRead(column, out _)
        ? throw Ask(row.Locate(column), $"The point in the count '{Statement.Shorten(row[column])}' may mark decimals or thousands.")
        : Read(column, "count");

    /// <summary>Checks, once all are read, that the numbers with commas can mean only one thing.</summary>
    public void Settle()
    {
        if (mark is not null || _firstComma is not var (location, text))
        {
            return;
        }

        if (_firstPoint is not null || !_isCommaDecimal)
        {
            var other = _firstPoint is { } point ? Invariant($", since line {point.Line} has a number with a point") : "";
            throw Ask(location, $"The comma in '{text}' may mark decimals or thousands{other}.");
        }

        notes.Infer($"Commas in numbers, as in {text}, are decimal marks.");
    }

    private static bool MayBeThousands(ReadOnlySpan<char> text, char separator) =>
        text.TrimStart('-') is [>= '1' and <= '9', ..] digits && digits.Length is >= 5 and <= 7
            && digits.IndexOf(separator) == digits.Length - 4;

    private static InputException Ask(SourceLocation location, string problem) => InputException.Ask(location, problem,
    [
        new PossibleReading("1.020 is a little over one, and 1,020 over a thousand", "decimal", "point"),
        new PossibleReading("1,020 is a little over one, and 1.020 over a thousand", "decimal", "comma"),
    ]);

    private MeasuredColumn? AlreadyRead(TableColumn cells) => mark == "comma" ? null : cells as MeasuredColumn;

    private IEnumerable<int> Unread(TableColumn cells) => AlreadyRead(cells)?.Others ?? cells.Codes;

    private void NoteMark(int column, ReadOnlySpan<char> text)
    {
        if (_firstPoint is null && text.Contains('.'))
        {
            _firstPoint = row.Locate(column);
        }

        if (text.Contains(','))
        {
            _firstComma ??= (row.Locate(column), text.ToString());
            _isCommaDecimal |= !MayBeThousands(text, ',');
        }
    }

    // Whole numbers in the hundreds beside 1.020 and 1.105 are more likely one run of values than two.
    private void CheckPoints(int column, TableColumn cells, List<double> values)
    {
        var pointed = cells.Codes.Where(code => !double.IsNaN(values[code]) && cells.Value(code).Contains('.'));
        if (mark is not null || !pointed.Any() || !pointed.All(code => MayBeThousands(cells.Value(code), '.')))
        {
            return;
        }

        var plain = cells.Codes.Where(code => !double.IsNaN(values[code]) && !cells.Value(code).Contains('.'))
            .Select(code => Math.Abs(values[code]));
        var largest = plain.DefaultIfEmpty().Max();
        if (largest is >= 100 and < 1000 && pointed.Min(code => Math.Abs(values[code])) < largest / 20)
        {
            row.Index = cells.FirstRow(pointed.First());
            var beside = NumberText.Format(largest);
            throw Ask(
                row.Locate(column), $"The point in '{row[column]}' may mark decimals or thousands, since the column also has {beside}.");
        }
    }
}
