using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>A column that lists each distinct value once, so that whatever is worked out from a value is worked out once.</summary>
/// <param name="store">The text of the values.</param>
/// <param name="capacity">The number of rows to make room for.</param>
internal sealed class CodedColumn(CellStore store, int capacity) : TableColumn(store, new RowCodes(capacity))
{
    // A column with so many values shows whether it holds measurements.
    private const int TellingValues = 50;

    // Past so many values, they and their index no longer stay in the processor's cache.
    private const int CachedValues = 4096;

    private readonly List<int> _firstRows = [];
    private readonly TextIndex _index = new();
    private bool _isJudged;

    /// <summary>The number of distinct values.</summary>
    public int Distinct => ValueCount;

    public static CodedColumn Of(IEnumerable<string> cells)
    {
        var column = new CodedColumn(new CellStore(""), capacity: 16);
        foreach (var cell in cells)
        {
            var code = column.Find(cell);
            if (code < 0)
            {
                column.Add(cell);
            }
            else
            {
                column.AppendRow(code);
            }
        }

        return column;
    }

    public override int FirstRow(int code) => _firstRows[code];

    /// <summary>The rows that have a value.</summary>
    public IEnumerable<int> RowsOf(int code)
    {
        var row = FirstRow(code);
        for (var gap = 0; gap >= 0; gap = RowCodes!.IndexOf(code, row..Rows))
        {
            yield return row + gap;
            row += gap + 1;
        }
    }

    /// <summary>The code of a value, or -1.</summary>
    public int Find(ReadOnlySpan<char> text) => Find(text, TextKey.Of(text), out _);

    public override CodedColumn Pick(List<int> rows)
    {
        var picked = new CodedColumn(Store, rows.Count);
        var codes = new int[Distinct];
        Array.Fill(codes, -1);
        foreach (var row in rows)
        {
            if (row < 0)
            {
                picked.Append([default]);
                continue;
            }

            var code = Code(row);
            if (codes[code] < 0)
            {
                codes[code] = picked.Intern(Slices[code], TextKey.Of(Value(code)), picked.Rows);
            }

            if (IsQuoted(row))
            {
                picked.MarkQuoted(picked.Rows);
            }

            picked.AppendRow(codes[code]);
        }

        return picked;
    }

    public override CodedColumn Coded() => this;

    /// <summary>
    /// The same cells as measurements, with room for so many rows, if most of the values are fractions; otherwise null. A column is judged
    /// once, when it has enough values.
    /// </summary>
    public MeasuredColumn? AsMeasurements(int rows)
    {
        if (_isJudged || Distinct < TellingValues)
        {
            return null;
        }

        _isJudged = true;
        static bool IsFraction(ReadOnlySpan<char> text) =>
            text.ContainsAny('.', ',') && NumberText.TryParse(text, out _, text.Contains(',') ? ',' : '.');
        var fractions = Map(IsFraction).AsSpan().Count(value: true);
        return 2 * fractions > Distinct ? CopyTo(new MeasuredColumn(Store, rows), Enumerable.Range(0, Rows)) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Append(ReadOnlySpan<CellSlice> cells)
    {
        Span<TextKey> keys = stackalloc TextKey[cells.Length];
        var texts = Store;
        var areExact = true;
        for (var i = 0; i < cells.Length; i++)
        {
            var key = TextKey.Of(texts[cells[i]]);
            keys[i] = key;
            areExact &= key.IsExact;
        }

        Span<int> codes = stackalloc int[cells.Length];
        _index.Guess(keys, codes);
        if (!areExact && Distinct > CachedValues)
        {
            Fetch(keys);
        }

        for (var i = 0; i < codes.Length; i++)
        {
            if (codes[i] < 0)
            {
                codes[i] = Intern(cells[i], keys[i], Rows + i);
            }
        }

        RowCodes!.Append(Rows, codes, Distinct);
        Rows += codes.Length;
    }

    /// <summary>
    /// Brings into the cache the slices and texts that the searches for some keys will compare, so that their waits on memory overlap.
    /// The result only keeps the reads from being optimised away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Fetch(ReadOnlySpan<TextKey> keys)
    {
        Span<int> codes = stackalloc int[keys.Length];
        for (var i = 0; i < keys.Length; i++)
        {
            var slot = _index.Start(keys[i]);
            codes[i] = Math.Max(0, _index.Next(keys[i], ref slot));
        }

        var sum = 0;
        var slices = CollectionsMarshal.AsSpan(Slices);
        foreach (var code in codes)
        {
            sum ^= slices[code].Start;
        }

        foreach (var code in codes)
        {
            var text = Store[slices[code]];
            sum ^= text.IsEmpty ? 0 : text[0] ^ text[^1];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AppendRow(int code) => RowCodes!.Append(Rows++, [code], Distinct);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Find(ReadOnlySpan<char> text, TextKey key, out int slot)
    {
        slot = _index.Start(key);
        int code;
        do
        {
            code = _index.Next(key, ref slot);
        }
        while (code >= 0 && !key.IsExact && !text.SequenceEqual(Value(code)));

        return code;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Intern(CellSlice cell, TextKey key, int row)
    {
        var code = Find(Store[cell], key, out var slot);
        if (code >= 0)
        {
            return code;
        }

        Slices.Add(cell);
        _firstRows.Add(row);
        return _index.Add(key, slot);
    }
}
