using Marked.Compat.Estimation;

namespace Marked.Compat.Cli.Output;

/// <summary>Where a command writes, and how it learns of Ctrl-C.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Diagnostics and progress.</param>
/// <param name="IsInteractive">Whether a person is watching <paramref name="Error"/>.</param>
/// <param name="Cancellation">Signalled by Ctrl-C.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsInteractive, CancellationToken Cancellation) : IFeedback
{
    /// <summary>Standard error with nothing filtered out, for the escape sequences of a progress bar.</summary>
    public TextWriter Screen { get; private init; } = Error;

    /// <summary>This terminal, safe from the control characters in users' text.</summary>
    public Terminal Printable() => this with { Out = new PrintableWriter(Out), Error = new PrintableWriter(Error), Screen = Error };

    /// <summary>What reports progress in lines; null if nothing does.</summary>
    public ProgressClock? Clock { get; private init; }

    /// <summary>This terminal with a clock, which is silent while results are being written.</summary>
    public Terminal With(ProgressClock clock) => this with { Clock = clock, Out = new PausingWriter(Out, clock) };

    public void Note(string message) => Error.WriteLine($"note: {message}");

    public void Warn(string message) => Error.WriteLine($"warning: {message}");

    public T WithProgress<T>(string description, int steps, Func<Action, T> work) => ProgressDisplay.Show(this, description, steps, work);
}
