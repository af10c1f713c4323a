using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>A model at given betas, whose real parameters are plain numbers for one animal at a time. One thread uses it.</summary>
internal sealed class NumericModel
{
    private readonly RealTerms _reals;
    private ImmutableArray<double>? _covariates;

    public NumericModel(BoundModel model, IReadOnlyList<double> betas) =>
        _reals = new RealTerms(model, beta => betas[beta], index => _covariates?[index] is { } value && !double.IsNaN(value) ? value : model.Mean(index));

    public BoundModel Model => _reals.Model;

    /// <summary>The parameters of an animal, valid until the next call. The mean stands in for a missing covariate.</summary>
    public GroupParameters For(EncounterRecord record) => With(record.Covariates).Of(record.Group);

    /// <summary>The parameters of a group at the covariates' means, valid until the next call.</summary>
    public GroupParameters Average(int group) => With(covariates: null).Of(group);

    public double Probability(EncounterRecord record) => Model.Study.Process.Probability(For(record), record.History, record.IsLost).Value;

    private RealTerms With(ImmutableArray<double>? covariates)
    {
        if (!Model.UsedCovariates.IsEmpty && covariates != _covariates)
        {
            _covariates = covariates;
            _reals.Reset();
        }

        return _reals;
    }
}
