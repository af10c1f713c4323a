using Marked.Compat.Estimation;

namespace Marked.Compat.Reports.Plots;

/// <summary>Estimates over covariates: a chart for each covariate and kind of parameter.</summary>
internal static class CovariateCharts
{
    private const int Points = 31;
    private const int MostCovariates = 12;

    // Bands overlap, so fewer can be read than lines with bars.
    private const int MostCurves = 4;

    /// <summary>Each covariate that the model uses, over its range in the data. Time has its own charts.</summary>
    public static Html Of(Fit fit)
    {
        var alone = new Lazy<ModelAverage>(() => new ModelAverage(new ModelRanking([fit])));
        var names = Covariates.UsedBy(fit).Where(name => name != "Time").ToArray();
        var charts = names.Take(MostCovariates).Select(name => (Name: name, Values: Covariates.Span([fit], name, Points)))
            .Where(covariate => covariate.Values.Length > 1)
            .SelectMany(covariate => Of(covariate.Name, Predictions.Over(alone.Value, covariate.Name, covariate.Values)));
        return Blocks.Figures(charts,
            "With 95% confidence intervals, over each covariate's range in the data. The other covariates are as in the table of real parameters."
            + (names.Length > MostCovariates ? Invariant($" Only {MostCovariates} of the {names.Length} covariates are drawn.") : ""));
    }

    public static IEnumerable<Chart> Of(string covariate, IEnumerable<PredictionCurve> curves) =>
        curves.GroupBy(curve => curve.Parameter).Select(parameter =>
    {
        var all = parameter.ToArray();
        var values = parameter.First().Values;
        var shown = all.Length <= MostCurves ? all
            : [.. Enumerable.Range(0, MostCurves).Select(i => all[i * (all.Length - 1) / (MostCurves - 1)])];
        var series = shown.Select(curve => new ChartSeries(
            curve.Name == parameter.Key ? "" : curve.Name,
            values.Length > 3 ? SeriesStyle.Band : SeriesStyle.Intervals,
            [.. values.Zip(
                curve.Estimates, (value, estimate) => ChartPoint.Of(value, estimate, Invariant($"{curve.Name}, {covariate} = {value:G4}")))
                .OrderBy(point => point.X)]));
        return new Chart(
            $"{parameter.Key} by {covariate}" + (shown.Length < all.Length ? Invariant($" ({shown.Length} of {all.Length} curves)") : ""),
            new ChartAxis(covariate) { IsWhole = values.All(double.IsInteger) },
            new ChartAxis(parameter.Key),
            [.. series])
        { Kind = "covariate" };
    });
}
