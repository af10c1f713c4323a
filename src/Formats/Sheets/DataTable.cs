namespace Marked.Compat.Formats.Sheets;

/// <summary>A table with its header found. Readers claim the columns that have a role; the rest are individual variables.</summary>
internal sealed class DataTable
{
    // Each fault of this kind costs an exception, and a hundred show what is wrong.
    private const int MostCaughtFaults = 100;

    /// <summary>Takes the rows that follow the cursor as the body under <paramref name="headers"/>.</summary>
    public DataTable(DelimitedRows row, string[] headers, DataReadOptions options, ReadNotes notes)
    {
        Options = options;
        Notes = notes;
        Location = new SourceLocation(row.Source.Name, Math.Max(1, row.Line));
        Faults = new RowFaults(row.Source.Name, Recipe.SkipsBadRows, notes);
        var start = row.Next;
        if (!row.Read())
        {
            throw new InputException(Location, "The table has a header but no rows.", "Add the data below it.");
        }

        // R's write.table puts no header over its row names.
        var hasRowNames = row.Count == headers.Length + 1 && row.Delimiter is ' ' or '\t' && row.IsQuoted(0) && !row[headers.Length].IsEmpty;
        Headers = hasRowNames ? ["", .. headers] : headers;
        row.Next = start;
        Body = new TableBody(row, Headers, Faults, notes);
        Faults.Settle(Body.RowsRead);
        Row = new TableCursor(Body, row);
        Numbers = new TableNumbers(Row, Recipe.DecimalMark, notes);
    }

    public TableBody Body { get; }

    /// <summary>The cursor, which <see cref="Rows"/> moves.</summary>
    public TableCursor Row { get; }

    public string[] Headers { get; private set; }

    public DataReadOptions Options { get; }

    public TableRecipe Recipe => Options.Recipe;

    public ReadNotes Notes { get; }

    public RowFaults Faults { get; }

    public TableNumbers Numbers { get; }

    /// <summary>The place of the header.</summary>
    public SourceLocation Location { get; }

    public int RowCount => Body.Rows;

    /// <summary>What each claimed column is taken for.</summary>
    public Dictionary<int, string> Roles { get; } = [];

    /// <summary>The columns that a condition has read.</summary>
    public HashSet<int> Tested { get; } = [];

    /// <summary>The column whose values tell the records apart where each has several rows; otherwise -1.</summary>
    public int KeyColumn { get; set; } = -1;

    /// <summary>The other tables that were read with this one.</summary>
    public List<DataTable> Companions { get; } = [];

    public IEnumerable<int> Unclaimed => Enumerable.Range(0, Headers.Length).Where(column => !Roles.ContainsKey(column));

    /// <summary>The unclaimed columns that the options name for no role either.</summary>
    public IEnumerable<int> Free => Unclaimed.Except(Options.Columns?.Values.SelectMany(name => ColumnList.Find(Headers, name)) ?? []);

    /// <summary>The headers, with a blank for each column that is not <see cref="Free"/>.</summary>
    public string[] FreeHeaders
    {
        get
        {
            var free = Free.ToHashSet();
            return [.. Headers.Select((header, column) => free.Contains(column) ? header : "")];
        }
    }

    public CodedColumn this[int column] => Body.Coded(column);

    public string Name(int column) => Headers[column] is { Length: > 0 } header ? header : Invariant($"column{column + 1}");

    /// <summary>Moves the cursor over the body, from its start.</summary>
    public IEnumerable<TableCursor> Rows()
    {
        for (var row = 0; row < RowCount; row++)
        {
            Row.Index = row;
            yield return Row;
        }
    }

    /// <summary>Reads each row in turn. The faults that <paramref name="read"/> throws are reported together.</summary>
    public void ReadEach(Action<TableCursor> read)
    {
        foreach (var row in Rows())
        {
            try
            {
                read(row);
            }
            catch (InputException error) when (error.Readings.IsEmpty && error.Location.Line == row.Line)
            {
                Faults.Add(error.Location, error.Problem, error.Cure);
                if (Faults.Count > MostCaughtFaults && !Recipe.SkipsBadRows)
                {
                    Faults.Settle(row.Index + 1, isPartial: true);
                }
            }
        }

        Faults.Settle(RowCount);
    }

    public void Fault(int row, int column, string problem, string cure) => Faults.Add(Body.Locate(row, column), problem, cure);

