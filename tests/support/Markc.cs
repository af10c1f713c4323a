using System.Text.Json;
using Marked.Compat.Cli;

namespace Marked.Compat.TestSupport;

/// <summary>The outcome of running the command in this process.</summary>
internal sealed record Markc(int Status, string Out, string Error)
{
    public JsonElement Json => JsonElement.Parse(Out);

    public static Markc Run(params string[] arguments) => RunUntil(arguments, CancellationToken.None);

    /// <summary>Runs the command as Windows starts it: with the line that was typed, and the arguments that it was split into.</summary>
    public static Markc RunTyped(string line, params string[] arguments) => RunUntil(arguments, CancellationToken.None, line);

    /// <summary>Runs <c>markc open</c> with no browser, as if Ctrl-C came as soon as it was serving.</summary>
    public static Markc OpenAndStop(params string[] arguments)
    {
        var result = RunUntil(["open", .. arguments, "--no-browser"], new CancellationToken(canceled: true));
        Assert.True(result.Status == 0, Invariant($"Exit status {result.Status}: {result.Error}"));
        return result;
    }

    private static Markc RunUntil(string[] arguments, CancellationToken cancellation, string? typed = null)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        using var error = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        var status = Application.Run(arguments, new Terminal(output, error, IsInteractive: false, cancellation), typed);
        Assert.DoesNotContain("internal error", error.ToString(), StringComparison.Ordinal);

        // On a busy machine any step may take long enough to be announced.
        var said = error.ToString().Split('\n').Where(line => !line.EndsWith(" s so far", StringComparison.Ordinal));
        return new Markc(status, output.ToString(), string.Join('\n', said));
    }

    /// <summary>Runs the command and fails the test unless it exits with 0.</summary>
    public static Markc Succeed(params string[] arguments)
    {
        var result = Run(arguments);
        Assert.True(result.Status == 0, Invariant($"Exit status {result.Status}: {result.Error}"));
        return result;
    }
}
