using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

public sealed class MigrationTests : IDisposable
{
    private const string Export = "Known\n1\n3\n1\nmass\n1\nNA:Stratum1\n1 1 1\n1\nfreq1\n3\n1.5\nNA\n";

    private static readonly ProjectFiles Project =
        new(StoredFit.Constant with { Notes = "Préféré\r\n\"\"\" \\ \t\u00A0end", AdjustedCount = 2 }, StoredFit.Weekly, StoredFit.StoppedShort) { Chat = 1.25 };

    private readonly ScratchFolder _folder = new();

    private string Target => _folder.PathOf("new");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_migrated_project_keeps_everything_and_gets_the_same_verdicts()
    {
        var source = Project.Write(_folder);
        Markc.Succeed("migrate", source, "-o", Target);
        var study = StudyFile.Load(Path.Combine(Target, "study.toml"));
        Assert.Equal(
            ("Three \"weeks\"", 1.25, "data.csv", "Canards d'été"), (study.Title, study.Chat, study.Data!.File, study.Data.Read.GroupLabels[0]));
        Assert.Equal(("Préféré\n\"\"\" \\ \t\u00A0end", 2), (study.Models[0].Notes, study.Models[0].AdjustedParameterCount));
        Assert.Equal(Math.Log(0.88 / (1 - 0.88)), study.Models[0].Expected.Betas[0].Value);
        Assert.Equal(StoredFit.Weekly.Listing(), File.ReadAllText(study.Resolve(study.Models[1].Listing!)));
        Assert.Equal(StoredFit.Histories, File.ReadAllText(study.Resolve("original/data.inp")));
        Assert.Equal("a", DataFile.Read(study.Resolve("data.csv")).Data.Records[0].Id);
        Assert.Equal(Verdicts.Of(source).Select(Summary), Verdicts.Of(Target).Select(Summary));

        static string Summary(ModelVerification model) => Invariant($"{model.Verdict} {model.Aicc:F6} {string.Concat(model.Findings)}");
    }

    [Theory]
    [InlineData("data.csv", "\"110000\",4", "\"110000\",5", "The number of animals is 21, expected 20")]
    [InlineData("data.csv", "\"101100\"", "\"101010\"", "No search is involved")]
    [InlineData("study.toml", "m2ll = 36.69", "m2ll = 36.79", "(off by 0.1, tolerance 0.002)")]
    [InlineData("study.toml", "m2ll = 36.69", "m2ll = 36.59", "(off by 0.1, tolerance 0.002)")]
    [InlineData("study.toml", "npar = 1", "npar = 2", "K = 1 would give the expected figure")]
    [InlineData("study.toml", "aicc = 38.77", "aicc = 38.87", "AICc is 38.7758, expected 38.8758")]
    [InlineData("study.toml", "betas = [1.99", "betas = [1.89", "the stored betas have been changed")]
    [InlineData("study.toml", "value = 0.8800000", "value = 0.8810000", "S [1] is 0.88, expected 0.881")]
    [InlineData("study.toml", "se = 0.045", "se = 0.055", "SE of S [1] is 0.046, expected 0.056")]
    [InlineData("study.toml", "link = \"Logit\"", "link = \"Sin\"", "another design or link")]
    public void One_changed_count_or_expected_value_gives_differs(string file, string old, string replacement, string finding)
    {
        Migration.Run(new ProjectFiles(StoredFit.Constant).Write(_folder), Target);
        Verdicts.Edit(Path.Combine(Target, file), old, replacement);
        Verdicts.Of(Target)[0].Says(Verdict.Differs, finding);
        Assert.Equal(1, Markc.Run("verify", Target).Status);
    }

