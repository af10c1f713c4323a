using System.Text.Json;
using Marked.Compat.Estimation;
using Marked.Compat.Reports;

namespace Marked.Compat.UnitTests;

public class FitCommandTests
{
    private static string Dipper => Repository.Data("dipper.inp");

    private static List<JsonElement> Models(params string[] arguments) =>
        [.. Markc.Succeed(["fit", .. arguments, "--format", "json"]).Json.GetProperty("models").EnumerateArray()];

    private static double Figure(JsonElement element, string name) => element.GetProperty(name).GetDouble();

    private static string Name(JsonElement element) => element.GetProperty("name").ToString();

    // The best model's AICc is MARK 10.0's. The general model's K under the sin link and its deviance are from appendix F of the MARK book.
    [Fact]
    public void The_predefined_dipper_models_are_ranked_as_by_MARK()
    {
        var models = Models(Dipper);
        Assert.Equal(16, models.Count);
        Assert.Equal(models.Select(model => Figure(model, "aicc")).Order(), models.Select(model => Figure(model, "aicc")));
        Assert.Equal(1, models.Sum(model => Figure(model, "weight")), 1e-12);
        Assert.Equal(("Phi(.) p(.)", 2, 670.866), (Name(models[0]), Figure(models[0], "npar"), Math.Round(Figure(models[0], "aicc"), 3)));
        Assert.Equal(("Phi(g*t) p(g*t)", 22, 71.474), (Name(models[^1]), Figure(models[^1], "npar"), Math.Round(Figure(models[^1], "deviance"), 4)));
    }

    [Fact]
    public void Output_does_not_depend_on_the_number_of_threads() =>
        Assert.Equal(Markc.Succeed("fit", Dipper, "--format", "json", "--threads", "1").Out,
            Markc.Succeed("fit", Dipper, "--format", "json", "--threads", "4").Out);

    [Fact]
    public void Chat_and_K_change_the_criterion_and_chat_the_standard_errors()
    {
        var plain = Models(Dipper, "-m", "Phi(.) p(.)")[0];
        var model = Models(Dipper, "-m", "Phi(.) p(.)", "-m", "Phi(t) p(t)", "--chat", "4", "--npar", "{Phi(.)p(.)}=3")[0];
        Assert.Equal((666.83766 / 4) + 6 + (24.0 / 422), Figure(model, "aicc"), 1e-4);
        Assert.Equal(2 * Figure(plain.GetProperty("real")[0], "se"), Figure(model.GetProperty("real")[0], "se"), 1e-9);
        Assert.Equal(12, Figure(Models(Dipper, "-m", "Phi(t) p(t)", "--npar", "betas")[0], "npar"));
    }

    [Fact]
    public void Confounded_parameters_are_named()
    {
        var text = Markc.Succeed("fit", Dipper, "-m", "Phi(t) p(t)").Out;
        Assert.Contains("1 beta not counted", text, StringComparison.Ordinal);
        Assert.Contains("Confounded: Phi time 6 and p time 7.", text, StringComparison.Ordinal);
    }

    [Fact]
    public void Reals_are_given_at_the_covariate_values_asked_for()
    {
        using var folder = new ScratchFolder();

        // With p at 1, survival is 1 of 2 at mass 10 and 3 of 4 at mass 20.
        var path = folder.Write("birds.csv", "ch,freq,mass\n11,1,10\n10,1,10\n11,3,20\n10,1,20\n");
        double Survival(string at) => Figure(Models(path, "-m", "Phi(~mass)", "--fix", "p=1", "--at", at)[0].GetProperty("real")[0], "estimate");
        Assert.Equal(0.5, Survival("mass=10"), 1e-6);
        Assert.Equal(0.75, Survival("mass=20"), 1e-6);
    }

    [Fact]
    public void A_model_with_every_parameter_fixed_is_evaluated()
    {
        using var folder = new ScratchFolder();
        var model = Models(folder.Write("birds.inp", "11 3;\n10 1;\n"), "-m", "Phi(.)", "--fix", "Phi=0.5", "--fix", "p=1")[0];
        Assert.Equal((0, Math.Round(-8 * Math.Log(0.5), 9)), (Figure(model, "npar"), Math.Round(Figure(model, "m2ll"), 9)));
    }

