using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Likelihood;

/// <summary>
/// A model's real parameters as terms in given betas and covariates, each worked out when it is first needed. With plain
/// numbers for both, the terms are plain numbers. One thread uses it.
/// </summary>
internal sealed class RealTerms(BoundModel model, Func<int, Term> beta, Func<int, Term> covariate) : IRealTerms
{
    private readonly Term[] _values = new Term[model.Definition.Reals.Length];
    private readonly int[] _stamps = new int[model.Definition.Reals.Length];
    private readonly Dictionary<(LinkKind, int), (Odds Odds, Term Total)> _sets = [];
    private readonly Dictionary<EncounterRecord, RealTerms> _ofRecords = new(ReferenceEqualityComparer.Instance);
    private KnownRemainder[]? _remainders;
    private Dictionary<object, (object Value, Dictionary<int, Term> Constraints)>? _remembered;
    private int _stamp = 1;

    public BoundModel Model => model;

    public bool UsesCovariates => !model.UsedCovariates.IsEmpty;

    /// <summary>The terms that a likelihood has asked to keep at or above 0, since the caller last cleared them.</summary>
    public Dictionary<int, Term> Constraints { get; private set; } = [];

    public Term this[int real]
    {
        get
        {
            if (_stamps[real] != _stamp)
            {
                (_values[real], _stamps[real]) = (Compute(real), _stamp);
            }

            return _values[real];
        }
    }

    public GroupParameters Of(int group) => new(model.Study, group, model.Definition.Pims[group], this);

    public IRealTerms Of(EncounterRecord record)
    {
        if (!UsesCovariates)
        {
            return this;
        }

        Term Own(int index) => double.IsNaN(record.Covariates[index])
            ? throw ModelChecks.LacksValue(model, record, $"value of {model.Study.Data.CovariateNames[index]}")
            : record.Covariates[index];
        return _ofRecords.TryGetValue(record, out var known) ? known : _ofRecords[record] = new RealTerms(model, beta, Own);
    }

    /// <summary>Forgets what was worked out, after the betas or covariates have changed.</summary>
    public void Reset()
    {
        _stamp++;
        _sets.Clear();
        _ofRecords.Clear();
        _remembered?.Clear();
    }

    public T Remember<T>(object key, Func<T> compute)
        where T : class
    {
        _remembered ??= [];
        if (!_remembered.TryGetValue(key, out var known))
        {
            var earlier = Constraints;
            Constraints = [];
            known = (compute(), Constraints);
            Constraints = earlier;
            _remembered[key] = known;
        }

        // Each history that uses the value is bound by what went into it.
        foreach (var (node, term) in known.Constraints)
        {
            Constraints[node] = term;
        }

        return (T)known.Value;
    }

    /// <summary>A real parameter's value on the link scale.</summary>
    public Term Predictor(int real)
    {
        // Summing the shared part first leaves the least to do for each animal.
        Term shared = 0, individual = 0;
        foreach (var entry in model.Definition.Reals[real].Design)
        {
            var term = Cell(entry.Cell) * beta(entry.Beta);
            (shared, individual) = term.IsIndividual ? (shared, individual + term) : (shared + term, individual);
        }

        return shared + individual;
    }

    public Term Cell(DesignCell cell) => cell switch
    {
        DesignCell.Number number => number.Value,
        DesignCell.Covariate named => model.Standardized(model.CovariateIndex(named.Name), covariate),
        DesignCell.Call call => Apply(call.Function, Cell(call.First), call.Second is null ? 0 : Cell(call.Second)),
        _ => throw new ArgumentOutOfRangeException(nameof(cell)),
    };

    public Term Remainder(ReadOnlySpan<int> indices)
    {
        if (indices.IsEmpty)
        {
            return 1;
        }

        _remainders ??= new KnownRemainder[_values.Length];
        ref var known = ref _remainders[indices[0]];
        var isSame = indices.SequenceEqual(known.Indices);
        if (!isSame || known.Stamp != _stamp)
        {
            var (remainder, mayBeNegative) = Subtract(indices);
            known = new KnownRemainder(isSame ? known.Indices : indices.ToArray(), _stamp, remainder, mayBeNegative);
        }

        if (known.MayBeNegative)
        {
            RequireNonNegative(known.Value);
        }

        return known.Value;
    }

    public void RequireNonNegative(Term term)
    {
        if (!term.IsNumber)
        {
            Constraints[term.Node] = term;
        }
    }

    private (Term Remainder, bool MayBeNegative) Subtract(ReadOnlySpan<int> indices)
    {
        Term sum = 0;
        Link? first = null;
        var free = 0;
        var isOneSet = true;
        for (var i = 0; i < indices.Length; i++)
        {
            var term = this[indices[i]];
            sum += term;
            if (!term.IsZero)
            {
                var real = model.Definition.Reals[indices[i]];
                first ??= real.Link;
                free++;
                isOneSet &= real is { FixedValue: null, Link.Kind: LinkKind.MLogit } && real.Link == first && !indices[..i].Contains(indices[i]);
            }
        }

        var isOneBounded = free == 1 && first is { } only && LinkFunctions.IsBounded(only.Kind);
        return (1 - sum, !isOneSet && !isOneBounded);
    }

    private static Term Apply(CellFunction function, Term a, Term b) => function switch
    {
        CellFunction.Add => a + b,
        CellFunction.Product => a * b,
        CellFunction.Power => Term.Pow(a, b),
        CellFunction.Min => Term.Min(a, b),
        CellFunction.Max => Term.Max(a, b),
        CellFunction.Eq => Term.Equal(a, b),
        CellFunction.Gt => Term.Less(b, a),
        CellFunction.Ge => 1 - Term.Less(a, b),
        CellFunction.Lt => Term.Less(a, b),
        CellFunction.Le => 1 - Term.Less(b, a),
        CellFunction.Log => Term.Log(a),
        CellFunction.Exp => Term.Exp(a),
        _ => throw new ArgumentOutOfRangeException(nameof(function)),
    };

    private Term Compute(int index)
    {
        var real = model.Definition.Reals[index];
        if (real.FixedValue is { } value)
        {
            return value;
        }

        if (!real.Link.HasSet)
        {
            return LinkFunctions.Inverse(real.Link.Kind, Predictor(index));
        }

        var key = (real.Link.Kind, real.Link.Set);
        var members = model.SetMembers(real.Link);
        if (!_sets.TryGetValue(key, out var set))
        {
            Term[] logOdds = [.. members.Select(Predictor)];
            var odds = new Odds(logOdds);
            set = (odds, odds.Total(logOdds));
            _sets[key] = set;
        }

        if (real.Link.Kind == LinkKind.MLogit)
        {
            return set.Odds.Of(Predictor(index)) / set.Total;
        }

        var upToHere = members.Where(i => model.Definition.Reals[i].Link.Position <= real.Link.Position);
        return set.Odds.Sum(upToHere.Select(Predictor)) / set.Total;
    }

    // The last remainder that was asked for, of those whose first real parameter is the same.
    private readonly record struct KnownRemainder(int[]? Indices, int Stamp, Term Value, bool MayBeNegative);
}
