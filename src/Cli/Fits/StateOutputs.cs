using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Fits;

/// <summary>The tables that <c>fit</c> can write for a model with state variables: occupancy by age, and each animal's most likely states.</summary>
internal sealed class StateOutputs
{
    private const int DefaultDraws = 1000;

    private readonly Option<string> _occupancy = new("--occupancy")
    {
        HelpName = "FILE.csv",
        Description = "With state variables, write the best model's state occupancy by age, with parametric-bootstrap intervals.",
    };
    private readonly Option<string[]> _patterns = new("--occupancy-of")
    {
        HelpName = "STATES",
        Description = "The states that --occupancy follows, such as S.. (a dot is any level). Repeat it for several.",
    };
    private readonly Option<int?> _draws =
        new("--occupancy-draws") { HelpName = "N", Description = "The bootstrap draws of --occupancy; 1000 unless given." };
    private readonly Option<string> _paths = new("--paths")
    {
        HelpName = "FILE.csv",
        Description = "With state variables, write each animal's most likely sequence of states under the best model.",
    };

    public Option[] All => [_occupancy, _patterns, _draws, _paths];

    /// <summary>Refuses, before any model is fitted, options that do not suit the study or would replace one of its files.</summary>
    public void Check(ParseResult parsed, Study study, OutputPaths outputs)
    {
        if (parsed.GetValue(_occupancy) is null && (parsed.GetValue(_patterns) is [_, ..] || parsed.GetValue(_draws) is not null))
        {
            throw new InputException(
                $"{_patterns.Name} and {_draws.Name} apply only with {_occupancy.Name}.", $"Add {_occupancy.Name} FILE.csv, or leave them out.");
        }

        var occupancy = parsed.GetValue(_occupancy);
        var paths = parsed.GetValue(_paths);
        if (occupancy is not null || paths is not null)
        {
            StateOccupancy.Check(study, parsed.GetValue(_patterns), parsed.GetValue(_draws) ?? DefaultDraws);
        }

        outputs.Claim(_occupancy.Name, occupancy, ".csv");
        outputs.Claim(_paths.Name, paths, ".csv");
    }

    public void Write(ParseResult parsed, Fit fit, int seed, Terminal terminal)
    {
        void Save(string path, string what, Action<TextWriter> write)
        {
            OutputFile.WriteText(path, write, terminal.Cancellation);
            terminal.Note($"Wrote {path}: {what} under {fit.Model.Name}.");
        }

        var report = new StateReport(fit.Study);
        if (parsed.GetValue(_occupancy) is { } occupancy)
        {
            var draws = parsed.GetValue(_draws) ?? DefaultDraws;
            var rows = terminal.WithProgress(
                "Projecting", steps: 1, _ => StateOccupancy.Of(fit, parsed.GetValue(_patterns), draws, seed, terminal.Cancellation));
            Save(occupancy, "state occupancy by age", output => report.WriteOccupancy(output, rows));
        }

        if (parsed.GetValue(_paths) is { } file)
        {
            var paths = StatePath.Of(fit);
            Save(file, "the most likely states", output => report.WritePaths(output, paths));
        }
    }
}
