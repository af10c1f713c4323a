using System.Text.Json;

namespace Marked.Compat.UnitTests;

/// <summary>What the command says and asks of sites, on small made-up files.</summary>
public sealed class SiteCommandTests : IDisposable
{
    private const string Seasons = "0000 20; 0100 6; 1000 5; 1100 9; 0001 4; 0011 6; 1101 5; 1111 12; 0110 3; 1011 4;";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("MultScalOcc", "0100 3; 0000 2;", "", "the number of surveys of each subunit")]
    [InlineData("MultScalOcc", "0100 3; 0000 2;", "--mixtures 3", "4 surveys, which cannot be shared among subunits of 3")]
    [InlineData("RDMultScalOcc", "01000 3;", "--mixtures 2 --intervals 0,1,0,0", "Season 2 has 3 surveys")]
    [InlineData("NSpeciesOcc", "0104 3; 0000 2;", "--mixtures 2", "the code '04' on survey 2")]
    [InlineData("NSpeciesOcc", "0104 3; 0000 2;", "--mixtures 7", "cannot hold 7 species")]
    [InlineData("2SpecOccup", "011. 3; 0000 2;", "", "the code '1.' on survey 2")]
    [InlineData("OccupRPoisson", "01020 3; 00000 2;", "", "two characters for each occasion")]
    [InlineData("RDMSOccRepro", "0100 3; 0000 2;", "--intervals 0,1,0", "--states \"1,2\"")]
    public void Data_that_do_not_suit_the_type_are_refused(string type, string records, string options, string message)
    {
        string[] command = ["fit", _folder.Write("sites.inp", records), "--type", type];
        var result = Markc.Run([.. command, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);
        Assert.Equal(2, result.Status);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Sites_may_have_more_states_than_seasons()
    {
        var data = _folder.Write("sites.inp", "0000 20; 0100 6; 1011 5; 2120 9; 0221 4; 3033 6; 2312 5; 1130 4; 0013 3;");
        var result = Markc.Succeed("fit", data, "--type", "RDMSOccupancy", "--states", "1,2,3", "--intervals", "0,1,0", "--no-fit", "--format", "json");
        var reals = result.Json.GetProperty("models")[0].GetProperty("real_names").EnumerateArray().Select(name => name.GetString()!);
        Assert.Equal(3, reals.Count(name => name.StartsWith("Phi0", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_three_forms_of_turnover_are_one_model()
    {
        var rates = Fit("RDOccupEG", "Psi(.)");
        var extinction = Fit("RDOccupPE", "Psi(t)");
        var colonisation = Fit("RDOccupPG", "Psi(t)");
        Assert.Equal(rates.GetProperty("m2ll").GetDouble(), extinction.GetProperty("m2ll").GetDouble(), 1e-6);
        Assert.Equal(Value(rates, "real", "Gamma"), Value(extinction, "derived", "Gamma"), 1e-5);
        Assert.Equal(Value(rates, "real", "Epsilon"), Value(colonisation, "derived", "Epsilon"), 1e-5);
    }

    // Every occupied site is lost, so a constant Psi above one half would need Gamma above 1.
    [Fact]
    public void A_rate_that_follows_from_the_others_stays_a_probability()
    {
        var data = _folder.Write("sites.inp", "1100 60; 1000 10; 0011 5; 1111 1;");
        var fit = Markc.Succeed("fit", data, "--type", "RDOccupPE", "--intervals", "0,1,0", "-m", "Psi(.)", "--format", "json").Json;
        Assert.InRange(Value(fit.GetProperty("models")[0], "derived", "Gamma"), 0.99, 1 + 1e-5);
    }

    [Fact]
    public void Unequal_seasons_are_warned_of()
    {
        var result = Markc.Succeed("fit", _folder.Write("sites.inp", Seasons), "--type", "RDOccupEG", "--intervals", "0,2,0", "-m", "Psi(.)");
        Assert.Contains("whatever its length", result.Out + result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void An_abundance_past_the_sum_is_warned_of()
    {
        var data = _folder.Write("sites.inp", "01 5; 10 5; 11 4; 00 6;");
        var result = Markc.Succeed("fit", data, "--type", "OccupRNPoisson", "-m", "r(.)", "--fix", "Lambda=190");
        Assert.Contains("up to 210 animals", result.Out + result.Error, StringComparison.Ordinal);
    }

    // The figures are those of a listing of MARK 6.1, and of one of 9.0, for the same estimates of Psi.
    [Theory]
    [InlineData("fletcher=earlier", "0.98821", false)]
    [InlineData("fletcher=current", "1.13447", true)]
    public void The_odds_ratio_and_the_saturated_model_follow_the_release(string release, string ratio, bool isSaturated)
    {
        var job = _folder.Write("job.inp", $$"""
            proc chmatrix occasions=4 groups=1 etype=RDOccupEG; time interval 0 1 0; {{Seasons}}
            proc estimate link=Logit; model={fixed};
            group=1 Psi rows=1 cols=1 Square Constant=1; group=1 Epsilon rows=1 cols=1 Square Constant=2;
            group=1 Gamma rows=1 cols=1 Square Constant=3;
            group=1 p Session 1 rows=1 cols=2 Square Constant=4; group=1 p Session 2 rows=1 cols=2 Square Constant=4;
            design matrix constraints=4 covariates=4 identity;
            fixed=3; parm(1)=0.5313125; parm(2)=0.1396048; parm(3)=0.2249418;
            proc stop;
            """);
        var listing = Path.ChangeExtension(job, "out");
        Markc.Succeed($"i={job}", $"o={listing}", release);
        Assert.Contains(ratio, File.ReadAllText(listing).Split("Lambda' Estimates")[1], StringComparison.Ordinal);
        Assert.Equal(isSaturated, !File.ReadAllText(listing).Contains("(saturated) = 0.0", StringComparison.Ordinal));
    }

    [SkippableFact]
    public void Covariates_may_set_one_empty_site_apart()
    {
        var listing = Markc.Succeed("run", Repository.Shared("conformance/cases/MultScalOcc/002.inp")).Out;
        Assert.Contains("} = 699.29", listing, StringComparison.Ordinal);
    }

    // The release wrote the PIMs under MARK 6's labels, and kept the header's Standardize as a statement.
    [Fact]
    public void A_model_that_the_release_flagged_is_fitted()
    {
        _folder.Write("data.inp", "0000 9 1; 0100 3 2; 1100 4 3; 1101 5 4; 0011 4 2; 0000 3 4; 1111 3 1;");
        var study = _folder.Write("study.toml", """
            version = 1
            [data]
            file = "data.inp"
            type = "MultScalOcc"
            covariates = ["depth"]
            mixtures = 2
            statements = "Standardize;"
            [[model]]
            name = "old"
            unsupported = "The data type MultScalOcc cannot be fitted."
            link = "Logit"
            pims = [
              { parameter = "Psi", constant = 1 }, { parameter = "Delta", constant = 2 },
              { parameter = "p Sampling Occasion 1", constant = 3 }, { parameter = "p Sampling Occasion 2", constant = 3 },
            ]
            reals = [{ label = "Psi", design = "B1 + B2*depth" }, { label = "Delta", design = "B3" }, { label = "p", design = "B4" }]
            """);
        var fit = Markc.Succeed("fit", study, "--format", "json").Json.GetProperty("models")[0];

        // The mean of a standardized covariate is 0, so there Psi is that of the intercept.
        var intercept = fit.GetProperty("beta")[0].GetProperty("estimate").GetDouble();
        Assert.Equal(1 / (1 + Math.Exp(-intercept)), Value(fit, "real", "Psi"), 1e-9);
    }

    private static double Value(JsonElement fit, string table, string name) =>
        fit.GetProperty(table).EnumerateArray().Single(entry => entry.GetProperty("name").GetString() == name).GetProperty("estimate").GetDouble();

    private JsonElement Fit(string type, string model) =>
        Markc.Succeed("fit", _folder.Write("sites.inp", Seasons), "--type", type, "--intervals", "0,1,0", "-m", model, "--format", "json")
            .Json.GetProperty("models")[0];
}
