using System.Text;

namespace Marked.Compat.Cli.Output;

/// <summary>Puts a carriage return before each line feed. Once it has shown a progress bar, a Windows console may not add one itself.</summary>
internal sealed class CarriageReturnWriter : TextWriter
{
    private readonly TextWriter _inner;

    public CarriageReturnWriter(TextWriter inner)
        : base(inner.FormatProvider)
    {
        _inner = inner;
        NewLine = "\n";
    }

    public override Encoding Encoding => _inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value) => _inner.Write(value?.Replace("\n", "\r\n", StringComparison.Ordinal));

    public override void Flush() => _inner.Flush();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _inner.Dispose();
        }

        base.Dispose(disposing);
    }
}
