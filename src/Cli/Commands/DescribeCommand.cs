using System.CommandLine;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc describe DATA</c>: shows what was read from a data file.</summary>
internal static class DescribeCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = CommonOptions.Data();
        var format = CommonOptions.Format();
        var data = new DataOptions();
        var save =
            new Option<string>("--save") { HelpName = "FILE.toml", Description = "Save the way in which the data were read as a study file." };
        var force = CommonOptions.Force();
        var command = new Command("describe", "Check a data file and show its type, occasions, groups, totals and m-array.")
        {
            path,
            format,
            save,
            force,
        };
        data.AddTo(command);
        command.SetAction(parsed =>
        {
            var source = data.Open(parsed, parsed.GetRequiredValue(path), terminal);
            var study = parsed.GetValue(save);
            new OutputPaths(source.Inputs).ClaimNew(save.Name, study, parsed.GetValue(force));
            var report = terminal.WithProgress("Reading", steps: 1, _ => new DataReport(source));
            if (study is not null)
            {
                source.SaveRecipe(study, terminal.Cancellation);
            }

            report.Write(terminal.Out, parsed.GetValue(format));
            return ExitStatus.Done;
        });
        return command;
    }
}
