using System.Text;

namespace Marked.Compat.Cli.Output;

/// <summary>Pauses a clock during each write. Waiting for a reader, such as a pager, is no work to report.</summary>
internal sealed class PausingWriter : TextWriter
{
    private readonly TextWriter _inner;
    private readonly ProgressClock _clock;

    public PausingWriter(TextWriter inner, ProgressClock clock)
        : base(inner.FormatProvider)
    {
        _inner = inner;
        _clock = clock;
        NewLine = inner.NewLine;
    }

    public override Encoding Encoding => _inner.Encoding;

    public override void Write(char value) => Write([value]);

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(ReadOnlySpan<char> buffer)
    {
        using var silence = _clock.Pause();
        _inner.Write(buffer);
    }

    public override void WriteLine(string? value) => Write(value + NewLine);

    public override void Flush()
    {
        using var silence = _clock.Pause();
        _inner.Flush();
    }
}
