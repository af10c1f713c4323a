namespace Marked.Compat.Estimation.Detections;

/// <summary>The capture model of a closed session in one class of animals.</summary>
/// <param name="Occasions">The number of occasions.</param>
/// <param name="FirstCapture">p on occasion t, from 0.</param>
/// <param name="Recapture">c on occasion t, from 1.</param>
internal sealed record ClosedSession(int Occasions, Func<int, Term> FirstCapture, Func<int, Term> Recapture)
{
    private Term? _neverCaught;
    private Term? _caughtAtAll;

    /// <summary>ln(N! / f0!) + f0 ln Pr(never caught): what the animals never caught add to a full likelihood.</summary>
    public static Term NeverCaughtLogLikelihood(Term f0, double caught, Term neverCaught, Term caughtAtAll)
    {
        // Where almost all are missed, f0 is huge and would magnify the rounding of a probability so near 1.
        var isRare = Term.Less(caughtAtAll, 0.01);
        var fromCaught = Term.LogOnePlus(-Term.Min(caughtAtAll, 0.5));
        var logMissed = (isRare * fromCaught) + ((1 - isRare) * Term.FlooredLog(neverCaught));
        return Term.LogRising(f0 + 1, caught) + (f0 * logMissed);
    }

    /// <summary>The session as an animal met it: it had no chance of capture where its history has a dot.</summary>
    public ClosedSession Sampled(string history)
    {
        if (!history.Contains('.', StringComparison.Ordinal))
        {
            return this;
        }

        return new ClosedSession(Occasions, t => history[t] == '.' ? 0 : FirstCapture(t), t => history[t] == '.' ? 0 : Recapture(t));
    }

    public Term Probability(ReadOnlySpan<char> history)
    {
        Term probability = 1;
        var caught = false;
        for (var t = 0; t < Occasions; t++)
        {
            probability *= Histories.Detection(history[t], caught ? Recapture(t) : FirstCapture(t));
            caught |= history[t] is not ('0' or '.');
        }

        return probability;
    }

    public Term NeverCaught() => _neverCaught ??= Term.Product(Enumerable.Range(0, Occasions).Select(t => 1 - FirstCapture(t)));

    /// <summary>p*, summed over the occasion of first capture because 1 - Pr(never caught) loses its digits when p is small.</summary>
    public Term CaughtAtAll() => _caughtAtAll ??= SumOverFirstCaptures();

    /// <summary>Draws a history; one with a capture if <paramref name="givenCaught"/>.</summary>
    public string Simulate(Random random, bool givenCaught)
    {
        var chances = new double[Occasions + 1];
        var missed = 1.0;
        for (var t = 0; t < Occasions; t++)
        {
            chances[t] = missed * FirstCapture(t).Value;
            missed -= chances[t];
        }

        chances[Occasions] = givenCaught ? 0 : missed;
        var total = chances.Sum();
        var first = random.Choose(chances.Length, t => chances[t] / total);
        bool IsCaught(int t) => t == first || (t > first && random.Chance(Recapture(t)));
        return string.Concat(Enumerable.Range(0, Occasions).Select(t => IsCaught(t) ? '1' : '0'));
    }

    private Term SumOverFirstCaptures()
    {
        Term sum = 0;
        Term missed = 1;
        for (var t = 0; t < Occasions; t++)
        {
            sum += missed * FirstCapture(t);
            missed *= 1 - FirstCapture(t);
        }

        return sum;
    }
}
