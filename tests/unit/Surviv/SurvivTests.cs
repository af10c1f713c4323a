using MathNet.Numerics.Distributions;

namespace Marked.Compat.UnitTests;

/// <summary>SURVIV jobs whose results have closed forms.</summary>
public class SurvivTests
{
    private const string TwoBinomials = "proc model npar=2 addcell; cohort=50; 10: S(1); cohort=100; 40: S(2);\n";

    [Fact]
    public void Two_binomials_have_the_textbook_estimates_and_tests()
    {
        var report = CohortJobs.Run(TwoBinomials + "label(2)=adult rate; proc estimate name=apart; proc estimate name=same novar; constraints; S(2)=S(1); proc test; proc stop;");
        var (apart, same) = (report.Model("apart"), report.Model("same"));
        Assert.Equal(0.4, apart.Estimates.Named("S(2) adult rate").Value, 1e-8);
        Assert.Equal(0.2 * 0.8 / 50, apart.Covariance[0][0], 1e-9);
        Assert.Equal(Math.Sqrt(2.0 / 9 / 150), same.Estimates[1].StandardError, 1e-8);
        Assert.Empty(same.Covariance);
        Assert.Equal(Binomial.PMFLn(0.2, 50, 10) + Binomial.PMFLn(0.4, 100, 40), apart.FullLogLikelihood!.Value, 1e-9);

        // The 2 x 2 table's statistics: Pearson's is 150 (10 x 60 - 40 x 40)^2 / (50 x 100 x 50 x 100) = 6.
        var g = 2 * ((10 * Math.Log(0.6)) + (40 * Math.Log(1.2)) + (40 * Math.Log(1.2)) + (60 * Math.Log(0.9)));
        report.AssertTest("Fit of same (Pearson)", 6, 1, 1e-6);
        report.AssertTest("Fit of same (G)", g, 1, 1e-8);
        report.AssertTest("same vs apart (LR)", g, 1, 1e-8);
        Assert.Empty(report.Notes);
    }

    [Theory]
    [InlineData("LABELS; S(1)=young; s (2) = adult rate; proc estimate;")]
    [InlineData("labels; S(1)=young; cohort=10; 3: S(1); S(2)=adult rate; proc estimate;")]
    [InlineData("proc estimate; labels; S(1)=young; S(2)=adult rate; constraints; S(2)=S(1);")]
    public void Labels_may_be_given_as_a_list(string statements) => Assert.Equal(
        ["S(1) young", "S(2) adult rate"], CohortJobs.Run(TwoBinomials + statements).Models[0].Estimates.Select(estimate => estimate.Name));

    // Fisher's linkage example (Rao 1973), where the expected information, 197 (1/(2+t) + 2/(1-t) + 1/t)/4, is not the observed.
    [Fact]
    public void Standard_errors_come_from_the_expected_information()
    {
        var estimate = CohortJobs.Run(
            "proc model npar=1; cohort=197; 125: .5+S(1)/4 {q=(1-S(1))/4 | r=S(1)/4}; 18: q; 20: q; 34: r; proc estimate;").Models[0].Estimates[0];
        var t = (15 + Math.Sqrt(53809)) / 394;
        Assert.Equal(t, estimate.Value, 1e-8);
        Assert.Equal(1 / Math.Sqrt(197 * ((1 / (2 + t)) + (2 / (1 - t)) + (1 / t)) / 4), estimate.StandardError, 1e-8);
    }

    [Theory]
    [InlineData("S(1)=0.25;", 0.25, 0.4, 1)]
    [InlineData("S(1)>0.3; S(2)<=0.35;", 0.3, 0.35, 2)]
    [InlineData("S(1)=S(2); S(2)=5D-1;", 0.5, 0.5, 0)]
    [InlineData("S(2)=S(1); S(2)<0.3;", 0.3, 0.3, 1)]
    [InlineData("ALL<1000000; ALL>-1000000;", 0.2, 0.4, 2)]
    public void Constraints_fix_tie_and_bound_parameters(string constraints, double first, double second, int parameters)
    {
        var model = CohortJobs.Run($"{TwoBinomials}proc estimate; constraints; {constraints}").Models[0];
        Assert.Equal(first, model.Estimates[0].Value, 1e-6);
        Assert.Equal(second, model.Estimates[1].Value, 1e-6);
        Assert.Equal((parameters, true), (model.Parameters, model.Converged));
    }

