using System.Text.RegularExpressions;
using Marked.Compat.Cli;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>Every command that the manual shows or the program suggests is one for all shells. HelpTests sees to the help's examples.</summary>
public sealed partial class PortableCommandTests
{
    private const int Timeout = 10_000;
    private const RegexOptions ByLine = RegexOptions.Multiline | RegexOptions.ExplicitCapture;

    private static readonly string[] Programs = ["markc", "mark", "dotnet"];
    private static readonly string[] MacPrograms = ["xattr"];

    // A whole line of a block: any after a prompt, and otherwise one that starts with a program, perhaps behind a variable.
    [GeneratedRegex(@"^(\$ (?<command>.+)|( {4}|#     )?(?<command>([A-Z_]+=\S+ )*(markc|dotnet|xattr) .+))$", ByLine, Timeout)]
    private static partial Regex CommandLine { get; }

    [GeneratedRegex(@"^```(sh|bash|shell)\n(?<body>[^`]*)```", ByLine, Timeout)]
    private static partial Regex ShellBlock { get; }

    [GeneratedRegex(@"`(?<command>([A-Z_]+=\S+ )*(markc|dotnet|xattr|(bench|scripts|\.ci)/[\w-]+|--[a-z-]+|-m) [^`\n]+)`", ByLine, Timeout)]
    private static partial Regex InlineCommand { get; }

    // Such as NAME[=VALUES] or a\|b, which show an option's form and are not typed.
    [GeneratedRegex(@"^--[a-z-]+ (\S*\\\|\S*|[A-Z\[\]=,~]+)$", ByLine, Timeout)]
    private static partial Regex Synopsis { get; }

    [GeneratedRegex(@"^(dotnet run .*--project )?(bench|scripts|\.ci)/", ByLine, Timeout)]
    private static partial Regex Script { get; }

    // An option in a string of the source, before a value that is in single quotes or has a bare comma. "--x '{typed}' is wrong" only echoes.
    [GeneratedRegex(@"^\s*[^/\s].*((?<!\$"")--[a-z-]+ ('|[\w=.]+,\w)|as in '[^']*\([^';]*')", ByLine, Timeout)]
    private static partial Regex AwkwardHint { get; }

    [GeneratedRegex(@"(?<!\w)'[^' ][^']*[(=>,][^']*'(?!\w)", ByLine, Timeout)]
    private static partial Regex SingleQuotedValue { get; }

    [GeneratedRegex("\"[^\"]*\"", ByLine, Timeout)]
    private static partial Regex DoubleQuotedValue { get; }

    [Fact]
    public void Every_documented_command_works_in_every_shell()
    {
        var pages = Directory.GetFiles(Repository.Root, "*.md").Concat(Files("docs", "*.md")).Concat(Files("data", "*.md"))
            .Concat(Directory.GetFiles(Path.Combine(Repository.Root, "bench"), "*.toml"));
        var commands = pages.SelectMany(page => CommandsIn(Read(page)).Select(command => (Page: page, Text: command))).ToList();
        var faults = commands.Where(command => !IsPortable(command.Text, command.Page)).Select(command => $"{command.Page}: {command.Text}");
        Assert.True(!faults.Any(), $"See 'Shells' in docs/reference/command-line.md, and mend:\n{string.Join('\n', faults)}");
        Assert.InRange(commands.Count, 300, int.MaxValue);
    }

    [Theory]
    [InlineData("markc fit a.inp -m 'Phi(.) p(.)'")]
    [InlineData("markc fit a.inp -m Phi(.)")]
    [InlineData("markc fit a.inp --where \"sex == \"F\"\"")]
    [InlineData("markc fit a.inp --where \"!is.na(x)\"")]
    [InlineData("markc fit a.inp --define \"a = time %in% 2:3\"")]
    [InlineData("markc fit a.rds --object \"a$b\"")]
    [InlineData("markc fit a.inp --groups a,b")]
    [InlineData("markc fit @a.inp")]
    [InlineData("markc fit data\\a.inp")]
    [InlineData("markc fit a.inp \\")]
    [InlineData("markc fit a.inp # a comment")]
    [InlineData("markc fit a.inp > a.txt")]
    [InlineData("dotnet pack && dotnet test")]
    [InlineData("A=1 dotnet test")]
    [InlineData("./markc fit a.inp")]
    [InlineData("head -4 a.csv")]
    [InlineData("scripts/archives win-x64")]
    public void A_command_for_one_shell_is_noticed(string command)
    {
        Assert.Equal([command], CommandsIn($"```sh\n{command}\n```\n").Distinct());
        Assert.False(IsPortable(command, Repository.Data("dipper.toml")));
    }

