using System.Numerics;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The animals of one kernel in the order in which it reads them: block by block, the weights and then each covariate.</summary>
internal sealed class AnimalBlocks
{
    // A step should have many vectors to work on, yet a block's values and adjoints should fit the processor's second cache.
    private const int CachedNumbers = 24_576;
    private const int FewestAnimals = 32;
    private const int MostAnimals = 192;

    private readonly double[] _numbers;
    private readonly int _covariates;

    /// <summary>Packs the <paramref name="rows"/> of some columns, with their <paramref name="weights"/>, for a program of that many slots.</summary>
    public AnimalBlocks(ReadOnlySpan<int> rows, ReadOnlySpan<double> weights, double[][] columns, int slots)
    {
        var most = Math.Clamp(CachedNumbers / slots, FewestAnimals, MostAnimals) / Vector<double>.Count;
        var vectors = Math.Max(1, RoundedUp(rows.Length, Vector<double>.Count));
        Animals = rows.Length;
        Vectors = RoundedUp(vectors, RoundedUp(vectors, most));
        Count = RoundedUp(rows.Length, Width);
        _covariates = columns.Length;
        _numbers = new double[checked(Count * (1 + _covariates) * Width)];
        for (var block = 0; block < Count; block++)
        {
            var first = block * Width;
            var own = rows.Slice(first, Math.Min(Width, rows.Length - first));
            weights.Slice(first, own.Length).CopyTo(Lanes(block, 0));
            for (var c = 0; c < columns.Length; c++)
            {
                Gather(columns[c], own, Lanes(block, 1 + c));
            }
        }
    }

    public int Animals { get; }

    /// <summary>The number of blocks.</summary>
    public int Count { get; }

    /// <summary>The number of vectors that a block takes for each of its weights and covariates.</summary>
    public int Vectors { get; }

    /// <summary>The number of lanes in a block.</summary>
    public int Width => Vectors * Vector<double>.Count;

    public ReadOnlySpan<double> WeightsOf(int block) => Lanes(block, 0);

    public ReadOnlySpan<double> CovariatesOf(int block) => _numbers.AsSpan(Start(block, 1), _covariates * Width);

    /// <summary>The weights of all animals for 0, and their values of each covariate from 1 on.</summary>
    public double[] Column(int column)
    {
        var values = new double[Animals];
        for (var block = 0; block < Count; block++)
        {
            var first = block * Width;
            Lanes(block, column)[..Math.Min(Width, Animals - first)].CopyTo(values.AsSpan(first));
        }

        return values;
    }

    public double Weight(int animal) => _numbers[Start(animal / Width, 0) + (animal % Width)];

    public double Covariate(int animal, int covariate) => _numbers[Start(animal / Width, 1 + covariate) + (animal % Width)];

    private static int RoundedUp(int count, int size) => (count + size - 1) / size;

    // Spare lanes repeat a real animal with no weight, so that they hold nothing that is not finite.
    private static void Gather(double[] column, ReadOnlySpan<int> rows, Span<double> lanes)
    {
        for (var lane = 0; lane < rows.Length; lane++)
        {
            lanes[lane] = column[rows[lane]];
        }

        lanes[rows.Length..].Fill(lanes[0]);
    }

    private int Start(int block, int column) => ((block * (1 + _covariates)) + column) * Width;

    private Span<double> Lanes(int block, int column) => _numbers.AsSpan(Start(block, column), Width);
}
