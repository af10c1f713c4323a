using System.Text;
using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>Tables large enough to be read in blocks, batches and pieces, with columns that are kept as measurements.</summary>
public sealed class LargeTableTests : IDisposable
{
    private readonly string _path = Path.GetTempFileName();

    public void Dispose() => File.Delete(_path);

    [Theory]
    [InlineData(',')]
    [InlineData('\t')]
    [InlineData(' ')]
    public void Field_ends_are_those_that_a_plain_search_finds(char delimiter)
    {
        var random = new Random(1);
        for (var i = 0; i < 200; i++)
        {
            var text = random.GetString(new string('a', random.Next(200)) + ",\t \n\u012C\u010A\u2020\uFF2C", random.Next(400));
            var ends = new FieldEnds(text, delimiter);
            foreach (var offset in Enumerable.Range(0, text.Length + 1).Concat([random.Next(text.Length + 1)]))
            {
                var found = text.IndexOfAny([delimiter, '\n', delimiter == ' ' ? '\t' : '\n'], offset);
                Assert.Equal(found < 0 ? text.Length : found, ends.From(offset));
            }
        }
    }

    [Fact]
    public void An_exact_key_belongs_to_one_text()
    {
        var random = new Random(4);
        var texts = Enumerable.Range(0, 50_000).Select(_ => random.GetString("\0\u0001@\u007F\u0080", random.Next(10))).Distinct().ToList();
        Assert.Equal(texts.Select(text => text.Length <= 8 && Ascii.IsValid(text)), texts.Select(text => TextKey.Of(text).IsExact));
        Assert.Equal(texts.Count, texts.Select(text => TextKey.Of(text)).Distinct().Count());
    }

    [Theory]
    [InlineData("\n", "", true)]
    [InlineData("\r\n", "", true)]
    [InlineData("\r\n", "\r", false)]
    [InlineData("\n", "\r\n", false)]
    [InlineData("\r\n", "\n", true)]
    [InlineData("\r", "", false)]
    [InlineData("\r\r\n", "", false)]
    [InlineData("\n", "\u00E9", false)]
    [InlineData("\n", "\u001A", false)]
    public void A_large_file_loads_as_its_bytes_decode(string lineEnd, string tail, bool isPlain)
    {
        // The line ends fall on every side of the edge of a piece.
        for (var opening = 0; opening < 6; opening++)
        {
            var lines = string.Concat(Enumerable.Repeat("1\t0" + lineEnd, AsciiFile.PieceBytes / 2));
            var bytes = Encoding.UTF8.GetBytes(new string('x', opening) + lines + tail);
            File.WriteAllBytes(_path, bytes);
            Assert.Equal(SourceText.Decode(_path, bytes).Text, SourceText.Load(_path).Text);
            Assert.Equal(isPlain, SourceText.TryLoadAscii(_path) is not null);
        }
    }

    [Fact]
    public void A_large_document_is_refused_as_a_small_one_is()
    {
        File.WriteAllText(_path, @"{\rtf1 " + new string('x', 2 * AsciiFile.PieceBytes));
        DataText.AssertRefused(() => DataFile.Read(_path), 0, "rich-text");
    }

    [Theory]
    [InlineData(",", ".", null)]
    [InlineData(";", ",", null)]
    [InlineData(";", ",", "comma")]
    [InlineData(" ", ".", "point")]
    public void Measurements_keep_their_values_among_missing_ones_and_exponents(string delimiter, string point, string? mark)
    {
        var random = new Random(2);
        string Cell(int row) => (row % 97) switch
        {
            5 => "NA",
            9 => "2.5e-7",
            _ => (100 * (random.NextDouble() - 0.5)).ToString(Invariant($"F{random.Next(18)}"), CultureInfo.InvariantCulture),
        };
        string[] cells = [.. Enumerable.Range(0, 1000).Select(Cell)];
        var rows = cells.Select((cell, row) => Invariant($"101{delimiter}{row % 3}{delimiter}{cell.Replace('.', point[0])}\n"));
        var text = $"ch{delimiter}plot{delimiter}mass\n{string.Concat(rows)}";
        var data = DataText.Csv(text, new DataReadOptions { Recipe = new TableRecipe { DecimalMark = mark, Where = "plot != 1" } });
        var expected = cells.Where((_, row) => row % 3 != 1)
            .Select(cell => cell == "NA" ? double.NaN : double.Parse(cell, CultureInfo.InvariantCulture));
        Assert.Equal(expected, data.Records.Select(record => record.Covariates[1]));
    }

    [Fact]
    public void Fractions_become_levels_where_most_of_the_column_is_text()
    {
        string[] levels = [.. Enumerable.Range(0, 1000).Select(row => row < 300 ? Invariant($"{row % 100}.5") : "unknown")];
        var data = DataText.Csv("ch,frequency_mhz\n" + string.Concat(levels.Select(level => $"101,{level}\n")));
        Assert.Equal(levels, data.Records.Select(record => record.Factors[0]));
    }

    [Theory]
    [InlineData("T{0}")]
    [InlineData("3D9.1BF{0:0000000}")]
    [InlineData("{0}.5")]
    public void A_long_log_gives_each_animal_its_own_rows(string spelling)
    {
        var random = new Random(3);
        string Id(int animal) => string.Format(CultureInfo.InvariantCulture, spelling, animal);
        var rows = Enumerable.Range(0, 20_000).Select(_ => (Animal: random.Next(8000), Year: random.Next(6))).ToList();
        var lines = rows.Select(row => Invariant($"{Id(row.Animal)},{2000 + row.Year},{"MF"[row.Animal % 2]}\n"));
        var data = DataText.Csv("id,year,sex\n" + string.Concat(lines));
        string History(IEnumerable<int> years) => string.Concat(Enumerable.Range(0, 6).Select(year => years.Contains(year) ? '1' : '0'));
        var animals = rows.GroupBy(row => row.Animal, row => row.Year);
        Assert.Equal(animals.Select(years => $"{History(years)} 1 g1 <{Id(years.Key)}> '{"MF"[years.Key % 2]}'"), data.Lines());
    }
}
