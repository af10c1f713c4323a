using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Gof;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc gof DATA</c>: tests the fit of the general model, and estimates overdispersion.</summary>
internal sealed class GofCommand
{
    private const int MostSimulations = 1_000_000;

    private readonly Argument<string> _path = CommonOptions.Data();
    private readonly DataOptions _data = new();
    private readonly DesignOptions _design = new();
    private readonly Option<string> _model = new("--model", "-m")
    {
        HelpName = "MODEL",
        Description = "The model for residuals and simulations, such as \"Phi(~sex) p(~time)\", or the name of one in a study file or project. "
            + "Without it, all parameters vary by group and time.",
    };
    private readonly Option<int?> _bootstrap = new("--bootstrap")
    {
        HelpName = "N",
        Description = "Simulate and refit N data sets. 100 by default for types without contingency tests, otherwise 0.",
    };
    private readonly Option<bool> _median = new("--median-chat") { Description = "Estimate median c-hat by simulation." };
    private readonly Option<int?> _replicates = new("--replicates")
    {
        HelpName = "N",
        Description = "Simulations at each of median c-hat's 12 values of c; 20 unless given.",
    };
    private readonly Option<string> _largest = new("--max-chat")
    {
        HelpName = "C",
        Description = "The largest c that median c-hat simulates; just above deviance/df unless given.",
    };
    private readonly Option<string> _chat = new("--chat")
    {
        HelpName = "C",
        Description = "Show the model's QAICc, standard errors and intervals under this c-hat.",
    };
    private readonly Option<bool> _detail = CommonOptions.Details("Show each occasion's component of the tests.");
    private readonly Option<bool> _residuals = new("--residuals")
    {
        Description = "Show the residuals of all histories, not only the largest. As CSV, show only these.",
    };
    private readonly Option<string> _simulate = new("--simulate")
    {
        HelpName = "FILE",
        Description = "Write one data set simulated from the fitted model.",
    };
    private readonly ReportOption _report = new();
    private readonly Option<OutputFormat> _format = CommonOptions.Format();
    private readonly Option<int> _seed = CommonOptions.Seed();
    private readonly Option<int> _threads = CommonOptions.Threads();
    private readonly Option<bool> _force = CommonOptions.Force();

    public static Command Create(Terminal terminal)
    {
        var gof = new GofCommand();
        var command = new Command("gof", "Test goodness of fit (RELEASE, U-CARE, bootstrap) and estimate c-hat.")
        {
            gof._path, gof._model, gof._bootstrap, gof._median, gof._replicates, gof._largest, gof._chat, gof._detail, gof._residuals,
            gof._simulate, gof._report, gof._format, gof._seed, gof._threads, gof._force,
        };
        gof._data.AddTo(command);
        Array.ForEach(gof._design.All, command.Add);
        command.SetAction(parsed => gof.Run(parsed, terminal));
        return command;
    }

    private static int? Count(ParseResult parsed, Option<int?> option, int least)
    {
        var count = parsed.GetValue(option);
        if (count < least || count > MostSimulations)
        {
            throw new InputException(
                Invariant($"{option.Name} cannot be {count}."), Invariant($"Give a number from {least} to {MostSimulations:N0}."));
        }

        return count;
    }

    private static double? NumberAbove(ParseResult parsed, Option<string> option, double bound) =>
        NumberOption.Read(parsed, option, number => number > bound && double.IsFinite(number), Invariant($"above {bound}"));

    /// <summary>The named model, if any, and the study grouped by the factors that it uses.</summary>
    private (Study Study, ModelDefinition? Model) Compile(DataSource data, ParseResult parsed, Terminal terminal)
    {
        if (parsed.GetValue(_model) is not { } text)
        {
            return Array.Find(_design.All, parsed.IsGiven) is { } given
                ? throw new InputException($"{given.Name} applies to a named model.", "Add --model, such as --model \"Phi(g*t) p(g*t)\".")
                : (data.ToStudy(), null);
        }

        var design = _design.Read(parsed);
        var models = FitPlan.Create(data, [text], design, terminal).Models;
        return models is [var model]
            ? (model.Study, model.Definition)
            : throw new InputException(Invariant($"--model describes {models.Length} models."), "Give one formula for each parameter.");
    }

    private void CheckOutputs(ParseResult parsed, OutputPaths outputs)
    {
        var simulated = parsed.GetValue(_simulate);
        _report.Check(parsed, outputs);
        outputs.ClaimNew(_simulate.Name, simulated, parsed.GetValue(_force));
        if (simulated is not null && DataFile.FormatOf(simulated) is null)
        {
            throw new InputException(new SourceLocation(simulated), "The extension names no data format.", "Use one such as .inp or .csv.");
        }
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var simulated = parsed.GetValue(_simulate);
        var simulations = ReadSimulations(parsed);
        var chat = NumberAbove(parsed, _chat, 0);
        var loaded = _data.Load(parsed, parsed.GetRequiredValue(_path), terminal);
        CheckOutputs(parsed, new OutputPaths(loaded.Inputs));
        var (study, named) = Compile(loaded, parsed, terminal);
        var options = new GofOptions
        {
            Model = named,
            Chat = chat,
            IsMArray = loaded.Read().Format == DataFormat.MArray,
            RequiresFit = parsed.GetValue(_residuals) || simulated is not null || simulations.AreAskedFor,
            Seed = parsed.GetValue(_seed),
            Threads = parsed.GetValue(_threads),
        };
        var assessed = terminal.WithProgress("Testing", steps: 1, _ => GoodnessOfFit.Assess(study, options, terminal.Cancellation));
        var result = simulations.Run(assessed, terminal);
        if (simulated is not null)
        {
            DataFile.Write(simulated, result.Simulate(options.Seed), cancellation: terminal.Cancellation).ToList().ForEach(terminal.Warn);
        }

        var report = new GofReport(result)
        {
            ShowsComponents = parsed.GetValue(_detail),
            ShowsAllResiduals = parsed.GetValue(_residuals),
            ShowsEstimates = chat is not null,
        };
        report.Write(terminal.Out, parsed.GetValue(_format));
        _report.Write(parsed, terminal, report.WriteHtml);
        return result.Model?.Fit.Status == FitStatus.NotConverged ? ExitStatus.Failed : ExitStatus.Done;
    }

    private GofSimulations ReadSimulations(ParseResult parsed)
    {
        var replicates = Count(parsed, _replicates, 1);
        var largest = NumberAbove(parsed, _largest, 1);
        var wantsMedian = parsed.GetValue(_median) || largest is not null;
        var defaultReplicates = wantsMedian ? GofSimulations.DefaultReplicates : 0;
        return new GofSimulations(Count(parsed, _bootstrap, 0), replicates ?? defaultReplicates, largest);
    }
}
