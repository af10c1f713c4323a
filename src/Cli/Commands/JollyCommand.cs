using System.CommandLine;
using Marked.Compat.Formats;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc jolly</c>: the models of JOLLY and JOLLYAGE, and m-array fits, on any data file or on the data of a job.</summary>
internal sealed class JollyCommand
{
    private readonly Argument<string> _path = new("DATA")
    {
        Description = "Live histories or an m-array in any data format, a study file or MARK project that has them, or a JOLLY or JOLLYAGE job.",
    };

    private readonly Option<string[]> _models = new("--model", "-m")
    {
        HelpName = "MODEL",
        Description = "A, A', 2, B, C or D; with two ages A2, B2 or D2; or an m-array fit such as \"Phi(t) p(.)\", with parts . g t g*t t*ratio. "
            + "Repeat it, or list several with commas. Without it, every lettered model.",
    };

    private readonly Option<bool> _unbounded = new("--unbounded")
    {
        Description = "Let survival exceed 1 in the m-array fits, as it may in the lettered models.",
    };

    private readonly Option<string> _group = new("--group") { HelpName = "LABEL|pooled", Description = "Analyse one group, or all as one." };
    private readonly Option<string> _young = new("--young")
    {
        HelpName = "LABEL",
        Description = "The group that was marked as young; this selects the two-age models.",
    };

    private readonly Option<int?> _first =
        new("--first", "--begin-time") { HelpName = "YEAR", Description = "The number by which the first period is known." };
    private readonly Option<BiasAdjustment?> _bias = new("--bias")
    {
        HelpName = "jolly|none|full",
        Description = "The bias adjustment of the closed-form estimators.",
    };

    private readonly Option<OutputFormat> _format = CommonOptions.Format();
    private readonly DataOptions _data = new();

    public static Command Create(Terminal terminal)
    {
        var jolly = new JollyCommand();
        var command = new Command("jolly", "Estimate survival, population size and entries as JOLLY and JOLLYAGE do, or fit models to an m-array.")
        {
            jolly._path, jolly._models, jolly._unbounded, jolly._group, jolly._young, jolly._first, jolly._bias, jolly._format,
        };
        jolly._data.AddTo(command);
        command.SetAction(parsed => jolly.Run(parsed, terminal));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var models = parsed.GetValue(_models) ?? [];
        var options = new JollyOptions
        {
            Models = [.. models.SelectMany(list => list.Split(','))],
            Group = parsed.GetValue(_group),
            Young = parsed.GetValue(_young),
            FirstPeriod = parsed.GetValue(_first),
            Bias = parsed.GetValue(_bias),
            IsSurvivalUnbounded = parsed.GetValue(_unbounded),
        };
        return JobRunner.Show(Analyse(parsed, options, terminal), parsed.GetValue(_format), terminal);
    }

    private JobResults Analyse(ParseResult parsed, JollyOptions options, Terminal terminal)
    {
        var path = parsed.GetRequiredValue(_path);
        if (JobFile.LoadIfJolly(path) is not { } job)
        {
            return JollyAnalysis.Run(_data.Load(parsed, path, terminal).Read(), options, path, terminal.Cancellation);
        }

        if (_data.Given(parsed).FirstOrDefault() is { } option)
        {
            throw new InputException(
                new SourceLocation(path), $"{option} is for data files, and this is a job.", "Use a control line in the job instead.");
        }

        return job.RunJolly(options, terminal.Cancellation);
    }
}
