using System.CommandLine;
using Marked.Compat.Cli;

namespace Marked.Compat.UnitTests;

[Collection(nameof(WorkingFolderTests))]
public sealed class HelpTests
{
    private const int Handful = 5;

    private static readonly RootCommand Root =
        Application.Commands(new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false, CancellationToken.None));

    public static TheoryData<string> Commands => [.. Root.Subcommands.Select(command => command.Name)];

    public static TheoryData<string> Pages => ["", .. Root.Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_option_is_in_exactly_one_group(string command)
    {
        var options = OptionsOf(command);
        var groups = OptionGroups.Of(command);
        if (groups.IsEmpty)
        {
            Assert.True(options.Count <= Handful, $"Group the options of {command} in OptionGroups.cs.");
            return;
        }

        var grouped = groups.SelectMany(group => group.Names).ToList();
        var misplaced = options.Select(option => option.Name).Where(name => grouped.Count(other => other == name) != 1).ToList();
        Assert.True(misplaced.Count == 0, $"In OptionGroups.cs, put each in one group of {command}: {string.Join(' ', misplaced)}");
        Assert.Empty(grouped.Except(options.Select(option => option.Name), StringComparer.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_option_is_shown_once_with_its_whole_description(string command)
    {
        var help = Help(command);
        var terms = help.Split('\n').Where(line => line.StartsWith("  -", StringComparison.Ordinal)).ToList();
        var options = OptionsOf(command);
        Assert.Equal(options.Count, terms.Count);
        var unwrapped = string.Join(' ', help.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var entries = options.Select(option => $"{HelpEntries.Term(option)} {option.Description}");
        Assert.All(entries, entry => Assert.Contains(entry, unwrapped, StringComparison.Ordinal));
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void The_help_fits_80_columns(string command)
    {
        // A design has too many options for that, and no way of breaking a line suits every shell.
        var lines = Help(command).Split('\n').Where(line => !line.StartsWith("  markc simulate --type", StringComparison.Ordinal));
        Assert.DoesNotContain(lines, line => line.Length >= 80);
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_runs(string command)
    {
        using var shell = new ExampleShell();
        new ProjectFiles(StoredFit.Constant).Write(shell.Folder, "STUDY.DBF", "STUDY.FPT");
        var heading = command.Length == 0 ? "Start here:" : "Examples:";
        var section = ExampleShell.Lines(Help(command)).SkipWhile(line => line != heading).Skip(1).TakeWhile(line => line.Length > 0);
        var examples = section.Where(line => !line.StartsWith("  #", StringComparison.Ordinal)).ToList();
        Assert.True(examples.Count > 0, $"Give {command} an example in HelpExamples.cs.");
        Assert.All(examples, example => shell.Succeed(example));
    }

    [Theory]
    [InlineData("fit", "  -m, --model <MODEL>  ")]
    [InlineData("fit", "  --lrt  ")]
    [InlineData("fit", "[default: 2500]")]
    [InlineData("fit", "\"flood = time in c(2,3)\".")]
    [InlineData("verify", "  markc verify <PATH>... [options]\n")]
    [InlineData("migrate", "Required.")]
    public void The_help_gives_aliases_values_and_defaults(string command, string text) =>
        Assert.Contains(text, Help(command), StringComparison.Ordinal);

    [Fact]
    public void No_arguments_give_the_root_help_and_a_failure()
    {
        var run = Markc.Run();
        Assert.Equal(2, run.Status);
        Assert.Equal(Help(""), run.Out);
        Assert.All(Root.Subcommands, command => Assert.Contains($"\n  {command.Name} ", run.Out, StringComparison.Ordinal));
    }

    private static List<Option> OptionsOf(string command) =>
        [.. Root.Subcommands.Single(known => known.Name == command).Options.Where(option => !option.Hidden)];

    private static string Help(string command) => (command.Length == 0 ? Markc.Succeed("--help") : Markc.Succeed(command, "--help")).Out;
}
