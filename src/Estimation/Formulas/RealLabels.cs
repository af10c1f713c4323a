using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Formulas;

/// <summary>Names each real parameter of a block by what sets it apart from the others, such as "Phi Male time 2-3".</summary>
internal sealed class RealLabels
{
    private const int MostRuns = 6;

    private readonly FormulaScope _scope;
    private readonly bool _hasLines;
    private readonly int[] _groups;
    private readonly int[] _shapes;
    private readonly int[] _everywhere;
    private readonly Dictionary<string, string> _placeWords = [];
    private readonly (string Word, Func<DesignPoint, double> Value, double[] All)[] _axes;

    public RealLabels(FormulaScope scope, List<DesignPoint> points)
    {
        _scope = scope;
        _hasLines = points.SelectMany(point => Block.First.LineOf(point.Row, point.Occasion).Take(1)).Distinct().Skip(1).Any();
        (_groups, _shapes) = ([.. points.Select(point => point.Group).Distinct()], [.. points.Select(point => point.Shape).Distinct()]);
        _everywhere = Places(_shapes);
        var hasAges = Block.First.Session is null && points.Exists(point => point.Elapsed > 0);
        var initial = hasAges && scope.InitialAge() is { IsIndividual: false } age ? age : null;
        (string Word, Func<DesignPoint, double> Value)[] axes =
        [
            Block.First.IsTriangular ? ("cohort", point => Block.Time(point.Row)) : ("class", point => point.Row + 1),
            ("time", point => Block.Time(point.Occasion)),
            ("age", point => ParameterBlock.Tidy(point.Elapsed + (initial?.At(point) ?? 0))),
            ("age", point => point.AgeClass + (scope.AgeClasses.HeadStarts?[point.Group] ?? 0) + Block.First.FirstOccasion),
        ];
        _axes = [.. axes.Select(axis => (axis.Word, axis.Value, points.Select(axis.Value).Distinct().Order().ToArray()))];
    }

    private ParameterBlock Block => _scope.Block;

    private Study Study => Block.Study;

    /// <summary>A different label for each real parameter. Where the places of two do not tell them apart, the formula's variables do.</summary>
    public IEnumerable<string> For(List<(RealParameter Real, List<DesignPoint> Points)> reals, BoundFormula formula)
    {
        var labels = reals.ConvertAll(real => string.Join(' ', Words(real.Points).Where(word => word.Length > 0)));
        var clashes = Enumerable.Range(0, reals.Count).GroupBy(i => labels[i]).Where(same => same.Count() > 1).ToList();
        foreach (var same in clashes)
        {
            var traits = same.ToDictionary(i => i, i => Values(reals[i].Real, reals[i].Points, formula));
            var common = traits.Values.Aggregate((IEnumerable<string>)traits[same.First()], (shared, own) => shared.Intersect(own)).ToList();
            foreach (var i in same)
            {
                labels[i] = string.Join(' ', traits[i].Except(common).Prepend(labels[i]));
            }
        }

        var uses = new Dictionary<string, int>();
        foreach (var label in labels)
        {
            uses[label] = uses.GetValueOrDefault(label) + 1;
            yield return uses[label] == 1 ? label : Invariant($"{label} #{uses[label]}");
        }
    }

    /// <summary>The formula's variables that have one value at all the points, with that value.</summary>
    private static List<string> Values(RealParameter real, List<DesignPoint> points, BoundFormula formula)
    {
        if (real.FixedValue is { } value)
        {
            return [$"fixed at {DesignVariable.Format(value)}"];
        }

        var words = new List<string>();
        foreach (var variable in formula.Variables.Values)
        {
            if (variable.Columns is [{ IsIndividual: false } column] && points.Select(column.At).Distinct().ToList() is [var only])
            {
                words.Add($"{variable.Name}={(double.IsFinite(only) ? column.LabelOf(only) : "NA")}");
            }
        }

        return words;
    }

    private static string Join(IEnumerable<string> words) => string.Join(',', words.Take(MostRuns)) + (words.Skip(MostRuns).Any() ? ",..." : "");

    private static string Runs(IEnumerable<int> ranks, double[] all) =>
        Join(ranks.Index().GroupBy(rank => rank.Item - rank.Index, rank => DesignVariable.Format(all[rank.Item]))
        .Select(run => run.Count() == 1 ? run.First() : $"{run.First()}-{run.Last()}"));

    /// <summary>Some of <paramref name="all"/> by the traits that they alone share, or failing that by their names.</summary>
    private static string Subset(int[] some, int[] all, Func<int, string> name, IEnumerable<Func<int, string>> traits)
    {
        if (some.Length == 1 && all.Length > 1)
        {
            return name(some[0]);
        }

        var words = new List<string>();
        foreach (var trait in traits.Where(trait => Array.TrueForAll(some, member => trait(member) == trait(some[0]))))
        {
            if (Array.FindAll(all, member => trait(member) == trait(some[0])) is var fewer && fewer.Length < all.Length)
            {
                all = fewer;
                words.Add(trait(some[0]));
            }
        }

        return all.Length == some.Length ? string.Join(' ', words) : Join(some.Select(name));
    }