    [Fact]
    public void A_logistic_model_with_wide_bounds_has_the_log_odds_ratio()
    {
        var slope = CohortJobs.Run("""
            proc model npar=2 addcell;
            cohort=50; 10: 1/(1+exp(-S(1)));
            cohort=100; 40: 1/(1+exp(-S(1)-S(2)));
            proc estimate; initial; all=0; constraints; all>-20; all<20;
            """).Models[0].Estimates[1];
        Assert.Equal(Math.Log(40.0 * 40 / (60 * 10)), slope.Value, 1e-6);
        Assert.Equal(Math.Sqrt((1.0 / 10) + (1.0 / 40) + (1.0 / 40) + (1.0 / 60)), slope.StandardError, 1e-6);
    }

    [Fact]
    public void Initial_values_choose_between_equal_optima_and_can_be_retained()
    {
        var report = CohortJobs.Run("""
            proc model npar=1 addcell; cohort=100; 16: S(1)*(1-S(1));
            proc estimate name=low; initial; S(1)=0.1;
            proc estimate name=high; initial; all=0.9;
            proc estimate; initial; retain=LOW;
            proc estimate; initial; retain=high;
            """);
        Assert.Equal([0.2, 0.8, 0.2, 0.8], report.Models.Select(model => Math.Round(model.Estimates[0].Value, 6)));
    }