    [Fact]
    public void A_fit_that_does_not_converge_is_shown_with_a_warning()
    {
        var fits = ModelSet.Build(FormulaStudies.Dippers(), "Phi(.)", "Phi(g)").Fit();
        var result = ModelComparison.Run(new ModelRanking([fits[0], fits[1] with { Status = FitStatus.NotConverged }]));
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var report = new FitReport(result);
        report.Write(text);
        Assert.False(result.HasConverged);
        Assert.Contains("NOT CONVERGED", text.ToString(), StringComparison.Ordinal);
        Assert.StartsWith("{Phi(g) p(.)}: The search did not converge", Assert.Single(report.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void An_impossible_history_is_a_loud_warning()
    {
        var result = Markc.Run("fit", Dipper, "-m", "Phi(.) p(.)", "--fix", "p=0 where time==3");
        Assert.Contains("warning: IMPOSSIBLE HISTORY", result.Error, StringComparison.Ordinal);
        Assert.Contains("IMPOSSIBLE HISTORY", result.Out, StringComparison.Ordinal);
    }

    [Fact]
    public void Real_parameters_as_CSV_have_their_group_and_time_and_are_safe_in_a_spreadsheet()
    {
        var lines = Markc.Succeed("fit", Dipper, "--groups", "=1+1,B", "--begin-time", "1981", "-m", "Phi(g*t) p(.)", "--table", "real").Out.Split(
            '\n', StringSplitOptions.TrimEntries);
        Assert.Equal(["Phi", "'=1+1", "1982"], lines[2].Split(',')[6..9]);
        Assert.Equal(["p", "", ""], lines[13].Split(',')[6..9]);
    }

    [Fact]
    public void An_export_runs_as_a_job_and_replaces_nothing_unasked()
    {
        using var folder = new ScratchFolder();
        string[] export = ["fit", Dipper, "-m", "Phi(~time) p(~group)", "--no-fit", "--export", folder.PathOf("job.inp")];
        Markc.Succeed(export);
        Assert.Contains("659.158", Markc.Succeed("run", folder.PathOf("job.inp")).Out, StringComparison.Ordinal);
        Assert.Equal((2, 0), (Markc.Run(export).Status, Markc.Run([.. export, "--force"]).Status));
        Assert.Equal(2, Markc.Run("fit", folder.PathOf("job.inp"), "--export", folder.PathOf("job.inp"), "--force").Status);
    }

    [Fact]
    public void A_study_file_gives_the_models_and_its_data_may_be_replaced()
    {
        using var folder = new ScratchFolder();
        var study = folder.Write("study.toml", """
            version = 1
            [data]
            file = "elsewhere.inp"
            [design.columns]
            flood = "time %in% 2:3"
            [[model]]
            name = "floods"
            formula = "Phi(~flood)"
            [[model_set]]
            formulas = { Phi = { constant = "~1", sex = "~group" }, p = "~1" }
            """);
        var models = Models(study, "--data", Dipper);
        Assert.Equal(["floods", "Phi(constant) p(~1)", "Phi(sex) p(~1)"], models.Select(Name));
        Assert.Equal(660.1028, Figure(models[0], "m2ll"), 1e-3);
        Assert.Equal(
            ["floods", "Phi(~flood) p(~group)"], Models(study, "--data", Dipper, "-m", "floods", "-m", "Phi(~flood) p(~group)").Select(Name));
    }

    [Theory]
    [InlineData("--chat", "0", "above 0")]
    [InlineData("--chat", "1,5", "point for decimals")]
    [InlineData("--starts", "0", "from 1")]
    [InlineData("--variance", "3", "2ndPart")]
    [InlineData("--criterion", "dic", "bic")]
    [InlineData("--npar", "3", "names none of the models")]
    [InlineData("--at", "mass=3", "no individual covariate")]
    [InlineData("--fix", "p==0", "PARAMETER=VALUE")]
    [InlineData("--fix", "p=0 time==3", "not a number")]
    [InlineData("--link", "Phi=probit", "logit")]
    [InlineData("--bins", "age=0;1", "not a number")]
    [InlineData("--define", "u=(", "ends too soon")]
    [InlineData("--table", "estimates", "real")]
    [InlineData("--data", "other.csv", "study file")]
    public void A_bad_option_is_refused_with_its_cure(string option, string value, string phrase)
    {
        var result = Markc.Run("fit", Dipper, option, value);
        Assert.Equal((2, ""), (result.Status, result.Out));
        Assert.Contains(phrase, result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("guides/fitting.md")]
    [InlineData("reference/formulas.md")]
    public void The_commands_in_the_manual_print_what_it_shows(string page)
    {
        var examples = File.ReadAllText(Path.Combine(Repository.Root, "docs", page)).ReplaceLineEndings("\n").Split("```console\n$ markc ")[1..];
        Assert.NotEmpty(examples);
        foreach (var lines in examples.Select(example => example[..example.IndexOf("\n```", StringComparison.Ordinal)].Split('\n')))
        {
            var words = PortableLine.Words(lines[0]);
            var result = Markc.Run([.. words.Select(word => word.StartsWith("data/", StringComparison.Ordinal) ? Repository.Data(word[5..]) : word)]);
            var printed = (result.Error + result.Out).ReplaceLineEndings("\n").Split('\n');
            Assert.All(lines[1..].Where(line => line != "..."), line => Assert.Contains(line, printed));
        }
    }
}
