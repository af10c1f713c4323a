namespace Marked.Compat.Estimation.Formulas;

/// <summary>The columns of one formula, named and ordered as by R's <c>model.matrix</c> with treatment contrasts.</summary>
internal sealed class ModelMatrix
{
    private const string Intercept = "(Intercept)";

    private readonly List<(long Start, Coding[] Codings)> _terms = [];
    private readonly bool _hasIntercept;

    /// <summary>Codes the variables. A factor has the levels that occur at <paramref name="points"/>.</summary>
    public ModelMatrix(BoundFormula formula, FormulaScope scope, IReadOnlyList<DesignPoint> points)
    {
        var variables = formula.Variables;
        var levels = variables.ToDictionary(
            entry => entry.Key, entry => entry.Value.Columns is [{ IsFactor: true } factor] ? Levels(factor, scope, points) : null);
        var terms = formula.IsCellMeans ? [.. formula.Terms.TakeLast(1)] : formula.Terms;
        var hasIntercept = formula.HasIntercept && !(formula.IsCellMeans && terms.Length > 0);
        _hasIntercept = hasIntercept && !(scope.Block.First.DropsIntercept && terms.Length > 0);
        var (width, owesLevel) = (_hasIntercept ? 1L : 0, !hasIntercept && !formula.IsByAgeClass);
        foreach (var (position, term) in terms.Index())
        {
            var codings = new Coding[term.Length];
            foreach (var (i, index) in term.Index())
            {
                // Contrasts suffice where the rest of the term is already in the model. Without an intercept, the first factor keeps all its levels.
                var rest = term.Where(other => other != index);
                var contrasts = term.Length == 1 || terms.Take(position).Any(earlier => rest.All(earlier.Contains));
                if (owesLevel && levels[index] is not null)
                {
                    (contrasts, owesLevel) = (false, false);
                }

                codings[i] = new Coding(variables[index], levels[index]?[(contrasts && levels[index]!.Length > 0 ? 1 : 0)..]);
            }

            _terms.Add((width, codings));
            var size = codings.Aggregate(1.0, (product, coding) => product * coding.Width);
            Limits.Check((long)Math.Min(size, 1e15), int.MaxValue, "columns", default);
            width += (long)size;
        }
    }

    public string NameOf(long column)
    {
        if (_hasIntercept && column == 0)
        {
            return Intercept;
        }

        var (start, codings) = _terms.FindLast(term => term.Start <= column);
        var (names, rest) = (new List<string>(), column - start);
        foreach (var coding in codings)
        {
            names.Add(coding.NameOf((int)(rest % coding.Width)));
            rest /= coding.Width;
        }

        return string.Join(':', names);
    }

    /// <summary>The cells of a row that are not 0. Within a term the first variable varies fastest.</summary>
    public List<(long Column, DesignCell Cell)> Row(DesignPoint point)
    {
        List<(long Column, DesignCell Cell)> row = _hasIntercept ? [(0, DesignCell.One)] : [];
        var cells = new List<(int Index, DesignCell Cell)>();
        foreach (var (start, codings) in _terms)
        {
            // The term's products so far stand at the end of the row. Each variable replaces them by their products with its cells.
            var first = row.Count;
            var stride = 1L;
            row.Add((start, DesignCell.One));
            for (var c = 0; c < codings.Length && row.Count > first; c++)
            {
                var count = row.Count - first;
                codings[c].ListCells(point, cells);
                foreach (var (index, cell) in cells)
                {
                    for (var i = first; i < first + count; i++)
                    {
                        row.Add((row[i].Column + (stride * index), row[i].Cell.Times(cell)));
                    }

                    Limits.Check(row.Count - first - count, Limits.Betas, "betas", default);
                }

                row.RemoveRange(first, count);
                stride *= codings[c].Width;
            }
        }

        return row;
    }

    private static double[] Levels(DesignVariable factor, FormulaScope scope, IReadOnlyList<DesignPoint> points)
    {
        var codes = scope.Tally(factor, points).Keys;
        Limits.Check(codes.Count, Limits.Betas, "levels of a factor", default);
        return [.. codes.OrderBy(code => code != factor.Reference).ThenBy(code => code)];
    }

    /// <summary>A variable's columns in one term: one for each of <paramref name="Levels"/>, or those of a number or spline.</summary>
    private sealed record Coding(BoundVariable Variable, double[]? Levels)
    {
        public int Width => Levels?.Length ?? Variable.Columns.Length;

        public string NameOf(int column) =>
            Variable.Name + (Levels is not null ? Variable.Columns[0].LabelOf(Levels[column]) : Width > 1 ? Invariant($"{column + 1}") : "");

        /// <summary>Replaces the contents of a list by the cells that are not 0 at a point.</summary>
        public void ListCells(DesignPoint point, List<(int Index, DesignCell Cell)> cells)
        {
            cells.Clear();
            if (Levels is null)
            {
                for (var index = 0; index < Variable.Columns.Length; index++)
                {
                    var cell = Finite(Variable.Columns[index].Value(point));
                    if (!cell.IsZero())
                    {
                        cells.Add((index, cell));
                    }
                }

                return;
            }

            var code = Finite(Variable.Columns[0].Value(point));
            if (code is not DesignCell.Number known)
            {
                cells.AddRange(Comparisons(code, Levels));
            }
            else if (Levels.Contains(known.Value))
            {
                cells.Add((Array.IndexOf(Levels, known.Value), DesignCell.One));
            }
        }

        private static IEnumerable<(int, DesignCell)> Comparisons(DesignCell code, double[] levels) =>
            levels.Select(level => CellArithmetic.Apply(CellFunction.Eq, code, CellArithmetic.Of(level))).Index();

        private static bool IsFinite(DesignCell? cell) => cell switch
        {
            DesignCell.Number number => double.IsFinite(number.Value),
            DesignCell.Call call => IsFinite(call.First) && IsFinite(call.Second),
            _ => true,
        };

        private DesignCell Finite(DesignCell cell) => IsFinite(cell) ? cell : throw Variable.Node.Fault(
            $"{Variable.Name} is missing or not a finite number for some of the real parameters.",
            "Look for a missing value, the log of 0 or a division by 0; Time, Age and Cohort start at 0. Or fix those parameters.");
    }
}
