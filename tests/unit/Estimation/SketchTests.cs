namespace Marked.Compat.UnitTests;

/// <summary>The quadrature rule that stands in for the animals while a model with one covariate is searched.</summary>
public class SketchTests
{
    [Fact]
    public void A_rule_of_four_nodes_sums_every_power_below_the_eighth() => RandomCases.ForSeeds(10, random =>
    {
        double[] values = [.. Enumerable.Range(0, 200).Select(_ => -Math.Log(random.NextDouble()))];
        var weights = Array.ConvertAll(values, _ => (double)random.Next(1, 5));
        var rule = DiscreteQuadrature.Of(values, weights, 4);
        Assert.Equal(4, rule.Nodes.Length);
        for (var power = 0; power < 8; power++)
        {
            double Sum(double[] at, double[] by) => at.Zip(by, (value, weight) => weight * Math.Pow(value, power)).Sum();
            Assert.Equal(1, Sum(rule.Nodes, rule.Weights) / Sum(values, weights), 1e-11);
        }
    });

    [Fact]
    public void A_few_distinct_values_are_their_own_rule()
    {
        var rule = DiscreteQuadrature.Of([2001, 2003, 2001, 2010, 2003], [-1, -2, -3, -4, -5], 16);
        var sorted = rule.Nodes.Zip(rule.Weights, (node, weight) => (Math.Round(node, 9), Math.Round(weight, 9))).Order();
        Assert.Equal([(2001, -4), (2003, -7), (2010, -4)], sorted);
    }

    [Fact]
    public void A_minimum_counts_only_where_the_true_function_agrees()
    {
        static double Square(ReadOnlySpan<double> point, Span<double> gradient)
        {
            gradient[0] = 2 * point[0];
            return point[0] * point[0];
        }

        Assert.Null(Sketch.Confirm(new Minimum([0.1], 0, [0], 1), Square));
        var confirmed = Sketch.Confirm(new Minimum([0.001], 0, [0], 1), Square);
        Assert.Equal(1e-6, confirmed?.Value);
        Assert.Equal(0.002, confirmed?.Gradient[0]);
    }
}
