using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>The multistate and robust Barker likelihoods against sums over their hidden paths, and against the types that they contain.</summary>
public class MovementPathTests
{
    private const double Tolerance = 1e-13;

    [Fact]
    public void Recoveries_in_states_are_a_sum_over_paths()
    {
        var study = WithStaying("MSLiveDead", "A0..B1", "B00.00", "A0.001");
        var sums = new PathSums(Cell, "ABC", [.. study.Intervals]);
        AssertAgree(study, sums.LiveDead);
    }

    [Fact]
    public void Events_are_a_sum_over_paths()
    {
        var study = WithStaying("HidMarkov", "u.v", ".vA");
        var sums = new PathSums(Cell, "ABC", [.. study.Intervals]);
        AssertAgree(study, history => sums.Hidden(history, "uv"));
    }

    [Fact]
    public void Entry_in_states_is_a_sum_over_paths()
    {
        var study = WithStaying("MSJollySeber", "0.A0", ".B.C");
        var sums = new PathSums(Cell, "ABC", [.. study.Intervals]);
        AssertAgree(study, history => sums.Entering(history) / (1 - sums.Entering(Histories.WithDotsOf(history, "0000"))));
    }

    // The first two occasions of entry share their parameters, and so do the last two. Each pair is followed as one.
    [Fact]
    public void Entrants_that_share_parameters_have_the_likelihood_that_they_have_apart()
    {
        var study = TestModels.StudyOf("MSJollySeber", ("A0B0", 3), ("0.A0", 2), ("0BBA", 4), ("00AB", 5), ("000B", 1), ("0A00", -2));
        static double Value(ParameterShape shape, int row, int column) => AtValues.Varied(shape, row / 2, column) / 3;
        var values = new Dictionary<string, double>();
        string Label(int group, ParameterShape shape, int row, int column)
        {
            var label = Invariant($"{shape.Label} {row / 2} {column}");
            values[label] = Value(shape, row, column);
            return label;
        }

        var shared = TestModels.Identity(study, Label).Change(_ => true, real => real with { FixedValue = values[real.Label] });
        var together = Estimator.MinusTwoLogLikelihood(study, shared, new double[shared.BetaLabels.Length]);
        Assert.Equal(new AtValues(study, Value).MinusTwoLogLikelihood, together, 1e-10);
    }

    [Fact]
    public void Open_sessions_are_a_sum_over_stays()
    {
        var study = WithStaying("ORDMS", "0.A.B.", "B0.0..");
        var sums = new PathSums(Cell, "AB", [1.5, 0.75]);
        AssertAgree(study, history => sums.OpenSessions([history[..3], history[3..4], history[4..]]), history => Histories.First(history) < 3);
    }

    [Fact]
    public void Reports_between_closed_sessions_are_a_sum_over_paths()
    {
        var study = SampleSpace.Of("RDBarkHug");
        var sums = new PathSums(Cell, "HAL", [1.5, 0.75, 2]);
        var values = Values(study);
        foreach (var pairs in study.Cells.Patterns.Where(pattern => pattern.Cohort.Occasion == 0).GroupBy(pattern => BySession(pattern.History)))
        {
            var expected = sums.RobustBarker(pairs.Key, session => values.Caught(session));
            Assert.Equal(expected, pairs.Sum(pattern => values.Probability(pattern.History)), Tolerance);
        }
    }

    [Theory]
    [InlineData("MSLiveDead", "A0B000", "A0B...")]
    [InlineData("HidMarkov", "Au0", "Au.")]
    [InlineData("ORDMS", "A00B00", "A00B..")]
    [InlineData("RDBarkHug", "1002100000", "10021.....")]
    public void A_loss_on_capture_ends_the_history(string type, string lost, string unwatched)
    {
        var values = Values(SampleSpace.Of(type));
        Assert.Equal(values.Probability(unwatched), values.Probability(lost, lost: true), Tolerance);
    }

    [Fact]
    public void Recoveries_in_one_state_are_Burnhams_model_without_emigration()
    {
        var data = SampleSpace.Of("Both").Data;
        AssertEqual(new Study(data, DataTypes.Get("Both")), new Study(data, DataTypes.Get("MSLiveDead")), shape => shape.Parameter == "F" ? 1 : null);
    }

    [Fact]
    public void Without_recoveries_or_events_the_model_is_Multistrata()
    {
        var plain = SampleSpace.Of("Multistrata");
        var paired = plain.Data with
        {
            Layout = HistoryLayout.LiveDead,
            Intervals = plain.Intervals.Add(1),
            Records = [.. plain.Data.Records.Select(record => record with { History = string.Concat(record.History.Select(code => $"{code}0")) })],
        };
        static double? Unused(ParameterShape shape) => shape.Parameter is "r" or "Delta" ? 0 : null;
        AssertEqual(plain, new Study(paired, DataTypes.Get("MSLiveDead"), plain.Options), Unused);
        AssertEqual(plain, new Study(plain.Data, DataTypes.Get("HidMarkov"), plain.Options with { Events = ["u"] }), Unused);
    }

    [Fact]
    public void Entry_in_one_state_is_POPAN_given_capture()
    {
        var popan = SampleSpace.Of("POPAN");
        static double Value(ParameterShape shape, int row, int column) => shape.Parameter switch
        {
            "pent" => 0.1 + (0.1 * column),
            "p" => 0.3 + (0.1 * column),
            _ => 0.8 - (0.1 * column),
        };
        var plain = new AtValues(popan, Value);
        var states = new AtValues(new Study(popan.Data, DataTypes.Get("MSJollySeber")), Value);
        Assert.All(popan.Data.Records, record =>
            Assert.Equal(plain.Probability(record.History) / (1 - plain.Probability("0000")), states.Probability(record.History), Tolerance));
    }

