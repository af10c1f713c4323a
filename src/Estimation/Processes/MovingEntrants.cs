using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Processes;

/// <summary>
/// The multistate Jolly-Seber process, given capture at some time (the MARK book, pages 14-1 to 14-3). An animal enters in a state with
/// probability pi, and on an occasion with that state's pent. The rows of the PIMs of S, p and Psi are occasions of entry, not of first
/// capture. The last pi and the first pent are found by subtraction.
/// </summary>
internal sealed class MovingEntrants : OpenProcess
{
    private readonly StateMoves _moves;
    private readonly int[] _entry;
    private readonly int _entryState;

    public MovingEntrants(Parts parts)
        : base(parts)
    {
        var states = Study.States;
        var entry = ParameterShape.Vector("pent", Sessions.Count - 1, firstOccasion: 1);
        _moves = new StateMoves(parts, firstCapture: 0);
        _entry = parts.Pims.AddAll(_moves.ByState(entry with { DefaultLink = LinkKind.MLogit, Start = 0.7 / Sessions.Count }));
        _entryState = parts.Pims.Add(ParameterShape.Vector("pi", states.Length - 1) with
        {
            HasTime = false,
            DefaultLink = LinkKind.MLogit,
            Lines = [.. states.SkipLast(1).Select(ImmutableArray<ShapeVariable> (_, state) => [new("stratum", state, states)])],
            UsualFactors = states.Length > 2 ? ["stratum"] : [],
            Start = 1.0 / states.Length,
        });
    }

    public static TypeTraits Traits { get; } = new() { HasStates = true, Reencounters = Reencounters.RecapturesInStates };

    protected override bool CountsLastReleases => true;

    protected override bool IsConditional => true;

    private IEnumerable<int> States => Enumerable.Range(0, _moves.States);

    public override void Check(string history) => RequireCodes(history, _moves.Codes);

    public override IEnumerable<DerivedDefinition> Derive(IDerivation derivation) => new EntrantTables(this, Study, derivation).All();

    /// <summary>p*, the chance of being caught at some time, for an animal with the dots of <paramref name="history"/>.</summary>
    public Term CaughtAtAll(GroupParameters parameters, string history) => Condition(CapturesOf(parameters, history), lost: false);

    /// <summary>p for the animals that were there from the start.</summary>
    public Term Capture(GroupParameters parameters, int occasion, int state) =>
        Detection.Caught(parameters, new SessionPlace(occasion, state), history: "");

    /// <summary>Their survival over an interval.</summary>
    public Term Survival(GroupParameters parameters, int step, int state) => _moves.Survival(parameters, cohort: 0, step, state);

    /// <summary>The probability of entering on an occasion in each state.</summary>
    public Term[] Entrants(GroupParameters parameters, int occasion) =>
        parameters.Remember((this, nameof(Entrants)), () => AllEntrants(parameters))[occasion];

    /// <summary>By occasion and state, the share of all the animals that is alive there.</summary>
    public Term[][] Alive(GroupParameters parameters)
    {
        var parts = AlikeEntries(parameters).ConvertAll(entries => Alive(parameters, entries, (_, _) => 1));
        return [.. Sessions.All.Select(t => States.Select(state => Term.Sum(parts.Select(alive => alive[t][state]))).ToArray())];
    }

    protected override Term Between(Captures captures, bool lost)
    {
        var codes = captures.Codes;
        var first = Histories.First(codes);
        var state = Study.StateOf(codes[first]);
        var end = lost ? Histories.Last(codes) + 1 : codes.Length;
        int[] symbols = [.. codes[(first + 1)..end].Select(code => MovementChain.SymbolOf(Study, code))];
        Term Afterwards(Entries entries) => new MovementChain(_moves, captures, entries.First).Probability(first, state, symbols);
        var earlier = FirstCaptures(captures, pools: true).Parts.Where(part => part.Entries.First <= first);
        return Term.Sum(earlier.Select(part => part.Chances[first][state] * Afterwards(part.Entries)));
    }

    // A sum over first captures, because 1 - Pr(never caught) loses its digits when p is small.
    protected override Term Condition(Captures captures, bool lost) => FirstCaptures(captures, pools: true).Total;

    protected override string SimulateSessions(Captures captures, Random random)
    {
        var firsts = FirstCaptures(captures, pools: false);
        var (occasion, state, entry) = firsts.Cells[random.Choose(firsts.Cells.Count, i => firsts.Cells[i].Chance / firsts.Total)].Place;
        var symbols = new MovementChain(_moves, captures, entry).Simulate(occasion, state, Sessions.Count - occasion - 1, random);
        var later = string.Concat(symbols.Select(symbol => MovementChain.CodeOf(Study, symbol)));
        return Histories.WithDotsOf(captures.Codes, new string('0', occasion) + Study.States[state] + later);
    }

