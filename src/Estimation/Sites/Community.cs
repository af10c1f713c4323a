using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Sites;

/// <summary>
/// One season with several species (Rota et al. 2016). Every set of species has a natural parameter f, and the odds of a site's holding
/// just one set are the exponential of the sum of f over its subsets. Species s adds 2^(s - 1) to the number of a set.
/// </summary>
internal sealed class Community : SiteProcess
{
    // Seven species would need codes above 99.
    private const int MostSpecies = 6;

    private readonly int _natural;

    public Community(Parts parts, Surveys surveys)
        : base(parts.Study, surveys)
    {
        ImmutableArray<string> names = [.. Sets.Select(set => string.Concat(Members(set).Select(species => (char)('1' + species))))];
        _natural = parts.Pims.Add(ParameterShape.Single("f") with
        {
            Rows = names.Length,
            HasMixtures = true,
            Lines = [.. names.Select(ImmutableArray<ShapeVariable> (name, row) => [new("species", row, names), new("order", name.Length, [])])],
            UsualFactors = ["species"],
            Scale = ParameterScale.Unbounded,
            DefaultLink = LinkKind.Identity,
            Start = 0,
        });
        surveys.AddPims();
    }

    public static TypeTraits Traits { get; } = OneSeason with { MixturesCount = "species" };

    protected override int States => StatesOf(Study);

    /// <summary>The sets that hold a species.</summary>
    private IEnumerable<int> Sets => Enumerable.Range(1, States - 1);

    /// <summary>The number of sets of a study's species.</summary>
    public static int StatesOf(Study study) => study.Mixtures <= MostSpecies
        ? 1 << study.Mixtures
        : throw new InputException(
            new SourceLocation(study.Data.Source),
            Invariant($"Codes of two digits cannot hold {study.Mixtures} species."),
            Invariant($"Give from 2 to {MostSpecies} as the number of mixtures."));

    /// <summary>Whether a set holds a species, which is counted from 0.</summary>
    public static bool Holds(int set, int species) => (set & (1 << species)) != 0;

    // As in MARK, the digits of a label run from the last species to the first.
    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation)
    {
        var table = DerivedDefinition.ByOccasion("Occupancy", "Psi", ParameterScale.Probability, derivation, parameters => Shares(parameters)[0]);
        string Label(DerivedEntry entry) =>
            "Psi" + Convert.ToString(entry.Index, 2).PadLeft(Study.Mixtures, '0') + (Study.Groups > 1 ? " " + Study.Data.GroupLabels[entry.Group] : "");
        return [table with { Entries = [.. table.Entries.Select(entry => entry with { Label = Label(entry) })] }];
    }

    protected override Term Initial(GroupParameters parameters, int state) => Initials(parameters)[state];

    protected override Term[] Initials(GroupParameters parameters)
    {
        Term LogOdds(int state) => Term.Sum(Sets.Where(set => (set & ~state) == 0).Select(set => parameters[_natural, set - 1, 0]));
        Term[] logOdds = [.. Enumerable.Range(0, States).Select(LogOdds)];
        var odds = Array.ConvertAll(logOdds, new Odds(logOdds).Of);
        var total = Term.Sum(odds);
        return Array.ConvertAll(odds, weight => weight / total);
    }

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, Study.Mixtures).Where(species => Holds(set, species));
}
