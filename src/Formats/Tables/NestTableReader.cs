namespace Marked.Compat.Formats.Tables;

/// <summary>Reads nests: a row for each with RMark's four figures, or a row for each check.</summary>
internal static class NestTableReader
{
    /// <summary>RMark's name for a nest's age on day 1 of the season, from which formulas make <c>NestAge</c>.</summary>
    private const string FirstAge = "AgeDay1";

    private static readonly ColumnRole[] Roles = [ColumnRole.Entry, ColumnRole.Active, ColumnRole.Exit];

    public static EncounterData ReadSummaries(DataTable table)
    {
        int[] days = [.. Roles.Select((role, i) => table.Claim(role, ColumnNames.Nest[i]))];
        var fate = table.Claim(ColumnRole.Fate, ColumnNames.Nest[^1]);
        if (days.Contains(-1))
        {
            throw new InputException(
                table.Location,
                "Nests need the day found, the last day active and the last day checked.",
                "Name them with --column entry=NAME, active=NAME and exit=NAME; or for a row for each check, with id=NAME and "
                    + "occasion=NAME.");
        }

        var age = table.Claim(ColumnRole.Age);
        var areDates = TimeColumns.HoldsDates(table, days[0]);
        var times = areDates ? TimeColumns.Read(table, days) : [];
        var dayOf = areDates ? NestDays.Of(table, times) : null;
        var isNumber = fate >= 0 && table.Recipe.Dead is null && ColumnNames.Key(table.Headers[fate]) == "fate"
            && 2 * table[fate].Count(cell => cell.IsEmpty || table.Numbers.TryParse(cell, out _)) > table.RowCount;
        var hasFailed = isNumber ? null : FateLabels.Read(table, fate, areNests: true);
        var columns = RecordColumns.Claim(table);
        double Day(int i) => dayOf?.Invoke(times[i].Values[table[days[i]].Code(table.Row.Index)]) is { } day && !double.IsNaN(day)
            ? day
            : areDates ? throw NoDate(table, days[i]) : table.Numbers.Read(days[i], table.Name(days[i]));
        var nests = new List<Nest>();
        table.ReadEach(row =>
        {
            if (!row[days[0]].IsEmpty || !columns.TakeEmptyGroup())
            {
                var outcome = hasFailed is null ? table.Numbers.Read(fate, table.Name(fate)) : hasFailed(row.Index) ? 1 : 0;
                double[] figures = [Day(0), Day(1), Day(2), outcome];
                nests.Add(new Nest(row.Index, figures, columns.Read(""), Age(table, age) - figures[0] + 1));
            }
        });
        return Finish(table, columns, nests, age >= 0);
    }

    public static EncounterData ReadChecks(DataTable table)
    {
        var log = LogColumns.Claim(table, hasSecondaries: false, out var id);
        var fate = table.Claim(
            ColumnRole.Fate, table.Options.ColumnFor(ColumnRole.State) is null ? ["status", "fate", "state", "active", "alive"] : []);
        fate = fate < 0 ? table.Claim(ColumnRole.State) : fate;
        var age = table.Claim(ColumnRole.Age, "age", "nestage");
        table.KeyColumn = log.Id;
        IdChecks.Require(table, log.Id);
        log.CheckTimes();
        table.RemoveFaulty();
        IdChecks.WarnOfSpellings(table, log.Id);
        var hasFailed = FateLabels.Read(table, fate, areNests: true, isNumberClear: false);
        var dayOf = NestDays.Of(table, log.OccasionTimes);
        double Time(int row) => log.OccasionTimes.Values[table[log.Occasion].Code(row)];
        var columns = new RecordColumns(table, table.Claim(ColumnRole.Count, "freq"), id);
        var varying = columns.Variables.All.Where(variable => variable.Gather(table[log.Id]) >= 0)
            .Select(variable => $"'{variable.Name}'").ToList();
        if (varying.Count > 0)
        {
            table.Notes.Warn(table.Location, $"Only each nest's first value is kept of {string.Join(", ", varying)}.");
        }

        var nests = new List<Nest>();
        var isFledged = fate < 0 ? [] : table[fate].Map(FateLabels.IsFledged);
        var neverActive = new List<int>();
        foreach (var checks in Enumerable.Range(0, table.RowCount).GroupBy(table[log.Id].Code))
        {
            var rows = checks.OrderBy(Time).ToList();
            var failure = rows.FindIndex(row => hasFailed(row));
            var fledging = fate < 0 ? -1 : rows.FindIndex(row => !hasFailed(row) && isFledged[table[fate].Code(row)]);
            var end = new[] { failure, fledging }.Where(index => index >= 0).DefaultIfEmpty(rows.Count - 1).Min();
            if (
                CheckOrder(
                    table, log, rows, end == failure ? failure : -1, hasFailed, Time(rows[end]) - Time(rows[0]) > dayOf(Time(rows[end]))))
            {
                continue;
            }

            if (failure == 0)
            {
                neverActive.AddRange(rows.Select(table.Body.Line));
                continue;
            }

            double[] figures =
                [dayOf(Time(rows[0])), dayOf(Time(rows[end == failure ? end - 1 : end])), dayOf(Time(rows[end])), end == failure ? 1 : 0];
            var ages = rows.Select(row => Age(table, age, row) - dayOf(Time(row)) + 1).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
            var firstAge = ages.First();
            table.Row.Index = checks.First();
            nests.Add(new Nest(rows[end], figures, columns.Read("", checks.Key), firstAge));
        }

        table.Faults.Settle(table.RowCount);
        table.Faults.LeaveOut(neverActive, "the nest had failed when it was found", isExpected: false);
        table.Notes.Infer(
            $"Each row is a check of one of the {NumberText.Counted(nests.Count, "nest")} in '{table.Name(log.Id)}' (--column overrides).");
        return Finish(table, columns, nests, age >= 0);
    }

