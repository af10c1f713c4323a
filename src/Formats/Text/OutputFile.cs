using System.Collections.Concurrent;
using System.Text;

namespace Marked.Compat.Formats;

/// <summary>Writes files so that they appear whole or not at all.</summary>
public static class OutputFile
{
    private const int BufferBytes = 1 << 16;

    private static readonly ConcurrentDictionary<string, bool> Unfinished = new(StringComparer.Ordinal);

    /// <summary>Writes UTF-8 text without a byte-order mark, with LF line ends, replacing any older file.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteText(string path, Action<TextWriter> write, CancellationToken cancellation = default) =>
        Write(
            path,
            stream =>
            {
                using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
                write(writer);
            },
            cancellation);

    /// <summary>
    /// Writes to a temporary file beside <paramref name="path"/>, then renames it, replacing any older file and keeping its permissions.
    /// A symbolic link is followed. A read-only file, a pipe or a device is refused.
    /// </summary>
    public static void Write(string path, Action<Stream> write, CancellationToken cancellation = default) =>
        WithTemporary(path, write, (temporary, target) =>
        {
            cancellation.ThrowIfCancellationRequested();
            HeldFile.Replace(path, () => File.Move(temporary, target, overwrite: true));
        });

    /// <summary>Throws as <see cref="WriteText"/> would if no file can be made there, and leaves nothing behind.</summary>
    public static void Probe(string path) => WithTemporary(path, _ => { }, (_, target) => HeldFile.Check(path, target));

    /// <summary>Makes a folder, and any above it, unless it exists.</summary>
    public static void CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new SourceLocation(path), $"The folder cannot be made: {error.Message}", "Choose a place that you can write to.");
        }
    }

    /// <summary>Deletes the files that are still being written, for a process that is about to end.</summary>
    public static void DiscardUnfinished()
    {
        foreach (var temporary in Unfinished.Keys.Where(File.Exists))
        {
            File.Delete(temporary);
        }
    }

    /// <summary>Whether the path is a device such as NUL or /dev/null, which a rename by the superuser would destroy.</summary>
    internal static bool IsDevice(string path)
    {
        var full = Path.GetFullPath(path);
        return Path.GetDirectoryName(full) is "/dev" or "/dev/fd" || full.StartsWith(@"\\.\", StringComparison.Ordinal);
    }

    private static void WithTemporary(string path, Action<Stream> write, Action<string, string> finish)
    {
        var temporary = "";
        try
        {
            var target = OutputTarget.Of(path);
            temporary = $"{target.Path}.{Path.GetRandomFileName()}.partial";
            Unfinished[temporary] = true;
            using (var file = SizeLimitedFile.Create(temporary, target.Mode))
            using (var stream = new BufferedStream(file, BufferBytes))
            {
                write(stream);
            }

            finish(temporary, target.Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var reason = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                UnauthorizedAccessException => "permission was denied",
                _ when temporary.Length == 0 => error.Message.TrimEnd('.'),
                _ => error.Message.Replace(temporary, path, StringComparison.Ordinal).TrimEnd('.'),
            };
            var cure = error.InnerException is ArgumentOutOfRangeException
                ? "Raise the limit (ulimit -f), or choose a disk that takes larger files."
                : "Choose a folder that you can write to.";
            throw new InputException(new SourceLocation(path), $"The file cannot be written: {reason}.", cure);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            Unfinished.TryRemove(temporary, out _);
        }
    }
}
