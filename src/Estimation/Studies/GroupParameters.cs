using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Studies;

/// <summary>The real parameters of one group, addressed through its PIMs: all that a likelihood sees of a model.</summary>
internal readonly struct GroupParameters(Study study, int group, ImmutableArray<ParameterIndexMatrix> pims, IRealTerms reals)
{
    public Study Study => study;

    public int Group => group;

    /// <summary>The number of distinct animals in the group, M(t+1).</summary>
    public double AnimalsCaught => study.Cells.AnimalsByGroup[group];

    /// <summary>The parameter in a cell of the PIM at <paramref name="shape"/>. Columns are absolute, not counted from the row's start.</summary>
    public Term this[int shape, int row, int column] => View is null ? reals[IndexOf(shape, row, column)] : View(shape, row, column);

    private Func<int, int, int, Term>? View { get; init; }

    /// <summary>The parameters of one class of animals, whose cells <paramref name="view"/> gives by PIM, row and column.</summary>
    public GroupParameters Through(Func<int, int, int, Term> view) => this with { View = view };

    /// <inheritdoc cref="IRealTerms.UsesCovariates"/>
    public bool UsesCovariates => reals.UsesCovariates;

    /// <summary>The group's parameters at the covariates of one record.</summary>
    public GroupParameters Of(EncounterRecord record) => new(study, group, pims, reals.Of(record));

    /// <inheritdoc cref="IRealTerms.Remember"/>
    public T Remember<T>(object key, Func<T> compute)
        where T : class => View is null ? reals.Remember((group, key), compute) : compute();

    public int IndexOf(int shape, int row, int column) => pims[shape][row, column];

    /// <summary>A rate per unit of time, raised to the length of the interval after session <paramref name="column"/>.</summary>
    public Term OverInterval(int shape, int row, int column) => Term.Pow(this[shape, row, column], study.Sessions.IntervalAfter(column));

    /// <summary>
    /// The chance of keeping a state through the interval after session <paramref name="interval"/>, from that chance per unit of time,
    /// as for Gamma' (the MARK book, page 16-52).
    /// </summary>
    public Term Throughout(Term rate, int interval) => IsScaled(rate, interval) ? Term.Pow(rate, study.Sessions.IntervalAfter(interval)) : rate;

    /// <summary>The chance of an event at some time in that interval, from its chance per unit of time, as for Gamma'', R, R' and F'.</summary>
    public Term AtSomeTime(Term rate, int interval) => IsScaled(rate, interval) ? 1 - Throughout(1 - rate, interval) : rate;

    /// <inheritdoc cref="IRealTerms.Remainder"/>
    public Term Remainder(ReadOnlySpan<int> indices) => reals.Remainder(indices);

    /// <summary>Probabilities that sum to 1: those of some cells, with their remainder at <paramref name="subtracted"/>.</summary>
    public Term[] Shares(ReadOnlySpan<(int Shape, int Row, int Column)> cells, int subtracted)
    {
        var indices = new int[cells.Length];
        var shares = new Term[cells.Length + 1];
        for (var i = 0; i < cells.Length; i++)
        {
            indices[i] = IndexOf(cells[i].Shape, cells[i].Row, cells[i].Column);
            shares[i < subtracted ? i : i + 1] = reals[indices[i]];
        }

        // The remainder is worked out even if no history needs it, because that is what keeps the others from summing past 1.
        shares[subtracted] = Remainder(indices);
        return shares;
    }

    /// <inheritdoc cref="IRealTerms.RequireNonNegative"/>
    public void RequireNonNegative(Term term) => reals.RequireNonNegative(term);

    // A value fixed outside 0 to 1, which MARK allows, has no power.
    private bool IsScaled(Term rate, int interval) =>
        !study.Options.Conventions.PerIntervalRates
        && study.Sessions.IntervalAfter(interval) != 1
        && rate is not { IsNumber: true, Value: < 0 or > 1 };
}
