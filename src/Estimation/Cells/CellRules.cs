namespace Marked.Compat.Estimation.Cells;

/// <summary>
/// How histories are tallied for the deviance and Pearson's statistic. No likelihood depends on this. The rules are those of the newest
/// MARK, which <c>Fit</c> promises; these defaults make each release cohort a multinomial.
/// </summary>
internal class CellRules(Study study, Func<Cohort, double>? possibleHistories = null)
{
    public Study Study => study;

    /// <summary>Whether each cohort is a multinomial. If not, a group is, and no degree of freedom is taken from the deviance for it.</summary>
    public virtual bool IsByCohort => true;

    /// <summary>Whether the animals first caught on the last occasion count in Fletcher's sum of observed over expected counts.</summary>
    public virtual bool CountsLastCohort => false;

    /// <summary>Whether the saturated model has the likelihood's constants, so that the deviance compares like with like.</summary>
    public virtual bool HasTrueDeviance => true;

    /// <summary>The number of histories held possible in a cohort; null where they are not counted.</summary>
    public virtual double? PossibleHistories(Cohort cohort) => possibleHistories?.Invoke(cohort);

    /// <summary>The saturated model's log-likelihood for data without individual covariates.</summary>
    public virtual double SaturatedLogLikelihood() => study.Cells.MultinomialLogLikelihood();

    /// <summary>The number of parameters of the saturated model, from which K is taken to give the deviance's degrees of freedom.</summary>
    public virtual double SaturatedParameters() =>
        study.Cells.Patterns.Where(pattern => study.IsReleased(pattern.Cohort)).Sum(study.Cells.CellsOf) - study.Cells.ReleasedCohorts;

    /// <summary>The count expected for a history that has a probability, in data without individual covariates.</summary>
    public virtual double Expected(GroupParameters parameters, string history, bool lost, double probability)
    {
        var animals = study.Process.PopulationSize(parameters) ?? study.Cells.CohortSize(parameters.Group, study.Process.CohortOf(history));
        return probability * animals;
    }
}
