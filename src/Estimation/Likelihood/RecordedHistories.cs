namespace Marked.Compat.Estimation.Likelihood;

/// <summary>A likelihood's parts as they were recorded. They are large, so only a fit in progress holds them. One thread uses them.</summary>
/// <param name="Graph">The graph that holds them.</param>
/// <param name="Probabilities">The probability of each of <see cref="PooledAnimals.Patterns"/>, for any animal's covariates.</param>
/// <param name="CaptureFactors">The factor that the data type adds to each.</param>
internal sealed record RecordedHistories(ExpressionGraph Graph, List<Term> Probabilities, List<Term> CaptureFactors);
