namespace Marked.Compat.Formats.Records;

/// <summary>Reads what every table gives besides the encounters: count, group, ID, covariates and factors.</summary>
internal sealed class RecordColumns
{
    private readonly DataTable _table;
    private readonly TableGroups _groups;
    private readonly TableVariables _variables;

    /// <summary>Claims the remaining columns. The caller has claimed those of the encounters, the count and the ID.</summary>
    public RecordColumns(DataTable table, int count, int id, IReadOnlySet<int>? textColumns = null, TableGroups? groups = null)
    {
        _table = table;
        CountColumn = count;
        IdColumn = id;
        _groups = groups ?? new TableGroups(table);
        _variables = new TableVariables(table, count, textColumns);
        if (count >= 0 && ColumnNames.Key(table.Headers[count]) is not ("freq" or "frequency")
            && table.Notes.Settled.Contains(table.Setting(ColumnRole.Count, count)))
        {
            table.Notes.Infer($"The column '{table.Headers[count]}' is the number of animals (--column count=NAME overrides).");
        }
    }

    public int CountColumn { get; }

    public int IdColumn { get; }

    public TableVariables Variables => _variables;

    /// <summary>For a table with one row for each record.</summary>
    public static RecordColumns Claim(DataTable table)
    {
        var count = table.Claim(ColumnRole.Count, ColumnNames.Count);
        var id = table.Claim(ColumnRole.Id, ColumnNames.Id);
        if (id < 0 && table.Find(ColumnNames.Mark) is >= 0 and var mark && table.IsUnique(mark))
        {
            id = table.Take(mark, ColumnRole.Id);
        }
        else if (id < 0 && table.Headers[0].Length == 0 && table.Unclaimed.Contains(0))
        {
            id = table.Claim(0, ColumnRole.Id.Word());
        }

        return new RecordColumns(table, count, id);
    }

    /// <summary>Whether the current row only names a group that has no animals, given that its encounters are blank.</summary>
    public bool TakeEmptyGroup()
    {
        if (!_groups.HasColumn || _table.Row[CountColumn] is not "0")
        {
            return false;
        }

        _groups.Read();
        return true;
    }

    /// <summary>The current row as a record.</summary>
    /// <param name="history">Its history.</param>
    /// <param name="gathered">Its number, where the variables have been gathered from several rows.</param>
    /// <param name="count">Its count, if not that of the row.</param>
    public EncounterRecord Read(string history, int? gathered = null, double? count = null)
    {
        var row = _table.Row;
        var id = row[IdColumn];
        var hasId = !id.IsEmpty && (id is not "NA" || row.IsQuoted(IdColumn));
        return new EncounterRecord(history, count ?? (CountColumn < 0 ? 1 : _table.Numbers.Count(CountColumn)), _groups.Read())
        {
            Covariates = _variables.Covariates(gathered ?? row.Index),
            Factors = _variables.Factors(gathered ?? row.Index),
            Id = hasId ? id.ToString() : null,
            Line = row.Line,
        };
    }

    /// <summary>Checks the histories' lengths, and makes a data set of the records.</summary>
    public EncounterData Finish(List<EncounterRecord> records, HistoryLayout? layout = null)
    {
        CheckAny(records.Count);
        var options = _table.Options with { Layout = _table.Options.KnownLayout ?? layout };
        if (options.Layout == HistoryLayout.Nest)
        {
            throw new InputException(
                _table.Location,
                "This table holds histories, not nests.",
                "Nest data need the columns FirstFound, LastPresent, LastChecked and Fate.");
        }

        SourceLocation Locate(EncounterRecord record) =>
            _table.Row.IsSheet || record.Line == 0
                ? new(_table.Location.File, record.Line)
                : _table.Row.Source.Find(record.Line, record.History);
        return Finish(HistoryLengths.Settle(records, options, Locate, _table.Notes));
    }

    /// <summary>Adds the names of the groups and variables.</summary>
    public EncounterData Finish(EncounterData data)
    {
        _table.Numbers.Settle();
        return data with { GroupLabels = _groups.Labels, CovariateNames = _variables.CovariateNames, FactorNames = _variables.FactorNames };
    }

    public void CheckAny(int records)
    {
        if (records == 0)
        {
            throw new InputException(_table.Location, "The table holds no animals.", "Add the data below its header.");
        }
    }
}
