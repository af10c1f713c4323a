using System.Collections;

namespace Marked.Compat.Estimation;

/// <summary>Estimates with their covariances, which come from those of the betas by the delta method.</summary>
public sealed class EstimateSet : IReadOnlyList<Estimate>
{
    private readonly Uncertainty _uncertainty;
    private readonly double _chat;
    private readonly Estimate?[] _estimates;
    private readonly Lazy<SparseVector[]> _gradients;
    private readonly Lazy<UncountedCause?[]> _causes;

    internal EstimateSet(ImmutableArray<Quantity> quantities, Uncertainty uncertainty, double chat = 1)
    {
        Quantities = quantities;
        _uncertainty = uncertainty;
        _chat = chat;
        _estimates = new Estimate?[quantities.Length];
        _gradients = new(() => [.. quantities.Select(quantity => uncertainty.Basis.ToArguments(quantity.Gradient))]);
        _causes = new(() => [.. quantities.Select(quantity => uncertainty.Estimability?.CauseOf(quantity))]);
    }

    /// <inheritdoc/>
    public int Count => Quantities.Length;

    internal ImmutableArray<Quantity> Quantities { get; }

    /// <summary>The same estimates as MARK lists them: with errors and limits even where those mean nothing.</summary>
    internal EstimateSet AsListed => field ??= new(Quantities, _uncertainty with { Estimability = null }, _chat);

    /// <inheritdoc/>
    public Estimate this[int index] => _estimates[index] ??= Compute(index);

    /// <summary>
    /// The covariance of two estimates, inflated by c-hat. It leaves out the directions that the data cannot settle, so it means
    /// nothing for an estimate that is <see cref="Estimate.Unestimable"/>.
    /// </summary>
    public double Covariance(int first, int second)
    {
        var left = _gradients.Value[first];
        var right = _gradients.Value[second];
        var sum = first == second ? Quantities[first].ExtraVariance : SharedExtra(Quantities[first], Quantities[second]);
        for (var i = 0; i < left.Indices.Length; i++)
        {
            sum += left.Values[i] * right.Dot(_uncertainty.Covariance[left.Indices[i]]);
        }

        return _chat * sum;
    }

    /// <inheritdoc/>
    public IEnumerator<Estimate> GetEnumerator() => Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The names of the estimates that have no error for one cause. Asking this works out no limits.</summary>
    internal IEnumerable<string> NamesWith(UncountedCause cause) =>
        Quantities.Where((_, i) => _causes.Value[i] == cause).Select(quantity => quantity.Name);

    internal EstimateSet WithChat(double chat) => new(Quantities, _uncertainty, chat);

    /// <summary>Other functions of the same betas.</summary>
    internal EstimateSet For(IEnumerable<Quantity> quantities) => new([.. quantities], _uncertainty, _chat);

    private static double SharedExtra(Quantity first, Quantity second)
    {
        if (first.ExtraParts is not { } left || second.ExtraParts is not { } right)
        {
            return 0;
        }

        var positions = left.Indices.Select(source => Array.BinarySearch(right.Indices, source));
        return positions.Select((position, i) => position < 0 ? 0 : left.Values[i] * right.Values[position]).Sum();
    }

    private Estimate Compute(int index)
    {
        var quantity = Quantities[index];
        if (_causes.Value[index] is { } cause)
        {
            var lower = cause == UncountedCause.Unbounded ? quantity.LowerLimit?.Invoke(_chat) : null;
            return Estimate.Without(quantity.Name, quantity.Value, cause) with { Lower = lower ?? double.NaN };
        }

        var error = Math.Sqrt(Math.Max(0, Covariance(index, index)));
        return quantity.Interval.Apply(quantity.Name, quantity.Value, error) with { IsFixed = quantity.IsFixed };
    }
}
