using System.CommandLine;
using Marked.Compat.Formats;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc verify PATH...</c>: recomputes stored results and gives each model a verdict.</summary>
internal static class VerifyCommand
{
    public static Command Create(Terminal terminal)
    {
        var paths = new Argument<string[]>("PATH")
        {
            Description = "A MARK project, a listing beside its input, models saved from R, an RMark export, a study file, or a folder of them.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new Option<VerifyFormat>("--format") { Description = "How to print the results; text unless given.", HelpName = "text|json|csv|junit" };
        var strict = new Option<bool>("--strict") { Description = "Exit with 1 for improved, incomplete and unsupported models too, or if there is no model." };
        var recursive = new Option<bool>("--recursive", "-r") { Description = "Search the subfolders of a folder that holds results itself." };
        var details = CommonOptions.Details("List every figure that was compared.");
        var starts = CommonOptions.Starts("Starting points for each refit, to search harder for a better optimum.");
        var seed = CommonOptions.Seed();
        var threads = CommonOptions.Threads();
        var page = new ReportOption();
        var junit = new Option<string>("--junit") { Description = "Also write the verdicts as JUnit XML.", HelpName = "FILE.xml" };
        var command = new Command("verify", "Recompute stored results, and say for each model whether they hold.")
        {
            paths, format, strict, recursive, details, starts, page, junit, seed, threads,
        };
        command.SetAction(parsed =>
        {
            var options = new VerificationOptions
            {
                Recursive = parsed.GetValue(recursive),
                Starts = parsed.GetValue(starts),
                Seed = parsed.GetValue(seed),
                Threads = parsed.GetValue(threads),
            };
            var outputs = new OutputPaths(parsed.GetRequiredValue(paths));
            page.Check(parsed, outputs);
            outputs.Claim(junit.Name, parsed.GetValue(junit), ".xml");
            var plan = new VerificationPlan(CheckedPaths(parsed.GetRequiredValue(paths)), options, terminal.Cancellation);
            var report = terminal.WithProgress("Verifying", plan.Steps, plan.Run);
            var writer = new VerifyReport(report) { IsStrict = parsed.GetValue(strict), ShowsDetails = parsed.GetValue(details) };
            Print(report, writer, parsed.GetValue(format), terminal);
            page.Write(parsed, terminal, writer.WriteHtml);
            if (parsed.GetValue(junit) is { } junitPath)
            {
                OutputFile.WriteText(junitPath, writer.WriteJunit, terminal.Cancellation);
            }

            if (!report.Errors.IsEmpty)
            {
                return ExitStatus.BadInput;
            }

            return report.Passes(parsed.GetValue(strict)) ? ExitStatus.Done : ExitStatus.Failed;
        });
        return command;
    }

    // A list of paths would otherwise swallow a mistyped option, and the run would go ahead without it.
    private static string[] CheckedPaths(string[] paths) =>
        Array.Find(paths, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } option
        ? throw new InputException($"There is no option {option}.", "See 'markc verify --help'.")
        : paths;

    private static OutputFormat Plain(VerifyFormat format) => format switch
    {
        VerifyFormat.Json => OutputFormat.Json,
        VerifyFormat.Csv => OutputFormat.Csv,
        _ => OutputFormat.Text,
    };

    private static void Print(VerificationReport report, VerifyReport writer, VerifyFormat format, Terminal terminal)
    {
        report.Notes.ToList().ForEach(terminal.Note);
        report.Studies.SelectMany(study => study.Warnings).ToList().ForEach(terminal.Warn);
        if (format == VerifyFormat.Junit)
        {
            writer.WriteJunit(terminal.Out);
        }
        else
        {
            writer.Write(terminal.Out, Plain(format));
        }

        // Errors come last, where they are seen however long the results are.
        terminal.Out.Flush();
        foreach (var error in report.Errors)
        {
            terminal.Error.WriteLine($"error: {error.Message}");
        }
    }
}
