using CsCheck;
using Marked.Compat.Formats;
using static Marked.Compat.UnitTests.DataGenerators;
using static Marked.Compat.UnitTests.DataText;

namespace Marked.Compat.UnitTests;

public sealed class RoundTripTests
{
    private static readonly DataFormat[] Summaries = [DataFormat.RecoveryMatrix, DataFormat.KnownFate, DataFormat.MArray];

    public static TheoryData<DataFormat> Formats => [.. Enum.GetValues<DataFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Data_survive_every_pair_of_formats(DataFormat first)
    {
        foreach (var second in Enum.GetValues<DataFormat>())
        {
            DataFormat[] pair = [first, second];
            var kinds = Kinds(first).Intersect(Kinds(second)).ToList();
            kinds.ForEach(kind => Check(Of(kind), 8, data =>
            {
                var result = Through(Through(data, first), second);
                Assert.Equal(Content(data, pair), Content(result, pair));
                Assert.Equal(data.GroupLabels.ToArray(), result.GroupLabels.ToArray());
            }));
            if (kinds.Count == 0)
            {
                Check(Of(Kinds(first)[0]), 2, data => Assert.Throws<InputException>(() => Write(Through(data, first), second)));
            }
        }
    }

    [Theory]
    [InlineData(DataFormat.Csv)]
    [InlineData(DataFormat.Json)]
    [InlineData(DataFormat.Wide)]
    [InlineData(DataFormat.Detections)]
    public void Tables_and_json_keep_any_text_and_the_order_of_groups(DataFormat format) =>
        Array.ForEach(Kinds(format), kind => Check(Of(kind, isAwkward: true, hasFactors: true), 40, data =>
        {
            var text = Write(data, format, out var losses);
            if (losses.Any(loss => loss.Contains("decimal commas", StringComparison.Ordinal)))
            {
                Assert.Contains(data.Records, record => record.Factors.Contains("1,5"));
                return;
            }

            var result = DataFile.Parse(text, "test", new DataReadOptions { Type = data.TypeHint }).Data;
            Assert.Equal(data.Lines(), result.Lines());
            Assert.Equal(data.GroupLabels.ToArray(), result.GroupLabels.ToArray());
            var isRenamed = losses.Any(loss => loss.Contains("renamed", StringComparison.Ordinal));
            Assert.Equal(isRenamed, !data.CovariateNames.Concat(data.FactorNames).SequenceEqual(result.CovariateNames.Concat(result.FactorNames)));
        }));

    [Theory]
    [InlineData(DataFormat.Inp)]
    [InlineData(DataFormat.Release)]
    public void No_text_can_end_a_statement_or_a_comment(DataFormat format) => Check(Of(Kind.Binary, isAwkward: true), 60, data =>
    {
        var result = Through(data with { Title = data.GroupLabels[0], Comments = data.GroupLabels }, format);
        Assert.Equal(data.Records.Select(record => (record.History, record.Count, record.Group)), result.Records.Select(record =>
            (record.History, record.Count, record.Group)));
    });

    [Theory]
    [InlineData(4, 78)]
    [InlineData(199)]
    [InlineData(201)]
    [InlineData(1000)]
    public void Long_records_are_wrapped_for_old_versions_of_mark(int occasions, int covariates = 90)
    {
        var record = new EncounterRecord(string.Concat(Enumerable.Range(0, occasions).Select(i => i % 3 == 0 ? '1' : '0')), 10)
        {
            Covariates = [.. Enumerable.Repeat(1010.0, covariates)],
        };
        var data = new EncounterData(
            occasions,
            HistoryLayout.Live,
            [record, record with { Id = "r1" }, record with { Id = string.Join(' ', Enumerable.Repeat("long", 80)) }, record])
        {
            CovariateNames = [.. Enumerable.Range(0, covariates).Select(i => Invariant($"x{i}"))],
            Intervals = [.. Enumerable.Repeat(0.25, occasions - 1)],
            Title = string.Join(' ', Enumerable.Repeat("title", 80)),
        };
        var text = Write(data, DataFormat.Inp);
        var result = Inp(text);
        Assert.InRange(text.Split('\n').Max(line => line.Length), 1, 240);
        Assert.Equal(data.Lines(), result.Lines());
        Assert.Equal(data.Intervals.ToArray(), result.Intervals.ToArray());
        Assert.Equal((data.Title, data.CovariateNames[^1]), (result.Title, result.CovariateNames[^1]));
    }

    [Fact]
    public void Factors_go_into_an_inp_file_as_groups_or_else_as_indicators()
    {
        var data = Csv("ch,sex,site\n10,M,a\n11,F,b\n10,F,c\n");
        Assert.Equal(["M a", "F b", "F c"], Inp(Write(data, DataFormat.Inp)).GroupLabels.ToArray());
        var bySex = Inp(Write(data.GroupBy("sex"), DataFormat.Inp, out var losses));
        Assert.Equal(["10 1 g2 0 0", "11 1 g1 1 0", "10 1 g1 0 1"], bySex.Lines());
        Assert.Contains("site_b, site_c", Assert.Single(losses), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(DataFormat.Json)]
    [InlineData(DataFormat.Inp, "'a;b' becomes 'a,b'")]
    [InlineData(DataFormat.Csv, "title", "--intervals \"1,2\"")]
    [InlineData(DataFormat.Release, "left out: mass", "--intervals \"1,2\"", "'a;b'")]
    [InlineData(DataFormat.MArray, "left out: mass", "IDs", "title", "--intervals \"1,2\"", "losses on capture")]
    public void Every_loss_is_reported(DataFormat format, params string[] words)
    {
        Write(Inp("proc title T; time interval 1 2; icovariates mass; /* a;b */ 110 -1 2.5;"), format, out var losses);
        Assert.Equal(words.Length, losses.Length);
        Assert.All(words.Zip(losses), pair => Assert.Contains(pair.First, pair.Second, StringComparison.Ordinal));
    }

    private static void Check(Gen<EncounterData> data, int times, Action<EncounterData> assert)
    {
        // A seed given to Sample fixes only the first case, so each case gets its own.
        for (var i = 0; i < times; i++)
        {
            data.Sample(assert, seed: new PCG(1, (ulong)i * 7919).ToString(), iter: 1, threads: 1, print: one => Write(one, DataFormat.Json));
        }
    }

    private static Kind[] Kinds(DataFormat format) => format switch
    {
        DataFormat.Release or DataFormat.MArray => [Kind.Binary],
        DataFormat.RecoveryMatrix => [Kind.Recoveries, Kind.SingleIntervals],
        DataFormat.KnownFate => [Kind.KnownFates, Kind.SingleIntervals],
        DataFormat.Wide or DataFormat.Detections or DataFormat.Headed => [.. Enum.GetValues<Kind>().Except([Kind.Nests])],
        _ => Enum.GetValues<Kind>(),
    };

    // The text has no extension to go by, so this also tests that each format is told from its content.
    private static EncounterData Through(EncounterData data, DataFormat format)
    {
        var result = DataFile.Parse(Write(data, format), "test", new DataReadOptions { Type = data.TypeHint });
        Assert.Equal((format, data.Occasions, data.Layout), (result.Format, result.Data.Occasions, result.Data.Layout));
        return result.Data;
    }

    /// <summary>All that both formats can hold, worked out here without the writers' own summaries.</summary>
    private static string[] Content(EncounterData data, DataFormat[] formats)
    {
        if (!formats.Intersect(Summaries).Any())
        {
            var kept = formats.Contains(DataFormat.Release)
                ? data with { Records = [.. data.Records.Select(record => record with { Covariates = [] })], CovariateNames = [] }
                : data;
            return [.. kept.CovariateNames, .. data.Layout == HistoryLayout.Nest ? kept.Lines().Order(StringComparer.Ordinal).ToArray() : kept.Lines()];
        }

        var cells = data.Records.SelectMany(record =>
            Cells(record, formats).Select(cell => (Cell: Invariant($"g{record.Group} {cell}"), record.Animals)));
        return [.. cells.GroupBy(cell => cell.Cell).Select(cell => Invariant($"{cell.Key}: {cell.Sum(one => one.Animals)}")).Order(
            StringComparer.Ordinal)];
    }

    private static IEnumerable<string> Cells(EncounterRecord record, DataFormat[] formats)
    {
        if (formats.Contains(DataFormat.MArray))
        {
            var caught = Enumerable.Range(0, record.History.Length).Where(i => record.History[i] == '1').ToList();
            int[] next = [.. caught.Skip(1), .. record.IsLost || record.History[^1] == '1' ? [] : (int[])[-1]];
            return caught.Zip(next, (release, recapture) => Invariant($"{release} to {recapture}"));
        }

        return formats.Contains(DataFormat.KnownFate)
            ? record.History.Chunk(2).Select((pair, i) => Invariant($"{i} {new string(pair)}"))
                .Where(cell => !cell.EndsWith("00", StringComparison.Ordinal))
            : [record.History];
    }
}
