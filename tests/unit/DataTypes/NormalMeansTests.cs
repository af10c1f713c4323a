namespace Marked.Compat.UnitTests;

/// <summary>Recorded means against the moments of the normal distribution.</summary>
public sealed class NormalMeansTests
{
    private static readonly NormalQuadrature Rule = NormalQuadrature.Of(31);

    private readonly ExpressionGraph _graph = new();

    [Fact]
    public void A_log_normal_mean_has_its_value_and_slope()
    {
        var means = NormalMeans.In(_graph, Rule, effect: 0);
        var mean = means.Of(Term.Exp(_graph.Parameter(0) * means.Variable));
        var (value, gradient) = Tape.Differentiate(_graph, [mean], [0.5])[0];
        Assert.Equal(Math.Exp(0.125), value, 1e-12);
        Assert.Equal(0.5 * Math.Exp(0.125), Assert.Single(gradient.Values), 1e-12);
    }

    [Fact]
    public void Products_share_a_mean_only_when_they_have_the_same_factors()
    {
        var means = NormalMeans.In(_graph, Rule, effect: 0);
        var z = means.Variable;
        var next = z + 1;
        var third = z + 2;
        Assert.Equal(means.Of(z * z * next).Node, means.Of(z * next * z).Node);
        Assert.Equal(1, ValueOf(means.Of(z * z * next)), 1e-12);
        Assert.Equal(2, ValueOf(means.Of(z * next * next)), 1e-12);
        Assert.Equal(3, ValueOf(means.Of(z * next * third)), 1e-12);
        Assert.Equal(4, ValueOf(means.Of(z * next * z * next)), 1e-12);
    }

    [Fact]
    public void Nested_effects_are_independent()
    {
        var outer = NormalMeans.In(_graph, Rule, effect: 0);
        var inner = NormalMeans.In(_graph, Rule, effect: 1);
        var sum = outer.Variable + inner.Variable;
        Assert.Equal(2, ValueOf(outer.Of(inner.Of(sum * sum))), 1e-12);
    }

    private double ValueOf(Term term) => Tape.Differentiate(_graph, [term], [])[0].Value;
}
