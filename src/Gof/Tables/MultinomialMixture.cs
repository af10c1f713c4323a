namespace Marked.Compat.Gof.Tables;

/// <summary>
/// The maximum-likelihood fit of a table whose last rows sample some multinomial distributions (the bases), and whose other
/// rows sample mixtures of those (Yantis, Meyer and Smith 1991).
/// </summary>
/// <param name="LogLikelihood">The sum of count x ln(probability) over all cells.</param>
/// <param name="Pearson">Pearson's statistic, on mixture rows x (columns - bases) degrees of freedom.</param>
internal sealed record MultinomialMixture(double LogLikelihood, ChiSquare Pearson)
{
    /// <summary>Fits by the EM algorithm, from even weights and from weights that favour each base in turn, and keeps the best.</summary>
    /// <remarks>No start can be spared: a sparse table has many maxima, and often only one start leads to the highest.</remarks>
    public static MultinomialMixture Fit(ContingencyTable table, int bases, CancellationToken cancellation = default)
    {
        var model = new MixtureModel(table, bases);
        var search = new MixtureSearch(model, cancellation);
        var maxima = Enumerable.Range(-1, bases + 1).Select(shift => search.Approach(model.Start(shift)));
        var best = search.Refine(maxima.MaxBy(model.LogLikelihood)!);
        return new MultinomialMixture(model.LogLikelihood(best), model.Pearson(best));
    }
}