    [Fact]
    public void An_empty_last_cell_holds_the_others_to_a_sum_of_1()
    {
        var report = CohortJobs.Run("proc model npar=3 addcell; cohort=100; 20: S(1); 30: S(2); 50: S(3); proc estimate;");
        var model = report.Models[0];
        Assert.True(model.Converged);
        Assert.Equal([0.2, 0.3, 0.5], model.Estimates.Select(estimate => Math.Round(estimate.Value, 6)));
        Assert.Equal(0.04, model.Estimates[0].StandardError, 1e-6);
        Assert.Contains("start at 0.25 instead", Assert.Single(report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Confounded_and_unused_parameters_are_named_and_not_counted()
    {
        var model = CohortJobs.Run("proc model npar=4 addcell; cohort=50; 10: S(1)*S(2); cohort=100; 40: S(3); proc estimate;").Models[0];
        Assert.Equal(2, model.Parameters);
        Assert.EndsWith("S(1), S(2), S(4).", Assert.Single(model.Notes), StringComparison.Ordinal);
        Assert.Equal(Math.Sqrt(0.0024), model.Estimates[2].StandardError, 1e-7);
    }

    [Fact]
    public void Sparse_cells_are_pooled_and_impossible_ones_are_not_counted()
    {
        // The cells that expect 1 and 1.5 animals join, and hold 3 against 2.5.
        var report = CohortJobs.Run(
            "proc model npar=1 addcell; cohort=100; 3: .01; 0: .015; 0: 0.; 50: .5; 47: .475; proc estimate; constraints; S(1)=0;");
        report.AssertTest("Fit of Model1 (Pearson)", (0.25 / 2.5) + (0.25 / 47.5), 2, 1e-9);
        Assert.Equal(3, report.Test("Fit of Model1 (Pearson)").Unpooled!.Value.Df);
    }

    [Fact]
    public void Fits_that_may_not_be_nested_draw_a_note()
    {
        var report = CohortJobs.Run(
            TwoBinomials + "proc estimate name=a; constraints; S(1)=S(2); proc estimate name=b; constraints; S(1)=.2; S(2)=.3; proc test;");
        Assert.Equal(1, report.Test("b vs a (LR)").Result.Df);
        Assert.StartsWith("In b vs a, the larger fit", Assert.Single(report.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void The_example_of_the_manual_prints_what_the_manual_shows()
    {
        using var folder = new ScratchFolder();
        var parts = File.ReadAllText(Path.Combine(Repository.Root, "docs", "reference/surviv.md")).ReplaceLineEndings("\n")
            .Split(["```\n\n```console\n$ markc run bands.surviv\n", "```"], StringSplitOptions.None);
        var listing = Markc.Succeed("run", folder.Write("bands.surviv", parts[1])).Out;
        Assert.All(parts[2].Split("...\n"), shown => Assert.Contains(shown, listing, StringComparison.Ordinal));

        // The general model is saturated, so survival is (45/1000)/(66/800).
        Assert.Contains("S(1) survival    0.545455", parts[2], StringComparison.Ordinal);
    }

    [Fact]
    public void Animals_or_probability_left_over_are_reported()
    {
        Assert.Contains(
            "as ADDCELL would do",
            Assert.Single(CohortJobs.Run("proc model npar=1; cohort=50; 10: S(1); proc estimate;").Warnings),
            StringComparison.Ordinal);
        Assert.Contains(
            CohortJobs.Run("proc model npar=1; cohort=9; 4: S(1)/2; 5: (1-S(1))/2; proc estimate;").Models[0].Notes,
            note => note.Contains("only 0.5", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(
        "proc model npar=2 addcell;\ncohort=9; 4: S(1); 3: S(2); proc estimate name=x; initial; all=.7;",
        "cohort 1 add up to 1.4 at the initial values of x, more than 1")]
    [InlineData("proc model npar=2;\ncohort=9; 4: S(1); 3: S(2); 2: 1-S(1)-S(2); proc estimate; initial; all=.7;", "add up to 1.4")]
    [InlineData("proc model npar=2;\ncohort=9; 4: S(1); 5: S(2); proc estimate name=x;", "add up to 2 at the estimates of x, more than 1")]
    [InlineData("proc model npar=1 addcell;\ncohort=9; 4: S(1); 3: 1-S(1); proc estimate;", "leaves nothing for the animals")]
    [InlineData("proc model npar=1 addcell; cohort=9;\n4: S(1); proc estimate; constraints; S(1)=0;", "4 animals and a probability of 0")]
    [InlineData("proc model npar=1 addcell; cohort=9;\n4: LOG(-S(1)); proc estimate;", "probability of NaN")]
    [InlineData("proc model npar=1;\ncohort=3; 4: S(1); proc estimate;", "cohort has only 3")]
    [InlineData("proc model npar=1;\n4: S(1);", "belongs to no cohort")]
    [InlineData("proc title a;\nb proc model npar=1;", "belongs to no procedure")]
    [InlineData("proc title no semicolon proc model npar=1;\ncohort=1;", "belongs to no procedure")]
    [InlineData("\nproc model;", "number of parameters")]
    [InlineData("\nproc model npar=2000000000;", "limit of 5,000")]
    [InlineData("\nproc model npar=1; cohort=1; 1: S(1);", "no PROC ESTIMATE")]
    [InlineData(TwoBinomials + "proc estimate; S(1)=.5;", "Put INITIAL; or CONSTRAINTS;")]
    [InlineData(TwoBinomials + "proc estimate; initial; S(1)=2;", "outside its range of 0 to 1")]
    [InlineData(TwoBinomials + "proc estimate; initial; retain=none;", "not the name of an earlier fit")]
    [InlineData(TwoBinomials + "proc estimate; constraints; S(3)=.5;", "NPAR=2 allows")]
    [InlineData(TwoBinomials + "proc estimate; constraints; S(1)=.5; S(2)=.6; S(1)=S(2);", "fixed at both 0.5 and 0.6")]
    [InlineData(TwoBinomials + "proc estimate; constraints; S(1)>2;", "no room for S(1)")]
    [InlineData(TwoBinomials + "proc estimate; constraints; S(1)=2*S(2);", "not an initial value or a constraint")]
    [InlineData(TwoBinomials + "proc estimate name=a; proc estimate name=A;", "also named")]
    [InlineData(TwoBinomials + "proc simulate;", "not a procedure that can be run")]
    [InlineData(TwoBinomials + "proc estimate", "no closing semicolon")]
    public void A_fault_is_placed_and_named(string job, string problem)
    {
        var error = CohortJobs.Refusal(job);
        Assert.Equal(2, error.Location.Line);
        Assert.Contains(problem, error.Message, StringComparison.Ordinal);
    }
}
