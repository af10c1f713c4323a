using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Gof.Planning;

/// <summary>A design's true values as a model in which every real parameter is fixed.</summary>
internal static class TrueModel
{
    private const double Rounding = 1e-9;

    /// <summary>The states in which no animal can be caught.</summary>
    public static HashSet<int> Unobservable(Study study, ModelDefinition model) =>
    [
        .. ParameterCells.Of(study)
            .Where(cell => study.Shapes[cell.Shape] is { Parameter: "p", State: not null })
            .GroupBy(cell => study.Shapes[cell.Shape].State!.Value)
            .Where(state => state.All(cell => model.Reals[cell.RealIn(model)].FixedValue == 0))
            .Select(state => state.Key),
    ];

    /// <exception cref="InputException">A value is missing or out of range, or a condition is faulty.</exception>
    public static ModelDefinition Of(Study study, SimulationDesign design)
    {
        var idle = study.Shapes.Where(shape => study.Process.UnsimulatedParameters.Contains(shape.Parameter));
        var truth = design.Truth.InsertRange(0, idle.Select(shape => new FixedReal(shape.Parameter, shape.Start)).Distinct());
        var hasUnseen = !study.Type.Traits.CountsUnmarked && study.Shapes.Any(shape => shape.Parameter is "f0" or "N");
        if (hasUnseen)
        {
            // The records stand for the whole population, so there are no others.
            truth = truth.Add(new FixedReal("f0", 0));
        }

        var model = Compile(study, design, truth);
        if (ParameterNames.HasRecaptures(study) && !truth.Any(value => ParameterNames.Find(study, value.Parameter) == "c"))
        {
            var recaptures = truth.Where(value => ParameterNames.Find(study, value.Parameter) == "p").Select(value => value with { Parameter = "c" });
            model = Compile(study, design, truth.AddRange(recaptures.Where(value => Holds(study, design, value))));
        }

        RequireAll(study, model);
        CheckSums(study, model);
        return study.Type.Traits.CountsUnmarked ? LessKnownAnimals(study, model) : model;
    }

    /// <summary>Refuses values under which an animal's entry into the study would have a negative chance, as when Lambda is below Phi.</summary>
    public static void CheckChances(Study study, ModelDefinition model)
    {
        var numeric = new NumericModel(new BoundModel(study, model), []);
        if (study.Data.Records.FirstOrDefault(record => numeric.Probability(record) < -Rounding) is { } record)
        {
            throw new InputException(
                $"The true values give the history {record.History} a negative probability.", "Give values that can hold together.");
        }
    }

    private static ModelDefinition Compile(Study study, SimulationDesign design, ImmutableArray<FixedReal> values) =>
        Formula.Compile(study, new FormulaModel([]) { Name = "the truth", Design = design.Variables with { Fixed = values, Links = [] } });

    // A condition on p, such as the first occasion, may hold for no c.
    private static bool Holds(Study study, SimulationDesign design, FixedReal value)
    {
        try
        {
            _ = Compile(study, design, [value]);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static void RequireAll(Study study, ModelDefinition model)
    {
        var free = ParameterCells.Of(study).Where(cell => model.Reals[cell.RealIn(model)].FixedValue is null).ToList();
        if (free.Count == 0)
        {
            return;
        }

        string Name(IGrouping<string, ParameterCell> cells)
        {
            var isWhole = cells.Count() == ParameterCells.Of(study).Count(cell => study.Shapes[cell.Shape].Parameter == cells.Key);
            return isWhole ? cells.Key : ParameterCells.Name(study, model, [.. cells.Where(cell => cell.Shape == cells.First().Shape)]);
        }

        var parameters = free.GroupBy(cell => study.Shapes[cell.Shape].Parameter).ToList();
        throw new InputException(
            $"There is no true value for {Wording.List(parameters.ConvertAll(Name))}.",
            $"Give each as in --truth {ShellText.Quote($"{parameters[0].Key}=0.5")}. Later values with a condition replace it where that holds.");
    }

    private static void CheckSums(Study study, ModelDefinition model)
    {
        (string Parameter, int Set, ParameterCell Place) SetOf(ParameterCell cell) => study.Shapes[cell.Shape] switch
        {
            { SetAcrossPims: { } set } shape => (shape.Parameter, set, cell with { Shape = 0 }),
            var shape => (shape.Parameter, 0, cell with { Row = 0, Column = 0 }),
        };
        foreach (var set in ParameterCells.Of(study).Where(cell => study.Shapes[cell.Shape].DefaultLink == LinkKind.MLogit).GroupBy(SetOf))
        {
            var sum = set.Sum(cell => model.Reals[cell.RealIn(model)].FixedValue!.Value);
            if (sum > 1 + Rounding)
            {
                throw new InputException(
                    Invariant($"The true values of {set.Key.Parameter} that share one whole sum to {sum:G6}."),
                    "Give values that sum to at most 1. The rest is found by subtraction.");
            }
        }
    }

    /// <summary>A user gives totals, but the parameters are what those have over the marks. The formulas have already done this for N.</summary>
    private static ModelDefinition LessKnownAnimals(Study study, ModelDefinition model)
    {
        var reals = model.Reals.ToBuilder();
        foreach (var cell in ParameterCells.Of(study).Where(cell => study.Shapes[cell.Shape] is { AddsAnimalsCaught: true, Parameter: not "N" }))
        {
            var shape = study.Shapes[cell.Shape];
            var real = model.Reals[cell.RealIn(model)];
            var least = shape.Exceeds is { } smaller
                ? model.Reals[(cell with { Shape = smaller }).RealIn(model)].FixedValue
                : study.Cells.AnimalsCaught(cell.Group, shape);
            reals[cell.RealIn(model)] = real.FixedValue >= least
                ? real with { FixedValue = real.FixedValue - least }
                : throw new InputException(Invariant($"{shape.Parameter} cannot be {real.FixedValue}."), Invariant($"Give at least {least}."));
        }

        return model with { Reals = reals.ToImmutable() };
    }
}
