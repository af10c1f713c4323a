namespace Marked.Compat.Estimation.Heterogeneities;

/// <summary>
/// Heterogeneity that lasts for life. A process is written for one animal with known parameters, and this averages it over the classes.
/// A finite mixture has one set of classes for all its parameters; each normal random effect is independent of the others.
/// </summary>
/// <param name="heterogeneity">The classes.</param>
/// <param name="parameters">The names of the parameters that differ between them; empty if none does.</param>
/// <param name="pims">Where the PIMs are added.</param>
internal sealed class LifelongClasses(Heterogeneity heterogeneity, ImmutableArray<string> parameters, PimList pims)
{
    private readonly List<Effect> _effects = [];

    /// <summary>
    /// Whether there are several independent effects. A <see cref="Mean"/> then nests their sums, so a process does better to split its
    /// probability into factors of one parameter each, and take their <see cref="Means"/>.
    /// </summary>
    public bool AreIndependent => _effects.Count > 1;

    /// <summary>Adds a PIM, after that of its spread if it is the first to need one, and returns its position.</summary>
    public int Add(ParameterShape shape)
    {
        if (!parameters.Contains(shape.Parameter) || shape.Columns <= 0)
        {
            return pims.Add(shape);
        }

        if (_effects.Count == 0 || heterogeneity.IsByParameter)
        {
            _effects.Add(new Effect(heterogeneity.AddSpread(pims, shape.Parameter)));
        }

        var position = heterogeneity.AddVarying(pims, shape);
        _effects[^1].Varying[position] = shape.Parameter;
        return position;
    }

    /// <summary>The mean of a term over all animals of a group.</summary>
    public Term Mean(GroupParameters group, Func<GroupParameters, Term> term) => MeanFrom(0, group, term);

    /// <summary>The means of some terms in which only <paramref name="parameter"/> differs between animals.</summary>
    public Term[] Means(GroupParameters group, string parameter, Func<GroupParameters, IEnumerable<Term>> terms)
    {
        if (_effects.Find(effect => effect.Varying.ContainsValue(parameter)) is not { } effect)
        {
            return [.. terms(group)];
        }

        return heterogeneity.Means(group, effect.Spread, member => terms(InClass(group, effect, member)));
    }

    /// <summary>Element i is the mean of the product of the first i factors, in which only <paramref name="parameter"/> differs.</summary>
    public Term[] MeanProducts(GroupParameters group, string parameter, int count, Func<GroupParameters, int, Term> factor)
    {
        IEnumerable<Term> Products(GroupParameters own)
        {
            Term product = 1;
            for (var i = 0; i < count; i++)
            {
                product *= factor(own, i);
                yield return product;
            }
        }

        return [1, .. Means(group, parameter, Products)];
    }

    /// <summary>Draws the parameters of an animal that is in the data, given the chance of that in each class.</summary>
    public GroupParameters Draw(GroupParameters group, Random random, Func<GroupParameters, Term>? inData = null)
    {
        foreach (var (index, effect) in _effects.Index())
        {
            var known = group;
            Term Weight(int member) => inData is null ? 1 : MeanFrom(index + 1, InClass(known, effect, member), inData);
            Term[] chances = [.. Members.Select(member => heterogeneity.Share(known, effect.Spread, member) * Weight(member))];
            var total = Term.Sum(chances);
            group = InClass(known, effect, random.Choose(chances.Length, member => chances[member] / total));
        }

        return group;
    }

    private IEnumerable<int> Members => Enumerable.Range(0, heterogeneity.Classes);

    private Term MeanFrom(int index, GroupParameters group, Func<GroupParameters, Term> term) =>
        index == _effects.Count ? term(group) : SumOverClasses(index, group, term);

    private Term SumOverClasses(int index, GroupParameters group, Func<GroupParameters, Term> term)
    {
        var effect = _effects[index];
        Term Within(int member) => MeanFrom(index + 1, InClass(group, effect, member), term);
        return heterogeneity.Mean(group, effect.Spread, Within);
    }

    private GroupParameters InClass(GroupParameters group, Effect effect, int member) => group.Through((shape, row, column) =>
        effect.Varying.ContainsKey(shape) ? heterogeneity.Value(group, effect.Spread, shape, member, (row, column)) : group[shape, row, column]);

    /// <summary>One set of classes.</summary>
    /// <param name="Spread">The position of the PIM that describes them.</param>
    private sealed record Effect(int Spread)
    {
        /// <summary>The parameter of each PIM that differs between the classes, by its position.</summary>
        public Dictionary<int, string> Varying { get; } = [];
    }
}
