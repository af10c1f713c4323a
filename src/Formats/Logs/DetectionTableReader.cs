using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Logs;

/// <summary>
/// Reads a log: field data with one row for each detection or visit, giving an ID, a time and perhaps a state. A row may instead hold
/// one primary session of a robust design, with a column for each secondary occasion.
/// </summary>
internal sealed class DetectionTableReader
{
    private const int RowsFetched = 256;

    private readonly DataTable _table;
    private readonly TimedTable _log;
    private readonly RowEvents _events;
    private readonly OccasionCells? _secondaries;
    private readonly SurveyTable? _surveys;
    private readonly TimedTable? _recoveries;
    private readonly Func<int, bool>? _isDead;
    private readonly LogRecords _records;
    private readonly LogClock _clock;
    private readonly OccasionGrid _grid;

    private DetectionTableReader(DataTable table, OccasionColumns? secondaries)
    {
        _table = table;
        secondaries?.Columns.ToList().ForEach(column => table.Claim(column, "encounter"));
        _log = LogColumns.Claim(table, secondaries is not null, out var id);
        if (table.Recipe.Recoveries is null && table.Options.ColumnFor(ColumnRole.Recovered) is not null)
        {
            _log = _log with { Partner = table.Claim(ColumnRole.Recovered) };
        }

        table.KeyColumn = _log.Id;
        _events = new RowEvents(table, secondaries is not null);
        _records = new LogRecords(_log, id);
        IdChecks.Require(table, _log.Id);
        _log.CheckTimes();
        _events.Check();
        if (_log.Partner >= 0)
        {
            new TimedTable(table, _log.Id, -1, _log.Partner) { Partner = _log.Occasion }.CheckTimes(mayBeBlank: true);
        }

        table.RemoveFaulty();
        IdChecks.WarnOfSpellings(table, _log.Id);
        _secondaries = secondaries is null ? null : new OccasionCells(table, secondaries.Columns, mayBeMultivariate: false);
        _surveys = SurveyTable.Open(_log);
        _recoveries = RecoveryTable.Open(_log);
        var isDead = _recoveries is null && secondaries is null ? RowCondition.Of(table, "dead") : null;
        _isDead = isDead is null ? null : row => isDead(row) == 1;
        if (HasDeaths)
        {
            Deaths.Check(_log, _recoveries ?? _log);
        }

        List<TimedTable> frame = _surveys is not null ? [_surveys.Timed] : _recoveries is null ? [_log] : [_log, _recoveries];
        _clock = new LogClock(_log, frame, _surveys?.Ranges);
        var gaps = _surveys is not null ? "intervals" : HasDeaths && !_clock.Occasions.GivenKeys.Any() ? "occasions" : null;
        _grid = new OccasionGrid(_log, frame, _clock, _secondaries?.Count ?? 1, gaps);
    }

    private bool HasDeaths => _recoveries is not null || _isDead is not null;

    private int Width => HasDeaths || _events.IsPaired ? 2 : 1;

    public static EncounterData Read(DataTable table, OccasionColumns? secondaries, TableJoin? join) =>
        new DetectionTableReader(table, secondaries).Read(join);

    private EncounterData Read(TableJoin? join)
    {
        var places = Place();
        var isOfSites = SiteTypes.AreSites(_table.Options) || _surveys is { IsBySite: true };
        if (isOfSites)
        {
            UnseenSites.Add(_log, join, _surveys);
        }

        var ids = _table[_log.Id];
        var cells = new HistoryCells(ids.Distinct, Width * _grid.Count, _table.Options.KnownLayout, _table.Location);
        EnterRows(cells, places);
        EnterDeaths(cells, places);
        var areSites = isOfSites || (_table.Options.Type is null && !HasDeaths && UnseenSites.AreAmong(_log, cells));
        var surveyPlaces = _surveys is null ? [] : _grid.Place(_surveys.Timed);
        FillAbsent(cells, places, surveyPlaces, areSites);
        var series = new VaryingSeries(cells, _grid, areSites);
        _records.Gather(
            series, places, isAutomatic: areSites && (_secondaries is not null || _events.AreVisits), keepsTime: _clock.IsByVisit);
        if (_surveys is { IsBySite: true })
        {
            _surveys.AddVisitCovariates(series, ids, surveyPlaces);
        }

        var data = _records.Finish(cells, series, places, _events, keepsUnseen: areSites, Width == 2 ? HistoryLayout.LiveDead : null);
        var intervals = _grid.Intervals;
        return data with
        {
            Intervals = Width == 2 && !intervals.IsEmpty
                ? intervals.Add(_clock.Occasions.IsRegular || _events.IsPaired ? 1 : intervals[^1])
                : intervals,
            OccasionValues = _surveys is { IsBySite: false } ? _surveys.OccasionValues(surveyPlaces, _grid.Count) : data.OccasionValues,
            TypeHint = TypeOf(data, areSites),
        };
    }

