namespace Marked.Compat.Formats.Files;

/// <summary>Reads the data frame of an R file that holds the data.</summary>
internal static class RDataFrames
{
    private const int MostNames = 20;

    // A header, and enough rows to show that it is one.
    private const int SampleRows = 5;

    /// <summary>The data frames that are no part of a model of RMark or of a table of such models.</summary>
    public static List<(string Name, RObject Value)> In(RFile file) =>
        file.Find(value => value.IsDataFrame || value.Is("mark") || value.Is("marklist")).FindAll(found => found.Value.IsDataFrame);

    public static DataReadResult Read(RFile file, DataReadOptions options, ReadNotes notes)
    {
        var (name, value) = options.ObjectName is { } wanted ? Named(file, wanted) : Choose(file, options, notes);
        var location = file.Locate(name);
        var frame = new RFrame(value, location);
        frame.Losses.ForEach(loss => notes.Warn(location, loss));
        var (data, format) = TableReader.Read(frame.ToText(), options, notes, isSheet: true);
        return new DataReadResult(WithFactors(data, frame) with { Source = location.File }, format);
    }

    /// <summary>The data frame as the text of a sheet.</summary>
    public static SourceText Text(RFile file, DataReadOptions options, ReadNotes notes)
    {
        var (name, value) = options.ObjectName is { } wanted ? Named(file, wanted) : Choose(file, options, notes);
        return new RFrame(value, file.Locate(name)).ToText();
    }

    private static string Names(List<(string Name, RObject Value)> frames)
    {
        var names = frames.Take(MostNames).Select(frame => frame.Name.Length == 0 ? "one without a name" : $"'{frame.Name}'");
        return string.Join(", ", names) + (frames.Count > MostNames ? Invariant($" and {frames.Count - MostNames} more") : "");
    }

    private static (string Name, RObject Value) Named(RFile file, string wanted)
    {
        var all = file.Find(value => value.IsDataFrame);
        var found = all.FindAll(frame => frame.Name == wanted);

        // Shells take a dollar sign for a variable, so a slash will do.
        bool Is(string name, string part) => name.Replace('$', '/') == wanted.Replace('$', '/') + part;
        if (found.Count == 0)
        {
            found = all.FindAll(frame => Is(frame.Name, ""));
        }

        if (found.Count == 0)
        {
            // The name of a list will do, such as that of RMark's processed data or of a model.
            found = all.FindAll(frame => Is(frame.Name, "/data") || Is(frame.Name, "/data/data"));
        }

        var usual = In(file);
        return found.Count > 0 ? found[0] : throw new InputException(
            new SourceLocation(file.Path),
            $"The file has no data frame '{wanted}'.",
            all.Count == 0 ? "It has none at all." : $"Its data frames are {Names(usual.Count > 0 ? usual : all)}.");
    }

    private static (string Name, RObject Value) Choose(RFile file, DataReadOptions options, ReadNotes notes)
    {
        var frames = In(file);
        if (frames.Count == 0)
        {
            throw new InputException(
                new SourceLocation(file.Path),
                "This R file holds no data frame, other than inside any models.",
                "Save the encounters from R as a data frame. Models of RMark can be given to 'markc verify' and 'markc migrate'.");
        }

        if (frames is [var single])
        {
            return single;
        }

        SourceText Opening((string Name, RObject Value) frame) => new RFrame(frame.Value, file.Locate(frame.Name)).ToText(SampleRows);
        var known = frames.FindAll(frame => TableReader.HasKnownHeader(Opening(frame), options, isSheet: true));
        if (known is [var only])
        {
            notes.Infer($"Of the data frames {Names(frames)}, '{only.Name}' has the columns of encounter data (--object overrides).");
            notes.Settled.Add(new ReadSetting("object", only.Name));
            return only;
        }

        var choices = known.Count > 0 ? known : frames;
        throw InputException.Ask(
            new SourceLocation(file.Path),
            $"The data frames {Names(choices)} could each hold the data.",
            $"Choose one, as in {new ReadSetting("object", choices[0].Name)}.",
            choices.Take(MostNames).Select(frame => new PossibleReading("this data frame", "object", frame.Name)));
    }

    /// <summary>A factor stays one where its levels are numbers, and keeps their order, whose first is the reference of a formula.</summary>
    private static EncounterData WithFactors(EncounterData data, RFrame frame)
    {
        foreach (var (name, levels) in frame.Levels)
        {
            var covariate = data.CovariateNames.IndexOf(name);
            data = covariate < 0 ? data : Grouping.AsFactor(data, covariate, levels);
        }

        return data with { LevelOrders = frame.Levels.ToImmutableDictionary() };
    }
}
