using System.CommandLine;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options that say which data and models are meant.</summary>
internal sealed class ModelOptions
{
    private readonly Option<string[]> _models = new("--model", "-m")
    {
        HelpName = "MODEL",
        Description = "A model, such as \"Phi(~sex+time) p(~1)\" or \"Phi(g*t) p(.)\". Repeat it, or name a parameter twice for every combination.",
    };

    private readonly DataOptions _data = new();
    private readonly DesignOptions _design = new();

    public void AddTo(Command command)
    {
        command.Add(_models);
        _data.AddTo(command);
        Array.ForEach(_design.All, command.Add);
    }

    /// <summary>Reads the data and compiles the models, showing what was inferred on standard error.</summary>
    public FitPlan Load(ParseResult parsed, string path, Terminal terminal)
    {
        var design = _design.Read(parsed);
        var models = parsed.GetValue(_models) ?? [];
        if (_data.Check(parsed, path) == SourceKind.DataFile && !_data.ReplacesData(parsed))
        {
            // A faulty formula is reported before a large file is read.
            Array.ForEach(models, model => FormulaModel.Parse(model));
        }

        return terminal.WithProgress("Reading", steps: 1, _ => FitPlan.Create(_data.Open(parsed, path, terminal), models, design, terminal));
    }
}
