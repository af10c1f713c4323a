namespace Marked.Compat.UnitTests;

/// <summary>Follows docs/tutorial.md as a reader would.</summary>
[Collection(nameof(WorkingFolderTests))]
public sealed class TutorialTests
{
    private const string Omission = "...";

    private static string Page => File.ReadAllText(Path.Combine(Repository.Root, "docs", "tutorial.md")).ReplaceLineEndings("\n");

    [Fact]
    public void Each_command_prints_what_the_tutorial_shows()
    {
        using var shell = new ExampleShell();
        shell.Folder.Write("wrens.toml", Assert.Single(Blocks("toml")));
        AssertShows(ExampleShell.Lines(Assert.Single(Blocks("csv"))), File.ReadAllText("data/netting.csv"));
        foreach (var lines in Blocks("console").Select(ExampleShell.Lines))
        {
            AssertShows(lines[1..], Print(shell, lines[0]["$ ".Length..]));
        }

        var report = File.ReadAllText(shell.Folder.PathOf("wrens.html"));
        Assert.Contains("ranks first of 6 models, with 61% of the weight", report, StringComparison.Ordinal);
        Assert.Contains("Phi time 2017", shell.Succeed("markc fit wrens.toml --average --table average").Out, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Blocks(string language) =>
        Page.Split($"```{language}\n").Skip(1).Select(block => block[..block.IndexOf("\n```", StringComparison.Ordinal)]);

    private static string Print(ExampleShell shell, string command)
    {
        var run = shell.Succeed(command);
        return (run.Error + run.Out).ReplaceLineEndings("\n");
    }

    /// <summary>The lines shown must be the lines printed, in order, with gaps only where the page marks one.</summary>
    private static void AssertShows(string[] shown, string printed)
    {
        var rest = printed.TrimEnd('\n').Split('\n');
        var mayOmit = false;
        foreach (var line in shown)
        {
            if (line != Omission)
            {
                var index = Array.IndexOf(rest, line);
                var isInPlace = mayOmit ? index >= 0 : index == 0;
                Assert.True(isInPlace, $"The tutorial shows\n{line}\nwhere markc prints\n{string.Join('\n', rest)}");
                rest = rest[(index + 1)..];
            }

            mayOmit = line == Omission;
        }

        Assert.True(mayOmit || rest.Length == 0, $"The tutorial leaves out\n{string.Join('\n', rest)}");
    }
}
