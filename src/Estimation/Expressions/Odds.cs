namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// The odds of outcomes that share one multinomial logit. Where the largest would be huge, all are divided by the same factor, so none
/// overflows. Their ratios do not depend on that factor, which therefore needs no derivative.
/// </summary>
internal readonly struct Odds
{
    private readonly Term _peak;

    /// <summary>Prepares for outcomes with these log odds, and a reference outcome whose log odds are 0.</summary>
    public Odds(IEnumerable<Term> logOdds)
    {
        _peak = Arithmetic.LargestLogOdds;
        foreach (var term in logOdds)
        {
            _peak = Term.Apply(Operation.Peak, _peak, term);
        }
    }

    public Term Of(Term logOdds) => Term.Apply(Operation.Odds, logOdds, _peak);

    public Term Sum(IEnumerable<Term> logOdds) => Term.Sum(logOdds.Select(Of));

    /// <summary>The odds of all outcomes, the reference among them.</summary>
    public Term Total(IEnumerable<Term> logOdds) => Of(0) + Sum(logOdds);
}
