using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>The cells under a header, read in one pass, with the place of each row in the file.</summary>
internal sealed class TableBody
{
    private readonly DelimitedRows _cursor;
    private RowStarts _starts;

    /// <summary>Reads the rows that follow the cursor. A row of the wrong width goes to <paramref name="faults"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TableBody(DelimitedRows row, string[] headers, RowFaults faults, ReadNotes notes)
    {
        _cursor = row;
        var text = row.Source.Text;

        // Every cell of a row takes a character, so blank lines cannot claim room in each of many columns.
        var capacity = Math.Min(text.AsSpan().Count('\n'), text.Length / headers.Length) + 1;
        _starts = new RowStarts(capacity);
        Width = headers.Length;
        Columns = [.. headers.Select(_ => new CodedColumn(row.Store, capacity))];
        var batch = new CellBatch(Width, capacity);
        var lastLetter = text.AsSpan().LastIndexOfAnyExcept([row.Delimiter, ' ', '\t', '\n', '"']);
        var filled = Array.FindLastIndex(headers, header => header.Length > 0) + 1;
        var mayHaveTotal = headers[0] != ColumnNames.Group[0];
        while (row.Read())
        {
            var isComment = filled > 1 && row[0] is ['#', ..] && (row.Count == 1 || (row[0] is "#" && row.Delimiter == ' '));
            if (isComment || (mayHaveTotal && row.Next.Offset > lastLetter && IsTotal(row)))
            {
                notes.Infer(Invariant($"Line {row.Line}, '{Statement.Shorten(row[0])}', is not read as data."));
                continue;
            }

            RowsRead++;
            if (row.Count != Width && !HasWidth(row, filled, faults))
            {
                continue;
            }

            _starts.Add(row.Start, row.Line);
            batch.Add(row);
            if (batch.IsFull)
            {
                Take(batch, capacity);
            }
        }

        Take(batch, capacity);
    }

    /// <summary>The file's own columns, then any that were joined or made from them.</summary>
    public List<TableColumn> Columns { get; }

    /// <summary>The number of the file's own columns.</summary>
    public int Width { get; }

    /// <summary>The number of rows of data in the file.</summary>
    public int RowsRead { get; }

    /// <summary>The number of rows that are kept.</summary>
    public int Rows => _starts.Count;

    /// <summary>A column with each of its values listed once.</summary>
    public CodedColumn Coded(int column)
    {
        if (Columns[column] is not CodedColumn coded)
        {
            coded = Columns[column].Coded();
            Columns[column] = coded;
        }

        return coded;
    }

    public int Line(int row) => _starts.Line(row);

    public SourceLocation Locate(int row, int column)
    {
        if (Line(row) == 0)
        {
            return new SourceLocation(_cursor.Source.Name);
        }

        _cursor.Next = _starts[row];
        _cursor.Read();
        return _cursor.Locate(column < Width ? column : -1);
    }

    public SourceRow Show(int row) => new(_cursor.Source.Name, Line(row), [.. Columns.Take(Width).Select(column => column[row].ToString())]);

    /// <summary>Adds a row that the file lacks, on line 0.</summary>
    public void AddRow(Func<int, string> cell)
    {
        _starts.Add(0, 0);
        foreach (var (index, column) in Columns.Index())
        {
            column.Add(cell(index));
        }
    }

    public void Keep(List<int> rows)
    {
        _starts = _starts.Pick(rows);
        for (var column = 0; column < Columns.Count; column++)
        {
            Columns[column] = Columns[column].Pick(rows);
        }
    }

    // A spreadsheet's own total, which is its last row, is no animal.
    private static bool IsTotal(DelimitedRows row) =>
        row[0] is "Grand Total" or "Total" or "TOTAL" or "total" or "Totals" or "Sum"
        && !new DelimitedRows(row.Source, row.Delimiter) { Next = row.Next }.Read();

    private void Take(CellBatch batch, int capacity)
    {
        batch.MoveTo(Columns);
        for (var column = 0; column < Width; column++)
        {
            if (Columns[column] is CodedColumn coded)
            {
                Columns[column] = coded.AsMeasurements(capacity) ?? Columns[column];
            }
        }
    }

    private bool HasWidth(DelimitedRows row, int filled, RowFaults faults)
    {
        for (var column = Width; column < row.Count; column++)
        {
            if (!row[column].IsEmpty)
            {
                faults.Add(
                    row.Locate(column),
                    Invariant($"This row has {row.Count} fields, but the header has {Width}."),
                    "Put quotation marks around any field that holds the separator, such as a number with a decimal comma.");
                return false;
            }
        }

        if (row.Count < filled)
        {
            faults.Add(
                row.Locate(-1),
                $"This row has {NumberText.Counted(row.Count, "field")}, but the header has {NumberText.Counted(filled, "column")}.",
                "Give every column a field, with NA for a missing value, and remove notes from below the table.");
        }

        return row.Count >= filled;
    }
}
