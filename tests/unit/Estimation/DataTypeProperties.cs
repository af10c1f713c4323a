using Marked.Compat.Formats;

namespace Marked.Compat.UnitTests;

/// <summary>What must hold for every data type, at any parameter values.</summary>
public class DataTypeProperties
{
    private static readonly LinkKind[] Links = [LinkKind.Logit, LinkKind.Sin, LinkKind.LogLog, LinkKind.CLogLog, LinkKind.Log, LinkKind.Identity];

    [Theory]
    [MemberData(nameof(SampleSpace.CompleteTypes), MemberType = typeof(SampleSpace))]
    public void The_probabilities_of_all_histories_sum_to_one(string type)
    {
        var study = SampleSpace.Of(type);
        var model = new BoundModel(study, TestModels.Full(study));
        RandomCases.ForSeeds(4, random =>
        {
            var numeric = new NumericModel(model, TestModels.PlausibleBetas(model, random));

            // Where the likelihood counts the animals never caught, theirs is one more history.
            var parameters = numeric.Average(0);
            var unseen = study.Process.PopulationSize(parameters) is null ? 0 : study.Process.Probability(parameters, new string('0', study.Occasions), lost: false).Value;
            foreach (var cohort in study.Cells.Patterns.GroupBy(pattern => pattern.Cohort))
            {
                Assert.Equal(1, unseen + cohort.Sum(pattern => numeric.Probability(pattern.Records[0])), 1e-12);
            }
        });
    }

    [Theory]
    [MemberData(nameof(SampleSpace.Types), MemberType = typeof(SampleSpace))]
    public void Gradients_match_finite_differences(string type) => RandomCases.ForSeeds(6, random =>
    {
        var (likelihood, betas) = RandomLikelihood(type, random);
        var (function, point) = (likelihood.Objective.CreateFunction(), likelihood.ToPoint(betas));
        var (gradient, scratch) = (new double[point.Length], new double[point.Length]);
        Assert.True(double.IsFinite(function(point, gradient)));

        // Each seed takes every third beta from another start, which keeps the types with hundreds of betas quick.
        var stride = point.Length > 20 ? 3 : 1;
        for (var i = random.Next(stride); i < point.Length; i += stride)
        {
            const double Step = 1e-6;
            double At(double offset) => function([.. point.Select((value, j) => j == i ? value + offset : value)], scratch);
            Assert.Equal((At(Step) - At(-Step)) / (2 * Step), gradient[i], 1e-5 * (1 + Math.Abs(gradient[i])));
        }
    });

    [Theory]
    [MemberData(nameof(SampleSpace.Types), MemberType = typeof(SampleSpace))]
    public void Second_derivatives_match_differences_of_the_gradient(string type) => RandomCases.ForSeeds(2, random =>
    {
        var (likelihood, betas) = RandomLikelihood(type, random);
        var point = likelihood.ToPoint(betas);
        var hessian = Curvature.Hessian(likelihood.Unpenalized, point, new Parallelism(1, default));
        CurvatureTests.AssertMatchesDifferences(likelihood.Unpenalized, point, hessian, random);
    });

    [Theory]
    [MemberData(nameof(SampleSpace.Types), MemberType = typeof(SampleSpace))]
    public void The_compiled_likelihood_equals_the_plain_sum_over_animals(string type) => RandomCases.ForSeeds(3, random =>
    {
        var (likelihood, betas) = RandomLikelihood(type, random);
        var (study, numeric) = (likelihood.Model.Study, new NumericModel(likelihood.Model, betas));
        var plain = study.Data.Records.Sum(record =>
                record.Animals * Math.Log(numeric.Probability(record) * study.Process.CaptureFactor(numeric.For(record), record.History).Value))
            + study.Process.GroupLogLikelihood(study.Type.Traits.UnseenAreLikeFirstRecord ? numeric.For(study.Data.Records[0]) : numeric.Average(0)).Value;
        Assert.Equal(-2 * plain, likelihood.MinusTwoLogLikelihood(likelihood.ToPoint(betas)), 1e-11 * Math.Abs(plain));
    });

    [Theory]
    [MemberData(nameof(SampleSpace.CompleteTypes), MemberType = typeof(SampleSpace))]
    public void Simulated_histories_occur_at_their_probabilities(string type)
    {
        const int Draws = 3000;
        var (study, random) = (SampleSpace.Of(type), SeededRandom.Stream(7, 0));
        var model = new BoundModel(study, TestModels.Full(study));
        var numeric = new NumericModel(model, TestModels.PlausibleBetas(model, random));
        var cohort = study.Cells.Patterns.GroupBy(pattern => pattern.Cohort).MinBy(same => (same.Key.Occasion, same.Key.State))!.ToList();
        var drawn = Enumerable.Range(0, Draws).Select(_ => study.Process.Simulate(numeric.Average(0), cohort[^1].History, random)).ToLookup(history => history);
        Assert.All(cohort, pattern =>
        {
            var expected = Draws * numeric.Probability(pattern.Records[0]);
            Assert.Equal(expected, drawn[pattern.History].Count(), 3 + (4 * Math.Sqrt(expected)));
        });
    }

    // Every cell has its own parameter under a random link, and where the type allows it a shared slope on a covariate.
    private static (ModelLikelihood Likelihood, double[] Betas) RandomLikelihood(string type, Random random)
    {
        var space = SampleSpace.Thinned(type, most: 30);
        var records = space.Data.Records.Concat(space.Data.Records).Select(record => record with { Count = random.Next(1, 4), Covariates = [random.NextDouble()] });
        var study = space.WithRecords(space.Data with { Records = [.. records], CovariateNames = ["mass"] });
        var model = TestModels.Full(study, Links[random.Next(Links.Length)]);
        var betas = TestModels.PlausibleBetas(new BoundModel(study, model), random);
        if (study.Type.Traits.AllowsCovariates)
        {
            var slope = new DesignEntry(betas.Length, new DesignCell.Covariate("mass"));
            model = model.Change(label => !label.StartsWith("f0", StringComparison.Ordinal) && random.Next(2) == 0, real => real with { Design = real.Design.Add(slope) });
            (model, betas) = (model with { BetaLabels = model.BetaLabels.Add("mass") }, [.. betas, 0.01]);
        }

        return (new ModelLikelihood(new BoundModel(study, model)), betas);
    }
}
