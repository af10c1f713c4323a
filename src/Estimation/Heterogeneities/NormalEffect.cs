using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Heterogeneities;

/// <summary>
/// A normal random effect with standard deviation sigma, added to the logit of a probability or the logarithm of a rate (Coull and
/// Agresti 1999). The nodes of the quadrature are the classes, and their weights the shares.
/// </summary>
internal sealed class NormalEffect(NormalQuadrature quadrature) : Heterogeneity
{
    public override int Classes => quadrature.Nodes.Length;

    public override bool IsByParameter => true;

    /// <summary>A probability with an effect added to its logit. One that is fixed at 0 or 1 stays there.</summary>
    public static Term OnLogit(Term probability, Term effect) => probability / (probability + ((1 - probability) * Term.Exp(-effect)));

    public override ParameterShape Spread(string parameter) =>
        ParameterShape.Single(parameter == "Phi" ? "sigmaphi" : $"sigma{parameter}") with { Scale = ParameterScale.Rate, DefaultLink = LinkKind.Log };

    public override IEnumerable<ParameterShape> Vary(ParameterShape shape) => [shape];

    public override Term Share(GroupParameters parameters, int spread, int member) => quadrature.Weights[member];

    public override Term Value(GroupParameters parameters, int spread, int varying, int member, (int Row, int Column) cell)
    {
        var median = parameters[varying, cell.Row, cell.Column];
        var z = member == AnyClass ? Recorded(parameters, spread)!.Variable : quadrature.Nodes[member];
        var effect = parameters[spread, 0, 0] * z;
        return parameters.Study.Shapes[varying].Scale == ParameterScale.Rate ? median * Term.Exp(effect) : OnLogit(median, effect);
    }

    public override Term Mean(GroupParameters parameters, int spread, Func<int, Term> term) =>
        Recorded(parameters, spread) is { } means ? means.Of(term(AnyClass)) : base.Mean(parameters, spread, term);

    public override Term[] Means(GroupParameters parameters, int spread, Func<int, IEnumerable<Term>> terms) =>
        Recorded(parameters, spread) is { } means ? [.. terms(AnyClass).Select(means.Of)] : base.Means(parameters, spread, terms);

    /// <summary>The way to take means; null where sigma is a plain number.</summary>
    private NormalMeans? Recorded(GroupParameters parameters, int spread) =>
        parameters[spread, 0, 0].Graph is { } graph ? NormalMeans.In(graph, quadrature, spread) : null;
}
