namespace Marked.Compat.Formats.Tables;

/// <summary>Reads the table of RMark and marked, which has a <c>ch</c> column.</summary>
internal static class HistoryTableReader
{
    public static EncounterData Read(DataTable table)
    {
        var column = table.Claim(ColumnRole.History, ColumnNames.History);
        if (column < 0)
        {
            throw new InputException(table.Location, "The table has no column of histories.", "Head it 'ch', or name it with --column history=NAME.");
        }

        var columns = RecordColumns.Claim(table);
        var pool = new HistoryPool();
        var cells = table[column];
        var histories = new string?[cells.Distinct];
        var records = new List<EncounterRecord>(table.RowCount);
        table.ReadEach(row =>
        {
            var code = cells.Code(row.Index);
            if (histories[code] is not { } history)
            {
                var text = Unguard(row[column].Trim());
                if (text.IsEmpty && columns.TakeEmptyGroup())
                {
                    return;
                }

                history = pool.Intern(text) ?? throw HistoryPool.Explain(text, row.Locate(column));
                histories[code] = history;
            }

            records.Add(columns.Read(history));
        });
        return columns.Finish(records);
    }

    // People write '0101 or ="0101" to keep a spreadsheet from taking a history for a number.
    private static ReadOnlySpan<char> Unguard(ReadOnlySpan<char> text) => text switch
    {
        ['=', '"', .. var inner, '"'] => inner,
        ['\'', .. var inner, '\''] => inner,
        ['\'', .. var rest] => rest,
        _ => text,
    };
}
