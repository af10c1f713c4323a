using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Studies;

/// <summary>A model's real parameters by index, however the model was described.</summary>
internal interface IRealTerms
{
    /// <summary>Whether any of them varies with individual covariates.</summary>
    bool UsesCovariates { get; }

    Term this[int real] { get; }

    /// <summary>The same real parameters at the covariates of one record.</summary>
    IRealTerms Of(EncounterRecord record);

    /// <summary>1 minus the sum of some real parameters. Where their links let it go below 0, the search is kept from doing so.</summary>
    Term Remainder(ReadOnlySpan<int> indices);

    /// <summary>Something that follows from the real parameters alone, worked out once for each key while they stay the same.</summary>
    T Remember<T>(object key, Func<T> compute)
        where T : class;

    /// <summary>Keeps the search where <paramref name="term"/> is at least 0.</summary>
    void RequireNonNegative(Term term);
}
