using Marked.Compat.Formats;

namespace Marked.Compat.Estimation;

/// <summary>A fitted model: its estimates, how the search ended, and what a reader should be warned of.</summary>
public sealed record Fit
{
    private readonly Lazy<ImmutableArray<HistoryCount>> _counts;

    internal Fit(
        ModelLikelihood likelihood, Minimum minimum, Spectrum information, Redundancy redundancy, IReadOnlyDictionary<string, double>? covariates)
    {
        Likelihood = likelihood;
        Point = minimum.Point;
        Gradient = [.. minimum.Gradient];
        Evaluations = minimum.Evaluations;
        MinusTwoLogLikelihood = likelihood.Objective == likelihood.Unpenalized ? 2 * minimum.Value : likelihood.MinusTwoLogLikelihood(Point);
        Penalty = (2 * minimum.Value) - MinusTwoLogLikelihood;
        EffectiveSampleSize = Study.EffectiveSampleSize;

        var listed = likelihood.Basis.AsInMark(information);
        SingularValues = [.. listed.Eigenvalues.Select(Math.Abs)];
        SingularValueThreshold = ParameterCounting.Threshold(listed);
        CountedParameters = ParameterCounting.Rank(listed);

        var quantities = new FitQuantities(likelihood, Point, redundancy.ProbeBetas, covariates);
        var reals = quantities.Reals();
        Estimability = new Estimability(likelihood, information, redundancy, quantities.AtEstimates, reals);
        ParameterCount = Estimability.Count;

        var uncertainty = new Uncertainty(likelihood.Basis, information.PseudoInverse(ParameterCounting.Rank(information)), Estimability);
        Quantity Beta(double value, int i) => new(Model.BetaLabels[i], value, new SparseVector([i], [1]), IntervalRule.Symmetric);
        Betas = new EstimateSet([.. likelihood.ToBetas(Point).Select(Beta)], uncertainty);
        Reals = Betas.For(reals);
        Derived = quantities.Derived(Betas);
        CovariateValues = quantities.AtEstimates.CovariateValues;
        _counts = new(() => Expectations().ByHistory());
    }

    /// <summary>The study that was fitted.</summary>
    public Study Study => Likelihood.Model.Study;

    /// <summary>The model that was fitted.</summary>
    public ModelDefinition Model => Likelihood.Model.Definition;

    /// <summary>How the search ended.</summary>
    public FitStatus Status { get; internal init; }

    /// <summary>-2 ln L, with MARK's constants and not divided by c-hat.</summary>
    public double MinusTwoLogLikelihood { get; }

    /// <summary>K as used in the information criteria: <see cref="EstimatedParameters"/> unless it has been overridden.</summary>
    public double ParameterCount { get; private init; }

    /// <summary>
    /// The number of quantities that the data can tell under this model, with those on a boundary or unbounded. It does not depend on
    /// the links, on the units of covariates, or on where the search stopped.
    /// </summary>
    public int EstimatedParameters => Estimability.Count;

    /// <summary>K as MARK counts it: the number of singular values above the threshold.</summary>
    public int CountedParameters { get; }

    /// <summary>The n of AICc and BIC.</summary>
    public double EffectiveSampleSize { get; private init; }

    /// <summary>The overdispersion factor, 1 unless set by <see cref="WithChat"/>.</summary>
    public double Chat { get; private init; } = 1;

    /// <summary>AIC, or QAIC when c-hat is not 1.</summary>
    public double Aic => (MinusTwoLogLikelihood / Chat) + (2 * ParameterCount);

    /// <summary>AICc, or QAICc when c-hat is not 1; infinite when n is no more than K + 1.</summary>
    public double Aicc => EffectiveSampleSize > ParameterCount + 1
        ? Aic + SmallSample.Correction(ParameterCount, EffectiveSampleSize)
        : double.PositiveInfinity;

    /// <summary>BIC, or QBIC when c-hat is not 1.</summary>
    public double Bic => (MinusTwoLogLikelihood / Chat) + (ParameterCount * Math.Log(EffectiveSampleSize));

    /// <summary>-2 ln L of the saturated model; 0, as in MARK, when the data have individual covariates.</summary>
    public double SaturatedMinusTwoLogLikelihood => Study.HasCovariates ? 0 : -2 * Study.CellRules().SaturatedLogLikelihood();

    /// <summary>The deviance, not divided by c-hat.</summary>
    public double Deviance => MinusTwoLogLikelihood - SaturatedMinusTwoLogLikelihood;

    /// <summary>The deviance's degrees of freedom as MARK counts them, from the observed histories.</summary>
    public double DevianceDegreesOfFreedom => Study.CellRules().SaturatedParameters() - ParameterCount;

