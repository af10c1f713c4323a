namespace Marked.Compat.Formats.Files;

/// <summary>Chooses the reader for a file, then applies the caller's options and settles the data type.</summary>
internal static class DataFileReader
{
    public static DataReadResult Read(string path, DataReadOptions options)
    {
        var (text, workbook) = Load(path);
        if (text is not null)
        {
            return Read(text, options);
        }

        options.CheckSizes(new SourceLocation(path));
        var notes = new ReadNotes();
        if (RFile.Recognises(path, workbook) && !Workbook.IsWorkbook(workbook))
        {
            return Finish(RDataFrames.Read(LatestRFile.Read(path, workbook), options, notes), options, notes);
        }

        var (data, format) = Workbook.Read(path, workbook, options, notes);
        return Finish(new DataReadResult(data, format), options, notes);
    }

    public static DataReadResult Read(SourceText source, DataReadOptions options)
    {
        options.CheckSizes(new SourceLocation(source.Name));
        if (string.IsNullOrWhiteSpace(source.Text))
        {
            throw new InputException(new SourceLocation(source.Name, 1), "The file is empty.", "Check its name, and that it was saved.");
        }

        var notes = new ReadNotes();
        if (source.GuessedEncoding is { } encoding)
        {
            notes.Infer($"Text that is not UTF-8 is read as {encoding}. If its accented letters come out wrong, save it as UTF-8.");
        }

        var result = (options.Format ?? FormatSniffer.Sniff(source, options)) switch
        {
            DataFormat.Json => new DataReadResult(DataJson.Read(source, options, notes), DataFormat.Json),
            DataFormat.Headed => new DataReadResult(HeadedTable.Read(source, options, notes), DataFormat.Headed),
            DataFormat.Inp or DataFormat.RecoveryMatrix or DataFormat.KnownFate or DataFormat.Release => ReadStatements(source, options, notes),
            _ => ReadTable(source, options, notes),
        };
        return Finish(result with { Data = result.Data with { Source = source.Name } }, options, notes);
    }

    public static ImmutableArray<ColumnUse> Columns(string path, DataReadOptions options)
    {
        var (text, workbook) = Load(path);
        var notes = new ReadNotes();
        if (text is null && !Workbook.IsWorkbook(workbook))
        {
            text = RDataFrames.Text(LatestRFile.Read(path, workbook), options, notes);
        }

        var source = text ?? Workbook.Choose(path, workbook, options, notes);
        return [.. TableAccounts.Columns(TableReader.Open(source, options, notes, isSheet: workbook.Length > 0).Table)];
    }

    // A method of its own, so that a large file's bytes can be freed while its text is read.
    private static (SourceText? Text, byte[] Workbook) Load(string path)
    {
        var isOfProject = Path.GetExtension(path).ToUpperInvariant() is ".DBF" or ".FPT";
        if (!isOfProject && SourceText.TryLoadAscii(path) is { } text && !RFile.Recognises(path))
        {
            return (text, []);
        }

        var bytes = InputFile.ReadBytes(path);
        if (isOfProject)
        {
            throw new InputException(
                new SourceLocation(path),
                "This is part of a MARK project, not a data file.",
                "Run 'markc migrate' on it, which writes its data as CSV.");
        }

        var isWorkbook = Workbook.IsWorkbook(bytes) && DataFile.FormatOf(path) is not (DataFormat.Inp or DataFormat.Release);
        return isWorkbook || RFile.Recognises(path, bytes) ? (null, bytes) : (SourceText.Decode(path, bytes), []);
    }

    private static DataReadResult ReadTable(SourceText source, DataReadOptions options, ReadNotes notes)
    {
        var (data, format) = TableReader.Read(source, options, notes, isSheet: false);
        return new DataReadResult(data, format);
    }

    private static DataReadResult ReadStatements(SourceText source, DataReadOptions options, ReadNotes notes)
    {
        var reader = new InpReader(source.Name, options, notes);
        var data = reader.Read(StatementReader.Split(source));
        if (reader.Format == DataFormat.RecoveryMatrix && reader.DeclaredType is null)
        {
            notes.Infer(data.TypeHint == TypeCatalogue.NameOf(ProcessKind.UnknownRingings)
                ? $"The data type is {data.TypeHint}: the recovery matrix has no row of numbers marked (--type overrides)."
                : $"The data type is {data.TypeHint}, Seber's form of the recovery model "
                    + $"(--type {TypeCatalogue.NameOf(ProcessKind.RecoveryRates)} gives the other).");
        }

        int? Declared(string name) => reader.Header.Options.Select(option => option.Split('='))
            .Select(parts => parts is [var key, var value] && key == name && NumberText.TryParseWhole(value, out var count) ? count : (int?)null)
            .FirstOrDefault(count => count is not null);
        return new DataReadResult(reader.Format == DataFormat.Release ? data with { TypeHint = data.TypeHint ?? TypeCatalogue.DefaultName } : data, reader.Format)
        {
            States = reader.Header.States,
            Events = [.. reader.Header.States.TakeLast(Declared("EVENTS") ?? 0)],
            Mixtures = Declared("MIXTURES"),
            Nodes = Declared("NODES"),
        };
    }

