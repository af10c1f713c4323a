using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>The text of a table's cells: that of its file, and any that the file does not hold as it stands.</summary>
/// <param name="text">The file's text.</param>
internal sealed class CellStore(string text)
{
    // A slice of one of these starts at the complement of its index.
    private readonly List<string> _others = [];

    public ReadOnlySpan<char> this[CellSlice slice]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => slice.Start >= 0 ? text.AsSpan(slice.Start, slice.Length) : _others[~slice.Start];
    }

    /// <summary>A cell's text, after any that stands before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> UpTo(CellSlice slice) => slice.Start >= 0 ? text.AsSpan(0, slice.Start + slice.Length) : _others[~slice.Start];

    public CellSlice Add(string other)
    {
        _others.Add(other);
        return new CellSlice(~(_others.Count - 1), other.Length);
    }
}
