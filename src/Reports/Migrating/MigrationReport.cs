using System.Text.Json;
using Marked.Compat.Formats;

namespace Marked.Compat.Reports;

/// <summary>Says what a migration wrote, as <c>markc migrate</c> does.</summary>
/// <param name="result">The migration's result.</param>
public sealed class MigrationReport(MigrationResult result)
{
    private readonly MigrationResult _result = result ?? throw new ArgumentNullException(nameof(result));

    /// <summary>What to tell the user beside the output: the migration's warnings, and a sentence for each reason to flag models.</summary>
    public ImmutableArray<string> Warnings =>
    [
        .. _result.Warnings,
        .. _result.Unsupported
            .GroupBy(model => model.Value, model => model.Key)
            .Select(flagged => $"Carried over but flagged as unsupported: {Wording.List([.. flagged])}. {flagged.Key}"),
    ];

    /// <summary>Writes the names of the files as text, JSON or CSV.</summary>
    public void Write(TextWriter output, OutputFormat format = OutputFormat.Text)
    {
        ArgumentNullException.ThrowIfNull(output);
        switch (format)
        {
            case OutputFormat.Json:
                Json.Print(output, WriteJson);
                break;
            case OutputFormat.Csv:
                Files().WriteCsv(output);
                break;
            default:
                WriteText(output);
                break;
        }
    }

    private void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("study", _result.StudyFile);
        json.WriteStrings("data", _result.DataFiles);
        json.WriteStrings("originals", _result.Originals);
        json.WriteNumber("model_count", _result.Models);
        json.WriteObjects("unsupported", _result.Unsupported, model =>
        {
            json.WriteString("name", model.Key);
            json.WriteString("reason", model.Value);
        });
        json.WriteStrings("warnings", _result.Warnings);
    }

    private ResultTable Files()
    {
        var table = new ResultTable("file", "role");
        table.Add(_result.StudyFile, "study");
        _result.DataFiles.ToList().ForEach(file => table.Add(file, "data"));
        _result.Originals.ToList().ForEach(file => table.Add(file, "original"));
        return table;
    }

    private void WriteText(TextWriter output)
    {
        var flagged = _result.Unsupported.IsEmpty ? "" : Invariant($" ({_result.Unsupported.Length} flagged as unsupported)");
        output.WriteLine($"Wrote {_result.StudyFile} with {NumberText.Counted(_result.Models, "model")}{flagged}.");
        if (!_result.DataFiles.IsEmpty)
        {
            output.WriteLine($"Wrote the data to {Wording.List(_result.DataFiles)}.");
        }

        var originals = NumberText.Counted(_result.Originals.Length, "original file");
        output.WriteLine($"Kept {originals} in {Path.GetDirectoryName(_result.Originals[0])}.");
        output.WriteLine($"Check it with: markc verify {ShellText.Quote(_result.StudyFile.Replace(Path.DirectorySeparatorChar, '/'))}");
    }
}
