using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Estimation.Expressions;

/// <summary>The derivatives of one slot of a kernel, for a block of animals, by those inputs that it depends on. It is used over and over.</summary>
internal sealed class LaneGradient
{
    private int[] _inputs = [];
    private VectorBuffer _slopes = VectorBuffer.Empty;
    private int _n;

    /// <summary>The gradient of what depends on no parameter.</summary>
    public static LaneGradient Zero { get; } = new();

    public int Count { get; private set; }

    /// <summary>The inputs, in ascending order.</summary>
    public ReadOnlySpan<int> Inputs => _inputs.AsSpan(0, Count);

    /// <summary>The derivatives by one of the <see cref="Inputs"/>.</summary>
    public Span<Vector<double>> this[int position] => _slopes.Vectors.Slice(position * _n, _n);

    /// <summary>Becomes the gradient of an input.</summary>
    public void SetToInput(int input, int vectors)
    {
        Reset(1, vectors);
        _inputs[Count++] = input;
        this[0].Fill(Vector<double>.One);
    }

    /// <summary>Becomes a x + b y, where a and b hold a number for each animal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetToSum(ReadOnlySpan<Vector<double>> a, LaneGradient x, ReadOnlySpan<Vector<double>> b, LaneGradient y)
    {
        Reset(x.Count + y.Count, a.Length);
        for (int i = 0, j = 0; i < x.Count || j < y.Count; Count++)
        {
            var ofX = i < x.Count ? x._inputs[i] : int.MaxValue;
            var ofY = j < y.Count ? y._inputs[j] : int.MaxValue;
            _inputs[Count] = Math.Min(ofX, ofY);
            var sum = this[Count];
            if (ofY < ofX)
            {
                Lanes.Multiply(b, y[j++], sum);
                continue;
            }

            Lanes.Multiply(a, x[i++], sum);
            if (ofY == ofX)
            {
                var other = y[j++];
                for (var v = 0; v < sum.Length; v++)
                {
                    LaneMath.Add(ref sum[v], b[v], other[v]);
                }
            }
        }
    }

    private void Reset(int capacity, int vectors)
    {
        if (_inputs.Length < capacity)
        {
            _inputs = new int[2 * capacity];
        }

        if (_slopes.Length < capacity * vectors)
        {
            _slopes = new VectorBuffer(2 * capacity * vectors);
        }

        Count = 0;
        _n = vectors;
    }
}
