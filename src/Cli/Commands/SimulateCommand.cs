using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Gof;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc simulate</c>: draws data from a design or a fitted model, and shows how well models do on many such data sets.</summary>
internal sealed class SimulateCommand
{
    private readonly SimulationSource _source = new();
    private readonly Option<string> _output = new("--output", "-o") { HelpName = "FILE", Description = "Write one data set, such as sim.inp." };
    private readonly Option<int?> _replicates = new("--replicates")
    {
        HelpName = "N",
        Description = "The data sets to fit at each sample size; 100 unless given.",
    };

    private readonly Option<string> _alpha = new("--alpha") { HelpName = "LEVEL", Description = "The level of the tests; 0.05 unless given." };
    private readonly Option<Criterion?> _criterion = new("--criterion")
    {
        HelpName = "aicc|aic|bic",
        Description = "What ranks the models; AICc unless given.",
    };

    private readonly Option<string[]> _functions = new("--derive")
    {
        HelpName = "NAME=EXPRESSION",
        Description = "A function of estimates to assess too, as in \"x=prod(Phi(time=1:3))\". May be repeated.",
    };

    private readonly Option<string> _table = new("--table")
    {
        HelpName = "NAME",
        Description = "The table that CSV holds: estimates, selection or power. It implies --format csv.",
    };

    private readonly ReportOption _report = new();
    private readonly Option<OutputFormat> _format = CommonOptions.Format();
    private readonly Option<int?> _starts = CommonOptions.Starts("Starting points for each fit. Unless given, as in 'markc fit'.");
    private readonly Option<int> _seed = CommonOptions.Seed();
    private readonly Option<int> _threads = CommonOptions.Threads();
    private readonly Option<bool> _force = CommonOptions.Force();

    private Option[] OfReplicates => [_replicates, _alpha, _criterion, _functions, _table, _report];

    public static Command Create(Terminal terminal)
    {
        var simulate = new SimulateCommand();
        var command = new Command("simulate", "Simulate a study, for one data set or for bias, precision, coverage and power.");
        simulate._source.AddTo(command);
        Option[] general = [simulate._output, simulate._format, simulate._starts, simulate._seed, simulate._threads, simulate._force];
        Array.ForEach([.. simulate.OfReplicates, .. general], command.Add);
        command.SetAction(parsed => simulate.Run(parsed, terminal));
        return command;
    }

    private int Run(ParseResult parsed, Terminal terminal)
    {
        var options = Read(parsed);
        var path = parsed.GetValue(_output);
        var replicates = path is null || Array.Exists(OfReplicates, parsed.IsGiven) || _source.HasModelsToAssess(parsed);
        var (scenarios, models) = _source.Read(parsed, options, inputs => CheckOutputs(parsed, new OutputPaths(inputs)), terminal);
        if (replicates && models.IsEmpty)
        {
            throw new InputException("There is no model to fit to the replicates.", "Give --model, or -o FILE alone for one data set.");
        }

        if (path is not null)
        {
            WriteData(path, scenarios, parsed.GetValue(_seed), terminal);
        }

        if (replicates)
        {
            var study = SimulationStudy.Run(scenarios, models, options, terminal, terminal.Cancellation);
            var table = parsed.GetValue(_table);
            var report = new SimulationReport(study) { Table = table };
            study.Warnings.ToList().ForEach(terminal.Warn);
            report.Write(terminal.Out, table is null ? parsed.GetValue(_format) : OutputFormat.Csv);
            _report.Write(parsed, terminal, report.WriteHtml);
        }

        return ExitStatus.Done;
    }

    private static void WriteData(string path, List<Scenario> scenarios, int seed, Terminal terminal)
    {
        if (scenarios is not [var scenario])
        {
            throw new InputException(
                "One data set has one sample size, and several are given.", "To give each occasion its own releases, write as in 100/50/50.");
        }

        var data = scenario.Draw(seed);
        if (data.Records.IsEmpty)
        {
            throw new InputException("No animal was caught, so there is nothing to write.", "Make the study larger, or capture likelier.");
        }

        DataFile.Write(path, data, cancellation: terminal.Cancellation).ToList().ForEach(terminal.Warn);
        terminal.Note(scenario.Description);
        terminal.Note(Invariant($"Wrote {data.Records.Sum(record => record.Animals):N0} histories to {path}."));
    }

    private SimulationOptions Read(ParseResult parsed)
    {
        CommonOptions.CheckTableFormat(parsed, _table, _format);
        SimulationReport.CheckTable(parsed.GetValue(_table));
        var usual = new SimulationOptions();
        var replication = new ReplicationOptions
        {
            Replicates = parsed.GetValue(_replicates) ?? usual.Replication.Replicates,
            Fitting = new FitOptions { Starts = parsed.GetValue(_starts), Seed = parsed.GetValue(_seed), Threads = parsed.GetValue(_threads) },
        };
        replication.Check();
        return new SimulationOptions
        {
            Replication = replication,
            Criterion = parsed.GetValue(_criterion) ?? usual.Criterion,
            Alpha = NumberOption.Read(parsed, _alpha, level => level is > 0 and < 1, "between 0 and 1") ?? usual.Alpha,
            Functions = [.. parsed.GetValue(_functions) ?? []],
        };
    }

    private void CheckOutputs(ParseResult parsed, OutputPaths outputs)
    {
        var path = parsed.GetValue(_output);
        _report.Check(parsed, outputs);
        outputs.ClaimNew("-o", path, parsed.GetValue(_force));
        if (path is not null && DataFile.FormatOf(path) is null)
        {
            throw new InputException(new SourceLocation(path), "The extension names no data format.", "Use one such as .inp or .csv.");
        }
    }
}
