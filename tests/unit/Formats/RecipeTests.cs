using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>Small field tables whose histories can be worked out by eye.</summary>
public sealed class RecipeTests : IDisposable
{
    private const string Log = "tag,date,species,n\na,2021-05-01,OT,1\na,2021-05-09,OT,2\nb,2021-05-02,OT,1\n,2021-05-09,OT,1\n"
        + "c,2021-05-16,OL,1\nb,2021-05-17,OT,3\n";
    private const string Tagged = "where=!is.na(tag)";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(Log, "110 101 001", Tagged, "period=week")]
    [InlineData(Log, "110 101", Tagged, "where=species == 'OT'", "period=7d")]
    [InlineData(Log, "11 10", Tagged, "where=date < '2021-05-16' & n %in% 1:2", "period=7d")]
    [InlineData(
        Log, "1100 0101 0010", Tagged, "period=2021-05-01..2021-05-01,2021-05-02..2021-05-10,2021-05-16..2021-05-16,2021-05-17..2021-05-20")]
    [InlineData("id,date\na,2020-06-30\na,2020-07-01\nb,2021-06-30\n", "11 01", "period=year", "period-start=2000-07-01")]
    [InlineData("id,y,m,d\na,2020,12,30\na,2021,1,2\nb,2021,2,1\n", "110 001", "column=occasion=y,m,d", "period=month")]
    [InlineData(
        "id,when\na,5/1/2021 11:50 PM\na,5/2/2021 12:10 AM\nb,5/2/2021 1:00 PM\n",
        "10 01",
        "date-order=mdy",
        "period=day",
        "period-start=2021-05-01 12:00")]
    [InlineData("plot,n,year\nA,1,2001\nB,1,2002\nA,1,2003\n", "101 010", "column=id=plot,n")]
    [InlineData("site,day,calls\nA,70,0\nA,95,3\nB,80,0\n", "01 0.", "type=Occupancy", "period=visit", "detected=calls > 0")]
    [InlineData("site,y1,y2,y3\nA,0,12,NA\nB,0,0,2\n", "01. 001", "detected=value > 0")]
    [InlineData("site,year,visit,detected\nA,2001,1,1\nA,2001,2,0\nA,2002,1,0\nB,2001,1,0\nB,2002,2,1\n", "100. 0..1", "type=RDOccupEG")]
    [InlineData("site,visit,count\nA,1,12\nA,2,0\nB,1,3\n", "1200 03..", "type=OccupRPoisson", "column=state=count")]
    [InlineData(",2019,,2020,\nid,v1,v2,v1,v2\na,1,0,0,1\nb,0,1,1,0\n", "1001 0110")]
    [InlineData(
        "id,in,out,fate\na,2021-01-05,2021-03-02,dead\nb,2021-02-27,2021-02-28,lost collar\nc,2021-02-01,,\n",
        "101011 001000 001010",
        "column=entry=in,exit=out,fate=fate",
        "period=month")]
    [InlineData("ring,year,found\na,2001,2002\nb,2002,\nc,2001,2001\n", "1001 0010 1100", "column=recovered=found")]
    [InlineData("ring,year,how\na,2001,new\na,2002,seen\na,2002,shot\nb,2001,new\n", "1011 1000", "dead=how == 'shot'")]
    [InlineData(
        "nest,date,status\na,2020-05-01,active\na,2020-05-03,active\na,2020-05-05,failed\nb,2021-05-02,eggs\nb,2021-05-04,fledged\n",
        "1110F 01110",
        "type=Nest")]
    public void A_recipe_gives_the_histories(string text, string histories, params string[] settings) =>
        Assert.Equal(histories, Histories(Read(text, settings)));

    [Theory]
    [InlineData(Log, "has no column 'OT'", "where=species == OT")]
    [InlineData(Log, "No row meets", "where=n > 9")]
    [InlineData(Log, "A period cannot be 'often'", Tagged, "period=often")]
    [InlineData(Log, "both ignored and given a role", "column=id=tag", "ignore=tag")]
    [InlineData("id,year\n,2001\na,soon\nb,2002\n,2003\n", "line 3: 'soon'")]
    [InlineData("site,visit,count\nA,1,0\nA,2,4\n", "--detected \"count > 0\"", "type=Occupancy")]
    [InlineData("id,survey,part1,part2\nA,1,1,0\nA,1,0,1\nB,2,1,1\n", "--encounters \"part1,part2\"")]
    [InlineData("id,entry,exit,fate\na,1,4,1\nb,1,5,2\n", "--dead")]
    [InlineData("ring,year,found\na,2002,2001\nb,2001,\n", "dead before it is marked", "column=recovered=found")]
    public void A_recipe_that_cannot_hold_is_refused(string text, string words, params string[] settings) =>
        Assert.Contains(words, Assert.Throws<InputException>(() => Read(text, settings)).Message, StringComparison.Ordinal);

    [Fact]
    public void Dates_give_sessions_and_their_occasions()
    {
        var read = Read("id,date\na,2019-06-01\nb,2019-06-02\na,2021-06-05\nb,2021-06-07\n", "session-period=year");
        Assert.Equal("1010 0101", Histories(read));
        Assert.Equal([0, 2, 0], read.Data.Intervals.ToArray());
    }

    [Fact]
    public void Surveys_give_the_occasions_and_their_effort()
    {
        var surveys = _folder.Write(
            "surveys.csv", "start,end,effort\n2021-05-01,2021-05-02,10\n2021-05-05,2021-05-06,4\n2021-05-09,2021-05-10,7\n");
        var read = Read("id,date\na,2021-05-02\na,2021-05-09\nb,2021-05-01\n", $"surveys={surveys}");
        Assert.Equal("101 100", Histories(read));
        Assert.Equal([4, 4], read.Data.Intervals.ToArray());
        Assert.Equal([10, 4, 7], read.Data.OccasionValues["effort"].ToArray());
    }

    [Fact]
    public void Visits_and_sites_come_from_their_own_tables()
    {
        var visits = _folder.Write("visits.csv", "site,visit,wind\nA,1,2\nA,2,4\nB,1,6\n");
        var sites = _folder.Write("sites.csv", "site,cover\nA,0.5\nB,0.25\n");
        var read = Read("site,visit\nA,2\n", "type=Occupancy", $"surveys={visits}", $"join={sites}");
        Assert.Equal(["cover", "wind1", "wind2"], read.Data.CovariateNames.ToArray());
        Assert.Equal(["01 1 g1 <A> 0.5 2 4", "0. 1 g1 <B> 0.25 6 4"], read.Data.Lines());
    }

    [Fact]
    public void Deployments_give_the_periods_in_which_each_camera_ran()
    {
        var cameras = _folder.Write("cameras.csv", "site,start,end\nA,2021-05-01,2021-05-10\nB,2021-05-09,2021-05-16\n");
        var read = Read("site,date\nA,2021-05-09\n", "type=Occupancy", $"surveys={cameras}", "period=7d");
        Assert.Equal("01. .00", Histories(read));
        Assert.Equal([7, 3], read.Data.Records[0].Covariates.Take(2));
    }

    [Fact]
    public void Recoveries_are_matched_to_their_ringings()
    {
        var found = _folder.Write("found.csv", "band,reported\na,2003-01-20\nz,2002-01-01\n");
        var read = Read(
            "ring,date\na,2001-06-20\nb,2002-06-25\n", $"recoveries={found}", "period=year", "period-start=2001-06-01", "column=id=ring");
        Assert.Equal("1001 0010", Histories(read));
        Assert.Equal([3], Assert.Single(read.Table!.LeftOut).Lines.ToArray());
    }

    // Each pair of models is one model written in two ways.
    [Theory]
    [InlineData("S(~NestAge)", "S(~I(AgeDay1 + Time))", "Nest")]
    [InlineData("p(~observer) Psi(~1)", "p(~observer_Bob) Psi(~1)", "Occupancy")]
    public void Formulas_use_variables_that_are_made_from_the_table(string model, string same, string type)
    {
        var random = new Random(3);
        var rows = Enumerable.Range(0, 120).Select(i => type == "Nest"
            ? Invariant($"{1 + (i % 5)},{6 + (i % 7)},{6 + (i % 7) + (i % 3 % 2)},{i % 3 % 2},{random.Next(-4, 9)}")
            : Invariant($"s{i / 3},{1 + (i % 3)},{(i % 12 < 3 ? 0 : random.Next(2))},{(random.Next(2) == 0 ? "Ann" : "Bob")}"));
        var header = type == "Nest" ? "FirstFound,LastPresent,LastChecked,Fate,AgeDay1" : "site,visit,detected,observer";
        var path = _folder.Write("a.csv", string.Join('\n', rows.Prepend(header)));
        double Slope(string formula) => Markc.Succeed("fit", path, "--type", type, "--model", formula, "--format", "json").Json
            .GetProperty("models")[0].GetProperty("beta")[1].GetProperty("estimate").GetDouble();
        Assert.Equal(Slope(same), Slope(model), 1e-5);
        Assert.NotEqual(0, Slope(model), 1e-3);
    }

    [Fact]
    public void The_account_gives_roles_omissions_and_a_preview()
    {
        var account = Read(Log, Tagged, "period=week", "ignore=n").Table!;
        Assert.Equal(["id", "occasion", "factor", "ignored"], account.Columns.Select(column => column.Role));
        Assert.Equal([5], Assert.Single(account.LeftOut).Lines.ToArray());
        Assert.Equal(["2021-05-01", "2021-05-08", "2021-05-15"], account.Occasions.ToArray());
        Assert.Equal([4, 7], account.Preview[1].Rows.Select(row => row.Line));
        Assert.Equal(["tag", "date", "species", "n"], DataFile.Columns(_folder.Write("log.csv", Log)).Select(column => column.Name));
    }

    [Fact]
    public void A_saved_recipe_reads_the_same_data()
    {
        var log = _folder.Write("log.csv", Log);
        var birds = _folder.Write("birds.csv", "tag,sex\na,F\nb,M\nc,M\n");
        var study = _folder.PathOf("study.toml");
        string[] recipe = ["--where", "tag != \"\"", "--period", "week", "--join", birds, "--by", "sex"];
        var direct = Markc.Succeed(["describe", log, "--save", study, "--format", "csv", .. recipe]);
        Assert.Contains("join = \"birds.csv\"", File.ReadAllText(study), StringComparison.Ordinal);
        Assert.Equal(direct.Out, Markc.Succeed("describe", study, "--format", "csv").Out);
    }

    private static string Histories(DataReadResult read) => string.Join(' ', read.Data.Records.Select(record => record.History));

    private static DataReadResult Read(string text, params string[] settings) => DataFile.Parse(
        text,
        "test.csv",
        new DataReadOptions().With(settings.Select(setting => setting.Split('=', 2)).Select(parts => new ReadSetting(parts[0], parts[1]))));
}
