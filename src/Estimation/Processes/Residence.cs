using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Processes;

/// <summary>
/// Density with telemetry (Ivan, White and Shenk 2013; the MARK book, chapter 21). Captures follow Huggins's model, and each radio
/// location of an animal is on the site with probability ptilde.
/// </summary>
internal sealed class Residence : EncounterProcess
{
    private readonly ClosedPopulation _captures;
    private readonly ClosedDetection _detection;
    private readonly int _onSite;
    private readonly ImmutableArray<int> _columns;
    private readonly ILookup<int, EncounterRecord> _caught;

    public Residence(Parts parts)
        : base(parts.Study)
    {
        _captures = new ClosedPopulation(parts);
        _detection = parts.Require<ClosedDetection>();
        _onSite = parts.Pims.Add(ParameterShape.Single("ptilde"));
        _columns = Telemetry.Columns(Study.Data, Study.Type.Name);
        _caught = Study.Data.Records.Where(record => record.Count != 0 && Study.IsObserved(record.History)).ToLookup(record => record.Group);
    }

    public static TypeTraits Traits { get; } = ClosedPopulation.Traits;

    public override IEnumerable<string> Cautions => Study.Data.Areas.IsEmpty
        ? ["No areas are given, so each D is the number of animals on the site. Give them with --statements, as in \"Areas 0.81 0.81;\"."]
        : [];

    public override void CheckData()
    {
        var data = Study.Data;
        if (_columns.IsEmpty)
        {
            throw new InputException(
                new SourceLocation(data.Source),
                $"{Study.Type.Name} data need each animal's radio locations.",
                $"Give a table the columns {Telemetry.OnSite} and {Telemetry.InAll}, left blank for an animal without a radio.");
        }

        if (!data.Areas.IsEmpty && (data.Areas.Length != Study.Groups || !data.Areas.All(area => double.IsFinite(area) && area > 0)))
        {
            throw new InputException(new SourceLocation(data.Source), "The areas do not suit the groups.", "Give each group one area above 0.");
        }

        foreach (var record in data.Records)
        {
            var onSite = record.Covariates[_columns[0]];
            var inAll = record.Covariates[_columns[1]];
            var hasNoRadio = double.IsNaN(onSite) && !(inAll > 0);
            if (!hasNoRadio && !(onSite >= 0 && onSite <= inAll))
            {
                throw new InputException(
                    data.Locate(record),
                    Invariant($"The animal with the history {record.History} cannot have {onSite} of its {inAll} locations on the site."),
                    "Give the locations on the site and then those in all, or a dot for both.");
            }
        }
    }

    public override Term Probability(GroupParameters parameters, string history, bool lost) => _captures.Probability(parameters, history, lost);

    public override Term GroupLogLikelihood(GroupParameters parameters) =>
        Term.Sum(_caught[parameters.Group].Select(record => record.Animals * RecordLogLikelihood(parameters, record)));

    public override Term RecordLogLikelihood(GroupParameters parameters, EncounterRecord record)
    {
        var (onSite, inAll) = Locations(record);
        if (inAll == 0)
        {
            return 0;
        }

        var share = parameters.Of(record)[_onSite, 0, 0];
        return (onSite * Term.FlooredLog(share)) + ((inAll - onSite) * Term.FlooredLog(1 - share));
    }

    public override double? ChanceOfCapture(GroupParameters parameters) => _captures.ChanceOfCapture(parameters);

    public override string Simulate(GroupParameters parameters, string history, Random random) => _captures.Simulate(parameters, history, random);

    public override EncounterData SimulateRest(EncounterData drawn, Func<int, GroupParameters> groups, Random random)
    {
        IEnumerable<EncounterRecord> Located(EncounterRecord record)
        {
            var inAll = (int)Locations(record).InAll;
            var share = groups(record.Group).Of(record)[_onSite, 0, 0];
            EncounterRecord Animal()
            {
                var onSite = Enumerable.Range(0, inAll).Count(_ => random.Chance(share));
                return record with { Count = 1, Covariates = record.Covariates.SetItem(_columns[0], onSite) };
            }

            return inAll == 0 ? [record] : Enumerable.Range(0, (int)record.Animals).Select(_ => Animal());
        }

        return drawn with { Records = [.. drawn.Records.SelectMany(Located)] };
    }

    public override Cohort CohortOf(string history) => default;

    public override int SampleSize(string history, bool lost) => _captures.SampleSize(history, lost);

    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation) =>
        [new("Density", "D", ParameterScale.Rate, [.. derivation.Groups.Select(Density)])];

    private (double OnSite, double InAll) Locations(EncounterRecord record)
    {
        var inAll = record.Covariates[_columns[1]];
        return inAll > 0 ? (record.Covariates[_columns[0]], inAll) : (0, 0);
    }

    // The sum of ptilde / p*. MARK adds the whole variance that Huggins's N has when p* is known, without weighting it by ptilde.
    private DerivedEntry Density(GroupParameters group)
    {
        Term animals = 0;
        Term variance = 0;
        foreach (var record in _caught[group.Group])
        {
            var animal = group.Of(record);
            var caught = _detection.In(animal, default).Sampled(record.History).CaughtAtAll();
            var (onSite, inAll) = Locations(record);
            var isObserved = Study.Options.Conventions.UsesObservedLocations && inAll > 0;
            var share = isObserved ? onSite / inAll : animal[_onSite, 0, 0];
            var shareVariance = isObserved ? share * (1 - share) / inAll : 0;
            animals += record.Animals * share / caught;
            variance += record.Animals * (1 - caught + shareVariance) / (caught * caught);
        }

        var area = Study.Data.Areas.IsEmpty ? 1 : Study.Data.Areas[group.Group];
        return new DerivedEntry(group.Group, 0, animals / area) { ExtraVariance = variance / (area * area) };
    }
}
