using System.Text;

namespace Marked.Compat.Cli.Output;

/// <summary>
/// Opens standard output and standard error. A file or pipe gets UTF-8 with LF line ends on every system. A Windows console would show
/// those bytes in its own code page, so it gets UTF-16.
/// </summary>
internal static class StandardStreams
{
    private static readonly Encoding Wide = new UnicodeEncoding(bigEndian: false, byteOrderMark: false);

    public static (TextWriter Out, TextWriter Error) Open()
    {
        // On a screen, a line of progress must not fall within a line of results that is held back.
        var isOnScreen = !Console.IsOutputRedirected;
        if (!OperatingSystem.IsWindows())
        {
            var output = Bytes(Console.OpenStandardOutput());
            output.AutoFlush = isOnScreen;
            return (output, Console.Error);
        }

        if (!Console.IsOutputRedirected || !Console.IsErrorRedirected)
        {
            // This alone among the encodings leaves the console's code page as it is, which the shell shares.
            Console.OutputEncoding = Wide;
        }

        // The progress bar knows a console only as Console.Error.
        Console.SetError(OnWindows(Console.OpenStandardError(), Console.IsErrorRedirected, flushes: true));
        return (OnWindows(Console.OpenStandardOutput(), Console.IsOutputRedirected, flushes: isOnScreen), Console.Error);
    }

    private static StreamWriter Bytes(Stream stream) => new(stream, new UTF8Encoding(false)) { NewLine = "\n" };

    private static TextWriter OnWindows(Stream stream, bool isRedirected, bool flushes)
    {
        var writer = isRedirected ? Bytes(stream) : new StreamWriter(stream, Wide);
        writer.AutoFlush = flushes;
        return isRedirected ? writer : new CarriageReturnWriter(writer);
    }
}