    [Fact]
    public void Files_are_replaced_only_on_request_and_never_the_source()
    {
        var source = Project.Write(_folder);
        Markc.Succeed("migrate", source, "-o", Target);
        File.WriteAllText(Path.Combine(Target, "study.toml"), "edited");
        var refused = Markc.Run("migrate", source, "-o", Target);
        Assert.Equal((2, "edited"), (refused.Status, File.ReadAllText(Path.Combine(Target, "study.toml"))));
        Assert.Contains("--force", refused.Error, StringComparison.Ordinal);
        Assert.Equal(3, Markc.Succeed("migrate", source, "-o", Target, "--force", "--format", "json").Json.GetProperty("model_count").GetInt32());
        Assert.Contains("must be a folder", Markc.Run("migrate", source, "-o", source, "--force").Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_covariate_that_a_table_would_take_for_its_counts_survives()
    {
        var study = Migration.Run((Project with { Covariate = "freq" }).Write(_folder), Target).StudyFile;
        Assert.Equal("reproduced reproduced improved", Verdicts.Of(study).Words());
        Assert.Equal([1.5, 2.5, 2], new StudyLoader(StudyFile.Load(study)).Open().Data.Records.Select(record => record.Covariates[0]));
    }

    [Fact]
    public void The_runs_of_RMark_share_one_data_file_and_a_bad_one_stops_no_other()
    {
        StoredFit.Constant.WriteRun(_folder, "mark001", withCovariate: false);
        StoredFit.Weekly.WriteRun(_folder, "mark002");
        StoredFit.Weekly.WriteRun(_folder, "mark003");
        File.Delete(_folder.PathOf("mark003.inp"));
        _folder.Write("mark004.out", StoredFit.Weekly.Listing()[..600]);
        _folder.Write("notes.out", "Not a listing.");
        File.Copy(_folder.PathOf("mark001.vcv"), _folder.PathOf("mark002.vcv"), overwrite: true);

        var report = Verification.Run([_folder.Root]);
        Assert.Equal("reproduced incomplete", report.Models.Words());
        Assert.Equal(["mark003.out", "mark004.out"], report.Errors.Select(error => Path.GetFileName(error.Location.File)).Order());
        Assert.Contains("mark002.vcv: The covariances are not those", Assert.Single(report.Studies[0].Warnings), StringComparison.Ordinal);

        var result = Migration.Run(_folder.Root, Target);
        Assert.Equal("mass", Assert.Single(DataFile.Read(Assert.Single(result.DataFiles)).Data.CovariateNames));
        Assert.Equal("reproduced incomplete unsupported unsupported", Verdicts.Of(Target).Words());
        Assert.Contains(Path.Combine(Target, "original", "mark004.out"), result.Originals);
    }

    [Fact]
    public void A_listing_finds_a_plain_data_file_beside_it()
    {
        _folder.Write("RUN.INP", StoredFit.Histories);
        Assert.Equal("reproduced", Verdicts.Of(_folder.Write("run.out", StoredFit.Constant.Listing())).Words());
    }

    [Fact]
    public void An_export_takes_the_models_that_lie_beside_it()
    {
        var export = _folder.Write("ducks.Rinp", Export);
        _folder.Write("ducks.inp", StoredFit.Histories);
        _folder.Write("mark001Y.tmp", StoredFit.Constant.Listing(withCovariate: false));
        File.WriteAllBytes(_folder.PathOf("mark001V.tmp"), StoredFit.Constant.Covariances());
        Verdicts.Of(_folder.Root).Single().Says(Verdict.Reproduced, "from before c-hat was set to 1.5");

        // With a second export in the folder, the model goes with the one whose data it was fitted to.
        _folder.Write("other.Rinp", Export);
        _folder.Write("other.inp", "110000 9 1;\n101100 2 2;\n101010 14 2;\n");
        Assert.Equal([1, 0], Verification.Run([_folder.Root]).Studies.Select(study => study.Models.Length));
        Assert.Equal("reproduced", Verdicts.Of(Migration.Run(export, Target).StudyFile).Words());
    }

    [Theory]
    [InlineData("\n3\n1\nmass", "\nthree\n1\nmass", ":3: 'three' stands where an RMark export has the number of occasions")]
    [InlineData("\n3\n1.5\nNA\n", "", ":10: The file ends before the number of histories")]
    [InlineData("\n3\n1\nmass", "\n20000\n1\nmass", "limit of 10,000 occasions")]
    public void A_damaged_export_is_refused_at_its_line(string old, string replacement, string message) =>
        Assert.Contains(
            message, Verdicts.ErrorOf(_folder.Write("a.Rinp", Export.Replace(old, replacement, StringComparison.Ordinal))), StringComparison.Ordinal);
}
