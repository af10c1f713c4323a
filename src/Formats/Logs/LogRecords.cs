namespace Marked.Compat.Formats.Logs;

/// <summary>Makes a record of the rows of each ID in a log.</summary>
internal sealed class LogRecords
{
    private const int MostAutomaticOccasions = 100;

    private readonly TimedTable _log;
    private readonly DataTable _table;
    private readonly int _id;
    private readonly int _count;
    private RecordColumns? _columns;

    /// <summary>Claims the count, and takes out the rows that only name a group without animals.</summary>
    public LogRecords(TimedTable log, int id)
    {
        _log = log;
        _table = log.Table;
        _id = id;
        _count = _table.Claim(ColumnRole.Count, "freq");
        Groups = new TableGroups(_table);
        if (!Groups.HasColumn)
        {
            return;
        }

        bool IsEmptyGroup(int row) => _count >= 0 && _table[log.Id][row].IsEmpty && _table[_count][row] is "0";
        _table.ReadEach(_ => Groups.Read());
        var kept = _table.Rows().Where(row => !IsEmptyGroup(row.Index) && (!row[Groups.Column].IsEmpty || Groups.IsNumbered))
            .Select(row => row.Index).ToList();
        if (kept.Count < _table.RowCount)
        {
            _table.Body.Keep(kept);
        }
    }

    private TableGroups Groups { get; }

    private RecordColumns Columns => _columns ??= new RecordColumns(_table, _count, _id, groups: Groups);

    /// <summary>Gives each record its first value of each variable, or makes a series of those that vary.</summary>
    /// <param name="series">Receives the series.</param>
    /// <param name="places">The occasion of each row.</param>
    /// <param name="isAutomatic">Whether a column that varies becomes a series although the recipe does not list it.</param>
    /// <param name="keepsTime">Whether the time of each row is a variable too, as the day of a visit is.</param>
    public void Gather(VaryingSeries series, int[] places, bool isAutomatic, bool keepsTime)
    {
        var ids = _table[_log.Id];
        if (keepsTime && _log.Occasion >= 0 && !_log.OccasionTimes.AreDates && _table.Recipe.Surveys is null)
        {
            _table.Roles.Remove(_log.Occasion);
        }

        var listed = _table.Listed("varying") ?? [];
        var variables = Columns.Variables.All.ToList();
        if (listed.Except(variables.Select(variable => variable.Column)).ToList() is [var taken, ..])
        {
            throw new InputException(
                _table.Location, $"The column '{_table.Name(taken)}' has another role, so it cannot be --varying.", "Leave it out.");
        }

        isAutomatic = isAutomatic && places.Max() < MostAutomaticOccasions;
        var varying = new List<(TableVariable Variable, int Row)>();
        foreach (var variable in variables)
        {
            var differing = variable.Gather(ids);
            var isSuitable = !variable.IsFactor || _table[variable.Column].Distinct <= VaryingSeries.MostLevels;
            var isOutcome = _table.Tested.Contains(variable.Column) && differing >= 0;
            if (listed.Contains(variable.Column) || (differing >= 0 && isAutomatic && isSuitable && !isOutcome))
            {
                Columns.Variables.Remove(variable);
                series.Add(_table, variable, ids.Code, places);
            }
            else if (isOutcome)
            {
                Columns.Variables.Remove(variable);
                _table.Claim(variable.Column, "condition");
            }
            else if (differing >= 0)
            {
                varying.Add((variable, differing));
            }
        }

        if (keepsTime && _log.Occasion >= 0)
        {
            _table.Claim(_log.Occasion, ColumnRole.Occasion.Word());
        }

        Warn(varying);
    }

