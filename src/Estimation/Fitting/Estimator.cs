using Marked.Compat.Formats;

namespace Marked.Compat.Estimation;

/// <summary>Fits models by maximum likelihood.</summary>
public static class Estimator
{
    /// <summary>Fits a model. Numerical trouble is a status and a warning on the result, never an exception.</summary>
    /// <exception cref="InputException">The model does not suit the study, or needs a covariate value that is missing.</exception>
    public static Fit Fit(Study study, ModelDefinition model, FitOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new FitOptions();
        if (options.Starts < 1)
        {
            throw new InputException(Invariant($"The number of starts is {options.Starts}."), "Give 1 or more.");
        }

        var likelihood = Compile(study, model, out var histories);
        var parallelism = new Parallelism(options.Threads, cancellation);
        var (minimum, others) = new OptimumSearch(likelihood, options, parallelism).Run();
        var fit = Assess(likelihood, histories, minimum, options, parallelism);
        return fit with { Status = minimum.Converged && !RanAway(fit) ? FitStatus.Converged : FitStatus.NotConverged, OtherOptima = others };
    }

    /// <summary>-2 ln L at given betas, one for each of the model's.</summary>
    /// <exception cref="InputException">The model does not suit the study, or the number of betas is wrong.</exception>
    public static double MinusTwoLogLikelihood(Study study, ModelDefinition model, IEnumerable<double> betas)
    {
        var likelihood = Compile(study, model, out _);
        return likelihood.MinusTwoLogLikelihood(PointOf(likelihood, model, betas));
    }

    /// <summary>All that <see cref="Fit"/> gives, at given betas and without a search.</summary>
    internal static Fit FitAt(Study study, ModelDefinition model, IEnumerable<double> betas, FitOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new FitOptions();
        var likelihood = Compile(study, model, out var histories);
        var point = PointOf(likelihood, model, betas);
        var gradient = new double[point.Length];
        var minimum = new Minimum(point, likelihood.Objective.CreateFunction()(point, gradient), gradient, Evaluations: 1);
        return Assess(likelihood, histories, minimum, options, new Parallelism(options.Threads, cancellation)) with { Status = FitStatus.Evaluated };
    }

    // Under the log and identity links a likelihood can rise without end, and the search then stops only because the slope has faded.
    private static bool RanAway(Fit fit) => fit.Reals.Quantities.Where((_, i) => fit.Likelihood.Model.Roles[i]?.Shape.Scale == ParameterScale.Probability)
        .Any(real => !real.IsFixed && Math.Abs(real.Value) > 1e3);

    private static ModelLikelihood Compile(Study study, ModelDefinition model, out RecordedHistories histories)
    {
        ArgumentNullException.ThrowIfNull(study);
        ArgumentNullException.ThrowIfNull(model);
        return new ModelLikelihood(new BoundModel(study, model), out histories);
    }

    private static double[] PointOf(ModelLikelihood likelihood, ModelDefinition model, IEnumerable<double> betas)
    {
        var values = betas.ToArray();
        return values.Length == likelihood.Model.Betas
            ? likelihood.ToPoint(values)
            : throw new InputException(
                model.Location, Invariant($"{values.Length} values were given for the {likelihood.Model.Betas} betas of {model.Name}."), "Give one for each beta.");
    }

    private static Fit Assess(ModelLikelihood likelihood, RecordedHistories histories, Minimum minimum, FitOptions options, Parallelism parallelism)
    {
        var information = options.Variance is VarianceMethod.Observed or VarianceMethod.Expected
            ? Spectrum.Of(ScoreInformation.Compute(likelihood, minimum.Point, options.Variance))
            : likelihood.Objective == likelihood.Unpenalized && minimum.Curvature is { } known ? known
            : Spectrum.Of(Curvature.Hessian(likelihood.Unpenalized, minimum.Point, parallelism));
        var redundancy = new Redundancy(likelihood, histories, minimum, information);
        return new Fit(likelihood, minimum, information, redundancy, options.CovariateValues);
    }
}
