using BenchmarkDotNet.Attributes;
using Marked.Compat.Estimation;

namespace Marked.Compat.Benchmarks;

/// <summary>The steps of a fit to 10,000 animals, on one thread.</summary>
[MemoryDiagnoser]
public class LikelihoodBenchmarks
{
    private Fixture? _fixture;

    [Params("CJS", "CJS covariates", "Multistate")]
    public string Case { get; set; } = "";

    private Fixture Fitted => _fixture ?? throw new InvalidOperationException("The benchmark has not been set up.");

    [GlobalSetup]
    public void SetUp()
    {
        var (type, states, formula) = Case switch
        {
            "CJS" => ("Live", "1", "Phi(~time) p(~time)"),
            "CJS covariates" => ("Live", "1", "Phi(~time+w+x) p(~time)"),
            _ => ("Multistrata", "ABC", "S(~stratum) p(~time) Psi(~-1+stratum:tostratum)"),
        };
        var study = SimulatedStudies.Draw(type, states, formula);
        var fit = Estimator.Fit(study, Formula.Compile(study, formula), new FitOptions { Starts = 1 });
        _fixture = new Fixture(fit, fit.Likelihood.Objective.CreateFunction(), new double[fit.Point.Length]);
    }

    [Benchmark]
    public long Compile() => new ModelLikelihood(Fitted.Fit.Likelihood.Model).Objective.Cost;

    [Benchmark]
    public double ValueAndGradient() => Fitted.Function(Fitted.Fit.Point, Fitted.Gradient);

    [Benchmark]
    public double Information() =>
        Spectrum.Of(Curvature.Hessian(Fitted.Fit.Likelihood.Objective, Fitted.Fit.Point, new Parallelism(1, default))).Eigenvalues[0];

    private sealed record Fixture(Fit Fit, ObjectiveFunction Function, double[] Gradient);
}
