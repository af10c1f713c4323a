using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Tables;

/// <summary>The columns that every written table has after its encounters: count, group, ID, factors and covariates.</summary>
internal sealed class RecordCells
{
    private readonly EncounterData _data;
    private readonly List<OutputCell> _cells = [];
    private readonly bool _hasGroup;
    private readonly bool _hasGroupNumber;

    /// <summary>Chooses the columns.</summary>
    /// <param name="data">The data to write.</param>
    /// <param name="taken">The headers of the encounter columns.</param>
    /// <param name="countHeader">The header of the counts.</param>
    public RecordCells(EncounterData data, IEnumerable<string> taken, string countHeader)
    {
        _data = data;
        string[] variables = [.. data.FactorNames, .. data.CovariateNames];

        // A variable whose name suggests a role would be read in that role, were the real column left out.
        var isOutOfOrder = !data.Records.Select(record => record.Group).Distinct().Concat(EmptyGroups)
            .SequenceEqual(Enumerable.Range(0, data.GroupLabels.Length));
        _hasGroup = data.HasNamedGroups() || ColumnNames.Find(variables, ColumnNames.Group) >= 0;
        _hasGroupNumber = _hasGroup && (isOutOfOrder || data.GroupLabels.Append("").Distinct().Count() <= data.GroupLabels.Length
            || ColumnNames.Find(variables, ColumnNames.GroupNumber) >= 0);
        var hasId = data.Records.Any(record => record.Id is not null) || ColumnNames.Find(variables, [.. ColumnNames.Id, .. ColumnNames.Mark]) >= 0;
        Headers = [countHeader, .. When(_hasGroup, "group"), .. When(_hasGroupNumber, ColumnNames.GroupNumber), .. When(hasId, "id")];
        IdIndex = hasId ? Headers.Count - 1 : -1;
        var used = new HashSet<string>([.. taken, .. Headers, "ch"]);
        foreach (var name in variables)
        {
            var header = name;
            while (header.Length == 0 || (header == name && !taken.Contains("ch") && SuggestsTime(name)) || !used.Add(header))
            {
                header = "var_" + header;
            }

            Headers.Add(header);
            Renamed.AddRange(When(header != name, $"'{name}' is renamed '{header}', since its name has another meaning there."));
        }
    }

    public List<string> Headers { get; }

    /// <summary>The index of the ID among <see cref="Headers"/>, or -1.</summary>
    public int IdIndex { get; }

    /// <summary>A sentence for each variable that could not keep its name.</summary>
    public List<string> Renamed { get; } = [];

    /// <summary>The groups that have no records, each of which takes a row of its own.</summary>
    public IEnumerable<int> EmptyGroups => Enumerable.Range(0, _data.GroupLabels.Length).Except(_data.Records.Select(record => record.Group));

    /// <summary>The code of each occasion, or of each half of a live-dead pair.</summary>
    public static OutputCell[] Codes(EncounterData data, EncounterRecord record)
    {
        if (data.Layout is HistoryLayout.Delimited or HistoryLayout.TwoDigit)
        {
            var codes = data.Layout == HistoryLayout.Delimited ? record.History.Split(',') : TwoDigitCodes.Split(record.History);
            return [.. codes.Select(OutputCell.Bare)];
        }

        var cells = new OutputCell[record.History.Length];
        for (var i = 0; i < cells.Length; i++)
        {
            cells[i] = OutputCell.Bare(record.History[i] switch { '0' => "0", '1' => "1", var code => code.ToString() });
        }

        return cells;
    }

    public bool IsText(int index) =>
        (index == 1 && _hasGroup) || index == IdIndex
        || (index >= Headers.Count - _data.FactorNames.Length - _data.CovariateNames.Length && index < Headers.Count - _data.CovariateNames.Length);

    /// <summary>A record's cells, which last until the next call.</summary>
    public ReadOnlySpan<OutputCell> Of(EncounterRecord record)
    {
        _cells.Clear();
        _cells.Add(OutputCell.Of(record.Count));
        if (_hasGroup)
        {
            _cells.Add(OutputCell.Of(_data.GroupLabels[record.Group]));
        }

        if (_hasGroupNumber)
        {
            _cells.Add(OutputCell.Of(record.Group + 1));
        }

        if (IdIndex >= 0)
        {
            _cells.Add(OutputCell.Of(record.Id ?? ""));
        }

        foreach (var level in record.Factors)
        {
            _cells.Add(OutputCell.Of(level));
        }

        foreach (var value in record.Covariates)
        {
            _cells.Add(OutputCell.Of(value));
        }

        return CollectionsMarshal.AsSpan(_cells);
    }

    /// <summary>Writes a row with no encounters and a count of 0 for each empty group.</summary>
    public void WriteEmptyGroups(TableWriter output, int encounterColumns)
    {
        foreach (var group in EmptyGroups)
        {
            var cells = Of(new EncounterRecord("", 0, group)).ToArray();
            output.WriteRow([.. Blanks(encounterColumns), .. cells, .. Blanks(Headers.Count - cells.Length)]);
        }
    }

    private static bool SuggestsTime(string name) =>
        ColumnNames.Find([name], ["ch", "occasion", ColumnNames.AnimalNumber, OccasionColumns.DeadPrefix, .. ColumnNames.Session]) >= 0
        || (name.Any(char.IsAsciiDigit)
            && OccasionColumns.Stem(name) is OccasionColumns.Prefix or OccasionColumns.LivePrefix or OccasionColumns.DeadPrefix);

    private static IEnumerable<OutputCell> Blanks(int count) => Enumerable.Repeat(OutputCell.Blank, count);

    private static T[] When<T>(bool condition, T item) => condition ? [item] : [];
}
