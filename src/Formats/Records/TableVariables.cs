using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Records;

/// <summary>The columns of a table that describe individuals: covariates where they hold numbers, and otherwise factors.</summary>
internal sealed class TableVariables
{
    private const int BlockValues = 4096;
    private const int FewestBlockRows = 16;
    private const int MostBlockRows = 256;

    private readonly List<TableVariable> _covariates;
    private readonly List<TableVariable> _factors;
    private readonly string[] _levels;
    private readonly ImmutableArray<string>[] _recentLevels = new ImmutableArray<string>[256];
    private double[][] _block = [];
    private int _blockStart;

    /// <summary>Sorts the unclaimed columns by what they hold.</summary>
    /// <param name="table">The table, with every role claimed.</param>
    /// <param name="countColumn">The column of counts, or -1.</param>
    /// <param name="textColumns">Columns that the header declares to be text.</param>
    public TableVariables(DataTable table, int countColumn, IReadOnlySet<int>? textColumns = null)
    {
        var kept = table.Listed("keep")?.Union(table.Recipe.Varying is { } varying ? ColumnList.Find(table.Headers, varying) : []);
        var all = table.Unclaimed.Where(column => kept?.Contains(column) != false).Select(column => new TableVariable(table, column))
            .ToList();
        var hasBareCounts = countColumn >= 0 && Enumerable.Range(0, table.RowCount).Any(row => !table[countColumn].IsQuoted(row));
        var quotesMeanText = hasBareCounts || all.Exists(variable => variable.HasBareNumber);
        all.RemoveAll(variable => variable.IsEmpty && table.Headers[variable.Column].Length == 0);
        if (all.CountBy(variable => variable.Name).FirstOrDefault(name => name.Value > 1) is { Key: { } repeated })
        {
            throw new InputException(
                table.Location,
                $"Two columns are headed '{Statement.Shorten(repeated)}'.",
                "Rename one of them, or give its number to --ignore.");
        }

        all.ForEach(variable => variable.Settle(textColumns?.Contains(variable.Column) == true, quotesMeanText));
        _covariates = all.FindAll(variable => !variable.IsFactor);
        _factors = all.FindAll(variable => variable.IsFactor);
        _levels = new string[_factors.Count];
    }

    public IEnumerable<TableVariable> All => _covariates.Concat(_factors).OrderBy(variable => variable.Column);

    public ImmutableArray<string> CovariateNames => [.. _covariates.Select(variable => variable.Name)];

    public ImmutableArray<string> FactorNames => [.. _factors.Select(variable => variable.Name)];

    public void Remove(TableVariable variable) => (variable.IsFactor ? _factors : _covariates).Remove(variable);

    /// <summary>The covariates of a row, or of a record once they have been gathered.</summary>
    public ImmutableArray<double> Covariates(int index)
    {
        if (_covariates.Count == 0)
        {
            return [];
        }

        if (index < _blockStart || index >= _blockStart + _block.Length)
        {
            MakeBlock(index);
        }

        return ImmutableCollectionsMarshal.AsImmutableArray(_block[index - _blockStart]);
    }

    /// <summary>The factor levels of a row, or of a record once they have been gathered.</summary>
    public ImmutableArray<string> Factors(int index)
    {
        if (_factors.Count == 0)
        {
            return [];
        }

        var levels = _levels.AsSpan(0, _factors.Count);
        var hash = 0;
        for (var i = 0; i < levels.Length; i++)
        {
            var factor = _factors[i];
            var row = factor.Sources?[index] ?? index;
            levels[i] = factor.Level(row);
            hash = unchecked((31 * hash) + factor.Code(row));
        }

        // Most records have the levels of some earlier one, and can share its array.
        ref var recent = ref _recentLevels[hash & (_recentLevels.Length - 1)];
        if (recent.IsDefault || !AreSame(recent, levels))
        {
            recent = [.. levels];
        }

        return recent;
    }

    private static bool AreSame(ImmutableArray<string> kept, ReadOnlySpan<string> levels)
    {
        for (var i = 0; i < levels.Length; i++)
        {
            if (kept[i] != levels[i])
            {
                return false;
            }
        }

        return true;
    }

    // Made a block at a time, the arrays are filled column by column, and the records that follow them stand side by side in memory.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeBlock(int start)
    {
        var rows = Math.Clamp(BlockValues / _covariates.Count, FewestBlockRows, MostBlockRows);
        _blockStart = start;
        _block = new double[Math.Min(rows, _covariates[0].Records - start)][];
        for (var i = 0; i < _block.Length; i++)
        {
            _block[i] = new double[_covariates.Count];
        }

        for (var place = 0; place < _covariates.Count; place++)
        {
            _covariates[place].CopyNumbers(start, _block, place);
        }
    }
}