    protected override Cohort CohortOfSessions(string codes) => default;

    private Term[][] AllEntrants(GroupParameters parameters)
    {
        var shares = parameters.Shares([.. States.SkipLast(1).Select(state => (_entryState, 0, state))], _moves.States - 1);
        Term[] ByOccasion(int shape) => parameters.Shares([.. Sessions.All.SkipLast(1).Select(t => (shape, 0, t))], subtracted: 0);
        var byState = Array.ConvertAll(_entry, ByOccasion);
        return [.. Sessions.All.Select(t => shares.Select((share, state) => share * byState[state][t]).ToArray())];
    }

    /// <summary>The runs of occasions whose entrants have the same parameters from then on, so that they can be followed together.</summary>
    private List<Entries> AlikeEntries(GroupParameters parameters) => parameters.Remember((this, nameof(AlikeEntries)), () =>
    {
        bool Differs(int shape, int row) => Enumerable.Range(row, Math.Max(0, Study.Shapes[shape].Columns - row))
            .Any(column => parameters.IndexOf(shape, row, column) != parameters.IndexOf(shape, row - 1, column));
        var triangular = Enumerable.Range(0, Study.Shapes.Length).Where(shape => Study.Shapes[shape].IsTriangular).ToList();
        var firsts = Sessions.All.Where(entry => entry == 0 || triangular.Exists(shape => Differs(shape, entry))).ToList();
        return firsts.Zip(firsts.Skip(1).Append(Sessions.Count), (first, next) => new Entries(first, next - 1)).ToList();
    });

    /// <summary>By occasion and state, the probability of being alive there, having entered on one of some occasions.</summary>
    /// <param name="parameters">The group's parameters.</param>
    /// <param name="entries">The occasions of entry.</param>
    /// <param name="kept">The share that still counts after an occasion in a state.</param>
    private Term[][] Alive(GroupParameters parameters, Entries entries, Func<int, int, Term> kept)
    {
        Term[] Entering(int t) => t >= entries.First && t <= entries.Last ? [.. Entrants(parameters, t)] : new Term[_moves.States];
        Term[][] alive = [.. Sessions.All.Select(Entering)];
        for (var t = entries.First; t < Sessions.Count - 1; t++)
        {
            for (var from = 0; from < _moves.States; from++)
            {
                var survivors = alive[t][from] * kept(t, from) * _moves.Survival(parameters, entries.First, t, from);
                foreach (var (to, move) in _moves.Moves(parameters, entries.First, t, from).Index())
                {
                    alive[t + 1][to] += survivors * move;
                }
            }
        }

        return alive;
    }

    /// <summary>The first captures of animals with some dots, by each occasion of entry unless it <paramref name="pools"/> those that are alike.</summary>
    private FirstCaptureTable FirstCaptures(Captures captures, bool pools)
    {
        var parameters = captures.Parameters;
        Term Caught(int t, int entry, int state) => t < entry || captures.Codes[t] == '.' ? 0 : captures.Caught(t, entry, state);
        (Entries, Term[][]) Part(Entries entries)
        {
            var unmarked = Alive(parameters, entries, (t, state) => 1 - Caught(t, entries.First, state));
            Term[] On(int t) => [.. States.Select(state => unmarked[t][state] * Caught(t, entries.First, state))];
            return (entries, [.. Sessions.All.Select(On)]);
        }

        var dots = Histories.WithDotsOf(captures.Codes, new string('0', Sessions.Count));
        var runs = pools ? AlikeEntries(parameters) : Sessions.All.Select(entry => new Entries(entry, entry));
        return parameters.Remember((this, dots, pools), () => new FirstCaptureTable([.. runs.Select(Part)]));
    }

    /// <summary>Successive occasions of entry.</summary>
    private readonly record struct Entries(int First, int Last);

    /// <summary>The chance of being first caught on each occasion in each state, having entered in each run of occasions.</summary>
    private sealed class FirstCaptureTable
    {
        public FirstCaptureTable(List<(Entries Entries, Term[][] Chances)> parts)
        {
            Parts = parts;
            Cells =
            [
                .. from part in parts
                   from occasion in part.Chances.Index().Skip(part.Entries.First)
                   from state in occasion.Item.Index()
                   select (new SessionPlace(occasion.Index, state.Index, part.Entries.First), state.Item),
            ];
            Total = Term.Sum(Cells.Select(cell => cell.Chance));
        }

        public List<(Entries Entries, Term[][] Chances)> Parts { get; }

        public List<(SessionPlace Place, Term Chance)> Cells { get; }

        public Term Total { get; }
    }
}
