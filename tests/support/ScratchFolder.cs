namespace Marked.Compat.TestSupport;

/// <summary>An empty folder that is deleted with its contents on disposal.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Root { get; } = Create().FullName;

    public string PathOf(string name) => Path.Combine(Root, name);

    /// <summary>Writes a file and returns its path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose()
    {
        if (OperatingSystem.IsWindows())
        {
            // Windows does not delete a read-only file, such as the copy of a reference file.
            Array.ForEach(Directory.GetFiles(Root, "*", SearchOption.AllDirectories), file => File.SetAttributes(file, FileAttributes.Normal));
        }

        Directory.Delete(Root, recursive: true);
    }

    // On Windows a shim must be on the drive of the build that it starts.
    private static DirectoryInfo Create() => Path.GetPathRoot(Path.GetTempPath()) == Path.GetPathRoot(Repository.Root)
        ? Directory.CreateTempSubdirectory("markc-")
        : Directory.CreateDirectory(Path.Combine(Repository.Root, "artifacts", "scratch", $"markc-{Path.GetRandomFileName()}"));
}
