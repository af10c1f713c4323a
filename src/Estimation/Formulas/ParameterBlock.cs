namespace Marked.Compat.Estimation.Formulas;

/// <summary>The PIMs that one formula describes: those of a parameter, or of several that share their betas.</summary>
internal sealed class ParameterBlock
{
    private const Axes RowAxes = Axes.Age | Axes.AgeClass | Axes.Row;

    private readonly double[] _times;

    public ParameterBlock(Study study, ImmutableArray<string> parameters, double beginTime = 1)
    {
        (Study, Parameters) = (study, parameters);
        Shapes = [.. Enumerable.Range(0, study.Shapes.Length).Where(shape => parameters.Contains(study.Shapes[shape].Parameter))];
        First = study.Shapes[Shapes[0]];
        Sessions = study.Sessions.AreRobust ? study.Sessions : null;

        // Outside a robust design an interval of 0 would give two occasions one name, so then they are counted instead.
        var intervals = Sessions is not null ? Sessions.All.SkipLast(1).Select(Sessions.IntervalAfter)
            : study.Intervals.Contains(0) ? study.Intervals.Select(_ => 1.0)
            : study.Intervals;
        var time = beginTime;
        _times = [beginTime, .. intervals.Select(length => Tidy(time += length))];
        var columns = Shapes.Select(shape => study.Shapes[shape]).SelectMany(shape => Enumerable.Range(shape.FirstOccasion, shape.Columns));
        Occasions = [.. columns.Distinct().Order()];
    }

    public Study Study { get; }

    public ImmutableArray<string> Parameters { get; }

    /// <summary>The positions of the PIMs among the study's shapes.</summary>
    public ImmutableArray<int> Shapes { get; }

    /// <summary>The first PIM, which has the same kinds of variable as the others.</summary>
    public ParameterShape First { get; }

    public Sessions? Sessions { get; }

    /// <summary>The occasions that the PIMs have columns for, from 0.</summary>
    public ImmutableArray<int> Occasions { get; }

    public string Name => string.Join('=', Parameters);

    /// <summary>Rounds away what adding intervals such as 0.1 leaves behind, so that equal ages are one level.</summary>
    public static double Tidy(double time) => Math.Round(time, 9);

    public ParameterShape ShapeOf(DesignPoint point) => Study.Shapes[point.Shape];

    /// <summary>The time of an occasion, or of a primary session in a robust design.</summary>
    public double CalendarTime(int occasion) => _times[occasion];

    /// <summary>The time of one of this block's occasions. Within a session they are numbered from 1, as are columns that are no times.</summary>
    public double Time(int occasion) => First is { Session: null, HasTime: true } ? _times[occasion] : occasion + 1;

    public DesignPoint PointOf(Axes axes, int group, int shape, int row, int column)
    {
        var pim = Study.Shapes[shape];
        var (occasion, cohort) = (pim.FirstOccasion + column, pim.IsTriangular ? row : 0);
        return new DesignPoint(
            axes.HasFlag(Axes.Group) ? group : 0,
            axes.HasFlag(Axes.Shape) ? shape : Shapes[0],
            axes.HasFlag(Axes.Time) ? occasion : Occasions[0],
            axes.HasFlag(Axes.Age) ? Tidy(Time(occasion) - Time(cohort)) : 0,
            axes.HasFlag(Axes.AgeClass) ? column - cohort : 0,
            axes.HasFlag(Axes.Row) ? row : 0);
    }

    /// <summary>The distinct points along some axes, by group, PIM, cohort, age class, time and age.</summary>
    public List<DesignPoint> Points(Axes axes)
    {
        var seen = new HashSet<DesignPoint>();
        foreach (var shape in Shapes)
        {
            var pim = Study.Shapes[shape];
            for (var row = 0; row < ((axes & RowAxes) == Axes.None ? 1 : pim.Rows); row++)
            {
                for (var column = pim.IsTriangular ? row : 0; column < pim.Columns; column++)
                {
                    seen.Add(PointOf(axes, 0, shape, row, column));
                }
            }
        }

        var points = seen.OrderBy(point => point.Shape).ThenBy(point => point.Row).ThenBy(point => point.AgeClass)
            .ThenBy(point => point.Occasion).ThenBy(point => point.Elapsed).ToList();
        return axes.HasFlag(Axes.Group)
            ? [.. Enumerable.Range(0, Study.Groups).SelectMany(_ => points, (group, point) => point with { Group = group })]
            : points;
    }

    /// <summary>The PIM that holds each point's real parameter, in MARK's short form where that will do.</summary>
    public ParameterIndexMatrix Pim(Axes axes, int group, int shape, Dictionary<DesignPoint, int> reals)
    {
        var pim = Study.Shapes[shape];
        int Real(int row, int column) => reals[PointOf(axes, group, shape, row, column)];
        if ((axes & RowAxes) != Axes.None)
        {
            return ParameterIndexMatrix.Create(pim.Rows, pim.Columns, pim.IsTriangular, Real);
        }

        var top = Enumerable.Range(0, pim.Columns).Select(column => Real(0, column)).ToArray();
        return Array.TrueForAll(top, real => real == top[0]) ? ParameterIndexMatrix.Constant(pim.Rows, pim.Columns, pim.IsTriangular, top[0])
            : top.SequenceEqual(Enumerable.Range(top[0], top.Length)) ? ParameterIndexMatrix.ByColumn(pim.Rows, pim.Columns, pim.IsTriangular, top[0])
            : ParameterIndexMatrix.Create(pim.Rows, pim.Columns, pim.IsTriangular, (_, column) => top[column]);
    }
}
