using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>A code for each row of a column. One takes a byte while none is past 255.</summary>
/// <param name="capacity">The number of rows to make room for.</param>
internal sealed class RowCodes(int capacity)
{
    private byte[] _narrow = new byte[Math.Max(1, capacity)];
    private int[]? _wide;

    public int this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _wide is null ? _narrow[row] : _wide[row];
    }

    /// <summary>The first of a range of rows that has a code, counted from the start of the range; or -1.</summary>
    public int IndexOf(int code, Range rows) => _wide is null ? _narrow.AsSpan(rows).IndexOf((byte)code) : _wide.AsSpan(rows).IndexOf(code);

    /// <summary>Gives the next row its code.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(int row, int code)
    {
        if (code <= byte.MaxValue && row < _narrow.Length)
        {
            _narrow[row] = (byte)code;
        }
        else if (_wide is not null && row < _wide.Length)
        {
            _wide[row] = code;
        }
        else
        {
            GrowAndAppend(row, code);
        }
    }

    private void GrowAndAppend(int row, int code)
    {
        if (_wide is not null)
        {
            Array.Resize(ref _wide, 2 * row);
        }
        else if (row == _narrow.Length)
        {
            Array.Resize(ref _narrow, 2 * row);
        }
        else
        {
            _wide = new int[_narrow.Length];
            for (var earlier = 0; earlier < row; earlier++)
            {
                _wide[earlier] = _narrow[earlier];
            }

            _narrow = [];
        }

        Append(row, code);
    }
}
