namespace Marked.Compat.Estimation.Processes;

/// <summary>
/// The derived parameters of the multistate Jolly-Seber process, in MARK's order (its book, pages 14-3 and 14-4). As in MARK, their errors
/// are those of the delta method alone, without the chance variation of the numbers caught.
/// </summary>
internal sealed class EntrantTables(MovingEntrants process, Study study, IDerivation derivation)
{
    private static readonly string[] TimeNames = ["ingress", "egress", "residence 1", "residence 2"];

    private IEnumerable<int> Occasions => study.Sessions.All;

    private IEnumerable<int> States => Enumerable.Range(0, study.States.Length);

    public IEnumerable<DerivedDefinition> All()
    {
        var groups = derivation.Groups.ToList();
        var totals = groups.ConvertAll(Total);
        var projected = groups.ConvertAll(group => Projected(group, totals[group.Group].Value));
        var counted = groups.ConvertAll(Counted);
        return
        [
            new("Total Abundance", "N*", ParameterScale.Abundance, [.. totals]),
            ByState("Abundance", "N", projected),
            Summed("Summed Abundance", "N", projected),
            ByState("Abundance without TSA", "n/p", counted),
            Summed("Summed Abundance without TSA", "n/p", counted),
            new("Expected Ingress, Egress, and Residence Times 1&2", "time", ParameterScale.Unbounded, [.. groups.SelectMany(Times)]),
        ];
    }

    private DerivedEntry Total(GroupParameters group)
    {
        var total = derivation.SumOverAnimals(group.Group, (animal, history) => 1 / process.CaughtAtAll(animal, history));
        return new DerivedEntry(group.Group, 0, total) { AnimalsCaught = group.AnimalsCaught };
    }

    private Term[][] Projected(GroupParameters group, Term total) =>
        Array.ConvertAll(process.Alive(group), shares => Array.ConvertAll(shares, share => share * total));

    /// <summary>The numbers caught over p, which says nothing of a state in which none can be caught.</summary>
    private Term[][] Counted(GroupParameters group)
    {
        Term Size(int t, int state)
        {
            var capture = process.Capture(group, t, state);
            return capture.IsZero ? double.NaN : study.Cells.CaughtIn(group.Group, t, state) / capture;
        }

        return [.. Occasions.Select(t => States.Select(state => Size(t, state)).ToArray())];
    }

    private DerivedDefinition ByState(string title, string symbol, List<Term[][]> sizes)
    {
        var entries =
            from table in sizes.Index()
            from state in States
            from t in Occasions
            select new DerivedEntry(table.Index, t, table.Item[t][state])
            {
                State = study.States[state],
                AnimalsCaught = study.Cells.CaughtIn(table.Index, t, state),
                Label = Invariant($"{Name(symbol, table.Index)} {study.States[state]} {t + 1}"),
            };
        return new DerivedDefinition(title, symbol, ParameterScale.Abundance, [.. entries]);
    }

    private DerivedDefinition Summed(string title, string symbol, List<Term[][]> sizes)
    {
        DerivedEntry Entry(int group, int t) =>
            new(group, t, Term.Sum(sizes[group][t])) { AnimalsCaught = States.Sum(state => study.Cells.CaughtIn(group, t, state)) };
        var entries = Enumerable.Range(0, study.Groups).SelectMany(_ => Occasions, Entry);
        return new DerivedDefinition(title, $"sum {symbol}", ParameterScale.Abundance, [.. entries]);
    }

    // The second residence time is meant for survival that depends only on the time since entry. MARK reads it from the first state.
    private IEnumerable<DerivedEntry> Times(GroupParameters group)
    {
        var ingress = Term.Sum(Occasions.Select(t => (t + 1) * Term.Sum(process.Entrants(group, t))));
        var residence = Term.Sum(process.Alive(group).Select(Term.Sum));
        var fromStart = Term.Sum(Occasions.Select(t => Term.Product(Occasions.Take(t).Select(step => process.Survival(group, step, state: 0)))));
        Term[] times = [ingress, ingress + residence - 1, residence, fromStart];
        return times.Select((time, i) => new DerivedEntry(group.Group, 0, time) { Label = Name(TimeNames[i], group.Group) });
    }

    private string Name(string symbol, int group) => study.Groups > 1 ? $"{symbol} {study.Data.GroupLabels[group]}" : symbol;
}
