using Marked.Compat.Formats;
using MathNet.Numerics.Distributions;

namespace Marked.Compat.Estimation.Sightings;

/// <summary>
/// The marked animals of the logit-normal mark-resight models. Each is known to be there unless its history has a dot, and is seen at
/// most once an occasion. Its normal effect on logit p is drawn anew in each session.
/// </summary>
internal abstract class LogitNormalSightings : EncounterProcess
{
    private readonly CountTable _unidentified;
    private readonly int[] _sighting;
    private readonly int[] _sigma;

    protected LogitNormalSightings(Parts parts)
        : base(parts.Study)
    {
        _unidentified = CountTable.Unidentified(Study);
        ParameterShape Sighting(int session) =>
            (ParameterShape.Vector("p", Sessions.Length(session)) with { StartOf = ShareSeen }).InSession(session);
        _sighting = [.. Sessions.All.Select(session => parts.Heterogeneity.AddVarying(parts.Pims, Sighting(session)))];
        var sigma = SightingShapes.Positive("sigma", 1) with { HasTime = false };
        _sigma = parts.Pims.AddAll(Sessions.All.Select(session => sigma.InSession(session)));
    }

    public static TypeTraits Traits { get; } = new()
    {
        Sessions = SessionPlan.ByIntervals,
        AllowsOneSession = true,
        FewestOccasions = 1,
        CountsUnmarked = true,
    };

    protected Sessions Sessions => Study.Sessions;

    public override void CheckData()
    {
        if (Study.Data.Records.FirstOrDefault(record => record.IsLost) is { } lost)
        {
            throw new InputException(
                Study.Data.Locate(lost),
                $"The history {lost.History} has a negative count, but {Study.Type.Name} data have no losses on capture.",
                "Give a positive count, with dots where the animal was no longer there.");
        }
    }

    public override Term Probability(GroupParameters parameters, string history, bool lost)
    {
        Term InSession(int session)
        {
            var surveys = Surveys(session).Where(survey => history[survey.Occasion] != '.').ToList();
            Term Given(Term z) =>
                Term.Product(surveys.Select(survey => Histories.Detection(history[survey.Occasion], Seen(parameters, survey, z))));
            return surveys.Count == 0 ? 1 : OverEffects(parameters, session, Given);
        }

        return Term.Product(Sessions.All.Select(InSession));
    }

    public override string Simulate(GroupParameters parameters, string history, Random random)
    {
        string InSession(int session)
        {
            var z = Normal.Sample(random, 0, 1);
            return string.Concat(Surveys(session).Select(survey => random.Chance(Seen(parameters, survey, z)) ? '1' : '0'));
        }

        return Histories.WithDotsOf(history, string.Concat(Sessions.All.Select(InSession)));
    }

    public override Cohort CohortOf(string history) => default;

    public override int SampleSize(string history, bool lost) => history.Length - history.AsSpan().Count('.');

    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation) =>
    [
        DerivedDefinition.ByOccasion("Mean Resighting Rate", "Mu", ParameterScale.Probability, derivation, group =>
            Sessions.All.SelectMany(Surveys).Select(survey => MeanSeen(group, survey))),
    ];

    /// <summary>The marked animals that could be seen on an occasion.</summary>
    protected abstract MarkedAnimals Available(int group, Survey survey);

    protected IEnumerable<Survey> Surveys(int session) =>
        Enumerable.Range(0, Sessions.Length(session)).Select(index => new Survey(session, index, Sessions.Start(session) + index));

    /// <summary>The chance that an animal whose effect is <paramref name="z"/> standard deviations is seen and identified.</summary>
    protected Term Seen(GroupParameters animal, Survey survey, Term z)
    {
        var median = animal[_sighting[survey.Session], 0, survey.Index];
        var effect = animal[_sigma[survey.Session], 0, 0] * z;
        return effect.IsZero ? median : NormalEffect.OnLogit(median, effect);
    }

    /// <summary>The mean of a term over an animal's effect in a session.</summary>
    protected Term OverEffects(GroupParameters animal, int session, Func<Term, Term> term)
    {
        var sigma = animal[_sigma[session], 0, 0];
        if (sigma.IsZero)
        {
            return term(0);
        }

        if (sigma.Graph is { } graph)
        {
            var means = NormalMeans.In(graph, Study.Quadrature, effect: 0);
            return means.Of(term(means.Variable));
        }

        return Term.Sum(Study.Quadrature.Nodes.Zip(Study.Quadrature.Weights, (z, weight) => weight * term(z)));
    }

    /// <summary>The unidentified sightings of each marked animal on an occasion.</summary>
    protected double UnidentifiedEach(int group, Survey survey)
    {
        var marks = Available(group, survey).Count;
        return marks > 0 ? _unidentified[group, survey.Occasion] / marks : 0;
    }

    /// <summary>Mu: the mean chance of being seen, whether or not identified.</summary>
    protected Term MeanSeen(GroupParameters group, Survey survey)
    {
        var identified = Available(group.Group, survey).Mean(group, animal => OverEffects(animal, survey.Session, z => Seen(animal, survey, z)));
        return identified + UnidentifiedEach(group.Group, survey);
    }

    /// <summary>The share of a group's chances of sighting a marked animal that were taken, kept inside 0 to 1.</summary>
    protected double ShareSeen(int group)
    {
        var patterns = Study.Cells.Patterns.Where(pattern => pattern.Group == group).ToList();
        var sightings = patterns.Sum(pattern => pattern.Animals * Histories.Encounters(pattern.History));
        var chances = patterns.Sum(pattern => pattern.Animals * (pattern.History.Length - pattern.History.AsSpan().Count('.')));
        return (sightings + 1) / (chances + 2);
    }

    /// <summary>One occasion.</summary>
    /// <param name="Session">Its session.</param>
    /// <param name="Index">Its place in the session.</param>
    /// <param name="Occasion">Its place in the study.</param>
    protected readonly record struct Survey(int Session, int Index, int Occasion);
}
