using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>A model checked against a study, with its covariates bound by name.</summary>
internal sealed class BoundModel
{
    private readonly Dictionary<string, int> _covariates;
    private readonly ILookup<(LinkKind, int), int> _sets;
    private readonly Dictionary<int, (double Mean, double Deviation)> _moments;
    private readonly HashSet<int> _fromHistories;

    public BoundModel(Study study, ModelDefinition definition)
    {
        ModelChecks.Check(study, definition);
        definition = ColumnReferences.Resolve(definition, study.Data);
        var names = definition.Reals.Where(real => real.FixedValue is null).SelectMany(real => real.Design)
            .Where(entry => entry.Cell is not DesignCell.Number).SelectMany(entry => entry.Cell.CovariateNames()).Distinct().ToList();
        Definition = definition;
        Study = PriorCaptures.AddTo(study, definition, names);
        _covariates = names.ToDictionary(name => name, name => ModelChecks.FindCovariate(Study, definition, name));
        UsedCovariates = [.. _covariates.Values.Distinct().Order()];
        _fromHistories = [.. _covariates.Where(entry => PriorCapture.Named(entry.Key) is not null).Select(entry => entry.Value)];
        _moments = UsedCovariates.Zip(CovariateSummary.Moments(Study, UsedCovariates))
            .ToDictionary(entry => entry.First, entry => Centred(entry.First, entry.Second));
        _sets = Enumerable.Range(0, definition.Reals.Length)
            .Where(i => definition.Reals[i] is { FixedValue: null, Link.HasSet: true })
            .ToLookup(i => (definition.Reals[i].Link.Kind, definition.Reals[i].Link.Set));
        Roles = FindRoles(study, definition);
    }

    /// <summary>The study, with a covariate for each PriorCapL and PriorCapD of the design.</summary>
    public Study Study { get; }

    public ModelDefinition Definition { get; }

    public int Betas => Definition.BetaLabels.Length;

    /// <summary>The indices of the data's covariates that the design uses.</summary>
    public ImmutableArray<int> UsedCovariates { get; }

    /// <summary>Each real parameter's role; null for one that no PIM holds.</summary>
    public ImmutableArray<RealRole?> Roles { get; }

    /// <summary>Whether the design has PriorCapL or PriorCapD.</summary>
    public bool UsesHistories => _fromHistories.Count > 0;

    public int CovariateIndex(string name) => _covariates[name];

    /// <summary>The mean of a covariate that the design uses.</summary>
    public double Mean(int covariate) => _moments[covariate].Mean;

    /// <summary>The value that stands in for the covariate of the animals that were never caught.</summary>
    public double OfUnseen(int covariate) =>
        Study.Type.Traits.UnseenAreLikeFirstRecord && Study.Data.Records[0].Covariates[covariate] is var first and not double.NaN ? first : Mean(covariate);

    /// <summary>A covariate as the design sees it: its z-score if the model asks for that.</summary>
    public Term Standardized(int index, Func<int, Term> covariate) =>
        Definition.StandardizeCovariates && !_fromHistories.Contains(index) && _moments[index] is var (mean, deviation)
            ? (covariate(index) - mean) / (deviation > 0 ? deviation : 1)
            : covariate(index);

    /// <summary>The free real parameters in a link's set. A fixed parameter leaves its set.</summary>
    public IEnumerable<int> SetMembers(Link link) => _sets[(link.Kind, link.Set)];

    /// <summary>In place of a mean, PriorCapL is 0 in a formula. In a design matrix it is that of the first history, as in MARK.</summary>
    private (double Mean, double Deviation) Centred(int covariate, (double Mean, double Deviation) moments)
    {
        if (_fromHistories.Contains(covariate))
        {
            moments.Mean = Definition.DesignData is null ? Study.Data.Records[0].Covariates[covariate] : 0;
        }

        return moments;
    }

    private static ImmutableArray<RealRole?> FindRoles(Study study, ModelDefinition definition)
    {
        var roles = new RealRole?[definition.Reals.Length];
        for (var group = 0; group < study.Groups; group++)
        {
            foreach (var (pim, shape) in definition.Pims[group].Zip(study.Shapes))
            {
                var role = new RealRole(group, shape);
                foreach (var index in pim.Indices())
                {
                    if ((uint)index >= roles.Length)
                    {
                        throw new InputException(
                            definition.Location,
                            Invariant($"The {shape.Label} PIM of group {group + 1} holds the index {index + 1}, but there are {roles.Length} real parameters."),
                            "Give the design matrix one row for each index.");
                    }

                    roles[index] ??= !shape.HasMixtures ? role
                        : role with { MixtureClass = Enumerable.Range(0, pim.Rows).First(row => pim.Row(row).Contains(index)) };
                }
            }
        }

        return [.. roles];
    }
}