    [Theory]
    [InlineData("ORDMS", "HCRDMS")]
    [InlineData("ORDMSState", "CRDMSOHug")]
    public void Open_sessions_that_all_attend_throughout_are_closed(string type, string closed)
    {
        static double Value(ParameterShape shape, int row, int column) => shape.Parameter switch
        {
            "pent" => column == 0 ? 1 : 0,
            "Phi" => 1,
            "p" or "c" => AtValues.Varied(shape with { Parameter = "p" }, row, column) + (0.1 * shape.State!.Value),
            _ => AtValues.Varied(shape, row, column),
        };
        var open = SampleSpace.Of(type);
        var expected = new AtValues(new Study(open.Data, DataTypes.Get(closed), open.Options), Value).MinusTwoLogLikelihood;
        Assert.Equal(expected, new AtValues(open, Value).MinusTwoLogLikelihood, 1e-8);
    }

    [Theory]
    [InlineData("RDBarker", "Robust")]
    [InlineData("RDBarkHug", "RDHuggins")]
    [InlineData("RDBarkHet", "RDHet")]
    [InlineData("RDBarkFHet", "RDFullHet")]
    [InlineData("RDBarkHHet", "RDHHet")]
    [InlineData("RDBarkHFHet", "RDHFHet")]
    public void Without_reports_the_robust_Barker_model_is_the_robust_design(string type, string plain)
    {
        static double Value(ParameterShape shape, int row, int column) => shape.Parameter switch
        {
            "r" or "R" or "RPrime" => 0,
            "F" => 1,
            "f0" => 12,
            "GammaDoublePrime" or "GammaPrime" => 0.2 + (0.1 * (column + row)) + (0.3 * shape.FirstOccasion),
            "aDoublePrime" or "aPrime" => 0.8 - (0.1 * (column + row)) - (0.3 * shape.FirstOccasion),
            _ => AtValues.Varied(shape, row, column),
        };
        var data = SampleSpace.Of(plain).Data;
        var paired = data with
        {
            Layout = HistoryLayout.LiveDead,
            Intervals = data.Intervals.Add(1),
            Records = [.. data.Records.Select(record => record with { History = string.Concat(record.History.Select(code => $"{code}0")) })],
        };
        var expected = new AtValues(new Study(data, DataTypes.Get(plain)), Value).MinusTwoLogLikelihood;
        Assert.Equal(expected, new AtValues(new Study(paired, DataTypes.Get(type)), Value).MinusTwoLogLikelihood, 1e-8);
    }

    // With F = 1, Barker's F and F' are a'' and a', and his p is p*.
    [Fact]
    public void Between_sessions_the_robust_Barker_model_is_Barkers()
    {
        var study = SampleSpace.Of("RDBarkHug");
        study = study.With(study.Data with { Intervals = [0, 1, 1, 0, 1] });
        var robust = new AtValues(study, (shape, row, column) => shape.Parameter == "F" ? 1 : Cell(shape.Label, row, column));
        var barker = new AtValues(TestModels.StudyOf("Barker", ("101010", 1)), (shape, row, column) => shape.Parameter switch
        {
            "p" => robust.Caught(column + 1),
            "F" => Cell("a''", row, column),
            "FPrime" => Cell("a'", row, column),
            _ => Cell(shape.Label, row, column),
        });
        Assert.All(study.Cells.Patterns.GroupBy(pattern => BySession(pattern.History)), pairs =>
            Assert.Equal(barker.Probability(pairs.Key), pairs.Sum(pattern => robust.Probability(pattern.History)), Tolerance));
    }

    /// <summary>A value that differs by label, row and column, and is small where several must sum to less than 1.</summary>
    private static double Cell(string label, int row, int column)
    {
        var wave = Math.Sin(label.Select((letter, i) => letter * (i + 1)).Sum() + (0.7 * row) + (2.1 * column));
        return label.Split(' ')[0] is "Psi" or "pi" or "pent" or "Delta" ? 0.2 + (0.1 * wave) : 0.55 + (0.3 * wave);
    }

    private static AtValues Values(Study study) => new(study, (shape, row, column) => Cell(shape.Label, row, column));

    /// <summary>A type's space with some more histories, in which staying put is found by subtraction.</summary>
    private static Study WithStaying(string type, params string[] more)
    {
        var space = SampleSpace.Of(type);
        var data = space.Data with { Records = space.Data.Records.AddRange(more.Select(history => new EncounterRecord(history))) };
        return new Study(data, space.Type, space.Options with { SubtractedStates = [] });
    }

    private static void AssertAgree(Study study, Func<string, double> sum, Func<string, bool>? which = null)
    {
        var values = Values(study);
        var histories = study.Data.Records.Select(record => record.History).Where(which ?? (_ => true));
        Assert.All(histories, history => Assert.Equal(sum(history), values.Probability(history), Tolerance));
    }

    private static void AssertEqual(Study plain, Study general, Func<ParameterShape, double?> special)
    {
        double Value(ParameterShape shape, int row, int column) =>
            special(shape) ?? Cell(plain.States.IsEmpty ? shape.Parameter : shape.Label, row, column);
        Assert.Equal(new AtValues(plain, Value).MinusTwoLogLikelihood, new AtValues(general, Value).MinusTwoLogLikelihood, 1e-8);
    }

    /// <summary>One pair of codes for each of the sample's sessions, which have two, one and two occasions.</summary>
    private static string BySession(string history)
    {
        static string Pair(string part) => (Histories.LiveCodes(part).Contains('1', StringComparison.Ordinal) ? "1" : "0") + part[^1];
        return Pair(history[..4]) + Pair(history[4..6]) + Pair(history[6..]);
    }
}
