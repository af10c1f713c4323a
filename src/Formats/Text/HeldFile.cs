namespace Marked.Compat.Formats.Text;

/// <summary>Windows does not replace a file that is open. A virus scanner or an indexer lets go in a moment; Excel does not.</summary>
internal static class HeldFile
{
    private const int Attempts = 10;
    private const int SharingViolation = unchecked((int)0x80070020);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(100);

    /// <summary>Throws if another program keeps <paramref name="target"/> from being replaced.</summary>
    public static void Check(string path, string target)
    {
        if (OperatingSystem.IsWindows() && File.Exists(target))
        {
            Retry(path, () => new FileStream(target, FileMode.Open, FileAccess.Read, FileShare.None).Dispose(), Pause);
        }
    }

    public static void Replace(string path, Action move)
    {
        if (OperatingSystem.IsWindows())
        {
            Retry(path, move, Pause);
            return;
        }

        move();
    }

    /// <summary>Repeats an action while it is refused. A rename onto an open file is refused as if for want of permission.</summary>
    public static void Retry(string path, Action action, TimeSpan pause)
    {
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                action();
                return;
            }
            catch (Exception error) when (error is UnauthorizedAccessException or IOException { HResult: SharingViolation })
            {
                Thread.Sleep(pause);
            }
        }

        throw new InputException(
            new SourceLocation(path),
            "The file cannot be replaced: another program has it open, or you may not change it.",
            "Close it there, or choose another name.");
    }
}