    /// <summary>The data set. An ID without an encounter is kept only if <paramref name="keepsUnseen"/>.</summary>
    public EncounterData Finish(
        HistoryCells cells, VaryingSeries series, int[] places, RowEvents events, bool keepsUnseen, HistoryLayout? layout)
    {
        var ids = _table[_log.Id];
        var counts = Counts(places);
        var records = new List<EncounterRecord>(ids.Distinct);
        var keepsAll = keepsUnseen || events.IsOurOwn;

        // The histories are made first, so that the records stand close together in memory for the many passes over them.
        var histories = new string?[ids.Distinct];
        for (var code = 0; code < histories.Length; code++)
        {
            if (keepsAll || cells.FirstMet(code) >= 0)
            {
                var location = _table.Location with { Line = _table.Body.Line(ids.FirstRow(code)) };
                histories[code] = cells.History(code, events.IsDelimited, location);
            }
        }

        for (var code = 0; code < histories.Length; code++)
        {
            if (histories[code] is { } history)
            {
                _table.Row.Index = ids.FirstRow(code);
                var record = Columns.Read(history, code, counts?[code]);
                records.Add(series.Names.Count == 0 ? record : record with { Covariates = record.Covariates.AddRange(series.Of(code)) });
            }
        }

        if (records.Count < ids.Distinct)
        {
            var unseen = Enumerable.Range(0, places.Length).Where(row => places[row] >= 0 && cells.FirstMet(ids.Code(row)) < 0);
            _table.Faults.LeaveOut([.. unseen.Select(_table.Body.Line)], "the animal is never met", isExpected: false);
        }

        var (row, unit) = keepsUnseen ? ("visit to", "site") : ("detection of", "animal");
        _table.Notes.Infer(
            $"Each row is a {row} one of the {NumberText.Counted(records.Count, unit)} in '{_table.Name(_log.Id)}'{events.Origin} "
                + "(--column overrides).");
        if (cells.Repeats > 0)
        {
            _table.Notes.Infer(
                $"{(keepsUnseen ? "A site" : "An animal")} counts once on an occasion; {NumberText.Counted(cells.Repeats, "row")} "
                    + "repeated a detection.");
        }

        var data = Columns.Finish(records, layout);
        return data with { CovariateNames = data.CovariateNames.AddRange(series.Names) };
    }

    /// <summary>
    /// Each record's count, which is negative if any of its rows marks a loss; null if all are 1. Its rows must agree on the group.
    /// </summary>
    private double[]? Counts(int[] places)
    {
        var ids = _table[_log.Id];
        var isLost = RowCondition.Of(_table, "lost");
        if (_count < 0 && isLost is null && !Groups.HasColumn)
        {
            return null;
        }

        var counts = new double[ids.Distinct];
        var groups = new int[ids.Distinct];
        var lasts = new int[ids.Distinct];
        Array.Fill(counts, 1);
        foreach (var (row, place) in places.Index())
        {
            lasts[ids.Code(row)] = Math.Max(lasts[ids.Code(row)], place);
        }

        _table.ReadEach(row =>
        {
            if (row.Index >= places.Length)
            {
                return;
            }

            var code = ids.Code(row.Index);
            var count = _count < 0 ? 1 : _table.Numbers.Count(_count);
            var isFirst = row.Index == ids.FirstRow(code);
            if (!isFirst && (Groups.Read() != groups[code] || Math.Abs(count) != Math.Abs(counts[code])))
            {
                var line = _table.Body.Line(ids.FirstRow(code));
                throw new InputException(
                    row.Locate(_log.Id),
                    Invariant($"'{Statement.Shorten(row[_log.Id])}' has another group or count here than on line {line}."),
                    "Give each animal an ID of its own, and the same group on all its rows.");
            }

            groups[code] = Groups.Read();
            counts[code] = isFirst ? count : Math.Min(counts[code], count);
            if (isLost?.Invoke(row.Index) == 1 && places[row.Index] >= 0)
            {
                counts[code] = places[row.Index] == lasts[code] ? -Math.Abs(count) : throw new InputException(
                    row.Locate(_log.Id),
                    $"'{Statement.Shorten(row[_log.Id])}' is lost here, but is met again later.",
                    "Correct the row or the ID.");
            }
        });
        return counts;
    }

    private void Warn(List<(TableVariable Variable, int Row)> varying)
    {
        if (varying.Count == 0)
        {
            return;
        }

        var (first, row) = varying[0];
        var others = varying.Count == 1
            ? ""
            : $" The same goes for {string.Join(", ", varying.Skip(1).Select(other => $"'{other.Variable.Name}'"))}.";
        _table.Notes.Warn(
            _table.Body.Locate(row, -1),
            $"'{first.Name}' varies among the rows of '{Statement.Shorten(_table[_log.Id][row])}', and only each animal's first value "
                + $"is kept.{others} "
                + "Name a state with --column state=NAME, a value for each occasion with --varying, and what you do not need with --ignore.");
    }
}
