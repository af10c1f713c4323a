namespace Marked.Compat.Estimation.Heterogeneities;

/// <summary>
/// Unseen differences between animals, as classes with shares. A process or a detection model says which of its PIMs differ between
/// the classes, and whether a class lasts for life or for a session.
/// </summary>
internal abstract class Heterogeneity
{
    public abstract int Classes { get; }

    /// <summary>A class beyond the real ones, which <see cref="Means"/> may pass to stand for them all. It has values but no share.</summary>
    public int AnyClass => Classes;

    /// <summary>Whether each parameter has classes of its own, independent of the others'.</summary>
    public virtual bool IsByParameter => false;

    /// <summary>Whether some part has added a PIM that varies.</summary>
    public bool IsUsed { get; private set; }

    /// <summary>The PIM that describes the spread of the classes in a parameter; null if there is none.</summary>
    public abstract ParameterShape? Spread(string parameter);

    /// <summary>The PIMs that take the place of one whose parameter differs between the classes.</summary>
    public abstract IEnumerable<ParameterShape> Vary(ParameterShape shape);

    /// <summary>The share of a class, given the position of the <see cref="Spread"/>.</summary>
    public abstract Term Share(GroupParameters parameters, int spread, int member);

    /// <summary>A cell of a varying PIM for one class, given the position of the first of its PIMs.</summary>
    public abstract Term Value(GroupParameters parameters, int spread, int varying, int member, (int Row, int Column) cell);

    /// <summary>The mean of a term over the classes.</summary>
    public virtual Term Mean(GroupParameters parameters, int spread, Func<int, Term> term)
    {
        Term sum = 0;
        for (var member = 0; member < Classes; member++)
        {
            sum += Share(parameters, spread, member) * term(member);
        }

        return sum;
    }

    /// <summary>The means of several terms.</summary>
    public virtual Term[] Means(GroupParameters parameters, int spread, Func<int, IEnumerable<Term>> terms)
    {
        Term[] sums = [];
        for (var member = 0; member < Classes; member++)
        {
            var share = Share(parameters, spread, member);
            Term[] shares = [.. terms(member).Select(term => share * term)];
            sums = member == 0 ? shares : [.. sums.Zip(shares, (sum, term) => sum + term)];
        }

        return sums;
    }

    /// <summary>Adds the <see cref="Spread"/>, if there is one, and returns its position.</summary>
    public int AddSpread(PimList pims, string parameter, Func<ParameterShape, ParameterShape>? place = null)
    {
        if (Spread(parameter) is not { } shape)
        {
            return PimList.Absent;
        }

        return pims.Add(place?.Invoke(shape) ?? shape);
    }

    /// <summary>Adds a PIM whose parameter differs between the classes, and returns the position of the first that it becomes.</summary>
    public int AddVarying(PimList pims, ParameterShape shape)
    {
        IsUsed = true;
        return pims.AddAll(Vary(shape))[0];
    }
}
