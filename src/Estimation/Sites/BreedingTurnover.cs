using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Sites;

/// <summary>
/// The conditional binomial form of MacKenzie et al. (2009). Given its last state, a site is occupied with probability Psi, and then is
/// in state 2 with R. Phi0 holds those two probabilities for the first season.
/// </summary>
internal sealed class BreedingTurnover : SiteProcess
{
    private readonly int _first;
    private readonly int[] _occupied;
    private readonly int[] _breeding;

    public BreedingTurnover(Parts parts, Surveys surveys)
        : base(parts.Study, surveys)
    {
        if (Study.States.Length != 2)
        {
            throw new InputException(
                new SourceLocation(Study.Data.Source),
                $"{Study.Type.Name} data have two states besides 0, but these have {string.Join(' ', Study.States)}.",
                "Code a detection as 1, or as 2 where it shows the higher state. If one of the two never occurs, give --states \"1,2\".");
        }

        ParameterShape From(int state, string parameter, string label) => ParameterShape.Vector(parameter, Seasons.Count - 1, firstOccasion: 1) with
        {
            Label = label,
            Variables = [new("stratum", state, surveys.Codes)],
            UsualFactors = ["stratum"],
        };

        _first = parts.Pims.Add(RankedTurnover.FirstSeason(Study));
        _occupied = parts.Pims.AddAll(Enumerable.Range(0, States).Select(state => From(state, "Psi", Invariant($"Psi[{state}]"))));
        _breeding = parts.Pims.AddAll(Enumerable.Range(0, States).Select(state => From(state, "R", Invariant($"R[{state},2]"))));
        surveys.AddPims();
    }

    protected override int States => 3;

    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation) =>
    [
        new("Transition", "Phi", ParameterScale.Probability, [.. derivation.Groups.SelectMany(Matrices)]),
        BySeason(derivation, "Unoccupied", "1-Psi", shares => shares[0]),
        BySeason(derivation, "Occupancy", "Psi", shares => shares[1] + shares[2]),
        BySeason(derivation, "State 1 Occupancy", "Psi1", shares => shares[1]),
        BySeason(derivation, "State 2 Occupancy", "Psi2", shares => shares[2]),
    ];

    protected override Term Initial(GroupParameters parameters, int state) =>
        BreedingSites.Share(state, parameters[_first, 0, 0], parameters[_first, 0, 1]);

    protected override Term Transition(GroupParameters parameters, int interval, int from, int to) =>
        BreedingSites.Share(to, parameters[_occupied[from], 0, interval], parameters[_breeding[from], 0, interval]);

    /// <summary>The matrix of each interval, row by row.</summary>
    private IEnumerable<DerivedEntry> Matrices(GroupParameters parameters)
    {
        var group = Study.Groups > 1 ? " " + Study.Data.GroupLabels[parameters.Group] : "";
        for (var index = 0; index < (Seasons.Count - 1) * States * States; index++)
        {
            var (interval, cell) = Math.DivRem(index, States * States);
            var (from, to) = Math.DivRem(cell, States);
            yield return new DerivedEntry(parameters.Group, index, Transition(parameters, interval, from, to))
            {
                Label = Invariant($"Phi {from} to {to}{group} {interval + 1}"),
            };
        }
    }
}
