using System.Buffers;
using System.Text;

namespace Marked.Compat.Formats.Tables;

/// <summary>Writes the rows of a data table.</summary>
internal sealed class TableWriter(TextWriter output, char delimiter)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(" ,;|\t\n\"");

    private readonly StringBuilder _line = new();

    /// <summary>Whether the format knows no quotation marks, so that every field must be one word.</summary>
    public bool IsPlain { get; init; }

    /// <summary>Text as one word of a format without quotation marks.</summary>
    public static string Word(string text) => InpText.SafeName(text).Replace('"', '\'') is { Length: > 0 } word ? word : "NA";

    public void WriteHeader(IEnumerable<string> headers) =>
        WriteRow(headers.Select(header => new OutputCell(header, IsPlain || header.AsSpan().ContainsAny(NeedQuotes))));

    public void WriteRow(IEnumerable<OutputCell> cells) => WriteRow([.. cells], rest: []);

    public void WriteRow(ReadOnlySpan<OutputCell> opening, ReadOnlySpan<OutputCell> rest)
    {
        _line.Clear();
        Append(opening);
        Append(rest);

        // The last separator gives way to the line end.
        _line.Length = Math.Max(0, _line.Length - 1);
        output.Write(_line.Append('\n'));
    }

    private void Append(ReadOnlySpan<OutputCell> cells)
    {
        foreach (var cell in cells)
        {
            if (cell.IsText && !IsPlain)
            {
                _line.Append('"').Append(cell.Value.Replace("\"", "\"\"", StringComparison.Ordinal)).Append('"');
            }
            else
            {
                _line.Append(cell.IsText ? Word(cell.Value) : cell.Value);
            }

            _line.Append(delimiter);
        }
    }
}
