namespace Marked.Compat.Estimation.Fitting;

/// <summary>Searches from several starting points, and keeps the best optimum and a note of the others.</summary>
internal sealed class OptimumSearch(ModelLikelihood likelihood, FitOptions options, Parallelism parallelism)
{
    // In log-likelihood: optima closer than the first are a tie, which the earlier start wins; only those further apart
    // than the second are worth reporting.
    private const double Tie = 1e-5;
    private const double Distinct = 5e-3;

    // The least fall that shows a parameter wanting to leave its boundary.
    private const double Gain = 1e-7;

    // Default extra starts stop at this many, or sooner when they would take more than about this many operations.
    private const int MostStarts = 24;
    private const double Budget = 6e8;

    // A search from far out can take ten times as long, so only a model that needs no more than this share of the budget gets any.
    private const double CheapShare = 0.1;

    // A costlier model tries this many of its extra starts, and the rest only if one of those ends at another height than the first search.
    private const int Scouts = 3;
    private const int ScoutsAmongOptima = 8;

    // Unless its type is prone to local optima, it also gives up a start after this many times the evaluations of the first search.
    private const int Patience = 10;
    private const int LeastPatience = 300;

    // Where a step takes this many operations, the search strides more boldly to take fewer.
    private const double CostlyStep = 1e4;

    private readonly IObjective _objective = likelihood.Objective;
    private readonly double _stepCost = likelihood.Objective.Cost + Math.Pow(likelihood.Objective.Dimension, 2);
    private readonly Sketch? _sketch = likelihood.Objective.Sketch();
    private readonly ObjectiveFunction _function = likelihood.Objective.CreateFunction();
    private readonly StartingValues _starts = new(likelihood);
    private readonly List<(Minimum Minimum, bool IsFromFarOff)> _found = [];
    private bool _trustsSketch = true;

    private ImmutableArray<double> Initial => likelihood.Model.Definition.InitialValues;

    private double Least => _found.Min(result => result.Minimum.Value);

    /// <summary>The best minimum, and minus twice the log-likelihood at the other optima that were reached.</summary>
    public (Minimum Best, ImmutableArray<double> Others) Run()
    {
        var first = Search(_function, Initial.IsEmpty ? _starts.Default : likelihood.ToPoint(Initial));
        if (options is { KeepsNearestOptimum: true, Starts: null })
        {
            return (Optimizer.Refine(_objective, first, parallelism), []);
        }

        Explore(first);
        var least = Least;
        var best = PullOffTheBoundary(_found.First(result => result.Minimum.Value <= least + Tie).Minimum);
        best = Optimizer.Refine(_objective, best with { Evaluations = _found.Sum(result => result.Minimum.Evaluations) }, parallelism);
        best = ReleaseOneByOne(best);
        return (best, Others(best.Value));
    }

    // Past its allowance the function puts every point out of bounds, which ends a search where it stands.
    private static ObjectiveFunction Limited(ObjectiveFunction function, int evaluations) =>
        (point, gradient) => evaluations-- > 0 ? function(point, gradient) : double.PositiveInfinity;

    private Minimum Search(ObjectiveFunction function, double[] start, int patience = int.MaxValue)
    {
        var cancellation = parallelism.Cancellation;
        if (_objective.Blocks.Count > 0)
        {
            return BlockOptimizer.Search(_objective, Limited(function, patience), start, cancellation);
        }

        if (_sketch is { Likeness: Likeness.Values } && _trustsSketch)
        {
            var rough = Optimizer.Search(Limited(_sketch.Objective.CreateFunction(), patience), _sketch.Guide(), start, cancellation);
            if (Sketch.Confirm(rough, function) is { } confirmed)
            {
                return confirmed;
            }

            // Only the first search, which runs alone, decides for the others. So threads cannot change the result.
            _trustsSketch = _found.Count > 0;
        }

        // A close sketch that has failed may have a minimum far from the true one, so it gives only its curvature.
        var sketch = _sketch is { Likeness: Likeness.Values } ? _sketch with { Likeness = Likeness.Curvature } : _sketch;
        return Optimizer.Search(Limited(function, patience), sketch, start, cancellation, rescales: _stepCost >= CostlyStep);
    }

