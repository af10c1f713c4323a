using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>A code for each row of a column. One takes a byte while none is past 255.</summary>
/// <param name="capacity">The number of rows to make room for.</param>
internal sealed class RowCodes(int capacity)
{
    private byte[] _narrow = new byte[capacity];
    private int[]? _wide;

    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _wide is null ? _narrow[row] : _wide[row];
    }

    /// <summary>The first of a range of rows that has a code, counted from the start of the range; or -1.</summary>
    public int IndexOf(int code, Range rows) => _wide is null ? _narrow.AsSpan(rows).IndexOf((byte)code) : _wide.AsSpan(rows).IndexOf(code);

    /// <summary>Gives the next rows, from <paramref name="row"/> on, their codes, which are all below <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(int row, ReadOnlySpan<int> codes, int limit)
    {
        if (_wide is null && limit > byte.MaxValue + 1)
        {
            Widen(row);
        }

        if (_wide is not null)
        {
            codes.CopyTo(Room(ref _wide, row, codes.Length));
            return;
        }

        var narrow = Room(ref _narrow, row, codes.Length);
        for (var i = 0; i < codes.Length; i++)
        {
            narrow[i] = (byte)codes[i];
        }
    }

    private static Span<T> Room<T>(ref T[] codes, int row, int count)
    {
        if (row + count > codes.Length)
        {
            Array.Resize(ref codes, 2 * (row + count));
        }

        return codes.AsSpan(row, count);
    }

    private void Widen(int rows)
    {
        _wide = new int[_narrow.Length];
        for (var row = 0; row < rows; row++)
        {
            _wide[row] = _narrow[row];
        }

        _narrow = [];
    }
}
