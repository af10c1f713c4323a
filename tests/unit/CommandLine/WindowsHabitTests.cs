using System.Xml.Linq;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>What is done for the sake of Windows and can be tested anywhere. .ci/windows checks the rest.</summary>
public sealed class WindowsHabitTests : IDisposable
{
    private const string Study = "version = 1\n[data]\nfile = 'a.inp'\n[[model]]\nformula = 'Phi(.) p(.)'\nexpected = { m2ll = 666.84 }\n";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("site*", 2)]
    [InlineData("*/a.toml", 3)]
    [InlineData("site?/*.TOML", 2)]
    public void Wildcards_match_folders_and_files(string pattern, int models)
    {
        Array.ForEach(["site1", "site2", "other"], WriteStudy);
        var run = Markc.Succeed("verify", _folder.PathOf(pattern), "--format", "json");
        Assert.Equal(models, run.Json.GetProperty("models").GetArrayLength());
    }

    [Fact]
    public void A_wildcard_may_name_the_one_file_of_any_command()
    {
        WriteStudy("site");
        Assert.Contains("294 animals", Markc.Succeed("describe", _folder.PathOf("site/*.inp")).Error, StringComparison.Ordinal);
        Assert.Contains("no such file", Markc.Run("describe", _folder.PathOf("site/*.csv")).Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("~/bin", "")]
    [InlineData("~\\bin", "")]
    [InlineData("i=~/bin", "i=")]
    public void A_tilde_is_the_home_folder(string argument, string key) =>
        Assert.Equal(key + Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), "bin"), PathExpansion.Home(argument));

    [Theory]
    [InlineData("~time")]
    [InlineData("~$book.xlsx")]
    [InlineData("a/~/b")]
    public void Other_tildes_stay(string argument) => Assert.Equal(argument, PathExpansion.Home(argument));

    [Fact]
    public void JUnit_can_be_written_with_no_redirection()
    {
        WriteStudy("site");
        var run = Markc.Succeed("verify", _folder.PathOf("site"), "--junit", _folder.PathOf("verify.xml"));
        Assert.Contains("1 reproduced", run.Out, StringComparison.Ordinal);
        Assert.Single(XDocument.Load(_folder.PathOf("verify.xml")).Descendants("testcase"));
        Assert.Equal(2, Markc.Run("verify", _folder.PathOf("site"), "--junit", _folder.PathOf("site/a.toml")).Status);
    }

    [Fact]
    public void A_backslash_that_TOML_takes_for_an_escape_is_explained()
    {
        var study = _folder.Write("a.toml", "version = 1\n[data]\nfile = \"data\\netting.csv\"\n");
        Assert.Contains("forward slashes", Markc.Run("describe", study).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_that_is_held_for_a_moment_is_waited_for()
    {
        var attempts = 0;
        void Move()
        {
            attempts++;
            if (attempts < 3)
            {
                throw new UnauthorizedAccessException();
            }
        }

        HeldFile.Retry("a.csv", Move, TimeSpan.Zero);
        Assert.Equal(3, attempts);
    }

    [Fact]
    public void A_file_that_stays_open_is_named_with_the_cause()
    {
        var sharingViolation = new IOException("In use.", unchecked((int)0x80070020));
        var error = Assert.Throws<InputException>(() => HeldFile.Retry("a.csv", () => throw sharingViolation, TimeSpan.Zero));
        Assert.StartsWith("a.csv: The file cannot be replaced: another program has it open", error.Message, StringComparison.Ordinal);
        Assert.Throws<IOException>(() => HeldFile.Retry("a.csv", () => throw new IOException("The disk is full."), TimeSpan.Zero));
    }

    [Fact]
    public void A_console_gets_a_carriage_return_with_each_line_feed()
    {
        using var console = new StringWriter(CultureInfo.InvariantCulture);
        using var writer = new CarriageReturnWriter(console);
        writer.Write("{\n}");
        writer.WriteLine();
        writer.WriteLine("é".AsSpan());
        Assert.Equal("{\r\n}\r\né\r\n", console.ToString());
    }

    private void WriteStudy(string name)
    {
        Directory.CreateDirectory(_folder.PathOf(name));
        File.Copy(Repository.Data("dipper.inp"), _folder.PathOf($"{name}/a.inp"));
        _folder.Write($"{name}/a.toml", Study);
    }
}
