using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Comparison;

/// <summary>Lists the PIM cells of a study, and names sets of them.</summary>
internal static class ParameterCells
{
    public static IEnumerable<ParameterCell> Of(Study study) => Enumerable.Range(0, study.Shapes.Length).SelectMany(shape => Of(study, shape));

    /// <summary>The cells of one PIM in every group, by group, then column, then row.</summary>
    public static IEnumerable<ParameterCell> Of(Study study, int shape) =>
        from which in Enumerable.Range(0, study.Groups)
        from column in Enumerable.Range(0, study.Shapes[shape].Columns)
        from row in Enumerable.Range(0, RowsAt(study.Shapes[shape], column))
        select new ParameterCell(which, shape, row, column);

    public static bool HaveSameShapes(Study first, Study second) =>
        first.Groups == second.Groups && first.Shapes.Select(Outline).SequenceEqual(second.Shapes.Select(Outline));

    /// <summary>The position of a PIM of the same name and size among a study's; -1 if it has none.</summary>
    public static int Find(Study study, ParameterShape shape) => study.Shapes.Select(Outline).ToList().IndexOf(Outline(shape));

    /// <summary>
    /// The time of a column, by the model's calendar or else from 1. A parameter of an interval belongs to the occasion that starts it.
    /// </summary>
    public static double Time(Study study, ModelDefinition model, int shape, int column) =>
        model.DesignData?.TimeOf(shape, column) ?? (study.Shapes[shape].FirstOccasion + column + 1);

    /// <summary>Names cells of one PIM by no more than it takes to tell them from its other cells, such as "Phi Male time 1,4-6".</summary>
    public static string Name(Study study, ModelDefinition model, IReadOnlyCollection<ParameterCell> cells)
    {
        var position = cells.First().Shape;
        var shape = study.Shapes[position];
        var groups = cells.Select(cell => cell.Group).Distinct().Order().ToArray();
        (string Word, Func<int, int, int> Of) time = ("time", (_, column) => column);
        (string Word, Func<int, int, int> Of) age = ("age class", (row, column) => column - row + 1);
        (string Word, Func<int, int, int> Of) cohort = (shape.IsTriangular ? "cohort" : "class", (row, _) => row + 1);
        (string Word, Func<int, int, int> Of)[][] choices = shape.IsTriangular
            ? [[], [time], [age], [cohort], [time, age], [cohort, age], [time, cohort]]
            : [[], [time], [cohort], [time, cohort]];

        HashSet<int> Values(Func<int, int, int> of) => [.. cells.Select(cell => of(cell.Row, cell.Column))];
        bool Suffices((string Word, Func<int, int, int> Of)[] choice)
        {
            var values = Array.ConvertAll(choice, variable => Values(variable.Of));

            // Each variable that is chosen narrows the search, which would otherwise cover the whole PIM for each name.
            var columns = choice.Contains(time) ? Values(time.Of) : Enumerable.Range(0, shape.Columns);
            var cohorts = choice.Contains(cohort) ? Values(cohort.Of) : null;
            var ages = choice.Contains(age) ? Values(age.Of) : null;
            IEnumerable<int> Rows(int column) =>
                cohorts?.Select(number => number - 1) ?? ages?.Select(number => column + 1 - number) ?? Enumerable.Range(0, shape.Rows);
            bool Matches(int row, int column) =>
                row >= 0 && row < RowsAt(shape, column) && choice.Index().All(v => values[v.Index].Contains(v.Item.Of(row, column)));
            var matching = columns.SelectMany(column => Rows(column).Where(row => Matches(row, column)));
            return !matching.Skip(cells.Count / groups.Length).Any();
        }

        var words = choices.FirstOrDefault(Suffices, choices[^1]).Select(variable =>
            $"{variable.Word} {Runs(Values(variable.Of), variable == time ? column => Time(study, model, position, column) : null)}");
        return string.Join(' ', words.Prepend(GroupNames(study, groups)).Prepend(shape.Label).Where(word => word.Length > 0));
    }

    /// <summary>The labels of distinct groups; empty for all of them.</summary>
    public static string GroupNames(Study study, IEnumerable<int> groups) =>
        groups.Select(group => study.Data.GroupLabels[group]).ToArray() is var labels && labels.Length < study.Groups ? Wording.List(labels) : "";

    /// <summary>Whole numbers in order, or what they stand for, with successive ones joined: "1,4-6".</summary>
    public static string Runs(IEnumerable<int> numbers, Func<int, double>? meaning = null) => string.Join(',', numbers.Distinct().Order().Index()
        .GroupBy(entry => entry.Item - entry.Index, entry => meaning?.Invoke(entry.Item) ?? entry.Item)
        .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    private static int RowsAt(ParameterShape shape, int column) => shape.IsTriangular ? Math.Min(shape.Rows, column + 1) : shape.Rows;

    private static (string, int, int) Outline(ParameterShape shape) => (shape.Label, shape.Rows, shape.Columns);
}
