using System.Text;
using Marked.Compat.Formats;

namespace Marked.Compat;

/// <summary>Turns a MARK project, an RMark export or a folder of RMark runs into a study file with CSV data.</summary>
public static class Migration
{
    private const string StudyName = "study.toml";
    private const string NamesUsers =
        $"MARK 11 prints the user's name, computer and folder. Look at the listings in '{StoredAnalysis.OriginalsFolder}' before sharing them.";

    /// <summary>Writes <c>study.toml</c>, its data, and the source's own listings under <c>original</c>. The source is never changed.</summary>
    /// <param name="source">A project's DBF or FPT file, an export's Rinp file, a listing, or a folder of runs.</param>
    /// <param name="folder">The folder to write to, which is made if need be.</param>
    /// <param name="replace">Whether files that exist there may be replaced.</param>
    /// <param name="cancellation">Stops the migration, in which case no study file is written.</param>
    /// <exception cref="InputException">The source cannot be read, or a file cannot be written or may not be replaced.</exception>
    public static MigrationResult Run(string source, string folder, bool replace = false, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(folder);
        var analysis = SourceOf(source).Import(cancellation);
        analysis.RequireData();
        var warnings = Warnings(analysis).ToList();
        var (study, tables) = WithDataFiles(analysis, warnings);
        using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        new StudyFileWriter(text).Write(study);

        // The study file comes last, so that it never names a file that is not there.
        Write(folder, [.. analysis.Originals, .. tables, (StudyName, Encoding.UTF8.GetBytes(text.ToString()))], source, replace, cancellation);
        return new MigrationResult(
            Path.Combine(folder, StudyName),
            [.. tables.Select(table => Path.Combine(folder, table.Path))],
            [.. analysis.Originals.Select(original => Path.Combine(folder, original.Path.Replace('/', Path.DirectorySeparatorChar)))],
            study.Models.Length,
            [.. study.Models.Where(model => model.Unsupported is not null).Select(model => KeyValuePair.Create(model.Name, model.Unsupported!))],
            [.. warnings]);
    }

    private static AnalysisSource SourceOf(string path)
    {
        static string NameOf(AnalysisSource source) => source.Listings.IsEmpty ? Path.GetFileName(source.Path) : "its listings";
        var location = new SourceLocation(path);
        var sources = Directory.Exists(path) ? AnalysisSource.In(path) : [new AnalysisSource(path, [])];
        var stored = sources.RemoveAll(source => source.IsStudyFile);

        // Beside MARK's own files, a file of R is migrated only when it is named.
        var others = stored.RemoveAll(source => source.Listings.IsEmpty && RFile.HasExtension(source.Path));
        return (others.IsEmpty ? stored : others) switch
        {
            [var only] => only,
            var several when several.FirstOrDefault(source => !source.Listings.IsEmpty) is { } runs
                && !several.Any(source => ProjectReader.Recognises(source.Path)) => runs,
            [] when !sources.IsEmpty => throw new InputException(location, "This is a study already.", "Use it with 'markc verify' or 'markc fit'."),
            [] => throw new InputException(
                location, "The folder holds nothing to migrate.", $"Give {AnalysisSource.Kinds} or a folder of RMark runs."),
            var several => throw new InputException(
                location,
                $"The folder holds several analyses: {string.Join(", ", several.Select(NameOf))}.",
                "Migrate each to a folder of its own."),
        };
    }

    private static IEnumerable<string> Warnings(StoredAnalysis analysis)
    {
        var exports = Directory.Exists(analysis.File.Path) ? Directory.GetFiles(analysis.File.Path).Where(RMarkExport.Recognises) : [];
        return
        [
            .. analysis.Warnings,
            .. analysis.Unreadable.Select(run => run.Fault.Message).Distinct(),
            .. exports.Order(StringComparer.Ordinal).Select(export =>
                $"The runs are migrated, not the export {export}. Name that file instead to get its c-hat and all its covariates in one table."),
            .. analysis.MayNameUsers ? (string[])[NamesUsers] : [],
        ];
    }

