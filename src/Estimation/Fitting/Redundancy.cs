namespace Marked.Compat.Estimation.Fitting;

/// <summary>What a model could not tell from a study's histories however many animals had them.</summary>
internal sealed class Redundancy
{
    // A curvature above this, at a point where the gradient has vanished, is no accident of the search.
    private const double ClearCurvature = 1e-3;
    private const double Stationary = 1e-4;

    // A parameter on a boundary is looked at from this far inside it. Its movement there leaks a little into the others.
    private const double Inside = 1e-6;
    private const double MovementNearBoundary = 1e-3;
    private const double MovementElsewhere = 1e-6;

    public Redundancy(ModelLikelihood likelihood, RecordedHistories histories, Minimum minimum, Spectrum information)
    {
        if (!double.IsFinite(minimum.Value))
        {
            Rank = ParameterCounting.Rank(information);
            return;
        }

        var betas = minimum.Point.Length;
        var clear = ClearRank(likelihood, minimum, information);
        if (clear == betas)
        {
            Rank = betas;
            return;
        }

        var starts = new StartingValues(likelihood);
        var generic = starts.Generic(minimum.Point);
        if (CellJacobian.OfFewCells(likelihood, histories)?.NullSpaceAt(generic) is [])
        {
            Rank = betas;
            return;
        }

        var jacobian = CellJacobian.Of(likelihood, histories);
        Rank = Math.Max(clear, betas - jacobian.NullSpaceAt(generic).Length);
        if (Rank == betas)
        {
            return;
        }

        // On a boundary the link hides all movement, also that of a ridge which only ends there. Just inside, it shows again.
        var probe = starts.NearTheBoundary(minimum.Point, Inside);
        if (likelihood.Model.Study.Type.HasMixtures)
        {
            // Classes that have merged hide their ridges too.
            probe = starts.Shaken(probe ?? minimum.Point);
        }

        ProbeBetas = probe is null ? null : likelihood.ToBetas(probe);
        var point = probe ?? minimum.Point;
        var reals = new Derivation(likelihood, likelihood.ToBetas(point), covariates: null).Reals();
        Directions = Name(likelihood, jacobian.NullSpaceAt(point, fewest: betas - Rank), reals);
    }

    /// <summary>The number of quantities that the histories can tell.</summary>
    public int Rank { get; }

    /// <summary>The betas at which the <see cref="Directions"/> hold; null if those are the estimates.</summary>
    public double[]? ProbeBetas { get; }

    public ImmutableArray<FlatDirection> Directions { get; } = [];

    /// <summary>The least movement along a direction that is not rounding error.</summary>
    public double Movement => ProbeBetas is null ? MovementElsewhere : MovementNearBoundary;

    // The binomial spread of a total, and a penalty, can each bend a ridge.
    private static int ClearRank(ModelLikelihood likelihood, Minimum minimum, Spectrum information)
    {
        var isTilted = likelihood.Objective != likelihood.Unpenalized
            || likelihood.Model.Study.Shapes.Any(shape => shape.Scale == ParameterScale.Abundance);
        var least = Math.Max(ClearCurvature, 1e-7 * Dense.MaxAbs(information.Eigenvalues));
        least *= Math.Max(1, Dense.MaxAbs(minimum.Gradient) / Stationary * 10);
        return isTilted ? 0 : information.Eigenvalues.Count(value => value > least);
    }

    /// <summary>The change in a real parameter that counts as 1.</summary>
    private static double UnitOf(Quantity real, RealRole? role, Study study) => role?.Shape.Scale switch
    {
        ParameterScale.Probability => 1,
        ParameterScale.Abundance => 1 + Math.Abs(real.Value) + study.Cells.AnimalsByGroup[role.Group],
        _ => 1 + Math.Abs(real.Value),
    };

    private ImmutableArray<FlatDirection> Name(ModelLikelihood likelihood, double[][] steps, ImmutableArray<Quantity> reals)
    {
        var model = likelihood.Model;
        var gradients = reals.Select(real => likelihood.Basis.ToArguments(real.Gradient)).ToArray();
        var units = reals.Select((real, i) => UnitOf(real, model.Roles[i], model.Study)).ToArray();
        double[] Describe(double[] step) => [.. gradients.Select((gradient, i) => gradient.Dot(step) / units[i]), .. step];
        var echelon = new Echelon(steps.Select(Describe));
        var moving = echelon.Take(..reals.Length, 1e-2 * Inside);
        var redundant = echelon.Take(reals.Length.., 0);

        FlatDirection OfReals(double[] description)
        {
            var indices = Echelon.Involved(description, ..reals.Length, Movement);
            var cause = indices.Length > 1 ? UncountedCause.Confounded : UncountedCause.NoData;
            return FlatDirection.Of(cause, indices, i => reals[i].Name, description, model.Betas);
        }

        FlatDirection OfBetas(double[] description) => FlatDirection.OfBetas(UncountedCause.RedundantBetas, likelihood, description, Movement);
        return [.. moving.Select(OfReals).OrderBy(direction => direction.Finding.Indices[0]), .. redundant.Select(OfBetas)];
    }
}
