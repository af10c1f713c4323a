using System.Collections;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Sheets;

/// <summary>
/// A column as a list of values, which stay slices of the file's text, and for each row the code of its value. Codes run from 0, in order
/// of first appearance. Only a <see cref="CodedColumn"/> promises that no value is listed twice.
/// </summary>
/// <param name="store">The text of the values.</param>
/// <param name="codes">The code of each row; null where each row has a value of its own.</param>
internal abstract class TableColumn(CellStore store, RowCodes? codes)
{
    private BitArray? _quoted;

    public int Rows { get; protected set; }

    public int ValueCount => Slices.Count;

    public IEnumerable<int> Codes => Enumerable.Range(0, ValueCount);

    public IEnumerable<string> Texts => Codes.Select(Text);

    public bool HasQuotes => _quoted is not null;

    protected RowCodes? RowCodes { get; } = codes;

    protected CellStore Store { get; } = store;

    protected List<CellSlice> Slices { get; } = [];

    public ReadOnlySpan<char> this[int row] => Value(Code(row));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Code(int row) => RowCodes is null ? row : RowCodes[row];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Value(int code) => Store[Slices[code]];

    public string Text(int code) => Value(code).ToString();

    public abstract int FirstRow(int code);

    public bool IsQuoted(int row) => _quoted is not null && row < _quoted.Length && _quoted[row];

    /// <summary>Something for each value, by its code.</summary>
    public T[] Map<T>(Func<ReadOnlySpan<char>, T> convert)
    {
        var results = new T[ValueCount];
        for (var code = 0; code < results.Length; code++)
        {
            results[code] = convert(Value(code));
        }

        return results;
    }

    public bool All(Func<ReadOnlySpan<char>, bool> holds) => Slices.TrueForAll(slice => holds(Store[slice]));

    /// <summary>The number of rows that hold each value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Tallies()
    {
        var tallies = new int[ValueCount];
        for (var row = 0; row < Rows; row++)
        {
            tallies[Code(row)]++;
        }

        return tallies;
    }

    /// <summary>The number of rows whose value meets a condition.</summary>
    public int Count(Func<ReadOnlySpan<char>, bool> holds)
    {
        var chosen = Map(holds);
        return Array.IndexOf(chosen, true) < 0 ? 0 : Tallies().Where((_, code) => chosen[code]).Sum();
    }

    /// <summary>Whether at most one in so many of the filled rows meets a condition, which no blank may meet.</summary>
    public bool IsRare(Func<ReadOnlySpan<char>, bool> holds, int oneIn)
    {
        if (All(cell => !holds(cell)))
        {
            return true;
        }

        // Each value is tested when its first row comes, and most columns that fail do so early.
        var results = new List<bool>();
        var count = 0L;
        for (var row = 0; row < Rows && count * oneIn <= Rows; row++)
        {
            var code = Code(row);
            if (code == results.Count)
            {
                results.Add(holds(Value(code)));
            }

            count += results[code] ? 1 : 0;
        }

        return count * oneIn <= Rows && count * oneIn <= Rows - Count(cell => cell.IsEmpty);
    }

    /// <summary>Adds up to <see cref="CellBatch.MostRows"/> rows, whose text is in the column's store.</summary>
    public void Add(ReadOnlySpan<CellSlice> cells, ReadOnlySpan<bool> isQuoted)
    {
        var first = Rows;
        Append(cells);
        for (var i = isQuoted.IndexOf(value: true); i >= 0 && i < isQuoted.Length; i++)
        {
            if (isQuoted[i])
            {
                MarkQuoted(first + i);
            }
        }
    }

    public void Add(string cell) => Append([Store.Add(cell)]);

    /// <summary>A column of the given rows, in which -1 stands for a blank cell.</summary>
    public abstract TableColumn Pick(List<int> rows);

    /// <summary>The same cells, with each value listed once.</summary>
    public abstract CodedColumn Coded();

    /// <summary>Adds some of the rows to a column with the same store, and returns that. -1 stands for a blank cell.</summary>
    protected T CopyTo<T>(T other, IEnumerable<int> rows)
        where T : TableColumn
    {
        foreach (var chunk in rows.Chunk(CellBatch.MostRows))
        {
            var cells = Array.ConvertAll(chunk, row => row < 0 ? default : Slices[Code(row)]);
            other.Add(cells, Array.ConvertAll(chunk, row => row >= 0 && IsQuoted(row)));
        }

        return other;
    }

    /// <summary>Adds rows without quotation marks, and counts them in <see cref="Rows"/>.</summary>
    protected abstract void Append(ReadOnlySpan<CellSlice> cells);

    protected void MarkQuoted(int row)
    {
        _quoted ??= new BitArray(0);
        if (row >= _quoted.Length)
        {
            _quoted.Length = 2 * (row + 16);
        }

        _quoted[row] = true;
    }
}
