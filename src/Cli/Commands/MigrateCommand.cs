using System.CommandLine;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc migrate PROJECT -o DIR</c>: writes a study file with CSV data, and keeps the original listings beside it.</summary>
internal static class MigrateCommand
{
    public static Command Create(Terminal terminal)
    {
        var source = new Argument<string>("PROJECT")
        {
            Description = "A MARK project (.DBF), models saved from R (.rds, .RData), an RMark export (.Rinp), a listing, or a folder of runs.",
        };
        var output = new Option<string>("--output", "-o") { Description = "The folder for study.toml and its data.", HelpName = "DIR", Required = true };
        var force = CommonOptions.Force();
        var format = CommonOptions.Format();
        var command = new Command("migrate", "Turn a MARK project or RMark's models into a study file with CSV data.") { source, output, force, format };
        command.SetAction(parsed =>
        {
            var result = terminal.WithProgress("Migrating", steps: 1, _ => Migration.Run(
                parsed.GetRequiredValue(source), parsed.GetRequiredValue(output), parsed.GetValue(force), terminal.Cancellation));
            var report = new MigrationReport(result);
            report.Warnings.ToList().ForEach(terminal.Warn);
            report.Write(terminal.Out, parsed.GetValue(format));
            return ExitStatus.Done;
        });
        return command;
    }
}