    /// <summary>Notes a fault, and returns true, if the checks cannot be those of one nest.</summary>
    private static bool CheckOrder(DataTable table, TimedTable log, List<int> rows, int failure, Func<int, bool> hasFailed, bool spansSeasons)
    {
        var revival = failure < 0 ? -1 : rows.FindIndex(failure, row => !hasFailed(row));
        if (revival < 0 && !(spansSeasons && log.OccasionTimes.AreDates))
        {
            return false;
        }

        var problem = revival < 0 ? "is checked in two seasons" : "is active after it failed";
        table.Fault(
            rows[revival < 0 ? ^1 : revival],
            log.Occasion,
            $"The nest '{Statement.Shorten(table[log.Id][rows[0]])}' {problem}, so none of its checks can be used.",
            "Give each attempt an ID of its own, or name several columns as the ID, as in --column \"id=year,nest\".");
        return true;
    }

    private static InputException NoDate(DataTable table, int column) =>
        new(
            table.Row.Locate(column),
            $"'{Statement.Shorten(table.Row[column])}' under '{table.Name(column)}' is not a date.",
            "Write it as 2021-06-30.");

    private static double Age(DataTable table, int column, int? row = null) =>
        column >= 0 && table.Numbers.TryParse(table[column][row ?? table.Row.Index], out var age) ? age : double.NaN;

    // As in MARK, a nest whose days contradict each other or its fate is left out with a warning, unless all do.
    private static EncounterData Finish(DataTable table, RecordColumns columns, List<Nest> nests, bool hasAges)
    {
        var sound = nests.FindAll(nest => NestReader.Contradiction(nest.Figures) is null);
        foreach (var nest in sound.Count == 0 ? [] : nests)
        {
            if (NestReader.Contradiction(nest.Figures) is var (problem, cure))
            {
                table.Fault(nest.Row, -1, problem, cure);
            }
        }

        table.Faults.Excuse();
        var visits = new List<(NestVisits, EncounterRecord)>();
        var remaining = sound.Count == 0 ? nests : sound;
        foreach (var (row, figures, record, age) in remaining)
        {
            try
            {
                var read = NestReader.Visits(
                    figures, record.Count, table.Options.Occasions, table.Location with { Line = table.Body.Line(row) });
                visits.Add((read, hasAges ? record with { Covariates = record.Covariates.Add(age) } : record));
            }
            catch (InputException error)
            {
                table.Faults.Add(error.Location, error.Problem, error.Cure);
            }
        }

        table.Faults.Settle(remaining.Count);
        columns.CheckAny(visits.Count);
        var data = columns.Finish(NestReader.Build(visits, table.Options.Occasions, table.Location));
        if (table.Options.Occasions is null)
        {
            table.Notes.Infer(Invariant($"The season has {data.Occasions} days, ending with the last check (--occasions overrides)."));
        }

        if (hasAges && data.CovariateNames.Contains(FirstAge, StringComparer.OrdinalIgnoreCase))
        {
            throw new InputException(
                table.Location, $"The nests' ages are given twice: by {FirstAge}, and by a column of ages.", "Give one to --ignore.");
        }

        return hasAges ? data with { CovariateNames = data.CovariateNames.Add(FirstAge) } : data;
    }

    /// <summary>A nest's row, its three days and its fate, its record, and its age on day 1.</summary>
    private sealed record Nest(int Row, double[] Figures, EncounterRecord Record, double Age);
}
