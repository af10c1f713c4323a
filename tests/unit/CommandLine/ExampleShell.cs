namespace Marked.Compat.UnitTests;

/// <summary>Runs examples as they are typed, in a working folder that holds a copy of data/ and serves as the home folder.</summary>
/// <remarks>The working folder belongs to the whole process, so its users join <see cref="WorkingFolderTests"/>.</remarks>
internal sealed class ExampleShell : IDisposable
{
    private readonly string _before = Environment.CurrentDirectory;

    public ExampleShell()
    {
        var data = Directory.CreateDirectory(Folder.PathOf("data")).FullName;
        foreach (var file in Directory.GetFiles(Repository.Data("")))
        {
            File.Copy(file, Path.Combine(data, Path.GetFileName(file)));
        }

        Environment.CurrentDirectory = Folder.Root;
    }

    public ScratchFolder Folder { get; } = new();

    public static string[] Lines(string script) => script.ReplaceLineEndings("\n").Split('\n');

    /// <summary>Runs a line that starts with markc, and fails the test unless it exits with 0.</summary>
    public Markc Succeed(string line)
    {
        var words = PortableLine.Words(line).Select(Expand).ToArray();
        Assert.Equal("markc", words[0]);
        return words[1] == "open" ? Markc.OpenAndStop(words[2..]) : Markc.Succeed(words[1..]);
    }

    public void Dispose()
    {
        Environment.CurrentDirectory = _before;
        Folder.Dispose();
    }

    private string Expand(string word) => word.StartsWith("~/", StringComparison.Ordinal) ? Folder.PathOf(word[2..]) : word;
}
