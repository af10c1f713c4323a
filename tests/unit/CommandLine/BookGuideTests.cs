using System.Diagnostics;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Marked.Compat.UnitTests;

/// <summary>Runs the commands of docs/guides/mark-book.md on the book's data, and holds them to the figures above them.</summary>
/// <remarks>The slow ones run only where MARKC_NATIVE names a native build, which then runs them all.</remarks>
public sealed partial class BookGuideTests
{
    private static readonly string[] Slow = ["5-26, 5-29", "16-40", "A-10", "E-11", "E-45", "G-9"];

    public static TheoryData<string> Pages => [.. Examples.Select(example => example.Groups["page"].Value)];

    private static string? Native => Environment.GetEnvironmentVariable("MARKC_NATIVE");

    private static string Guide { get; } =
        File.ReadAllText(Path.Combine(Repository.Root, "docs", "guides", "mark-book.md")).ReplaceLineEndings("\n");

    private static IEnumerable<Match> Examples => Example.Matches(Guide);

    [GeneratedRegex(@"^# (?<page>[^:\n]+)(: (?<figures>.+))?\nmarkc (?<command>.+)$", RegexOptions.Multiline | RegexOptions.ExplicitCapture, 10_000)]
    private static partial Regex Example { get; }

    [GeneratedRegex(@"`(?<name>[\w.]+)`:\n\n```\w+\n(?<text>[^`]+)```", RegexOptions.ExplicitCapture, 10_000)]
    private static partial Regex ShownFile { get; }

    [Fact]
    public void Every_command_is_an_example() => Assert.Equal(Guide.Split("\nmarkc ").Length - 1, Examples.Count());

    [SkippableTheory]
    [MemberData(nameof(Pages))]
    public void The_command_gives_the_books_figures(string page)
    {
        Skip.If(Native is null && Slow.Contains(page), "It is slow, and runs where MARKC_NATIVE names a native build.");
        using var folder = new ScratchFolder();
        var example = Examples.Single(each => each.Groups["page"].Value == page);
        var words = PortableLine.Words(example.Groups["command"].Value);
        var arguments = words.Select(word => Path.GetExtension(word) is ".inp" or ".INP" or ".toml" ? Provide(word, folder) : word);

        var json = Run([.. arguments, "--format", "json"]);

        foreach (var figure in example.Groups["figures"].Value.Split("; ", StringSplitOptions.RemoveEmptyEntries))
        {
            PrintedFigures.AssertHas(json, figure);
        }
    }

    /// <summary>Puts a file in the folder: one that the guide shows, one that it has the reader edit, or one of the book's.</summary>
    private static string Provide(string name, ScratchFolder folder)
    {
        if (ShownFile.Matches(Guide).FirstOrDefault(file => file.Groups["name"].Value == name) is { } shown)
        {
            var text = shown.Groups["text"].Value;
            text.Split('"').Where(part => part.EndsWith(".inp", StringComparison.Ordinal)).ToList().ForEach(data => Provide(data, folder));
            return folder.Write(name, text);
        }

        var lines = name switch
        {
            "bto.inp" => Lines("BROWNADT.INP").Where(line => line.Trim().Length > 0).SkipLast(1),
            "ORD-example.inp" => Lines(name).Select((line, index) => index + 1 == 48 ? line + ";" : line),
            _ => null,
        };
        return lines is null ? Original(name, folder) : folder.Write(name, string.Join('\n', lines));
    }

    private static string Find(string name) =>
        File.Exists(Repository.Shared($"inp/{name}")) ? Repository.Shared($"inp/{name}") : Repository.Shared($"types/inp/{name}");

    private static string[] Lines(string name) => File.ReadAllLines(Find(name));

    private static string Original(string name, ScratchFolder folder)
    {
        File.Copy(Find(name), folder.PathOf(name));
        return folder.PathOf(name);
    }

    private static JsonElement Run(string[] arguments)
    {
        if (Native is not { } program)
        {
            return Markc.Succeed(arguments).Json;
        }

        using var process = Process.Start(new ProcessStartInfo(program, arguments) { UseShellExecute = false, RedirectStandardOutput = true })!;
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
        return JsonElement.Parse(output);
    }
}
