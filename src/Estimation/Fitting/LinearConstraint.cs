using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Fitting;

/// <summary>
/// Holds a real parameter at a value by holding its linear predictor. The search then runs within a plane, and needs no penalty,
/// which grows too stiff to follow as a probability nears 0 or 1.
/// </summary>
internal sealed class LinearConstraint
{
    private readonly SparseVector _row;
    private readonly LinkKind _link;
    private readonly ParameterScale _scale;
    private readonly PlaneSearch _search;

    private LinearConstraint(SparseVector row, LinkKind link, ParameterScale scale, PlaneSearch search)
    {
        _row = row;
        _link = link;
        _scale = scale;
        _search = search;
    }

    /// <summary>The constraint on a real parameter; null unless its link and its <paramref name="scale"/> are a usual pair.</summary>
    public static LinearConstraint? For(Fit fit, int real, ParameterScale scale)
    {
        var likelihood = fit.Likelihood;
        var link = likelihood.Model.Definition.Reals[real].Link.Kind;
        var isUsual = scale == ParameterScale.Probability
            ? link is LinkKind.Logit or LinkKind.Sin or LinkKind.Log
            : link == LinkKind.Log && scale != ParameterScale.Unbounded;
        if (!isUsual)
        {
            return null;
        }

        var graph = new ExpressionGraph();
        var covariates = likelihood.Model.UsedCovariates.Zip(fit.CovariateValues).ToDictionary(pair => pair.First, pair => pair.Second.Value);
        var predictor = likelihood.RealsIn(graph, index => covariates[index]).Predictor(real);
        var row = Tape.Differentiate(graph, [predictor], new double[likelihood.Model.Betas])[0].Gradient;
        var isMovable = Dense.Norm(row.Values) > 0;
        return isMovable ? new LinearConstraint(row, link, scale, new PlaneSearch(likelihood.Objective, fit.Point, row)) : null;
    }

    /// <summary>The best point near <paramref name="start"/>, with the parameter at a position on the logit or log scale.</summary>
    public double[] Minimize(double[] start, double position, CancellationToken cancellation)
    {
        var present = _row.Dot(start);
        var wanted = (_link, _scale) switch
        {
            (LinkKind.Sin, _) => NearestAngle(position, present),
            (LinkKind.Log, ParameterScale.Probability) => -Math.Log(1 + Math.Exp(-position)),
            _ => position,
        };
        return _search.From(start, wanted - present, cancellation);
    }

    // The sin link gives each probability at two angles in every turn.
    private static double NearestAngle(double logit, double angle)
    {
        var rising = Math.Asin(Math.Tanh(logit / 2));
        var toRising = Math.IEEERemainder(rising - angle, Math.Tau);
        var toFalling = Math.IEEERemainder(Math.PI - rising - angle, Math.Tau);
        return angle + (Math.Abs(toRising) <= Math.Abs(toFalling) ? toRising : toFalling);
    }
}
