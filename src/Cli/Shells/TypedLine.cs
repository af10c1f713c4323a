using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Marked.Compat.Cli.Shells;

/// <summary>The one line in which Windows gives a program its arguments. Unlike them, it still has its double quotes.</summary>
internal static partial class TypedLine
{
    private const int Timeout = 10_000;

    [GeneratedRegex(@"(?:\\[\\""]|""(?:\\[\\""]|[^""])*""?|[^ \t""])+", RegexOptions.None, Timeout)]
    private static partial Regex Word { get; }

    [GeneratedRegex(@"(?:""[^""]*""|[^ \t""])+", RegexOptions.None, Timeout)]
    private static partial Regex WordWithoutEscapes { get; }

    [GeneratedRegex(@"(?<!\\)\\""(?=[ \t]|\z)", RegexOptions.None, Timeout)]
    private static partial Regex FolderEnd { get; }

    /// <summary>This process's line; null outside Windows.</summary>
    public static string? Read() => OperatingSystem.IsWindows() ? Marshal.PtrToStringUni(GetCommandLineW()) : null;

    /// <summary>The arguments as they were typed; null where the line does not tell.</summary>
    public static string[]? Words(string? line, int count)
    {
        var words = Split(Word, line ?? "");
        return words.Length > count ? words[^count..] : null;
    }

    /// <summary>
    /// Windows takes the end of <c>"my study\"</c> for a quotation mark that is part of the text, and joins on all that follows. Windows
    /// PowerShell completes every folder so. Where each such mark ends a word, it is read here as the end of a folder's name.
    /// </summary>
    public static string[] MendFolders(string[] arguments, string? line)
    {
        if (line is null || !line.Contains("\\\"", StringComparison.Ordinal))
        {
            return arguments;
        }

        var ends = FolderEnd.Count(line);
        var areFolders = ends == line.AsSpan().Count("\\\"") && line.AsSpan().Count('"') % 2 == 0;
        if (!areFolders)
        {
            return arguments;
        }

        var programWords = Split(Word, line).Length - arguments.Length;
        return [.. Split(WordWithoutEscapes, line).Skip(programWords).Select(word => word.Replace("\"", "", StringComparison.Ordinal))];
    }

    private static string[] Split(Regex word, string line) => [.. word.Matches(line).Select(match => match.Value)];

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetCommandLineW();
}