    [Fact]
    public void The_values_that_the_help_shows_work_in_every_shell()
    {
        var root = Application.Commands(new Terminal(TextWriter.Null, TextWriter.Null, IsInteractive: false, CancellationToken.None));
        foreach (var text in root.Subcommands.SelectMany(command => command.Options).Select(option => option.Description ?? ""))
        {
            Assert.All(DoubleQuotedValue.Matches(text), value => Assert.Null(PortableLine.FirstFault(value.Value)));
            Assert.DoesNotMatch(SingleQuotedValue, DoubleQuotedValue.Replace(text, ""));
        }
    }

    [Fact]
    public void No_message_suggests_an_option_for_one_shell()
    {
        var hints = Files("src", "*.cs").SelectMany(File.ReadLines).Where(line => AwkwardHint.IsMatch(line));
        Assert.True(!hints.Any(), $"Use double quotes or ShellText.Quote in:\n{string.Join('\n', hints)}");
    }

    [Theory]
    [InlineData("period", "7d", "--period 7d")]
    [InlineData("sheet", "Mésanges", "--sheet Mésanges")]
    [InlineData("column", "id=Bird's tag", "--column \"id=Bird's tag\"")]
    [InlineData("encounters", "a,b", "--encounters \"a,b\"")]
    [InlineData("object", "sites$north", "--object sites/north")]
    [InlineData("where", "`Tag Code` != 0", "--where \"Tag.Code != 0\"")]
    [InlineData("dead", "fate %in% c(\"shot\", \"hit\") & !is.na(x)", "--dead \"fate in c('shot', 'hit') & ! is.na(x)\"")]
    [InlineData("column", "id=Cost $", "--column 'id=Cost $'")]
    [InlineData("where", "note == \"a%in%b\"", "--where \"note == 'a%in%b'\"")]
    public void A_suggested_option_is_spelled_for_as_many_shells_as_it_can_be(string name, string value, string expected) =>
        Assert.Equal(expected, new ReadSetting(name, value).ToString());

    [Fact]
    public void A_respelled_condition_keeps_the_same_rows()
    {
        using var folder = new ScratchFolder();
        var table = folder.Write("a.csv", "ch,Trap Site,mass\n101,A,1\n110,B,2\n011,C,3\n111,A,NA\n");
        var suggestion = new ReadSetting("where", "`Trap Site` %in% c(\"A\", \"B\") & !is.na(mass)").ToString();
        var run = Markc.Succeed(["describe", table, .. PortableLine.Words(suggestion)]);
        Assert.Contains(": 2 animals,", run.Error, StringComparison.Ordinal);
    }

    private static string[] Files(string folder, string pattern) =>
        Directory.GetFiles(Path.Combine(Repository.Root, folder), pattern, SearchOption.AllDirectories);

    private static string Read(string page) => File.ReadAllText(page).ReplaceLineEndings("\n");

    private static IEnumerable<string> CommandsIn(string page)
    {
        var inBlocks = ShellBlock.Matches(page).SelectMany(block => block.Groups["body"].Value.Split('\n'));
        return CommandLine.Matches(page).Concat(InlineCommand.Matches(page)).Select(match => match.Groups["command"].Value)
            .Concat(inBlocks.Where(line => line.Length > 0 && line[0] != '#'))
            .Where(command => !Synopsis.IsMatch(command));
    }

    private static bool IsPortable(string command, string page)
    {
        var program = command.Split(' ')[0];
        if (Script.IsMatch(command) || MacPrograms.Contains(program))
        {
            // These are for one system, which their page must say.
            var text = Read(page);
            return text.Contains("bash", StringComparison.Ordinal) || text.Contains("Linux or macOS", StringComparison.Ordinal);
        }

        return (program[0] == '-' || Programs.Contains(program)) && PortableLine.FirstFault(command) is null;
    }
}
