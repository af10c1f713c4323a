using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace Marked.Compat.UnitTests;

public sealed class XoshiroTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(int.MaxValue)]
    public void Draws_are_those_of_MathNet(int seed) =>
        Assert.Equal(Draws(new Xoshiro256StarStar(seed, threadSafe: false)), Draws(new Xoshiro(seed)));

    private static List<double> Draws(Random random)
    {
        var draws = new List<double>();
        foreach (var size in Enumerable.Range(1, 130).Concat([65_536, 65_537, int.MaxValue]))
        {
            double[] shuffled = [1, 2, 3, 4, 5];
            random.Shuffle(shuffled);
            draws.AddRange([random.NextDouble(), random.Next(), random.Next(size), random.Next(-3, size - 3), .. shuffled]);
            draws.AddRange([Normal.Sample(random, 0, 1), Gamma.Sample(random, 0.5, 2), Binomial.Sample(random, 0.3, 20)]);
        }

        return draws;
    }
}
