using Spectre.Console;

namespace Marked.Compat.Cli.Output;

/// <summary>Shows the progress of long work on standard error.</summary>
internal static class ProgressDisplay
{
    /// <summary>
    /// Runs <paramref name="work"/>, which calls its argument once for each finished step, from any thread.
    /// A person sees a bar; a log gets a line every few seconds.
    /// </summary>
    public static T Show<T>(Terminal terminal, string description, int steps, Func<Action, T> work)
    {
        if (!terminal.IsInteractive || steps < 2)
        {
            return terminal.Clock is { } clock ? clock.During(description, steps, work) : work(() => { });
        }

        using var silence = terminal.Clock?.Pause();
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Screen) });
        return console.Progress().AutoClear(enabled: true).Start(context =>
        {
            var task = context.AddTask(Markup.Escape(PrintableWriter.Clean(description)), maxValue: steps);
            return work(() => task.Increment(1));
        });
    }
}