    /// <summary>The betas.</summary>
    public EstimateSet Betas { get; private init; }

    /// <summary>The real parameters, at <see cref="CovariateValues"/>.</summary>
    public EstimateSet Reals { get; private init; }

    /// <summary>The data type's derived parameters.</summary>
    public ImmutableArray<DerivedSet> Derived { get; private init; }

    /// <summary>The value of each of the model's individual covariates at which the real parameters are given.</summary>
    public ImmutableArray<KeyValuePair<string, double>> CovariateValues { get; }

    /// <summary>The singular values of the information matrix, largest first, with design columns scaled to a largest size of 1.</summary>
    public ImmutableArray<double> SingularValues { get; }

    /// <summary>The size at or below which a singular value is not counted.</summary>
    public double SingularValueThreshold { get; }

    /// <summary>One explanation for each direction in which the likelihood is flat.</summary>
    public ImmutableArray<UncountedDirection> Uncounted => Estimability.Findings;

    /// <summary>-2 ln L at each poorer optimum that another start reached, best first.</summary>
    public ImmutableArray<double> OtherOptima { get; internal init; } = [];

    /// <summary>What a reader should know before trusting the fit, in plain sentences.</summary>
    public ImmutableArray<string> Warnings => [.. FitWarnings.For(this)];

    /// <summary>The observed and expected count of each observed history.</summary>
    public ImmutableArray<HistoryCount> HistoryCounts => _counts.Value;

    internal ModelLikelihood Likelihood { get; }

    internal Estimability Estimability { get; }

    /// <summary>The estimates as the likelihood's arguments.</summary>
    internal double[] Point { get; }

    /// <summary>The gradient of -ln L by those arguments.</summary>
    internal ImmutableArray<double> Gradient { get; }

    internal int Evaluations { get; }

    /// <summary>What the search added to -2 ln L to keep probabilities found by subtraction from going negative.</summary>
    internal double Penalty { get; }

    /// <summary>Pearson's chi-square with the Pearson and Fletcher estimates of c-hat.</summary>
    public PearsonStatistic Pearson() => Expectations().Pearson(HistoryCounts, ParameterCount);

    /// <summary>The real parameters at other covariate values; the mean stands for any not named.</summary>
    /// <exception cref="InputException">The data have no covariate of a given name.</exception>
    public EstimateSet RealsAt(IReadOnlyDictionary<string, double> covariates) =>
        Betas.For(new FitQuantities(Likelihood, Point, Estimability.ProbeBetas, covariates).Reals());

    /// <summary>This fit with variances multiplied, and -2 ln L in the criteria divided, by a positive <paramref name="chat"/>.</summary>
    public Fit WithChat(double chat) => this with
    {
        Chat = Require(chat, chat > 0, "c-hat must be a positive number."),
        Betas = Betas.WithChat(chat),
        Reals = Reals.WithChat(chat),
        Derived = [.. Derived.Select(set => set with { Estimates = set.Estimates.WithChat(chat) })],
    };

    /// <summary>This fit with another K, which is at least 0 and need not be whole.</summary>
    public Fit WithParameterCount(double count) => this with { ParameterCount = Require(count, count >= 0, "K must be 0 or more.") };

    /// <summary>This fit with another positive n for AICc and BIC.</summary>
    public Fit WithEffectiveSampleSize(double size) => this with { EffectiveSampleSize = Require(size, size > 0, "The sample size must be a positive number.") };

    /// <summary>The fit's name, -2 ln L and K.</summary>
    public override string ToString() => Invariant($"{Model.Name}: -2lnL {MinusTwoLogLikelihood:F4}, K {ParameterCount}");

    /// <summary>This fit as MARK lists it: with MARK's K, and with errors and limits for everything.</summary>
    internal Fit AsListed() => this with
    {
        ParameterCount = CountedParameters,
        Betas = Betas.AsListed,
        Reals = Reals.AsListed,
        Derived = [.. Derived.Select(set => set with { Estimates = set.Estimates.AsListed })],
    };

    /// <summary>This fit with another table of derived parameters, in place of any with its title.</summary>
    internal Fit WithDerived(DerivedSet set) => this with { Derived = [.. Derived.Where(other => other.Title != set.Title), set] };

    /// <summary>The model at the estimates, for probabilities and simulation.</summary>
    internal NumericModel AtEstimates() => new(Likelihood.Model, Likelihood.ToBetas(Point));

    private ExpectedCounts Expectations() => new(AtEstimates(), Study.CellRules());

    private static double Require(double value, bool valid, string rule) =>
        valid && double.IsFinite(value) ? value : throw new InputException(Invariant($"The value {value} cannot be used."), rule);
}
