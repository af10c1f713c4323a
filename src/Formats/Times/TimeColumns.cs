namespace Marked.Compat.Formats.Times;

/// <summary>Reads the columns of a table that hold times.</summary>
internal static class TimeColumns
{
    private const string Cure = "Give all occasions as numbers, as years, or as dates such as 2021-06-30.";

    /// <summary>The times of a column, without complaint about those that are none or are unclear.</summary>
    public static TimeLabels Peek(DataTable table, int column)
    {
        var period = table.Recipe.Period ?? "";
        var expectsDates = ColumnNames.SuggestsDates(table.Headers[column]) || (period != Periods.Visit && period.Any(char.IsLetter));
        return TimeLabels.Of(table[column], table.Recipe.DateOrder, expectsDates);
    }

    /// <summary>Whether nearly all that a column holds are dates.</summary>
    public static bool HoldsDates(DataTable table, int column)
    {
        var texts = table.Body.Columns[column].Texts.Where(text => !NumberText.IsMissing(text));
        var sample = CodedColumn.Of(texts.Distinct().Take(200));
        var times = TimeLabels.Of(sample, table.Recipe.DateOrder, ColumnNames.SuggestsDates(table.Headers[column]));
        return times.AreDates && 5 * times.Values.Count(double.IsNaN) <= times.Values.Length;
    }

    /// <summary>
    /// The times of some columns of one table, by column and code. Dates in one column settle the order of day and month in the others.
    /// </summary>
    public static TimeLabels[] Read(DataTable table, params int[] columns)
    {
        var all = Array.ConvertAll(columns, column => Peek(table, column));
        if (columns.Length > 1 && Array.Exists(all, times => times.Doubt is not null))
        {
            var pooled = CodedColumn.Of(columns.SelectMany(column => table[column].Texts));
            var together = TimeLabels.Of(pooled, table.Recipe.DateOrder, expectsDates: true);
            if (together.Doubt is null)
            {
                return Array.ConvertAll(
                    columns, column => together with { Values = table[column].Map(text => together.Values[pooled.Find(text)]) });
            }
        }

        foreach (var (column, times) in columns.Zip(all))
        {
            if (times.Doubt is var (label, problem, readings))
            {
                throw InputException.Ask(table.Body.Locate(table[column].FirstRow(label), column), problem, readings);
            }
        }

        return all;
    }

    /// <summary>Notes a fault in each row whose cell is no time, and returns the times.</summary>
    public static TimeLabels Check(DataTable table, int column, TimeLabels times, string noun = "occasion", bool mayBeBlank = false)
    {
        string? Problem(int code)
        {
            var text = table[column].Value(code);
            if (NumberText.IsMissing(text))
            {
                return mayBeBlank ? null : $"This row has no {noun}.";
            }

            return times.AreDates
                ? $"'{Statement.Shorten(text)}' is not a date."
                : $"'{Statement.Shorten(text)}' cannot be put in order with the other {noun}s.";
        }

        table.Fault(column, [.. times.Values.Select((time, code) => double.IsNaN(time) ? Problem(code) : null)], Cure);
        return times;
    }

    /// <summary>Refuses columns of which some hold dates and others plain numbers.</summary>
    public static void CheckAlike(DataTable table, params IEnumerable<TimeLabels> columns)
    {
        if (columns.Where(times => !times.Values.All(double.IsNaN)).DistinctBy(times => times.AreDates).Count() > 1)
        {
            throw new InputException(
                table.Location, "Some of the times are dates and others are plain numbers.", "Name columns of one kind with --column.");
        }
    }
}
