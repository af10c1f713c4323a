using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>The two-state example of the MARK book, pages 10-40 and 10-41, on which MARK stops at the poorer of two optima.</summary>
public class LocalOptimaTests
{
    private static readonly Study Study = TestModels.StudyOf(
        "Multistrata", ("2021202", 4), ("2020201", 4), ("2020202", 4), ("2201021", 4), ("1110101", 4), ("1010101", 4), ("1010102", 4), ("2102011", 4));

    private static readonly ModelDefinition Model =
        TestModels.Identity(Study, (_, shape, _, _) => shape.ToState is null ? shape.Parameter : shape.Label, LinkKind.Sin);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_default_starts_reach_the_global_optimum_and_report_the_other(int seed)
    {
        var fit = Estimator.Fit(Study, Model, new FitOptions { Seed = seed });
        Assert.Equal(0.59932, fit.Reals.Named("Psi 1 to 2").Value, 2e-5);
        Assert.Equal(0.84420, fit.Reals.Named("Psi 2 to 1").Value, 2e-5);
        Assert.Equal(Trapped().MinusTwoLogLikelihood, Assert.Single(fit.OtherOptima), 1e-5);
        Assert.Contains(fit.Warnings, warning => warning.Contains("other optima", StringComparison.Ordinal));
    }

    [Fact]
    public void One_start_stays_at_the_optimum_that_MARK_reports() => Assert.Equal(0.34200, Trapped().Reals.Named("Psi 2 to 1").Value, 2e-5);

    [Fact]
    public void Ample_data_with_one_peak_get_no_warning_of_others()
    {
        var releases = TestModels.StudyOf("Multistrata", ("A000", 3000), ("B000", 3000), ("C000", 3000), ("0A00", 3000), ("0B00", 3000), ("0C00", 3000));
        var model = Formula.Compile(releases, "S(~stratum) p(~stratum) Psi(~-1+stratum:tostratum)");
        var data = Simulator.Simulate(new BoundModel(releases, model), [1, 0, 0, 0.5, 0, 0, -1, -1, -1, -1, -1, -1], SeededRandom.Stream(1, 0));
        Assert.Empty(Estimator.Fit(releases.With(data), model).OtherOptima);
    }

    [Fact]
    public void The_result_is_the_same_on_any_number_of_threads()
    {
        Fit On(int threads) => Estimator.Fit(Study, Model, new FitOptions { Threads = threads });
        Assert.Equal(On(1).Betas, On(2).Betas);
    }

    [Fact]
    public void Huge_multinomial_logits_keep_their_shares()
    {
        var study = TestModels.StudyOf("Multistrata", ("AB", 3), ("AC", 1), ("BB", 1), ("CC", 1));
        var model = Formula.Compile(study, "S(~1) p(~1) Psi(~-1+stratum:tostratum)");
        double At(double toB, double toC)
        {
            double Beta(string label) => label.Contains("stratumA:tostratumB", StringComparison.Ordinal) ? toB
                : label.Contains("stratumA:tostratumC", StringComparison.Ordinal) ? toC : 0;
            return Estimator.MinusTwoLogLikelihood(study, model, model.BetaLabels.Select(Beta));
        }

        // Each chance of survival and capture is a half, and staying in B or C has a third.
        var rest = -2 * ((12 * Math.Log(0.5)) + (2 * Math.Log(1.0 / 3)));
        var expected = rest - (2 * ((3 * Math.Log(0.75)) + Math.Log(0.25)));
        Assert.All([50, 600, 9000], size => Assert.Equal(expected, At(size + Math.Log(3), size), 1e-9));
    }

    private static Fit Trapped() => Estimator.Fit(Study, Model with { InitialValues = [1.2, 0.1, -0.5, -0.3] }, new FitOptions { Starts = 1 });
}
