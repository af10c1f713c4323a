using Marked.Compat.Cli;

Heap.Prepare(args);
using var interruption = new Interruption();
try
{
    var streams = StandardStreams.Open();
    using var output = streams.Out;
    var arguments = DesktopLaunch.HasOwnConsole() ? DesktopLaunch.Arguments(args) : args;
    var terminal = new Terminal(output, streams.Error, !Console.IsErrorRedirected, interruption.Token);
    return Application.Run(arguments, terminal, TypedLine.Read());
}
catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
{
    // A standard stream is closed, or its file cannot grow, so there may be nowhere to say so.
    return ExitStatus.BadInput;
}
