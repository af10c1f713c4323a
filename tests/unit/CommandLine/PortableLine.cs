using System.Text.RegularExpressions;

namespace Marked.Compat.UnitTests;

/// <summary>The command lines that cmd.exe, a batch file, PowerShell 5.1 and 7, and interactive bash all split and pass on alike.</summary>
internal static partial class PortableLine
{
    [GeneratedRegex("""(?:"[^"]*"|\S)+""", RegexOptions.None, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Word { get; }

    // markc expands ~/ and wildcards itself. PowerShell splits a word such as -a.b at the dot.
    [GeneratedRegex(@"^(?!-\w+\.)(?:~/)?[\w.:=/+*?-]+$", RegexOptions.None, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Bare { get; }

    // Windows PowerShell drops an empty argument.
    [GeneratedRegex("""^"(?:[^"%$`\\!\u201C-\u201E]|![= ])+"$""", RegexOptions.None, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Quoted { get; }

    /// <summary>The first word that some shell would change or act on; null if there is none.</summary>
    public static string? FirstFault(string line) =>
        Word.Matches(line).Select(word => word.Value).FirstOrDefault(word => !Bare.IsMatch(word) && !Quoted.IsMatch(word));

    /// <summary>The arguments that the line gives. Fails the test unless every shell gives the same.</summary>
    public static string[] Words(string line)
    {
        Assert.True(FirstFault(line) is null, $"Some shell would not pass {FirstFault(line)} on as it stands, in: {line}");
        return [.. Word.Matches(line).Select(word => word.Value.Trim('"'))];
    }
}
