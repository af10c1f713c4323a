using CsCheck;
using Marked.Compat.Gof;
using MathNet.Numerics.Distributions;

namespace Marked.Compat.UnitTests;

public sealed class ContingencyTableTests
{
    private const string Seed = "0000000000a1";

    [Fact]
    public void Pearson_and_G_match_their_textbook_forms()
    {
        var table = ContingencyTable.Of([10, 20], [30, 15]);

        // n (ad - bc)² over the product of the margins.
        Assert.Equal(75 * Math.Pow((10 * 15) - (20 * 30), 2) / (30 * 45 * 40 * 35), table.Pearson.Statistic, 1e-10);
        static double Entropy(params double[] counts) => counts.Sum(count => count * Math.Log(count));
        Assert.Equal(2 * (Entropy(10, 20, 30, 15, 75) - Entropy(30, 45, 40, 35)), table.LikelihoodRatio.Statistic, 1e-10);
    }

    [Fact]
    public void Empty_rows_and_columns_add_no_degrees_of_freedom()
    {
        Assert.Equal(1, ContingencyTable.Of([3, 0, 4], [0, 0, 0], [5, 0, 1]).Df);
        Assert.Equal(new ChiSquare(0, 0), ContingencyTable.Of([3, 4], [0, 0]).Pearson);
        Assert.Equal(1, ContingencyTable.Of([0, 0], [0, 0]).Pearson.P);
    }

    [Fact]
    public void Fisher_gives_the_tea_tasting_probability() =>
        Assert.Equal(34.0 / 70, Math.Exp(FisherTest.Of(ContingencyTable.Of([3, 1], [1, 3]))!.LogPByProbability()), 1e-12);

    [Fact]
    public void Both_Fisher_rules_match_a_sum_over_all_tables() => Gen.Int[0, 25].Array[4].Sample(
        cells =>
        {
            var table = ContingencyTable.Of([cells[0], cells[1]], [cells[2], cells[3]]);
            var test = FisherTest.Of(table);
            Assert.Equal(table.Df == 1, test is not null);
            if (test is not null)
            {
                var law = new Hypergeometric(cells.Sum(), cells[0] + cells[1], cells[0] + cells[2]);
                var support = Enumerable.Range(law.Minimum, law.Maximum - law.Minimum + 1).ToArray();
                var byDistance = support.Where(x => Math.Abs(x - law.Mean) >= Math.Abs(cells[0] - law.Mean) - 1e-9).Sum(law.Probability);
                var byProbability = support.Select(law.Probability).Where(p => p <= law.Probability(cells[0]) * (1 + 1e-9)).Sum();
                Assert.Equal(Math.Log(byDistance), test.LogPByDistance(), 1e-8);
                Assert.Equal(Math.Log(byProbability), test.LogPByProbability(), 1e-8);
            }
        },
        seed: Seed,
        iter: 300,
        threads: 1);

    [Fact]
    public void A_probability_too_small_for_a_double_still_gives_a_finite_statistic()
    {
        var table = ContingencyTable.Of([9000, 1000], [1000, 9000]);
        var component = new ReleaseTests().Judge("1.R", 1, table);

        // So far out, Fisher's test and the likelihood ratio agree closely.
        Assert.Equal(1, component.Exact.Statistic / table.LikelihoodRatio.Statistic, 0.001);
        Assert.True(double.IsFinite(component.Result.Statistic));
        Assert.Equal(ChiSquare.NormalDeviate(-689.999), ChiSquare.NormalDeviate(-690.001), 1e-3);
    }

    [Fact]
    public void Fractional_counts_take_Pearsons_test() =>
        Assert.Equal(TestMethod.Pearson, new ReleaseTests().Judge("3.SR", 2, ContingencyTable.Of([1.5, 2], [3, 0.5])).Method);

    [Fact]
    public void The_coarse_inverse_is_within_its_tolerance_for_every_probability()
    {
        for (var p = 0.001; p < 1; p += 0.001)
        {
            Assert.Equal(p, ReleaseTests.CoarseInverse(Math.Log(p)).P, 0.0001);
            Assert.Equal(p, ChiSquare.FromLogP(Math.Log(p)).P, 1e-9);
        }
    }

    [Fact]
    public void RELEASE_pools_the_sparsest_column_into_its_smaller_neighbour()
    {
        var pooled = Pooling.IntoNeighbours(ContingencyTable.Of([20, 0, 1, 6, 9], [30, 0, 1, 5, 12]));
        Assert.Equal([20, 7, 9], pooled.Row(0));
        Assert.Equal([30, 6, 12], pooled.Row(1));
    }

    [Fact]
    public void Pooling_keeps_every_animal_and_leaves_no_larger_table_sparse() => Gen.Int[0, 12].Array[12].Sample(
        cells =>
        {
            var wide = new ContingencyTable(2, 6, (row, column) => cells[(row * 6) + column]);
            var tall = new ContingencyTable(3, 4, (row, column) => cells[(row * 4) + column]);
            foreach (var pooled in new[] { Pooling.IntoNeighbours(wide), Pooling.FromTheEnds(wide), Pooling.IntoSmallest(tall) })
            {
                Assert.Equal(cells.Sum(), pooled.Total);
                Assert.True(!pooled.IsSparse || pooled.Df <= 1);
            }
        },
        seed: Seed,
        iter: 200,
        threads: 1);

    [Fact]
    public void A_row_that_is_an_exact_mixture_fits_exactly_and_one_outside_does_not()
    {
        double[] first = [60, 30, 10, 0], second = [10, 10, 40, 40];
        var inside = MultinomialMixture.Fit(ContingencyTable.Of([90, 60, 130, 120], first, second), bases: 2);
        Assert.Equal(0, inside.Pearson.Statistic, 1e-6);
        Assert.Equal(2, inside.Pearson.Df);
        Assert.True(MultinomialMixture.Fit(ContingencyTable.Of([5, 80, 5, 10], first, second), bases: 2).Pearson.P < 1e-6);
    }

    [Fact]
    public void A_mixture_does_not_stop_while_a_vanished_probability_is_growing_again()
    {
        var table = ContingencyTable.Of(
            [2, 5, 3, 2, 4, 5, 2, 5, 2, 4, 4, 3, 1],
            [4, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0],
            [0, 4, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0],
            [0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 2],
            [1, 0, 5, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0],
            [0, 0, 0, 6, 0, 0, 0, 0, 0, 1, 1, 1, 0],
            [0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0],
            [0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 0, 1],
            [0, 0, 0, 0, 2, 0, 0, 0, 1, 1, 0, 1, 0],
            [0, 2, 0, 0, 0, 0, 1, 0, 0, 0, 3, 0, 0],
            [0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 0, 0, 1],
            [0, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 1],
            [0, 0, 0, 0, 0, 2, 0, 0, 1, 0, 0, 1, 1]);

        // From 30,000 plain steps of EM in a separate program. After 1,843 no probability changes by 1e-11, at a height of -179.6346.
        var fit = MultinomialMixture.Fit(table, bases: 12);
        Assert.Equal(-179.545848, fit.LogLikelihood, 1e-5);
        Assert.Equal(2.3299, fit.Pearson.Statistic, 1e-4);
    }

    [Fact]
    public void A_mixture_of_one_base_is_the_test_of_independence()
    {
        var table = ContingencyTable.Of([12, 30, 7], [25, 14, 9]);
        Assert.Equal(table.Pearson.Statistic, MultinomialMixture.Fit(table, bases: 1).Pearson.Statistic, 1e-8);
    }
}
