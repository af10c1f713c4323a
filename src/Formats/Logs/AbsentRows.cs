namespace Marked.Compat.Formats.Logs;

/// <summary>Decides what it means that a log has no row for a record on an occasion.</summary>
internal static class AbsentRows
{
    /// <summary>Marks such cells as not sampled, where the recipe or the table shows that they were not.</summary>
    /// <param name="table">The log.</param>
    /// <param name="cells">The histories.</param>
    /// <param name="areSites">Whether the records are sites. An animal has no rows before it is first met, whatever the sampling.</param>
    /// <param name="writesMisses">Whether the misses among the cells were written as such.</param>
    public static void Fill(DataTable table, HistoryCells cells, bool areSites, bool writesMisses)
    {
        var meaning = table.Use("blanks") ?? Infer(table, cells, areSites, writesMisses);
        for (var record = 0; meaning == "unsampled" && record < cells.Records; record++)
        {
            Followed(cells, record, areSites).Replace(HistoryCells.Absent, HistoryCells.Unsampled);
        }
    }

    private static Span<ushort> Followed(HistoryCells cells, int record, bool areSites) =>
        cells[record][(areSites ? 0 : Math.Max(0, cells.FirstMet(record)))..];

    private static string Infer(DataTable table, HistoryCells cells, bool areSites, bool writesMisses)
    {
        if (!cells.HasMisses)
        {
            return "missed";
        }

        long zeros = 0;
        long gaps = 0;
        var recordsWithZeros = 0;
        var holdPlacesOnly = true;
        for (var record = 0; record < cells.Records; record++)
        {
            var own = cells[record].Count(HistoryCells.Missed);
            zeros += own;
            gaps += Followed(cells, record, areSites).Count(HistoryCells.Absent);
            recordsWithZeros += Math.Min(1, own);
            holdPlacesOnly &= own == 0 || (own == 1 && cells.FirstMet(record) < 0);
        }

        if (gaps == 0)
        {
            return "missed";
        }

        if (!writesMisses)
        {
            if (areSites)
            {
                table.Notes.Warn(
                    table.Location,
                    "A site without a row on an occasion counts as missed then. If it was not visited, give --blanks unsampled.");
            }

            return "missed";
        }

        if (holdPlacesOnly || !CellCodes.AreMissesWrittenOut(zeros, gaps, recordsWithZeros, cells.Records))
        {
            var problem = $"{NumberText.Counted(zeros, "miss is", "misses are")} written out, but on "
                + $"{NumberText.Counted(gaps, "other occasion")} an ID has no row.";
            throw CellCodes.AskOfBlanks(table.Location, problem, "no row");
        }

        table.Notes.Infer(
            $"Misses are written out, so the {NumberText.Counted(gaps, "occasion")} without a row count as not sampled (--blanks "
                + "overrides).");
        return "unsampled";
    }
}
