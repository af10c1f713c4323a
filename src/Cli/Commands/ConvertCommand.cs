using System.CommandLine;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc convert IN OUT</c>: writes encounter data in another format.</summary>
internal static class ConvertCommand
{
    public static Command Create(Terminal terminal)
    {
        var input = CommonOptions.Data("IN");
        var output = new Argument<string>("OUT")
        {
            Description = "The file to write: .inp, .rel, .csv, .tsv, .wide.csv, .long.csv, .marray.csv, .txt (Headed) or .json.",
        };
        var to = new FormatOption("--to", "The format to write, if not the one that the extension names");
        var force = CommonOptions.Force();
        var data = new DataOptions();
        var command = new Command("convert", "Convert encounter data to another format, saying what that format cannot hold.")
        {
            input,
            output,
            to,
            force,
        };
        data.AddTo(command);
        command.SetAction(parsed =>
        {
            var target = parsed.GetRequiredValue(output);
            var format = to.Read(parsed);
            var source = data.Load(parsed, parsed.GetRequiredValue(input), terminal);
            new OutputPaths(source.Inputs).ClaimNew(output.Name, target, parsed.GetValue(force));
            return terminal.WithProgress("Writing", steps: 1, _ =>
            {
                source.Convert(target, format, terminal.Cancellation);
                return ExitStatus.Done;
            });
        });
        return command;
    }
}
