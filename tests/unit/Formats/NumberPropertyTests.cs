using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>The quick ways to read and write numbers, against the framework's.</summary>
public sealed class NumberPropertyTests
{
    private const int Cases = 100_000;

    [Fact]
    public void Decimals_of_any_length_are_read_as_the_framework_reads_them()
    {
        var random = new Random(1);
        for (var i = 0; i < Cases; i++)
        {
            var digits = random.GetString("0123456789", random.Next(1, 23));
            var text = (random.Next(2) == 0 ? "-" : "") + (random.Next(4) == 0 ? digits : digits.Insert(random.Next(digits.Length + 1), "."));
            var expected = double.Parse(text, CultureInfo.InvariantCulture);
            Assert.True(NumberText.TryParse(text, out var value) && value == expected, text);
            Assert.True(NumberText.TryParse(text.Replace('.', ','), out value, ',') && value == expected, text);
        }
    }

    [Theory]
    [InlineData("9007199254740992")]
    [InlineData("9007199254740993")]
    [InlineData("900719925474099.3")]
    [InlineData("18446744073709551617")]
    [InlineData(".000000000000000001")]
    [InlineData("0.0000000000000000001")]
    public void Numbers_at_the_edge_of_exactness_are_rounded_correctly(string text)
    {
        Assert.True(NumberText.TryParse(text, out var value));
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), value);
    }

    [Fact]
    public void A_short_number_is_read_alike_whatever_stands_before_it()
    {
        // Some of these have the low byte of a digit or a point, or lie just beside the digits.
        const string Letters = "01234567890123456789012345678901234567890123456789....--,/: e\u00AE\u00B9\u00FF\u0130\u012E\u8030";
        var random = new Random(2);
        var numbers = 0;
        for (var i = 0; i < Cases; i++)
        {
            var cell = random.GetString(Letters, random.Next(11));
            var value = ShortDecimal.ReadEnd(random.GetString(Letters, random.Next(12)) + cell, cell.Length);
            const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
            var isNumber = double.TryParse(cell, Plain, CultureInfo.InvariantCulture, out var expected);
            Assert.True(isNumber ? value == expected : double.IsNaN(value), cell);
            numbers += isNumber ? 1 : 0;
        }

        Assert.InRange(numbers, Cases / 10, Cases * 9 / 10);
    }

    [Fact]
    public void Numbers_are_written_as_the_framework_writes_them()
    {
        var random = new Random(3);
        double[] edges = [0, 1e-4, 9.9e-5, 1e-5, 999_999_999.999999, 1e9, 1e15, 0.1 + 0.2, double.Epsilon, double.NaN, double.PositiveInfinity];
        double Rounded() => random.NextInt64((long)Math.Pow(10, random.Next(1, 18))) / Math.Pow(10, random.Next(12));
        double Draw(int i) => (i % 8) switch
        {
            0 => BitConverter.Int64BitsToDouble(random.NextInt64()),
            1 => Math.BitIncrement(Rounded()),
            _ => Rounded(),
        };
        foreach (var value in edges.Concat(Enumerable.Range(0, Cases / 2).Select(Draw)))
        {
            Assert.Equal(value.ToString("R", CultureInfo.InvariantCulture), NumberText.Format(value));
            Assert.Equal(value == 0 ? "0" : (-value).ToString("R", CultureInfo.InvariantCulture), NumberText.Format(-value));
        }
    }
}
