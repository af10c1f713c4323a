using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>
/// A column of measurements. They repeat too seldom to repay a search for repeats, so each row has a value of its own, and its number is
/// read while the row's text is still in the processor's cache.
/// </summary>
internal sealed class MeasuredColumn : TableColumn
{
    public MeasuredColumn(CellStore store, int capacity)
        : base(store, codes: null)
    {
        Slices.Capacity = capacity;
        Numbers = new List<double>(capacity);
    }

    /// <summary>The number in each row. Those of <see cref="Others"/> are NaN until <see cref="TableNumbers"/> has read them.</summary>
    public List<double> Numbers { get; }

    /// <summary>The rows that hold anything but what <see cref="PlainDecimal"/> reads with a point.</summary>
    public List<int> Others { get; } = [];

    public override int FirstRow(int code) => code;

    public override MeasuredColumn Pick(List<int> rows) => CopyTo(new MeasuredColumn(Store, rows.Count), rows);

    public override CodedColumn Coded() => CopyTo(new CodedColumn(Store, Rows), Enumerable.Range(0, Rows));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Append(ReadOnlySpan<CellSlice> cells)
    {
        var store = Store;
        Slices.AddRange(cells);
        CollectionsMarshal.SetCount(Numbers, Rows + cells.Length);
        var numbers = CollectionsMarshal.AsSpan(Numbers)[Rows..];
        for (var i = 0; i < cells.Length; i++)
        {
            var number = ShortDecimal.ReadEnd(store.UpTo(cells[i]), cells[i].Length);
            numbers[i] = number;
            if (double.IsNaN(number))
            {
                Others.Add(Rows + i);
            }
        }

        Rows += cells.Length;
    }
}
