namespace Marked.Compat.Formats.RFiles;

/// <summary>An R file is read to tell its kind, and then again for its content. This keeps the latest until memory is collected.</summary>
internal sealed class LatestRFile
{
    private static WeakReference<LatestRFile>? _latest;

    private readonly RFile _file;
    private readonly byte[] _bytes;

    private LatestRFile(RFile file, byte[] bytes)
    {
        _file = file;
        _bytes = bytes;
    }

    /// <summary>As <see cref="RFile.Read"/>, for bytes that nobody will change.</summary>
    public static RFile Read(string path, byte[] bytes)
    {
        if (_latest is { } latest && latest.TryGetTarget(out var known)
            && known._file.Path == path && known._bytes.AsSpan().SequenceEqual(bytes))
        {
            return known._file;
        }

        var file = RFile.Read(path, bytes);
        _latest = new WeakReference<LatestRFile>(new LatestRFile(file, bytes));
        return file;
    }
}
