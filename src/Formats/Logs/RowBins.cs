namespace Marked.Compat.Formats.Logs;

/// <summary>Rows sorted into numbered bins, in their order within each.</summary>
internal sealed class RowBins
{
    private readonly int[] _starts;
    private readonly int[] _rows;

    public RowBins(List<int> rows, int bins, Func<int, int> binOf)
    {
        var homes = rows.ConvertAll(row => binOf(row));
        _starts = new int[bins + 1];
        _rows = new int[rows.Count];
        foreach (var home in homes)
        {
            _starts[home]++;
        }

        // Each entry becomes the end of its bin, and moves back to the start as the bin is filled.
        for (var bin = 1; bin <= bins; bin++)
        {
            _starts[bin] += _starts[bin - 1];
        }

        for (var i = rows.Count - 1; i >= 0; i--)
        {
            _rows[--_starts[homes[i]]] = rows[i];
        }
    }

    public ReadOnlySpan<int> this[int bin] => _rows.AsSpan(_starts[bin].._starts[bin + 1]);
}
