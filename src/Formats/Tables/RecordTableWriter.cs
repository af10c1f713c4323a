namespace Marked.Compat.Formats.Tables;

/// <summary>Writes records as a table of histories, of occasion columns or of detections. Each method returns the renamings.</summary>
internal static class RecordTableWriter
{
    public static List<string> WriteHistories(TableWriter output, EncounterData data) => data.Layout == HistoryLayout.Nest
        ? Write(output, data, ColumnNames.Nest, "Freq", record => [NestCells(NestVisits.FromHistory(record.History))])
        : Write(output, data, ["ch"], "freq", record => [[OutputCell.Of(record.History)]]);

    public static List<string> WriteWide(TableWriter output, EncounterData data)
    {
        string[] prefixes = data.Layout == HistoryLayout.LiveDead ? [OccasionColumns.LivePrefix, OccasionColumns.DeadPrefix] : [OccasionColumns.Prefix];
        string[] headers = [.. Enumerable.Range(1, data.Occasions).SelectMany(occasion => prefixes.Select(prefix => Invariant($"{prefix}{occasion}")))];
        return Write(output, data, headers, "freq", record => [RecordCells.Codes(data, record)]);
    }

    /// <summary>Animals are told apart by ID where every record has its own, and otherwise by a number.</summary>
    public static List<string> WriteDetections(TableWriter output, EncounterData data)
    {
        var isNumbered = data.Records.Select(record => record.Id).Where(id => !string.IsNullOrEmpty(id)).Distinct().Count() < data.Records.Length;
        string[] codes = data.Layout == HistoryLayout.LiveDead ? [OccasionColumns.LivePrefix, OccasionColumns.DeadPrefix] : ["state"];
        string[] key = isNumbered ? [ColumnNames.AnimalNumber] : [];
        var number = 0;
        var written = new bool[data.Occasions];
        return Write(output, data, [.. key, "occasion", .. codes], "freq", record =>
        {
            var cells = RecordCells.Codes(data, record);
            var occasions = MetOccasions(cells, codes.Length);
            occasions.ForEach(occasion => written[occasion] = true);

            // The last animal takes a row of 0 for each occasion on which none was seen, so that no occasion is lost.
            if (++number == data.Records.Length)
            {
                occasions.AddRange(Enumerable.Range(0, cells.Length / codes.Length).Where(occasion => !written[occasion]));
            }

            OutputCell[] animal = isNumbered ? [OutputCell.Of(number)] : [];
            return occasions.ConvertAll<OutputCell[]>(
                occasion => [.. animal, OutputCell.Of(occasion + 1), .. cells.AsSpan(occasion * codes.Length, codes.Length)]);
        });
    }

    /// <summary>The occasions that have any code but 0, or else the first.</summary>
    private static List<int> MetOccasions(OutputCell[] cells, int width)
    {
        var occasions = new List<int>();
        for (var i = 0; i < cells.Length; i++)
        {
            if (cells[i].Value != "0" && (occasions.Count == 0 || occasions[^1] != i / width))
            {
                occasions.Add(i / width);
            }
        }

        return occasions.Count > 0 ? occasions : [0];
    }

    private static OutputCell[] NestCells(NestVisits nest) =>
        [OutputCell.Of(nest.Found), OutputCell.Of(nest.LastActive), OutputCell.Of(nest.LastChecked), OutputCell.Of(nest.Failed ? 1 : 0)];

    private static List<string> Write(
        TableWriter output, EncounterData data, string[] headers, string countHeader, Func<EncounterRecord, IEnumerable<OutputCell[]>> rowsOf)
    {
        var cells = new RecordCells(data, headers, countHeader);
        output.WriteHeader([.. headers, .. cells.Headers]);
        foreach (var record in data.Records)
        {
            var rest = cells.Of(record);
            foreach (var row in rowsOf(record))
            {
                output.WriteRow(row, rest);
            }
        }

        cells.WriteEmptyGroups(output, headers.Length);
        return cells.Renamed;
    }
}
