using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using Marked.Compat.Workbench;

namespace Marked.Compat.Cli.Commands;

/// <summary><c>markc open [PATH]</c>: serves the workbench until Ctrl-C.</summary>
internal static class OpenCommand
{
    public static Command Create(Terminal terminal)
    {
        var path = new Argument<string?>("PATH")
        {
            Description = "A folder, or a project, saved R objects, study file or data file. The current folder unless given.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var port = new Option<int>("--port") { Description = "The port on this computer; any free one unless given.", HelpName = "N" };
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the address." };
        var command = new Command("open", "Work in a browser: results, formulas, PIMs and design matrices.") { path, port, noBrowser };
        command.SetAction(parsed => Serve(parsed.GetValue(path), parsed.GetValue(port), !parsed.GetValue(noBrowser), terminal));
        return command;
    }

    private static int Serve(string? path, int port, bool opensBrowser, Terminal terminal)
    {
        using var silence = terminal.Clock?.Pause();
        using var server = WorkbenchServer.Start(string.IsNullOrEmpty(path) ? "." : path, port);
        terminal.Out.WriteLine(server.Address.AbsoluteUri);
        terminal.Out.Flush();
        terminal.Note("The workbench is at this address until you press Ctrl-C or close this window. Every change is saved at once.");
        if (opensBrowser)
        {
            Browse(server.Address, terminal);
        }

        terminal.Cancellation.WaitHandle.WaitOne();
        return ExitStatus.Done;
    }

    private static void Browse(Uri address, Terminal terminal)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address.AbsoluteUri) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            terminal.Note("No browser could be started. Copy the address into yours.");
        }
    }
}