    private void Explore(Minimum first)
    {
        var type = likelihood.Model.Study.Type;
        _found.Add((first, false));

        var doubtful = type.HasLocalOptima || !double.IsFinite(first.Value) || _starts.OffTheBoundary(first.Point) is not null;
        var searches = Budget / (first.Evaluations * _stepCost);
        var (affordable, goesFar) = ((int)Math.Min(MostStarts, searches), searches * CheapShare >= MostStarts && _starts.HasCorners);
        var extra = (options.Starts - 1) ?? (doubtful ? Math.Max(type.HasLocalOptima ? 1 : 0, affordable) : 0);
        var isCostly = options.Starts is null && searches * CheapShare < MostStarts;
        var isSparing = isCostly && !type.HasLocalOptima;
        var patience = isSparing ? Math.Max(LeastPatience, Patience * first.Evaluations) : int.MaxValue;
        double[] StartOf(int start, bool farOff, ObjectiveFunction own)
        {
            if (farOff)
            {
                return _starts.FarOff(SeededRandom.Stream(options.Seed, start));
            }

            return start == 0 && !Initial.IsEmpty ? _starts.Default : _starts.Random(SeededRandom.Stream(options.Seed, start), own);
        }

        (Minimum, bool) From(int start, bool farOff, ObjectiveFunction own) => (Search(own, StartOf(start, farOff, own), patience), farOff);
        (Minimum, bool) Extra(int start, ObjectiveFunction own) => From(start, start % 4 == 3 && type.HasStates && goesFar, own);

        var scouts = isCostly ? Math.Min(extra, type.HasLocalOptima ? ScoutsAmongOptima : Scouts) : extra;
        _found.AddRange(parallelism.Map(scouts, _objective.CreateFunction, Extra));
        if (!_found.TrueForAll(result => Math.Abs(result.Minimum.Value - first.Value) < Distinct))
        {
            // The scouts show what a start really costs, which can be many times what the first search did.
            var usual = _found.Average(result => result.Minimum.Evaluations) * _stepCost;
            var total = isSparing ? (int)Math.Clamp(Budget / usual, scouts, extra) : extra;
            _found.AddRange(parallelism.Map(total - scouts, _objective.CreateFunction, (i, own) => Extra(scouts + i, own)));
        }

        if (goesFar && options.Starts != 1 && _starts.OffTheBoundary(first.Point) is not null)
        {
            var starts = SeparationStarts.From(likelihood, first.Point, _starts.Default, parallelism.Cancellation);
            _found.AddRange(starts.Select(start => (Search(_function, start), true)));
        }

        // Several optima in a type that seldom has them mean sparse data. The best is then often in a far corner, with many
        // parameters on a boundary, which no start near the default leads to.
        if (!type.HasLocalOptima && goesFar && !Others(Least).IsEmpty)
        {
            _found.AddRange(parallelism.Map(MostStarts, _objective.CreateFunction, (i, own) => From(extra + i, farOff: true, own)));
        }
    }

    private Minimum PullOffTheBoundary(Minimum best)
    {
        for (var round = 0; round < 5 && _starts.OffTheBoundary(best.Point) is { } pulled; round++)
        {
            var other = Search(_function, pulled);
            _found.Add((other, false));
            if (!(other.Value < best.Value - Tie))
            {
                break;
            }

            // Where a search is costly, a gain too small to report does not earn another round.
            var isSlight = _stepCost >= CostlyStep && other.Value > best.Value - Distinct;
            best = other;
            if (isSlight)
            {
                break;
            }
        }

        return best;
    }

    // A true boundary estimate is one that would lose by coming in. Any that would gain is brought in, and the search goes on.
    private Minimum ReleaseOneByOne(Minimum best)
    {
        var (gradient, trials) = (new double[_objective.Dimension], (int)(Budget / 4 / (_starts.Cost + _objective.Cost)));
        for (var round = 0; round < 8; round++)
        {
            var (point, value) = _starts.EachOffTheBoundary(best.Point).Take(trials).Select(trial => (Point: trial, Value: _function(trial, gradient)))
                .Where(trial => double.IsFinite(trial.Value)).Prepend((best.Point, best.Value)).MinBy(trial => trial.Value);
            if (!(value < best.Value - Gain))
            {
                break;
            }

            best = Optimizer.Refine(_objective, best with { Point = point }, parallelism);
        }

        return best;
    }

    // A search from far off stalls on the plateaus out there even when the likelihood has one peak, so it is no evidence of another.
    private ImmutableArray<double> Others(double best)
    {
        var (others, last) = (ImmutableArray.CreateBuilder<double>(), best);
        var settled = _found.Where(result => !result.IsFromFarOff && Dense.MaxAbs(result.Minimum.Gradient) < 1e-2);
        foreach (var value in settled.Select(result => result.Minimum.Value).Where(double.IsFinite).Order())
        {
            if (value > last + Distinct)
            {
                others.Add(2 * (last = value));
            }
        }

        return others.ToImmutable();
    }
}
