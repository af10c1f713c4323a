namespace Marked.Compat.UnitTests;

/// <summary>The exact second derivatives, and the fused kernels that they rest on.</summary>
public class CurvatureTests
{
    private const int Parameters = 11;

    // Each takes two positive operands to a positive result of moderate size, so that they can be nested at random.
    private static readonly Func<Term, Term, Term>[] Smooth =
    [
        (a, b) => (a + b) * 0.5,
        (a, b) => (a * b * 0.3) + 0.2,
        (a, b) => (a * a * 0.3) + (b * 0.5),
        (a, b) => a / (1 + b),
        (a, b) => Term.Logistic(a + b),
        (a, b) => Term.Logistic(a - b),
        (a, b) => Term.Pow(a, Term.Logistic(b)),
        (a, _) => Term.Pow(a, 0.7),
        (a, _) => Term.Exp(-a),
        (a, b) => Share(a, b),
        (a, b) => Share(a + 900, b + 900),
        (a, _) => 0.1 + Term.Pow(Term.Sin(4 * a), 2),
        (a, _) => Term.Log(1.5 + a),
        (a, _) => Term.FlooredLog(1.5 + a),
        (a, b) => 1.5 + (Term.Sin(a) * Term.Cos(b)),
        (a, _) => 0.5 + Term.LogGamma(1 + Term.Logistic(a)),
        (a, _) => Term.NormalCdf(a),
        (a, _) => Term.LogOnePlus(a),
        (a, _) => Term.LogRising(1 + a, 2) * 0.3,
    ];

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    [InlineData(300)]
    public void A_random_expression_has_its_plain_value_and_the_differences_of_its_gradient(int animals) => RandomCases.ForSeeds(30, random =>
    {
        double[] Draw(int count) => [.. Enumerable.Range(0, count).Select(_ => 0.2 + random.NextDouble())];
        var table = new AnimalTable(Draw(animals), [Draw(animals), Draw(animals)]);
        var point = Draw(Parameters);
        var seed = random.Next();
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph, table);
        builder.Add(Expression(seed, graph.Parameter, graph.Covariate), new AnimalRange(0, animals));
        var sum = builder.Compile(Parameters, factor: -1);

        var plain = table.Weights.Select((weight, row) => weight * Expression(seed, i => point[i], c => table.Columns[c][row]).Value).Sum();
        Assert.Equal(-plain, sum.CreateFunction()(point, new double[Parameters]), 1e-12 * plain);
        var hessian = sum.ExactHessian(point, default);
        Assert.NotNull(hessian);
        AssertMatchesDifferences(sum, point, hessian, random);
    });

    [Fact]
    public void Many_small_kernels_of_one_shape_each_keep_their_own_inputs()
    {
        const int Kernels = 150;
        double[] x = [.. Enumerable.Range(0, 3 * Kernels).Select(row => Math.Sin(row))];
        double[] point = [.. Enumerable.Range(0, Kernels + 1).Select(i => Math.Cos(i))];
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph, new AnimalTable([.. x.Select(_ => 2.0)], [x]));
        var effect = graph.Parameter(Kernels) * graph.Covariate(0);
        for (var k = 0; k < Kernels; k++)
        {
            builder.Add(Term.Exp(graph.Parameter(k) + effect), new AnimalRange(3 * k, 3));
        }

        var gradient = new double[point.Length];
        var value = builder.Compile(point.Length).CreateFunction()(point, gradient);
        double Row(int row) => 2 * Math.Exp(point[row / 3] + (point[^1] * x[row]));
        Assert.Equal(x.Select((_, row) => Row(row)).Sum(), value, 1e-10);
        Assert.Equal(x.Select((own, row) => own * Row(row)).Sum(), gradient[^1], 1e-10);
        Assert.All(Enumerable.Range(0, Kernels), k => Assert.Equal(Enumerable.Range(3 * k, 3).Sum(Row), gradient[k], 1e-12));
    }

    [Fact]
    public void A_logistic_regression_has_the_textbook_information()
    {
        double[] x = [-1.5, 0.25, 2];
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph, new AnimalTable([3, 1, 2], [x]));
        builder.AddLog(Term.Logistic(graph.Parameter(0) + (graph.Parameter(1) * graph.Covariate(0))), new AnimalRange(0, 3));
        var hessian = builder.Compile(2, factor: -1).ExactHessian([0.3, -0.8], default)!;

        double Spread(double value) => Math.Exp(0.3 - (0.8 * value)) / Math.Pow(1 + Math.Exp(0.3 - (0.8 * value)), 2);
        double Moment(int power) => x.Zip([3, 1, 2], (value, count) => count * Spread(value) * Math.Pow(value, power)).Sum();
        Assert.Equal(Moment(0), hessian[0][0], 1e-14);
        Assert.Equal(Moment(1), hessian[0][1], 1e-14);
        Assert.Equal(Moment(2), hessian[1][1], 1e-14);
    }

    [Fact]
    public void At_a_kink_differences_see_both_sides()
    {
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph);
        builder.Add(Term.Abs(graph.Parameter(0)));
        Assert.True(Curvature.Hessian(builder.Compile(1), [0], default)[0][0] > 1e3);
    }

    [Fact]
    public void A_probability_whose_square_underflows_still_has_its_curvature()
    {
        var graph = new ExpressionGraph();
        var builder = new SumBuilder(graph);
        var x = graph.Parameter(0);
        builder.Add(Term.FlooredLog((1e-200 * x) + (1e-200 * x * x)));

        // ln x + ln(1 + x), less a constant.
        Assert.Equal(-1 - 0.25, Curvature.Hessian(builder.Compile(1), [1], default)[0][0], 1e-8);
    }

    [Fact]
    public void The_trigamma_function_has_its_closed_forms()
    {
        Assert.Equal(Math.PI * Math.PI / 6, RisingFactorial.Trigamma(1), 1e-14);
        Assert.Equal(Math.PI * Math.PI / 2, RisingFactorial.Trigamma(0.5), 1e-14);

        // ln Gamma(x + 2) - ln Gamma(x) is ln x + ln(x + 1).
        Assert.All([0.3, 999, 1e3, 1e12], x => Assert.Equal(1, RisingFactorial.Bend(x, 2) / -((1 / (x * x)) + (1 / (x + 1) / (x + 1))), 1e-11));
    }

    /// <summary>Checks a Hessian along two random directions.</summary>
    internal static void AssertMatchesDifferences(IObjective objective, double[] point, double[][] hessian, Random random)
    {
        const double Step = 1e-6;
        var function = objective.CreateFunction();
        for (var trial = 0; trial < 2; trial++)
        {
            var direction = Array.ConvertAll(point, _ => random.NextDouble() - 0.5);
            double[] GradientAt(double offset)
            {
                var gradient = new double[point.Length];
                function([.. point.Zip(direction, (value, along) => value + (offset * along))], gradient);
                return gradient;
            }

            var changes = GradientAt(Step).Zip(GradientAt(-Step), (above, below) => (above - below) / (2 * Step)).ToArray();
            var tolerance = 1e-6 * (1 + Dense.MaxAbs(changes));
            Assert.All(changes.Zip(hessian), entry => Assert.Equal(entry.First, Dense.Dot(entry.Second, direction), tolerance));
        }
    }

    private static Term Share(Term logOdds, Term other)
    {
        var odds = new Odds([logOdds, other]);
        return odds.Of(logOdds) / odds.Total([logOdds, other]);
    }

    // The same seed gives the same expression, whether of terms or of numbers. Some of its parts are read twice.
    private static Term Expression(int seed, Func<int, Term> parameter, Func<int, Term> covariate)
    {
        var random = SeededRandom.Stream(seed, 0);
        List<Term> terms = [.. Enumerable.Range(0, Parameters).Select(parameter), covariate(0), covariate(1)];
        for (var i = 0; i < 12; i++)
        {
            var recent = terms[^random.Next(1, 4)];
            terms.Add(Smooth[random.Next(Smooth.Length)](recent, terms[random.Next(terms.Count)]));
        }

        return terms[^1] + terms[^2];
    }
}
