namespace Marked.Compat.Estimation.Detections;

/// <summary>
/// Closed sessions. The full likelihood (Otis et al. 1978) estimates f0, the number never caught; Huggins's (1989) conditions on
/// capture. Either has p and c by occasion, or one p for each class.
/// </summary>
internal sealed class ClosedDetection(Study study, PimList pims, Heterogeneity heterogeneity, bool isFull, bool isByOccasion)
    : SessionDetection(study, pims, heterogeneity)
{
    private int[] _firstCapture = [];
    private int[] _recapture = [];
    private int[] _neverCaught = [];

    /// <summary>Whether f0 is estimated. If not, each session is conditioned on capture.</summary>
    public bool IsFull => isFull;

    /// <summary>What a full likelihood implies: its animals never caught have no covariates.</summary>
    public static TypeTraits WithNeverCaught(TypeTraits traits) =>
        traits.Sessions == SessionPlan.One ? traits with { AllowsCovariates = false } : traits with { UnseenAreLikeFirstRecord = true };

    /// <summary>f0.</summary>
    public Term NeverCaught(GroupParameters parameters, SessionPlace place) => parameters[_neverCaught[IndexOf(place)], 0, 0];

    // MARK multiplies the likelihood between sessions by each session's full closed likelihood. That is the conditional
    // likelihood, times each animal's own chance of being caught in its sessions, times the part of those never caught.
    public override Term CaptureFactor(GroupParameters parameters, string history) =>
        isFull ? Term.Product(CaughtIn(history).Select(place => Caught(parameters, place, history))) : 1;

    public override Term GroupLogLikelihood(GroupParameters parameters)
    {
        if (!isFull)
        {
            return 0;
        }

        var neverSeen = Study.Cells.NeverSeen(parameters.Group);
        return Term.Sum(Places.Select(place =>
        {
            var missed = Missed(parameters, place, neverSeen);
            var caught = Caught(parameters, place, neverSeen);
            return ClosedSession.NeverCaughtLogLikelihood(NeverCaught(parameters, place), AnimalsCaught(parameters, place), missed, caught);
        }));
    }

    public override ExpectedCatches? Catches(GroupParameters parameters)
    {
        if (!isFull)
        {
            return null;
        }

        var neverSeen = Study.Cells.NeverSeen(parameters.Group);
        Term Expected(SessionPlace place) => (AnimalsCaught(parameters, place) + NeverCaught(parameters, place)) * Caught(parameters, place, neverSeen);
        return new ExpectedCatches(1, [.. Places.Select(Expected)]);
    }

    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation)
    {
        var entries = derivation.Groups.SelectMany(_ => Places, (parameters, place) => Named(Abundance(derivation, parameters, place), "N", place));
        return [new("Population", "N", ParameterScale.Abundance, [.. entries])];
    }

    protected override void AddCapturePims()
    {
        const double Start = 0.3;
        _firstCapture = AddEachVarying(length => (isByOccasion ? ParameterShape.Vector("p", length) : ParameterShape.Single("p")) with { Start = Start });
        if (isByOccasion)
        {
            _recapture = AddEachVarying(length => ParameterShape.Vector("c", length - 1, firstOccasion: 1) with { Start = Start });
        }

        if (isFull)
        {
            _neverCaught = AddEach(ParameterShape.NeverCaught(Study.ShowsTotalAbundance));
        }
    }

    protected override ClosedSession ClassIn(GroupParameters parameters, SessionPlace place, int member)
    {
        // Each p and c is asked for several times, and under a random effect it takes some working out.
        var known = new Term?[Sessions.Length(place.Session)];
        var knownAgain = new Term?[known.Length];
        Term FirstCapture(int t) => known[t] ??= Value(parameters, _firstCapture, place, member, isByOccasion ? t : 0);
        Term Recapture(int t) => isByOccasion ? knownAgain[t] ??= Value(parameters, _recapture, place, member, t - 1) : FirstCapture(t);
        return new ClosedSession(Sessions.Length(place.Session), FirstCapture, Recapture);
    }

    private double AnimalsCaught(GroupParameters parameters, SessionPlace place) => Study.Cells.CaughtIn(parameters.Group, place.Session, place.State);

    private DerivedEntry Abundance(IDerivation derivation, GroupParameters parameters, SessionPlace place)
    {
        var caught = AnimalsCaught(parameters, place);
        if (isFull)
        {
            return new DerivedEntry(parameters.Group, place.Session, caught + NeverCaught(parameters, place)) { AnimalsCaught = caught };
        }

        // As in MARK, a state in which no animal can be caught has no estimate, rather than one of 0.
        if (!Study.States.IsEmpty && In(parameters, place).CaughtAtAll().IsZero)
        {
            return new DerivedEntry(parameters.Group, place.Session, double.NaN);
        }

        Term ChanceOfCapture(GroupParameters animal, string history) =>
            Sessions.AreRobust ? Caught(animal, place, history) : In(animal, place).Sampled(history).CaughtAtAll();
        return SumOfInverses(derivation, parameters.Group, place, ChanceOfCapture);
    }
}