    private IEnumerable<string> Words(List<DesignPoint> points)
    {
        var shapes = points.Select(point => point.Shape).Distinct().ToArray();
        var parameters = _shapes.Length == 1 ? Block.Parameters : [.. shapes.Select(shape => Study.Shapes[shape].Parameter).Distinct()];
        yield return string.Join('=', parameters);

        var key = string.Join(',', shapes);
        if (!_placeWords.TryGetValue(key, out var place))
        {
            place = PlaceWords(shapes);
            _placeWords[key] = place;
        }

        yield return place;

        var factors = _scope.Data.UsedFactors.Prepend(_scope.Data.Groups)
            .Select(factor => (Func<int, string>)(group => factor.LabelOf(factor.At(new DesignPoint { Group = group }))));
        yield return Subset([.. points.Select(point => point.Group).Distinct()], _groups, group => Study.Data.GroupLabels[group], factors);

        yield return LineNames(points);

        // Lines have names in place of the numbers of their rows or columns.
        var named = Block.First.Lines.IsEmpty ? "" : Block.First.Rows > 1 ? "class" : "time";
        foreach (var (word, value, all) in _axes.Where(axis => axis.All.Length > 1 && axis.Word != named))
        {
            var ranks = points.Select(value).Distinct().Select(level => Array.BinarySearch(all, level)).Order().ToArray();
            yield return ranks.Length == all.Length ? "" : $"{word} {Runs(ranks, all)}";
        }
    }

    // One PIM of each parameter stands for its state or session, so that p and c of a session are named once.
    private int[] Places(int[] shapes) => [.. shapes.DistinctBy(Place)];

    private string PlaceWords(int[] shapes)
    {
        var traits = Block.First.Variables.Select((_, k) => (Func<int, string>)(shape => Trait(Study.Shapes[shape].Variables[k])));
        var places = Places(shapes);
        var isOnlyPim = _everywhere.Length == 1 && Block.Shapes.Length == 1;
        return isOnlyPim ? Place(shapes[0]) : StatesAndSessions(places, _everywhere) ?? Subset(places, _everywhere, Place, traits);
    }

    private string LineNames(List<DesignPoint> points)
    {
        var lines = points.SelectMany(point => Block.First.LineOf(point.Row, point.Occasion).Take(1)).Distinct().ToList();
        var isSubset = _hasLines && lines.Count < Block.First.Lines.Length;
        return isSubset ? $"{lines[0].Name} {Join(lines.Select(line => line.Levels[(int)line.Value]))}" : "";
    }

    private static string Trait(ShapeVariable variable) =>
        $"{variable.Name}={(variable.Levels.IsEmpty ? DesignVariable.Format(variable.Value) : variable.Levels[(int)variable.Value])}";

    /// <summary>The states in a label such as <c>p[1,2]</c>, where the parameter has PIMs for several; otherwise nothing.</summary>
    private static string Bracketed(ParameterShape shape) =>
        shape.Variables.IsEmpty || !shape.Label.StartsWith(shape.Parameter + "[", StringComparison.Ordinal)
            ? ""
            : shape.Label[shape.Parameter.Length..(shape.Label.IndexOf(']', StringComparison.Ordinal) + 1)];

    /// <summary>Such as "A,B session 2", for places that are each of some states in each of some sessions; otherwise null.</summary>
    private string? StatesAndSessions(int[] places, int[] everywhere)
    {
        if (Block.First is not { Session: not null, State: not null })
        {
            return null;
        }

        string[] States(int[] among) => [.. among.Select(shape => Study.States[Study.Shapes[shape].State.GetValueOrDefault()]).Distinct()];
        string[] Sessions(int[] among) => [.. among.Select(SessionOf).Distinct()];
        string Named(Func<int[], string[]> names) => names(places).Length == names(everywhere).Length ? "" : Join(names(places));
        return States(places).Length * Sessions(places).Length == places.Length ? $"{Named(States)} {Named(Sessions)}".Trim() : null;
    }

    private string SessionOf(int shape) =>
        $"session {DesignVariable.Format(Block.CalendarTime(Study.Shapes[shape].Session.GetValueOrDefault()))}";

    private string Place(int shape) => Study.Shapes[shape] switch
    {
        { Session: not null, State: { } state } => $"{Study.States[state]} {SessionOf(shape)}",
        { Session: not null } pim => $"{Bracketed(pim)} {SessionOf(shape)}".TrimStart(),
        var pim when Bracketed(pim) is { Length: > 0 } states => states,
        { State: { } state, ToState: null } => Study.States[state],
        var pim when pim.Label.StartsWith(pim.Parameter + " ", StringComparison.Ordinal) => pim.Label[(pim.Parameter.Length + 1)..],
        _ => "",
    };
}
