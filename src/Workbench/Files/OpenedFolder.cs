using Marked.Compat.Formats;

namespace Marked.Compat.Workbench.Files;

/// <summary>The folder that was opened. Every path from the page goes through here, and none can lead out of it.</summary>
internal sealed class OpenedFolder(string root)
{
    public string Root { get; } = Path.TrimEndingDirectorySeparator(Path.GetFullPath(root));

    /// <summary>A path beside a file that nothing has yet, named after the file.</summary>
    public static string Unused(string beside, string ending)
    {
        var stem = Path.Combine(Path.GetDirectoryName(beside) ?? "", Path.GetFileNameWithoutExtension(beside));
        var path = stem + ending;
        for (var number = 2; IsTaken(path); number++)
        {
            path = Invariant($"{stem}-{number}{ending}");
        }

        return path;
    }

    public string NameOf(string path) => Path.GetRelativePath(Root, path).Replace('\\', '/');

    /// <summary>The full path of something in the folder.</summary>
    /// <exception cref="InputException">It lies outside, or is reached by a symbolic link.</exception>
    public string Resolve(string path)
    {
        var full = path.Contains('\0', StringComparison.Ordinal) ? "" : Path.GetFullPath(path, Root);
        if (full.Length == 0 || !Holds(Path.TrimEndingDirectorySeparator(full)))
        {
            throw new InputException(
                $"{path} is outside the folder that was opened, or is reached by a link.",
                "Copy the file into the folder, or start 'markc open' on a folder that holds it.");
        }

        return full;
    }

    /// <summary>What a subfolder holds, without links and hidden files. Folders come first.</summary>
    public IEnumerable<FileSystemInfo> List(string path) => new DirectoryInfo(Resolve(path)).EnumerateFileSystemInfos()
        .Where(entry => entry.LinkTarget is null && (entry.Name == ".RData" || !entry.Attributes.HasFlag(FileAttributes.Hidden)))
        .OrderBy(entry => entry is FileInfo)
        .ThenBy(entry => entry.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Keeps a copy of a file that the user has handed to the page. No file is ever replaced.</summary>
    public void Receive(string name, byte[] content)
    {
        if (name.Length == 0 || name.AsSpan().ContainsAny('/', '\\', ':'))
        {
            throw new InputException($"'{name}' is no name of a file.", "Rename the file.");
        }

        var path = Resolve(name);
        if (!IsTaken(path))
        {
            OutputFile.Write(path, stream => stream.Write(content));
        }
        else if (!InputFile.ReadBytes(path).AsSpan().SequenceEqual(content))
        {
            throw new InputException($"The folder already has another file named {name}.", "Rename one of the two.");
        }
    }

    private static bool IsLink(string path) => new FileInfo(path).LinkTarget is not null;

    private static bool IsTaken(string path) => Path.Exists(path) || IsLink(path);

    private bool Holds(string? path)
    {
        while (path is not null && !IsRoot(path) && !IsLink(path))
        {
            path = Path.GetDirectoryName(path);
        }

        return IsRoot(path);
    }

    private bool IsRoot(string? path) => Root.Equals(path, OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);
}
