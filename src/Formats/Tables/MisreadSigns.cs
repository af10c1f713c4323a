namespace Marked.Compat.Formats.Tables;

/// <summary>Looks in data that were read from a table for signs that the table meant something else.</summary>
internal static class MisreadSigns
{
    private const int TellingRecords = 5;

    public static void Check(DataTable table, EncounterData data, DataFormat format)
    {
        NoteSpecies(table);
        if (data.Layout != HistoryLayout.Live || data.Records.Length < TellingRecords || data.Occasions < 2 || format == DataFormat.MArray)
        {
            return;
        }

        var histories = data.Records.Select(record => record.History);
        var areSites = SiteTypes.AreSites(table.Options);
        if (!histories.Any(history => history.Contains('0', StringComparison.Ordinal)))
        {
            Warn(table, "No history has a miss. Check --encounters, --detected and --blanks.");
        }
        else if (!areSites && histories.All(history => history.Length - history.AsSpan().CountAny('0', '.') <= 1))
        {
            Warn(table, "No animal is met on more than one occasion. Check the columns of IDs and occasions.");
        }
        else if (areSites && format == DataFormat.Detections && !histories.Any(SiteTypes.IsEmptyHistory))
        {
            Warn(table, "Every site has a detection. If the log omits the sites without any, list them with --join or --surveys.");
        }

        if (format == DataFormat.Detections)
        {
            CheckUnusedDates(table);
        }
        else if (!table.Roles.ContainsValue(ColumnRole.Count.Word()) && !areSites && AreDistinct(histories))
        {
            CheckUnusedCounts(table);
        }
    }

    private static bool AreDistinct(IEnumerable<string> histories) => histories.All(new HashSet<string>().Add);

    private static void Warn(DataTable table, string message) => table.Notes.Warn(table.Location, message);

    private static IEnumerable<int> Variables(DataTable table) =>
        table.Roles.Where(role => role.Value is "covariate" or "factor").Select(role => role.Key).Order();

    // Rows of animals repeat their histories. Rows that never do are more likely tallies.
    private static void CheckUnusedCounts(DataTable table)
    {
        var hasIds = table.Roles.ContainsValue(ColumnRole.Id.Word());
        bool HoldsCounts(int column) =>
            table.Body.Columns[column].All(cell => NumberText.TryParseWhole(cell.TrimStart('-'), out var count) && count > 0);
        var column = Variables(table).FirstOrDefault(column => !hasIds && HoldsCounts(column) && table[column].Distinct > 2, -1);
        if (column >= 0)
        {
            Warn(table, $"No history is repeated, and '{table.Name(column)}' looks like counts, but each row is read as one animal. "
                + $"If it counts them, give {table.Setting(ColumnRole.Count, column)}.");
        }
    }

    private static void CheckUnusedDates(DataTable table)
    {
        var isChosen = table.Options.ColumnFor(ColumnRole.Occasion) is not null;
        var hasDates = table.Roles.Any(role => role.Value == ColumnRole.Occasion.Word() && TimeColumns.HoldsDates(table, role.Key));
        bool HoldsTimes(int column) => TimeColumns.HoldsDates(table, column) && LogColumns.Varies(table, table.KeyColumn, column);
        var column = isChosen || hasDates ? -1 : Variables(table).FirstOrDefault(HoldsTimes, -1);
        if (column >= 0)
        {
            Warn(
                table,
                $"The dates under '{table.Name(column)}' do not make the occasions. If they should, give "
                    + $"{table.Setting(ColumnRole.Occasion, column)}.");
        }
    }

    private static void NoteSpecies(DataTable table)
    {
        var column = ColumnNames.Find(table.Headers, "species", "spp", "sp", "spec", "speciescode");
        if (column >= 0 && table[column].Distinct > 1 && !table.Tested.Contains(column) && table.Roles.GetValueOrDefault(column) != "group")
        {
            var choice = new ReadSetting("where", RowCondition.Spell(table, column, [table[column].Text(0)]));
            table.Notes.Infer(
                $"All {NumberText.Counted(table[column].Distinct, "value")} of '{table.Name(column)}' are read ({choice} keeps one).");
        }
    }
}
