namespace Marked.Compat.Formats.Inp;

/// <summary>Writes MARK's encounter data. Factors have no place in it: make them groups first.</summary>
internal static class InpWriter
{
    /// <summary>Writes a whole INP file. Labels go into comments, since not every reader of INP files takes label statements.</summary>
    public static void Write(TextWriter output, EncounterData data)
    {
        WriteHeader(output, data);
        WriteRecords(output, data);
    }

    /// <summary>Writes the comments that open a file and that <see cref="CommentHints"/> reads back.</summary>
    public static void WriteHeader(TextWriter output, EncounterData data)
    {
        if (data.Title.Length > 0)
        {
            InpText.WriteComment(output, "title=" + data.Title);
        }

        WriteComments(output, data);
        var covariates = Telemetry.Others(data.CovariateNames, Telemetry.Columns(data, data.TypeHint));
        var type = data.TypeHint is null ? "" : $"etype={InpText.SafeName(data.TypeHint)} ";
        InpText.WriteComment(
            output,
            Invariant($"{type}occasions={data.Occasions} groups={data.GroupLabels.Length} icovar={covariates.Length}"));
        foreach (var (group, label) in data.GroupLabels.Index().Where(_ => data.HasNamedGroups()))
        {
            InpText.WriteComment(output, Invariant($"glabel({group + 1})={label}"));
        }

        if (!covariates.IsEmpty)
        {
            InpText.WriteComment(output, "icovariates=" + string.Join(' ', covariates.Select(InpText.SafeName)));
        }

        if (!data.Intervals.IsEmpty)
        {
            InpText.WriteComment(output, "time intervals=" + string.Join(' ', data.Intervals.Select(NumberText.Format)));
        }
    }

    public static void WriteComments(TextWriter output, EncounterData data)
    {
        foreach (var line in data.Comments.SelectMany(comment => comment.Split('\n')).Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            InpText.WriteComment(output, line);
        }
    }

    /// <summary>Writes one <c>glabel</c> statement for each group.</summary>
    public static void WriteGroupLabels(TextWriter output, EncounterData data)
    {
        foreach (var (group, label) in data.GroupLabels.Index())
        {
            InpText.WriteLabel(output, Invariant($"glabel({group + 1})="), label);
        }
    }

    /// <summary>Writes the data statements alone, as they stand under <c>proc chmatrix</c>: at most one for each record.</summary>
    public static void WriteRecords(TextWriter output, EncounterData data)
    {
        if (data.Layout == HistoryLayout.Nest)
        {
            WriteNests(output, data);
            return;
        }

        GroupStatements.WriteAreas(output, data);
        var locations = Telemetry.Columns(data, data.TypeHint);
        var counts = new double[data.GroupLabels.Length];
        var writer = new StatementWriter(output);
        for (var index = 0; index < data.Records.Length; index++)
        {
            var record = data.Records[index];
            counts[record.Group] = record.Count;
            if (index + 1 < data.Records.Length && ShareRow(record, data.Records[index + 1]))
            {
                continue;
            }

            var longId = OpenRecord(writer, record);
            writer.History(record.History);
            foreach (var column in locations)
            {
                writer.Number(record.Covariates[column]);
            }

            writer.Numbers(counts);
            CloseRecord(writer, Telemetry.Others(record.Covariates, locations), longId);
            Array.Clear(counts);
        }

        GroupStatements.WriteCounts(output, data);
    }

    // Records that were read from one row of counts go back into one.
    private static bool ShareRow(EncounterRecord record, EncounterRecord next) =>
        next.Line == record.Line && next.Group > record.Group && record.Count != 0 && next.Count != 0
        && next.History == record.History && next.Id == record.Id && next.Covariates.SequenceEqual(record.Covariates);

    private static void WriteNests(TextWriter output, EncounterData data)
    {
        var writer = new StatementWriter(output);
        var groups = data.Records.ToLookup(record => record.Group);
        for (var group = 0; group < data.GroupLabels.Length; group++)
        {
            output.WriteLine(Invariant($"Nest survival group={group + 1};"));
            foreach (var record in groups[group])
            {
                var nest = NestVisits.FromHistory(record.History);
                var longId = OpenRecord(writer, record);
                writer.Numbers([nest.Found, nest.LastActive, nest.LastChecked, nest.Failed ? 1 : 0, record.Count]);
                CloseRecord(writer, record.Covariates, longId);
            }
        }
    }

    /// <summary>Writes a record's ID. One too long to stand before the history is returned, to go inside the statement and wrap.</summary>
    private static string? OpenRecord(StatementWriter writer, EncounterRecord record)
    {
        if (string.IsNullOrWhiteSpace(record.Id))
        {
            return null;
        }

        var id = InpText.Safe(record.Id);
        if (id.Length + Math.Min(record.History.Length, InpText.LineLength) > InpText.LineLength + 25)
        {
            return id;
        }

        writer.Comment(id);
        return null;
    }

    private static void CloseRecord(StatementWriter writer, ImmutableArray<double> covariates, string? longId)
    {
        writer.Numbers(covariates.AsSpan());
        if (longId is not null)
        {
            writer.Words(["/*", .. longId.Split(' '), "*/"]);
        }

        writer.End();
    }
}
