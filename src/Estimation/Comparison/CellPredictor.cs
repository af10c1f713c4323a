using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Comparison;

/// <summary>A fit's real parameters, cell by cell, with some covariates set. A covariate that the model does not use changes nothing.</summary>
internal sealed class CellPredictor
{
    private readonly Fit _fit;
    private readonly Dictionary<string, double> _individual;
    private readonly Dictionary<string, double> _design = [];
    private readonly Dictionary<ParameterCell, ImmutableArray<DesignEntry>> _rows = [];
    private readonly Dictionary<int, Dictionary<ImmutableArray<DesignEntry>[], Estimate>> _known = [];
    private readonly bool _isIndividual;
    private readonly EstimateSet _reals;

    public CellPredictor(Fit fit, IEnumerable<KeyValuePair<string, double>> settings)
    {
        (_fit, _individual) = (fit, fit.CovariateValues.ToDictionary());
        foreach (var (name, value) in settings)
        {
            if (Covariates.IsOfDesign(fit, name))
            {
                _design[name] = value;
                continue;
            }

            foreach (var member in Covariates.Members(fit.Study, name).Select(index => fit.Study.Data.CovariateNames[index])
                .Where(_individual.ContainsKey))
            {
                _individual[member] = value;
            }
        }

        _isIndividual = fit.CovariateValues.Any(entry => entry.Value != _individual[entry.Key]);
        _reals = _isIndividual ? fit.RealsAt(_individual) : fit.Reals;
    }

    public static EqualityComparer<ImmutableArray<DesignEntry>[]> SameRows { get; } = EqualityComparer<ImmutableArray<DesignEntry>[]>.Create(
        (first, second) => first!.Length == second!.Length && first.Zip(second).All(pair => pair.First.SequenceEqual(pair.Second)),
        rows => rows.SelectMany(row => row).Aggregate(rows.Length, (hash, entry) => HashCode.Combine(hash, entry.Beta)));

    private BoundModel Model => _fit.Likelihood.Model;

    /// <summary>Rows that are the same for two cells of one real parameter unless the settings part them, as an interaction can.</summary>
    public IEnumerable<ImmutableArray<DesignEntry>> Signature(ParameterCell cell) => IsMoved(cell) ? Members(cell).Select(Row) : [];

    /// <summary>False if the cell is sure to keep the value that it has in the fit.</summary>
    public bool MayChange(ParameterCell cell) => IsMoved(cell)
        || (_isIndividual && _fit.Model.Reals[cell.RealIn(_fit.Model)] is var real
            && (real.Link.HasSet ? Model.SetMembers(real.Link).Select(member => _fit.Model.Reals[member]) : [real])
                .Any(member => member.Design.Any(entry => entry.Cell is not DesignCell.Number)));

    public Estimate At(ParameterCell cell)
    {
        var index = cell.RealIn(_fit.Model);
        var (real, quantity) = (_fit.Model.Reals[index], _reals.Quantities[index]);
        if (quantity.IsFixed || !IsMoved(cell))
        {
            return _reals[index];
        }

        // Cells that differed only in the covariates that are set now have the same rows, and are worked out once.
        var set = Members(cell);
        if (real.Link.Kind == LinkKind.CLogit || quantity.Interval.AnimalsCaught != 0)
        {
            return Evaluate(cell, set);
        }

        var (known, rows) = (_known.TryGetValue(cell.Shape, out var found) ? found : _known[cell.Shape] = new(SameRows), Array.ConvertAll(set, Row));
        return known.TryGetValue(rows, out var same) ? same with { Name = _reals[index].Name } : known[rows] = Evaluate(cell, set);
    }

    private bool IsMoved(ParameterCell cell) =>
        _design.Keys.Any(name => _fit.Model.DesignData!.ValueOf(name, cell.Group, cell.Shape, cell.Row, cell.Column) is not null);

    private Estimate Evaluate(ParameterCell cell, ParameterCell[] set)
    {
        var index = cell.RealIn(_fit.Model);
        var (real, quantity) = (_fit.Model.Reals[index], _reals.Quantities[index]);
        var graph = new ExpressionGraph();
        var terms = new RealTerms(Model, graph.Parameter, covariate => _individual[_fit.Study.Data.CovariateNames[covariate]]);
        Term Predictor(ParameterCell member) => Term.Sum(Row(member).Select(entry => terms.Cell(entry.Cell) * graph.Parameter(entry.Beta)));
        Term Share(IEnumerable<ParameterCell> members)
        {
            Term[] logOdds = [.. set.Select(Predictor)];
            var odds = new Odds(logOdds);
            return odds.Sum(members.Select(Predictor)) / odds.Total(logOdds);
        }

        var term = real.Link.Kind switch
        {
            LinkKind.MLogit => Share([cell]),
            LinkKind.CLogit => Share(set.Where(member => _fit.Model.Reals[member.RealIn(_fit.Model)].Link.Position <= real.Link.Position)),
            _ => LinkFunctions.Inverse(real.Link.Kind, Predictor(cell)),
        };
        var (value, gradient) = Tape.Differentiate(graph, [term], _fit.Likelihood.ToBetas(_fit.Point))[0];
        SparseVector? nearby = _fit.Estimability.ProbeBetas is { } probe ? Tape.Differentiate(graph, [term], probe)[0].Gradient : null;
        var moved = quantity with { Value = quantity.Interval.AnimalsCaught + value, Gradient = gradient, ProbeGradient = nearby, LowerLimit = null };
        return _reals.For([moved])[0];
    }

    // Every member of a link's set needs the rows of all.
    private ImmutableArray<DesignEntry> Row(ParameterCell cell) => _rows.TryGetValue(cell, out var row)
        ? row
        : _rows[cell] = _fit.Model.DesignData!.RowAt(_design, cell.Group, cell.Shape, cell.Row, cell.Column);

    // The cell, and one for each other member of its link's set: at the same place in another PIM for moves, in the same PIM for entries.
    private ParameterCell[] Members(ParameterCell cell)
    {
        var (study, link) = (_fit.Study, _fit.Model.Reals[cell.RealIn(_fit.Model)].Link);
        if (!link.HasSet)
        {
            return [cell];
        }

        var (members, shape) = (Model.SetMembers(link).ToHashSet(), study.Shapes[cell.Shape]);
        var across = study.Shapes.Index().Where(other => other.Item.Parameter == shape.Parameter).Select(other => cell with { Shape = other.Index });
        var candidates = shape.ToState is null ? ParameterCells.Of(study, cell.Shape).Where(other => other.Group == cell.Group) : across;
        return [.. candidates.Prepend(cell).Where(other => members.Remove(other.RealIn(_fit.Model)))];
    }
}
