namespace Marked.Compat.Estimation.Detections;

/// <summary>Sessions within which no animal comes or goes. With heterogeneity, an animal's class is drawn anew in each session.</summary>
internal abstract class SessionDetection(Study study, PimList pims, Heterogeneity heterogeneity) : PlacedDetection(study)
{
    private int[] _spreads = [];

    /// <summary>A process's traits once its sessions have several occasions.</summary>
    public static TypeTraits WithSessions(TypeTraits traits) =>
        traits.Sessions == SessionPlan.One ? traits : traits with { Sessions = SessionPlan.ByIntervals, FewestOccasions = 3 };

    public override void AddPims(IReadOnlyList<ParameterShape> byState)
    {
        if (!Sessions.AreRobust)
        {
            AddSessionPims();
        }
    }

    public override void AddLastPims()
    {
        if (Sessions.AreRobust)
        {
            AddSessionPims();
        }
    }

    /// <summary>The capture model of a session in which every occasion was sampled.</summary>
    public MixedSession In(GroupParameters parameters, SessionPlace place) => parameters.Remember(
        (this, IndexOf(place)),
        () => new MixedSession(heterogeneity, parameters, _spreads[IndexOf(place)], member => ClassIn(parameters, place, member)));

    protected override ISession Met(GroupParameters parameters, SessionPlace place, string history) =>
        In(parameters, place).Sampled(Sessions.Part(history, place.Session));

    /// <summary>Adds the PIMs that follow those of the heterogeneity.</summary>
    protected abstract void AddCapturePims();

    /// <summary>The capture model of one class.</summary>
    protected abstract ClosedSession ClassIn(GroupParameters parameters, SessionPlace place, int member);

    /// <summary>Adds a PIM for each place, and returns their positions.</summary>
    protected int[] AddEach(ParameterShape shape) => pims.AddAll(Places.Select(place => Placed(shape, place)));

    /// <summary>Adds for each place a PIM that differs between the classes, given the length of its session.</summary>
    protected int[] AddEachVarying(Func<int, ParameterShape> shapeOfLength) =>
        [.. Places.Select(place => heterogeneity.AddVarying(pims, Placed(shapeOfLength(Sessions.Length(place.Session)), place)))];

    /// <summary>One class's value in a column of the PIMs that <see cref="AddEachVarying"/> added.</summary>
    protected Term Value(GroupParameters parameters, int[] varying, SessionPlace place, int member, int column) =>
        heterogeneity.Value(parameters, _spreads[IndexOf(place)], varying[IndexOf(place)], member, (0, column));

    private void AddSessionPims()
    {
        _spreads = [.. Places.Select(place => heterogeneity.AddSpread(pims, "p", shape => Placed(shape, place)))];
        AddCapturePims();
    }
}