    private static (StudyFile Study, List<(string Path, ReadOnlyMemory<byte> Content)> Tables) WithDataFiles(
        StoredAnalysis analysis, List<string> warnings)
    {
        var (file, loader) =
            (analysis.File with { Models = analysis.File.Models.AddRange(analysis.Unreadable.Select(run => run.Model)) }, analysis.CreateLoader());
        var (names, tables) = (new Dictionary<string, string>(), new List<(string, ReadOnlyMemory<byte>)>());
        foreach (var data in file.Models.Select(model => model.Data).Prepend(file.Data).OfType<StudyData>().DistinctBy(data => data.File))
        {
            var stored = analysis.Data[data.File];
            var written = stored.Records is null ? null : DataText(file, data, loader.Read(data).Data);
            names[data.File] = written?.Name ?? stored.OriginalPath;
            if (written is var (name, text))
            {
                tables.Add((name, Encoding.UTF8.GetBytes(text)));
            }

            if (names[data.File] != data.File || stored.Fault is not null)
            {
                warnings.Add($"The data cannot be written as CSV, so the study uses {names[data.File]}. {stored.Fault?.Problem}".TrimEnd());
            }
        }

        StudyData? Renamed(StudyData? data) => data is null ? null
            : names[data.File] == analysis.Data[data.File].OriginalPath ? data with { File = names[data.File] }
            : WithOwnNames(data) with { File = names[data.File] };
        return (file with { Data = Renamed(file.Data), Models = [.. file.Models.Select(model => model with { Data = Renamed(model.Data) })] }, tables);
    }

    // A table's header names its covariates, and a list in the study file would only refuse a column that the user adds.
    private static StudyData WithOwnNames(StudyData data) => data with { Read = data.Read with { CovariateNames = [] } };

    /// <summary>The data as CSV; or as JSON where CSV would not read back the same, as with a covariate named <c>freq</c>.</summary>
    private static (string Name, string Text)? DataText(StudyFile file, StudyData table, EncounterData data)
    {
        foreach (var (format, extension) in ((DataFormat, string)[])[(DataFormat.Csv, ".csv"), (DataFormat.Json, ".json")])
        {
            using var text = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
            var name = Path.ChangeExtension(table.File, extension);
            try
            {
                DataFile.Write(text, data, format);
                var written = text.ToString();
                var back = new StudyLoader(file, entry => DataFile.Parse(written, name, StudyLoader.OptionsOf(entry)))
                    .Read(WithOwnNames(table)).Data;
                if (DataSharing.HaveSameAnimals(data, back, data.CovariateNames))
                {
                    return (name, written);
                }
            }
            catch (InputException)
            {
                // The next format is tried, and after that the original serves.
            }
        }

        return null;
    }

    private static void Write(
        string folder, List<(string Path, ReadOnlyMemory<byte> Content)> files, string source, bool replace, CancellationToken cancellation)
    {
        var (location, originals) = (new SourceLocation(folder), Path.Combine(folder, StoredAnalysis.OriginalsFolder));
        if (folder.Length == 0 || File.Exists(folder) || File.Exists(originals))
        {
            throw new InputException(location, "The output must be a folder.", "Name one that does not exist yet.");
        }

        var sourceFolder = Directory.Exists(source) ? Path.GetFullPath(source) : Path.GetDirectoryName(Path.GetFullPath(source))!;
        if (Path.GetRelativePath(sourceFolder, originals) == ".")
        {
            throw new InputException(
                location, "The output would replace the source's own files, and inputs are never changed.", "Choose another folder.");
        }

        if (!replace && files.Select(file => Path.Combine(folder, file.Path)).LastOrDefault(Path.Exists) is { } existing)
        {
            throw new InputException(new SourceLocation(existing), "The file exists.", "Give --force to replace it, or choose another folder.");
        }

        // Writing follows links, and one could lead to the source. Nothing is written until all can be.
        var realSource = OutputTarget.Follow(sourceFolder).FullName;
        foreach (var path in files.Select(file => Path.Combine(folder, file.Path)).Where(Path.Exists))
        {
            var target = OutputTarget.Follow(path);
            var isLinked = new FileInfo(path).LinkTarget is not null || new FileInfo(Path.GetDirectoryName(path)!).LinkTarget is not null;
            if (isLinked && target.DirectoryName == realSource)
            {
                throw new InputException(
                    new SourceLocation(path), "This is a link into the source's folder, and inputs are never changed.", "Choose another folder.");
            }

            OutputFile.Probe(path);
        }

        OutputFile.CreateFolder(originals);
        files.ForEach(file => OutputFile.Write(Path.Combine(folder, file.Path), stream => stream.Write(file.Content.Span), cancellation));
    }
}
