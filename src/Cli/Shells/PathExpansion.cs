using System.CommandLine;
using System.CommandLine.Parsing;

namespace Marked.Compat.Cli.Shells;

/// <summary>Does for paths what bash does and the shells of Windows leave to the program.</summary>
internal static class PathExpansion
{
    /// <summary>Puts the home folder for the ~ that starts a path, also after MARK's i=, o=, v= and r=.</summary>
    public static string Home(string argument)
    {
        var start = argument is [_, '=', ..] && "iovrIOVR".Contains(argument[0], StringComparison.Ordinal) ? 2 : 0;
        if (argument.AsSpan(start) is not ['~', '/' or '\\', ..] || Directory.Exists("~"))
        {
            return argument;
        }

        var home = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        return home.Length == 0 ? argument : argument[..start] + Path.Join(home, argument[(start + 2)..]);
    }

    /// <summary>Puts its matches for each path with * or ?. The values of options are left alone, since there a star has other meanings.</summary>
    /// <returns>Null if nothing matches.</returns>
    public static string[]? Wildcards(string[] arguments, ParseResult parsed)
    {
        var patterns = parsed.CommandResult.Children.OfType<ArgumentResult>().SelectMany(result => result.Tokens, (_, token) => token.Value)
            .Where(path => HasWildcard(path) && !Path.Exists(path)).ToList();
        if (patterns.Count == 0)
        {
            return null;
        }

        IEnumerable<string> Expand(string argument) => patterns.Contains(argument) ? Matches(argument).DefaultIfEmpty(argument) : [argument];
        string[] expanded = [.. arguments.SelectMany(Expand)];
        return expanded.SequenceEqual(arguments) ? null : expanded;
    }

    private static bool HasWildcard(string path) => path.AsSpan().ContainsAny('*', '?');

    private static IEnumerable<string> Matches(string pattern)
    {
        if (!HasWildcard(pattern))
        {
            return Path.Exists(pattern) ? [pattern] : [];
        }

        var trimmed = Path.TrimEndingDirectorySeparator(pattern);
        var parent = Path.GetDirectoryName(trimmed) ?? "";
        var folders = parent.Length == 0 ? [""] : Matches(parent).Where(Directory.Exists);
        var found = folders.SelectMany(folder => Entries(folder, Path.GetFileName(trimmed)));
        return Path.EndsInDirectorySeparator(pattern) ? found.Where(Directory.Exists) : found;
    }

    private static IEnumerable<string> Entries(string folder, string name) =>
        Directory.EnumerateFileSystemEntries(Path.Combine(folder, "."), name, new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive })
            .Select(entry => Path.Combine(folder, Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal);
}
