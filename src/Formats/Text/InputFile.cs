namespace Marked.Compat.Formats;

/// <summary>Opens a user's file, turning every failure into an <see cref="InputException"/>.</summary>
public static class InputFile
{
    /// <summary>The whole of a file of up to 1 GB.</summary>
    /// <exception cref="InputException">The file is missing, too large or cannot be read.</exception>
    public static byte[] ReadBytes(string path)
    {
        var location = new SourceLocation(path);
        if (!File.Exists(path))
        {
            throw Directory.Exists(path)
                ? new InputException(location, "This is a folder, not a file.", "Name a file inside it.")
                : new InputException(location, "There is no such file.", "Check the path and its letter case.");
        }

        try
        {
            Limits.Check(new FileInfo(path).Length, Limits.InputBytes, "bytes of input", location);
            return OperatingSystem.IsWindows() ? ReadShared(path) : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(location, $"The file cannot be read: {error.Message}", "Check its permissions, and close any program that has it open.");
        }
    }

    /// <summary>Opens a file that another program may have open. Windows otherwise refuses a table that Excel is showing.</summary>
    internal static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    private static byte[] ReadShared(string path)
    {
        using var stream = Open(path);
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
