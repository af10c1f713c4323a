using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>The shortcuts that large models and profiles take, against answers in closed form.</summary>
public class LargeModelTests
{
    private const int Days = 70;

    // Each day is a binomial of its own: t + 5 animals live through day t, and t % 4 die.
    private static readonly Study Daily = TestModels.StudyOf("Known", [.. Enumerable.Range(0, Days).SelectMany(RecordsOf)]);

    [Theory]
    [InlineData(LinkKind.Logit)]
    [InlineData(LinkKind.Sin)]
    public void Independent_days_get_their_binomial_estimates_and_errors(LinkKind link)
    {
        var fit = Estimator.Fit(Daily, TestModels.Full(Daily, link));
        Assert.Equal(Days, fit.Likelihood.Objective.Blocks.Count);
        Assert.Equal(FitStatus.Converged, fit.Status);
        Assert.Equal(Days, fit.ParameterCount);
        for (var day = 0; day < Days; day++)
        {
            var atRisk = day + 5.0 + (day % 4);
            var survival = (day + 5) / atRisk;
            Assert.Equal(survival, fit.Reals[day].Value, 1e-6);
            var error = day % 4 == 0 ? double.NaN : Math.Sqrt(survival * (1 - survival) / atRisk);
            Assert.Equal(error, fit.Reals[day].StandardError, 1e-6);
        }
    }

    [Fact]
    public void Blocks_give_the_same_result_on_any_number_of_threads()
    {
        Fit On(int threads) => Estimator.Fit(Daily, TestModels.Full(Daily, LinkKind.Logit), new FitOptions { Threads = threads });
        Assert.Equal(On(1).Betas, On(2).Betas);
    }

    [Fact]
    public void A_matrix_of_interleaved_blocks_has_the_eigenvalues_of_each()
    {
        // Rows i and i + 40 hold [a 1; 1 a], whose eigenvalues are a + 1 and a - 1.
        var matrix = Dense.Square(80);
        for (var i = 0; i < 80; i++)
        {
            matrix[i][i] = 2 + (4 * (i % 40));
            matrix[i][(i + 40) % 80] = 1;
        }

        var spectrum = Spectrum.Of(matrix);
        var rebuilt = spectrum.Assemble(i => spectrum.Eigenvalues[i]);
        for (var i = 0; i < 80; i++)
        {
            Assert.Equal(159 - (2 * i), spectrum.Eigenvalues[i], 1e-10);
            Assert.All(matrix[i].Zip(rebuilt[i]), pair => Assert.Equal(pair.First, pair.Second, 1e-10));
        }
    }

    // Only Phi times p can be estimated, so Phi can fall as far as that binomial proportion does, and rise to 1.
    [Theory]
    [InlineData(LinkKind.Logit)]
    [InlineData(LinkKind.Sin)]
    public void The_profile_of_a_confounded_parameter_runs_from_the_limit_of_the_product_to_1(LinkKind link)
    {
        static double LogLikelihood(double product) => (30 * Math.Log(product)) + (70 * Math.Log(1 - product));
        var study = TestModels.StudyOf("Live", ("11", 30), ("10", 70));
        var interval = ProfileLikelihood.Interval(Estimator.Fit(study, TestModels.Full(study, link)), 0);
        Assert.InRange(interval.Lower, 0, 0.3);
        Assert.Equal(1.920729, LogLikelihood(0.3) - LogLikelihood(interval.Lower), 1e-4);
        Assert.Equal(1, interval.Upper);
    }

    [Fact]
    public void The_profile_of_one_block_has_the_binomial_limits()
    {
        static double LogLikelihood(double survival) => (8 * Math.Log(survival)) + (3 * Math.Log(1 - survival));
        var interval = ProfileLikelihood.Interval(Estimator.Fit(Daily, TestModels.Full(Daily)), real: 3);
        Assert.InRange(8.0 / 11, interval.Lower, interval.Upper);
        Assert.Equal(1.920729, LogLikelihood(8.0 / 11) - LogLikelihood(interval.Lower), 1e-5);
        Assert.Equal(1.920729, LogLikelihood(8.0 / 11) - LogLikelihood(interval.Upper), 1e-5);
    }

    // On the way to this limit another parameter goes to a boundary, and must leave it again.
    [Fact]
    public void A_profile_limit_is_where_a_fresh_search_finds_the_likelihood_to_have_fallen()
    {
        var study = TestModels.StudyOf(
            "Live",
            ("1001100000", 1), ("1111000000", 1), ("1011110000", 1), ("1000100000", 1), ("1010000000", 1), ("0110100110", 1),
            ("0100000000", 2), ("0110100111", 1), ("0110000000", 1), ("0011010001", 1), ("0011111011", 1), ("0011100001", 1),
            ("0010000000", 2), ("0001000000", 3), ("0001000100", 1), ("0001100000", 1), ("0000100000", 4), ("0000111100", 1),
            ("0000011010", 2), ("0000010011", 1), ("0000011000", 1), ("0000011011", 1), ("0000001000", 4), ("0000001010", 1),
            ("0000000100", 3), ("0000000111", 1), ("0000000110", 1), ("0000000010", 4), ("0000000011", 1));
        var model = TestModels.ByTime(study, LinkKind.Logit, "Phi", "p");
        var fit = Estimator.Fit(study, model);
        var upper = ProfileLikelihood.Interval(fit, real: 4).Upper;
        var held = model.Change(label => label == model.Reals[4].Label, real => real with { FixedValue = upper });
        var refit = Estimator.Fit(study, held, new FitOptions { Starts = 20 });
        Assert.Equal(3.841459, refit.MinusTwoLogLikelihood - fit.MinusTwoLogLikelihood, 1e-4);
    }

    private static IEnumerable<(string, double)> RecordsOf(int day)
    {
        string History(string fate) => new string('0', 2 * day) + fate + new string('0', 2 * (Days - day - 1));
        yield return (History("10"), day + 5);
        if (day % 4 > 0)
        {
            yield return (History("11"), day % 4);
        }
    }
}
