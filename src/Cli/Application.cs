using System.CommandLine;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli;

/// <summary>Routes the arguments to a command, and turns every failure into a message and an exit status.</summary>
internal static class Application
{
    /// <param name="arguments">The arguments.</param>
    /// <param name="terminal">Where to write.</param>
    /// <param name="line">The line that the arguments came in, on Windows.</param>
    public static int Run(string[] arguments, Terminal terminal, string? line = null)
    {
        terminal = terminal.Printable();
        var fault = ShellFault.Find(arguments, line);
        if (fault is { IsCertain: true })
        {
            terminal.Error.WriteLine($"error: {fault.Message}");
            return ExitStatus.BadInput;
        }

        var status = Attempt(TypedLine.MendFolders(arguments, line), terminal);
        if (fault is not null && status == ExitStatus.BadInput)
        {
            terminal.Note(fault.Message);
        }

        return status;
    }

    public static RootCommand Commands(Terminal terminal) =>
        new("Fit, migrate, verify and convert capture-recapture analyses from Program MARK and its relatives.")
        {
            FitCommand.Create(terminal),
            RunCommand.Create(terminal),
            ShimCommand.Create(terminal),
            DescribeCommand.Create(terminal),
            ConvertCommand.Create(terminal),
            MigrateCommand.Create(terminal),
            VerifyCommand.Create(terminal),
            JollyCommand.Create(terminal),
            GofCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            TypesCommand.Create(terminal),
            OpenCommand.Create(terminal),
        };

    private static int Attempt(string[] given, Terminal terminal)
    {
        try
        {
            var arguments = Array.ConvertAll(given, PathExpansion.Home);
            using var clock = new ProgressClock(terminal.Error, ProgressClock.UsualInterval);
            var timed = terminal.With(clock);
            var status = MarkArguments.Recognises(arguments) ? MarkArguments.Run(arguments, timed) : Dispatch(arguments, timed);
            timed.Out.Flush();
            return status;
        }
        catch (Exception error)
        {
            return Report(error, terminal);
        }
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        var root = GroupedHelp.Install(Commands(terminal));
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(arguments, configuration);
        if (PathExpansion.Wildcards(arguments, parsed) is { } expanded)
        {
            parsed = root.Parse(expanded, configuration);
        }

        if (arguments.Length > 0)
        {
            Usage.Check(parsed);
        }

        var status = parsed.Invoke(new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        });
        return parsed.Errors.Count > 0 ? ExitStatus.BadInput : status;
    }

    private static int Report(Exception error, Terminal terminal)
    {
        switch (error)
        {
            case AggregateException { InnerExceptions: [var first, ..] }:
                return Report(first, terminal);
            case OperationCanceledException:
                terminal.Error.WriteLine(Interruption.Message);
                return ExitStatus.Interrupted;
            case InputException or IOException or UnauthorizedAccessException:
                terminal.Error.WriteLine($"error: {error.Message}");
                return ExitStatus.BadInput;
            case OutOfMemoryException:
                terminal.Error.WriteLine("error: The analysis needs more memory than this computer has. Use a smaller model or fewer groups.");
                return ExitStatus.BadInput;
            default:
                terminal.Error.WriteLine($"internal error: {error.GetType().Name}: {error.Message} This is a fault in markc; please report it with the input.");
                return ExitStatus.BadInput;
        }
    }
}
