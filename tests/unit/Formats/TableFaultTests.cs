using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>
/// Made-up tables that are easy to misread. Most spell one study of 30 animals on 5 occasions. The expected figures are those that the
/// same histories give when they are written plainly, and came with the tables.
/// </summary>
public sealed class TableFaultTests
{
    private const string Constant = "Phi(.) p(.)";
    private const double Thirty = 102.5555;

    [Theory]
    [InlineData("na-misses-read-as-unsampled.csv", "--blanks missed")]
    [InlineData("yes-no-read-as-states.csv", "")]
    [InlineData("compact-dates-subtracted.csv", "")]
    [InlineData("date-columns-not-sorted.csv", "")]
    [InlineData("binary-covariate-taken-as-occasion.csv", "--encounters May:September")]
    [InlineData("capture-log-flags-taken-as-history.csv", "")]
    [InlineData("guess-overrides-column-options.csv", "--from long --column id=tag --column occasion=trip")]
    [InlineData("guess-overrides-column-options.csv", "--column id=tag,occasion=trip")]
    [InlineData("quoted-csv-split-on-blanks.csv", "--column id=1 --column occasion=2 --period week")]
    [InlineData("headerless-table-refused.csv", "--no-header")]
    [InlineData("comment-header-misread.txt", "")]
    [InlineData("unused-text-column-blocks.csv", "")]
    [InlineData("date-columns-give-no-intervals.csv", "", 107.5925)]
    [InlineData("unvisited-read-as-absent.csv", "--type Occupancy", 73.3656, "p(.) Psi(.)")]
    [InlineData("wrong-columns-taken-as-encounters.csv", "--type Occupancy --encounters y1:y4", 95.8647, "p(.) Psi(.)")]
    public void The_likelihood_is_that_of_the_plain_histories(
        string file, string options, double expected = Thirty, string model = Constant) =>
        Assert.Equal(expected, Fit(file, options, model).GetProperty("m2ll").GetDouble(), 1e-4);

    [Theory]
    [InlineData("compact-dates-subtracted.csv", Constant, 0.9727)]
    [InlineData("nest-table-one-bad-row.csv", "S(.)", 0.9184)]
    public void Daily_survival_is_right(string file, string model, double expected) =>
        Assert.Equal(expected, Fit(file, "", model).GetProperty("real")[0].GetProperty("estimate").GetDouble(), 1e-4);

    [Theory]
    [InlineData("na-misses-read-as-unsampled.csv", "--blanks missed")]
    [InlineData("wide-one-zero-among-blanks.csv", "--blanks missed")]
    [InlineData("dates-half-converted.xlsx", "--date-order ydm")]
    [InlineData("wrong-columns-taken-as-encounters.csv", "--encounters y1:y4")]
    [InlineData("binary-covariate-taken-as-occasion.csv", "--encounters May:September")]
    [InlineData("years-pooled-by-occasion.csv", "--column session=year --column occasion=occasion")]
    [InlineData("thousands-point-in-covariate.csv", "--decimal comma")]
    [InlineData("quoted-csv-split-on-blanks.csv", "--column \"id=Tag Code\" --column \"occasion=Event Date Time Value\"")]
    [InlineData("headerless-table-refused.csv", "--no-header --encounters 1:5")]
    [InlineData("id-na-is-one-animal.csv", "--skip-bad-rows")]
    public void A_table_with_two_readings_asks_and_each_answer_settles_it(string file, string options)
    {
        var question = Assert.Throws<InputException>(() => Read(file));
        Assert.Contains(options, question.Readings.Select(reading => string.Join(' ', reading.Settings)));
        Assert.Contains(options, question.Message, StringComparison.Ordinal);
        Assert.All(question.Readings, reading => Assert.NotEmpty(Read(file, [.. reading.Settings]).Data.Records));
    }

    [Theory]
    [InlineData("date-column-loses-to-time.csv", "110 101 010", "7 7")]
    [InlineData("dates-serial-with-time.csv", "110 101 011", "14 16")]
    [InlineData("merged-two-row-header.xlsx", "101 110", "")]
    [InlineData("dates-half-converted.xlsx", "110 101", "14 7", "date-order", "ydm")]
    public void Days_and_years_make_the_occasions(string file, string histories, string intervals, string? option = null, string value = "")
    {
        var data = Read(file, option is null ? [] : [new ReadSetting(option, value)]).Data;
        Assert.Equal(histories, string.Join(' ', data.Records.Select(record => record.History)));
        Assert.Equal(intervals, string.Join(' ', data.Intervals.Select(NumberText.Format)));
    }

    [Theory]
    [InlineData("count-column-missed.csv", 169)]
    [InlineData("workbook-hidden-sheet.xlsx", 20)]
    public void All_the_animals_are_read(string file, int animals) =>
        Assert.Equal(animals, Read(file).Data.Records.Sum(record => record.Count));

    [Fact]
    public void Occasions_within_years_are_a_robust_design() =>
        Assert.Equal(
            [0, 0, 1, 0, 0], Read("years-pooled-by-occasion.csv", new ReadSetting("column", "session=year")).Data.Intervals.ToArray());

    [Fact]
    public void A_point_can_separate_thousands() => Assert.Equal(
        [995, 1020, 980, 1105],
        Read("thousands-point-in-covariate.csv", new ReadSetting("decimal", "comma")).Data.Records.Select(record => record.Covariates[0]));

    [Theory]
    [InlineData("damaged-ids-unnoticed.csv", "scientific notation")]
    [InlineData("id-na-is-one-animal.csv", "lines 5, 6: This row has no ID, only 'NA'")]
    [InlineData("workbook-error-switches-sheet.xlsx", "--sheet Pilot")]
    [InlineData("workbook-error-switches-sheet.xlsx", "[Data]:6: The history '0100' has the wrong length", "sheet", "Data")]
    [InlineData("unknown-column-option-ignored.csv", "--encounters", "column", "history=y1,y2,y3,y4")]
    [InlineData("count-column-missed.csv", "--period month has no meaning", "period", "month", "history=1")]
    public void A_refusal_names_its_cause(string file, string words, string? option = null, string value = "", string? role = null)
    {
        ReadSetting?[] settings = [option is null ? null : new(option, value), role is null ? null : new("column", role)];
        var error = Assert.Throws<InputException>(() => Read(file, [.. settings.OfType<ReadSetting>()]));
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("id-spellings-split-animals.csv", "'A12' and 'a12'; '007' and '7'; 'B3' and 'B3 '")]
    [InlineData("unused-text-column-blocks.csv", "'20A' is not a number")]
    [InlineData("nest-table-one-bad-row.csv", "1 faulty row is left out:\n  line 14")]
    public void A_warning_names_what_is_doubtful(string file, string words) =>
        Assert.Contains(Read(file).Warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    private static string PathOf(string file) => Path.Combine(Repository.Root, "tests", "unit", "Formats", "Tables", file);

    private static DataReadResult Read(string file, params ReadSetting[] settings) =>
        DataFile.Read(PathOf(file), new DataReadOptions().With(settings));

    private static System.Text.Json.JsonElement Fit(string file, string options, string model) => Markc
        .Succeed(["fit", PathOf(file), "--model", model, "--format", "json", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)])
        .Json.GetProperty("models")[0];
}