    /// <summary>Notes a fault in each row whose value has one. <paramref name="problems"/> has an entry for each distinct value.</summary>
    public void Fault(int column, string?[] problems, string cure)
    {
        if (Array.TrueForAll(problems, problem => problem is null))
        {
            return;
        }

        for (var row = 0; row < RowCount; row++)
        {
            if (problems[this[column].Code(row)] is { } problem)
            {
                Fault(row, column, problem, cure);
            }
        }
    }

    /// <summary>Refuses the faulty rows noted so far, or removes them if the recipe says so. Rows and codes are then numbered anew.</summary>
    public void RemoveFaulty()
    {
        if (Faults.Count > 0)
        {
            List<int> sound = [.. Enumerable.Range(0, RowCount).Where(row => !Faults.Has(Body.Line(row)))];
            Faults.Settle(RowCount);
            Body.Keep(sound);
        }
    }

    /// <summary>Removes the rows that do not belong in the data, and accounts for them. Rows and codes are then numbered anew.</summary>
    public void Remove(Func<int, bool> isLeftOut, string reason, bool isExpected)
    {
        List<int> kept = [];
        List<int> lines = [];
        for (var row = 0; row < RowCount; row++)
        {
            if (isLeftOut(row))
            {
                lines.Add(Body.Line(row));
            }
            else
            {
                kept.Add(row);
            }
        }

        if (lines.Count > 0)
        {
            Faults.LeaveOut(lines, reason, isExpected);
            Body.Keep(kept);
        }
    }

    /// <summary>Adds a column that is joined or made from others, and returns its index.</summary>
    public int Add(string header, TableColumn cells)
    {
        Headers = [.. Headers, header];
        Body.Columns.Add(cells);
        return Headers.Length - 1;
    }

    /// <summary>Claims the column that the options name for a role, or else the best of the usual headers; -1 when there is none.</summary>
    public int Claim(ColumnRole role, params ReadOnlySpan<string> usual)
    {
        if (Options.ColumnFor(role) is not { } name)
        {
            return Take(Find(usual), role);
        }

        Notes.Used.Add(role.Word());
        var columns = ColumnList.Require(Headers, name, Location);
        Array.ForEach(columns, column => Claim(column, role.Word()));
        return columns.Length == 1
            ? columns[0]
            : Claim(Add(name, CombinedColumn.Of(role, [.. columns.Select(column => this[column])])), role.Word());
    }

    public int Claim(params ReadOnlySpan<string> names) => Claim(Find(names), names[0].ToLowerInvariant());

    public int Claim(int column, string role)
    {
        if (column >= 0)
        {
            Roles[column] = role;
        }

        return column;
    }

    /// <summary>Claims a column for a role that was inferred, and adds that to the recipe.</summary>
    public int Take(int column, ColumnRole role)
    {
        if (column >= 0 && Notes.MainTable == Location.File)
        {
            Notes.Settled.Add(Setting(role, column));
        }

        return Claim(column, role.Word());
    }

    /// <summary>The option that gives a column a role.</summary>
    public ReadSetting Setting(ColumnRole role, int column) => new("column", $"{role.Word()}={ColumnList.Spell(Headers, [column])}");

    /// <summary>The best of these headers among the columns that have no role yet, or -1.</summary>
    public int Find(params ReadOnlySpan<string> names) => ColumnNames.Find(FreeHeaders, names);

    /// <summary>The column that <see cref="Claim(ColumnRole, ReadOnlySpan{string})"/> would take, or the first of them.</summary>
    public int Peek(ColumnRole role, params ReadOnlySpan<string> usual) =>
        Options.ColumnFor(role) is { } name ? ColumnList.Require(Headers, name, Location)[0] : Find(usual);

    /// <summary>Whether no value of a column is repeated.</summary>
    public bool IsUnique(int column) => column >= 0 && this[column].Distinct == RowCount;

    /// <summary>A part of the recipe, which is thereby noted as having had its effect.</summary>
    public string? Use(string name)
    {
        Notes.Used.Add(name);
        return RecipePart.All.First(part => part.Name == name).Get(Recipe);
    }

    /// <summary>The columns that a part of the recipe lists; null if it is not given.</summary>
    public int[]? Listed(string name) => Use(name) is { } list ? ColumnList.Require(Headers, list, Location) : null;
}
