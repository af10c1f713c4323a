namespace Marked.Compat.Formats.Sheets;

/// <summary>Gives the account of a table that has been read, and checks that every option had its effect.</summary>
internal static class TableAccounts
{
    private const int Histories = 5;
    private const int RowsShown = 8;
    private const int Examples = 4;

    /// <summary>Parts of a recipe that say how to read what a table may happen not to hold.</summary>
    private static readonly string[] Harmless = ["no-header", "header", "decimal", "date-order", "skip-bad-rows"];

    public static void Close(DataTable table, EncounterData data, string shape)
    {
        var notes = table.Notes;
        foreach (var setting in table.Options.TableSettings)
        {
            var name = setting.Name == "column" ? setting.Value.Split('=')[0] : setting.Name;
            if (!notes.Used.Contains(name) && !Harmless.Contains(name))
            {
                throw new InputException(
                    table.Location, $"{setting} has no meaning for {shape}.", "Leave it out, or give the table's shape with --from.");
            }
        }

        notes.Table = new TableAccount([.. table.Companions.Prepend(table).SelectMany(Columns)], table.Body.RowsRead)
        {
            Recipe = [.. table.Options.TableSettings.Concat(notes.Settled).Distinct()],
            Occasions = notes.OccasionLabels.Length == data.Occasions ? notes.OccasionLabels : [],
            LeftOut = [.. notes.LeftOut],
            Preview = [.. data.Records.Take(Histories).Select(record => Preview(table, record))],
        };
    }

    public static IEnumerable<ColumnUse> Columns(DataTable table) => Enumerable.Range(0, table.Body.Width)
        .Where(column => table.Headers[column].Length > 0 || !table.Body.Columns[column].All(text => text.IsEmpty))
        .Select(column => new ColumnUse(
            table.Location.File,
            column + 1,
            table.Name(column),
            table.Roles.GetValueOrDefault(column) ?? (table.Tested.Contains(column) ? "condition" : "ignored"),
            [.. table.Body.Columns[column].Texts.Where(text => text.Length > 0).Distinct().Take(Examples)]));

    private static HistoryPreview Preview(DataTable table, EncounterRecord record)
    {
        var own = table.KeyColumn < 0
            ? Enumerable.Range(0, table.RowCount).Where(row => table.Body.Line(row) == record.Line).Take(1).ToList()
            : [];
        var rows = own.Select(row => (Table: table, Row: row)).ToList();
        foreach (var source in table.Companions.Prepend(table).Where(source => source.KeyColumn >= 0))
        {
            var keys = source[source.KeyColumn];
            var code = KeyOf(table, source, record);
            var found = code < 0 ? [] : keys.RowsOf(code);
            rows.AddRange(found.Where(row => source.Body.Line(row) > 0).Select(row => (source, row)));
        }

        return new HistoryPreview(
            record.Id, record.History, [.. rows.Take(RowsShown).Select(row => row.Table.Body.Show(row.Row))], rows.Count);
    }

    // A record's line is that of its first row.
    private static int KeyOf(DataTable table, DataTable source, EncounterRecord record)
    {
        var keys = source[source.KeyColumn];
        return source == table && record.Line > 0
            ? keys.Codes.FirstOrDefault(code => table.Body.Line(keys.FirstRow(code)) == record.Line, -1)
            : keys.Find(record.Id);
    }
}
