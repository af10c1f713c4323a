using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Sightings;

/// <summary>The logit-normal mark-resight model (McClintock et al. 2009), in each session of which N animals are there throughout.</summary>
internal sealed class ClosedSightings : LogitNormalSightings
{
    private readonly CountTable _unmarkedSeen;
    private readonly Lazy<MarkedAnimals[][]> _marked;
    private readonly int[] _unmarked;

    public ClosedSightings(Parts parts)
        : base(parts)
    {
        _unmarkedSeen = CountTable.BySession(Study, CountKind.UnmarkedSeen);
        _marked = new(() => MarkedOf(Study.Data));
        _unmarked = parts.Pims.AddAll(Sessions.All.Select(session => SightingShapes.Animals("N").InSession(session) with
        {
            AddsAnimalsCaught = true,
            KnownAnimals = group => _marked.Value[group][session].Count,
            StartOf = group => 1 + (_unmarkedSeen[group, session] / (Sessions.Length(session) * ShareSeen(group))),
        }));
    }

    public override double GroupSampleSize => Sessions.Count;

    public override Term GroupLogLikelihood(GroupParameters parameters) =>
        Term.Sum(Sessions.All.Select(session => Unmarked(parameters, session).LogDensity(_unmarkedSeen[parameters.Group, session])));

    public override EncounterData SimulateRest(EncounterData drawn, Func<int, GroupParameters> groups, Random random) => CountTable.Replace(
        drawn, CountKind.UnmarkedSeen, group => Sessions.All.Select(session => Unmarked(groups(group), session).Draw(random)));

    protected override MarkedAnimals Available(int group, Survey survey) => _marked.Value[group][survey.Session];

    private MarkedAnimals[][] MarkedOf(EncounterData data) =>
        MarkedAnimals.ByGroup(data, Sessions.Count, (history, session) => Histories.WasSampled(Sessions.Part(history, session)));

    private UnmarkedSightings Unmarked(GroupParameters group, int session)
    {
        Survey[] surveys = [.. Surveys(session)];
        Term mean = 0;
        Term variance = 0;
        foreach (var survey in surveys)
        {
            var seen = MeanSeen(group, survey);
            variance += (seen * (1 - seen)) - (2 * mean * seen);
            mean += seen;
        }

        // The chances of being seen on both of two occasions. MARK's fits add the unidentified sightings on the later one only.
        Term Pairs(GroupParameters animal, Term z)
        {
            Term earlier = 0;
            Term pairs = 0;
            foreach (var survey in surveys)
            {
                var seen = Seen(animal, survey, z);
                pairs += earlier * (seen + UnidentifiedEach(group.Group, survey));
                earlier += seen;
            }

            return pairs;
        }

        variance += 2 * _marked.Value[group.Group][session].Mean(group, animal => OverEffects(animal, session, z => Pairs(animal, z)));
        return new UnmarkedSightings(mean, variance).Times(group[_unmarked[session], 0, 0]);
    }
}