    private string? TypeOf(EncounterData data, bool areSites)
    {
        if (HasDeaths)
        {
            return Deaths.TypeOf(data.Records);
        }

        if (_log.Session >= 0)
        {
            return areSites ? SiteTypes.Seasons : TypeCatalogue.NameOf(ProcessKind.TemporaryEmigration);
        }

        return null;
    }

    /// <summary>
    /// The occasion of each row. A row outside the given periods is left out, and one at a time without a survey is faulty.
    /// </summary>
    private int[] Place()
    {
        var places = _grid.Place(_log, _isDead);
        List<int> outside = places.Contains(-1) ? [.. Enumerable.Range(0, places.Length).Where(row => places[row] < 0)] : [];
        if (_surveys is null)
        {
            _table.Faults.LeaveOut(outside.ConvertAll(_table.Body.Line), "the time is in none of the periods", isExpected: false);
            return places;
        }

        outside.ForEach(row => _table.Fault(
            row,
            _log.Occasion,
            "No survey was made at this time.",
            $"Correct the time, or add the survey to {_surveys.Timed.Table.Location.File}."));
        _table.Faults.Settle(places.Length);
        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EnterRows(HistoryCells cells, int[] places)
    {
        var ids = _table[_log.Id];
        var width = Width;
        void Enter(int row, int offset, ushort code)
        {
            if (cells.Enter(ids.Code(row), (width * places[row]) + offset, code) is { } states)
            {
                NoteClash(row, states);
            }
        }

        if (_secondaries is not null)
        {
            _table.ReadEach(row =>
            {
                for (var i = 0; row.Index < places.Length && places[row.Index] >= 0 && i < _secondaries.Count; i++)
                {
                    Enter(row.Index, i, cells.IndexOf(_secondaries.Code(i)));
                }
            });
            return;
        }

        var (live, dead) = _events.Read(cells);
        for (var row = 0; row < places.Length; row++)
        {
            if (row % RowsFetched == 0)
            {
                cells.Fetch(ids, row, places.AsSpan(row, Math.Min(RowsFetched, places.Length - row)), width);
            }

            if (places[row] >= 0 && _isDead?.Invoke(row) != true)
            {
                Enter(row, 0, live(row));
                if (dead is not null)
                {
                    Enter(row, 1, dead(row));
                }
            }
        }

        _table.Faults.Settle(places.Length);
    }

    private void NoteClash(int row, string states) => _table.Fault(
        row,
        -1,
        $"'{Statement.Shorten(_table[_log.Id][row])}' is in two states on one occasion: {states}.",
        "Keep one state for each animal and occasion.");

    private void EnterDeaths(HistoryCells cells, int[] places)
    {
        if (_isDead is not null)
        {
            Deaths.Enter(cells, _table[_log.Id], _log, places, _isDead);
        }
        else if (_recoveries is { } timed)
        {
            bool IsRecovered(int row) => !double.IsNaN(timed.OccasionTimes.Values[timed.Table[timed.Occasion].Code(row)]);
            Deaths.Enter(cells, _table[_log.Id], timed, _grid.Place(timed, IsRecovered), IsRecovered);
        }
    }

    private void FillAbsent(HistoryCells cells, int[] places, int[] surveyPlaces, bool areSites)
    {
        if (_surveys is { IsBySite: true })
        {
            _surveys.MarkVisits(cells, _log, places, surveyPlaces, _secondaries?.Count ?? 1);
        }
        else if (_clock.IsByVisit && _surveys is null && _table.Recipe.Blanks is null)
        {
            Enumerable.Range(0, cells.Records).ToList().ForEach(record => cells[record].Replace(HistoryCells.Absent, HistoryCells.Unsampled));
        }
        else if (Width == 1)
        {
            var holdsPlaces = _events.IsOurOwn || (_secondaries is not null && !areSites);
            if (!holdsPlaces || (_table.Recipe.Blanks is not null && _secondaries is null))
            {
                AbsentRows.Fill(_table, cells, areSites, _events.WritesMisses);
            }
        }
    }
}