    private static DataReadResult Finish(DataReadResult result, DataReadOptions options, ReadNotes notes)
    {
        if (notes.Table is null && options.TableSettings.FirstOrDefault() is { } setting)
        {
            throw new InputException(
                new SourceLocation(result.Data.Source),
                $"{setting} is for tables, and this file is {result.Format.Description()}.",
                "Leave it out, or first convert the file to .csv.");
        }

        var isShapeTelling = notes.Table is not null && result.Format != DataFormat.MArray && result.Data.Layout != HistoryLayout.Nest;
        if (isShapeTelling && options.Type is null && result.Data.TypeHint is { } implied)
        {
            notes.Infer($"The data type is {implied}, which suits the table's shape (--type overrides).");
        }

        var data = WithOptions(WithoutNeedlessCommas(result.Data, options), options);
        var counted = data.Records.Where(record => record.Count != 1).ToList();
        if (counted.Find(record => record.Animals > Limits.Count) is { } huge)
        {
            Limits.CheckCount(huge.Count, data.Locate(huge));
        }

        var isTypeInferred = data.TypeHint is null;
        data = isTypeInferred ? TypeInference.Apply(data, options, notes) : data;
        if (!data.Intervals.IsEmpty
            && (data.Occasions - data.Intervals.Length is not (0 or 1) || !data.Intervals.All(length => length >= 0 && double.IsFinite(length))))
        {
            throw new InputException(
                new SourceLocation(data.Source),
                $"{NumberText.Counted(data.Intervals.Length, "time interval")} cannot be those of {NumberText.Counted(data.Occasions, "occasion")}.",
                "Give a length of 0 or more for each interval between occasions.");
        }

        NoteSpellings(data, notes);
        NoteCounts(data, counted, notes);
        return result with
        {
            Data = data,
            Inferences = [.. notes.Inferences],
            Warnings = [.. notes.Warnings.Distinct()],
            IsTypeInferred = isTypeInferred,
            Table = notes.Table,
        };
    }

    private static void NoteSpellings(EncounterData data, ReadNotes notes)
    {
        var sets = Grouping.LevelSets(data);
        var classes = data.FactorNames.Select((name, factor) => (name, sets.Select(levels => levels[factor])))
            .Append(("group", data.GroupLabels));
        foreach (var (name, levels) in classes)
        {
            var alike = levels.Distinct().GroupBy(level => level.Trim().TrimEnd('.'), StringComparer.OrdinalIgnoreCase);
            if (alike.FirstOrDefault(same => same.Count() > 1) is { } spellings)
            {
                notes.Warn(
                    new SourceLocation(data.Source),
                    $"'{Statement.Shorten(string.Join("' and '", spellings))}' count as different levels of {name}.");
            }
        }
    }

    private static void NoteCounts(EncounterData data, List<EncounterRecord> counted, ReadNotes notes)
    {
        if (counted.Find(record => !double.IsInteger(record.Count)) is { } fractional)
        {
            notes.Warn(data.Locate(fractional), Invariant($"The count {fractional.Count} is not a whole number."));
        }

        var empty = counted.Count(record => record.Count == 0);
        if (empty > 0)
        {
            notes.Infer($"{NumberText.Counted(empty, "record")} with a count of 0 will add nothing to an analysis.");
        }
    }

    // marked lets any history be written with commas; with one character an occasion it is an ordinary one.
    private static EncounterData WithoutNeedlessCommas(EncounterData data, DataReadOptions options)
    {
        if (data.Layout != HistoryLayout.Delimited || options.Layout == HistoryLayout.Delimited || data.TypeHint is not null
            || !data.Records.All(record => record.History.Length == (2 * data.Occasions) - 1 && !record.History.Split(',').Contains("")))
        {
            return data;
        }

        var pool = new HistoryPool();
        string Plain(EncounterRecord record) =>
            record.History.Replace(",", "", StringComparison.Ordinal) is var text && pool.Intern(text) is { } history ? history : text;
        return data with { Layout = HistoryLayout.Live, Records = [.. data.Records.Select(record => record with { History = Plain(record) })] };
    }

    private static EncounterData WithOptions(EncounterData data, DataReadOptions options)
    {
        void Check(int? declared, int found, string noun, string cure)
        {
            if (declared is { } count && count != found)
            {
                throw new InputException(
                    new SourceLocation(data.Source),
                    Invariant($"The file has {NumberText.Counted(found, noun)}, not {count}."),
                    cure);
            }
        }

        Check(options.Occasions, data.Occasions, "occasion", "Correct --occasions, or leave it out.");
        Check(options.GroupCount, data.GroupLabels.Length, "group", "To make groups from a column, give --by COLUMN.");
        var locations = Telemetry.Columns(data, options.Type ?? data.TypeHint);
        Check(
            Telemetry.Undeclared(options).CovariateCount,
            data.CovariateNames.Length - locations.Length,
            "covariate",
            "A table's numeric columns are its covariates, so leave --covariates out.");
        return data with
        {
            TypeHint = options.Type ?? data.TypeHint,
            GroupLabels = options.GroupLabels.Length == data.GroupLabels.Length ? options.GroupLabels : data.GroupLabels,
            CovariateNames = Named(options.CovariateNames, data.CovariateNames),
            Intervals = options.Intervals.IsEmpty ? data.Intervals : options.Intervals,
        };
    }

    // Columns that carry these very names keep them, so that a list in another order cannot swap their values.
    private static ImmutableArray<string> Named(ImmutableArray<string> given, ImmutableArray<string> found) =>
        given.Length != found.Length || given.ToHashSet(StringComparer.OrdinalIgnoreCase).SetEquals(found) ? found : given;
}
