using System.Text;
using Marked.Compat.Formats;

namespace Marked.Compat.Importing;

/// <summary>Reads the models that RMark's users saved from R as one stored analysis.</summary>
internal sealed class RMarkImport
{
    private readonly AnalysisBuilder _builder;
    private readonly ImmutableArray<SavedModel> _models;
    private readonly Dictionary<string, List<SharedRecords>> _outlines = new(StringComparer.Ordinal);
    private readonly Dictionary<SharedRecords, StoredData> _data = [];

    private RMarkImport(string path, byte[] bytes)
    {
        _builder = new AnalysisBuilder(path);
        _builder.Keep(Path.GetFileName(path), bytes);
        _models = SavedModel.In(RFile.Read(path, bytes));
    }

    public static StoredAnalysis Read(string path, CancellationToken cancellation)
    {
        var import = new RMarkImport(path, InputFile.ReadBytes(path));
        return !import._models.IsEmpty ? import.Build(path, cancellation) : throw new InputException(
            new SourceLocation(path),
            "This R file holds no model of RMark.",
            "Save the results of mark or mark.wrapper. A data frame of encounters can be given to 'markc fit' or 'markc convert'.");
    }

    /// <summary>Whether a file in a folder is to be verified. One that cannot be read is, so that the cause is reported.</summary>
    public static bool IsSource(string path)
    {
        try
        {
            return RFile.HasExtension(path) && !SavedModel.In(LatestRFile.Read(path, InputFile.ReadBytes(path))).IsEmpty;
        }
        catch (InputException)
        {
            return true;
        }
    }

    /// <summary>Whether a file of R has models, and no data frame outside them.</summary>
    public static bool HoldsOnlyModels(string path)
    {
        if (!RFile.Recognises(path))
        {
            return false;
        }

        var file = LatestRFile.Read(path, InputFile.ReadBytes(path));
        return RDataFrames.In(file).Count == 0 && !SavedModel.In(file).IsEmpty;
    }

    private StoredAnalysis Build(string path, CancellationToken cancellation)
    {
        var runs = new List<(SavedModel Model, ListedModel Listed, SharedRecords Records)>();
        foreach (var model in _models)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                if (model.LacksResults)
                {
                    LeaveOut(model);
                    continue;
                }

                var data = model.ReadData();
                runs.Add((model, model.Read(data), Share(model, data)));
            }
            catch (InputException fault)
            {
                _builder.Add(new StudyModel(NameOf(model)) { Unsupported = fault.Problem, Location = model.Location }, fault);
            }
        }

        var chat = CommonChat(path, [.. runs.Select(run => run.Model.Chat).Distinct()]);
        foreach (var (model, listed, records) in runs)
        {
            cancellation.ThrowIfCancellationRequested();
            var criteria = new SavedCriteria(model.Results, chat);
            var data = DataOf(records);
            var aligned = SavedDerived.Align(listed, data.Records, table => _builder.Warnings.Add(
                $"{path}: The derived parameters '{table}' are not compared, since no table of their size is computed here in their place."));
            var run = new StoredRun(criteria.AddTo(aligned), data, ListingPath: "");
            _builder.Add(run, entry => criteria.AddTo(entry) with { Name = NameOf(model), Notes = NotesOf(model, chat), Listing = null });
        }

        var analysis = _builder.Build();
        return analysis with { File = analysis.File with { Chat = chat } };
    }

    private static string NotesOf(SavedModel model, double chat)
    {
        string[] notes =
        [
            model.Formulas.Length > 0 ? $"RMark's formulas: {model.Formulas}" : "",
            model.ObjectName.Length > 0 ? $"R object: {model.ObjectName}" : "",
            model.Chat != chat ? Invariant($"Its c-hat in R: {model.Chat}") : "",
        ];
        return string.Join('\n', notes.Where(note => note.Length > 0));
    }

    /// <summary>A workspace often holds the same formulas twice, for other data or in a list and alone.</summary>
    private string NameOf(SavedModel model) =>
        _models.Count(other => other.Name == model.Name) > 1 && model.Name != model.ObjectName ? $"{model.Name} in {model.ObjectName}" : model.Name;

    /// <summary>A failed fit among others is no fault of the file.</summary>
    private void LeaveOut(SavedModel model)
    {
        var problem = $"The model {model.Name} holds no result: it was never run, or the run failed.";
        if (_models.All(other => other.LacksResults))
        {
            throw new InputException(model.Location, problem, "Run it, and save it again.");
        }

        _builder.Warnings.Add($"{model.Location}: {problem} It is left out.");
    }

    private double CommonChat(string path, List<double> values)
    {
        if (values.Count > 1)
        {
            _builder.Warnings.Add($"{path}: The models differ in c-hat, and a study has one. They are compared under 1; their notes give their own.");
        }

        return values is [var only] ? only : 1;
    }

    private SharedRecords Share(SavedModel model, ProcessedData data)
    {
        if (model.DataName is { } name)
        {
            _builder.Warnings.Add($"{model.Location}: The model has no copy of its data, so the object that it names, {name}, is used.");
        }

        var covariates = model.Covariates.Select(covariate => (covariate, data.Covariate(covariate))).ToList();
        var outline = SharedRecords.Outline(data);
        _outlines.TryAdd(outline, []);
        if (_outlines[outline].Find(known => known.TryAdd(covariates)) is { } shared)
        {
            return shared;
        }

        var records = new SharedRecords(data, model.Location);
        records.TryAdd(covariates);
        _outlines[outline].Add(records);
        return records;
    }

    private StoredData DataOf(SharedRecords records)
    {
        if (!_data.TryGetValue(records, out var data))
        {
            // A migrated study falls back on this file where no table can hold the records.
            var kept = _builder.Keep(Invariant($"data-{_data.Count + 1}.inp"), Encoding.UTF8.GetBytes(records.ToJob()));
            data = StoredData.Read(kept, () => records.Read(_builder.Warnings));
            _data[records] = data;
        }

        return data;
    }
}
