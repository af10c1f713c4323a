namespace Marked.Compat.Estimation.Expressions;

/// <summary>
/// A plain number, or an expression in parameters and covariates. A likelihood is written once over terms: given
/// parameters it records an expression that can be differentiated exactly, and given numbers it just computes.
/// </summary>
internal readonly struct Term
{
    private readonly double _value;

    internal Term(ExpressionGraph graph, int node) => (Graph, Node) = (graph, node);

    private Term(double value) => _value = value;

    /// <summary>The graph that holds the expression; null for a plain number.</summary>
    public ExpressionGraph? Graph { get; }

    public int Node { get; }

    public bool IsNumber => Graph is null;

    /// <summary>Whether this is 0 whatever the parameters are.</summary>
    public bool IsZero => Is(0);

    /// <summary>Whether this varies with an animal's covariates.</summary>
    public bool IsIndividual => Graph?.IsIndividual(Node) ?? false;

    /// <summary>The value of a plain number.</summary>
    public double Value => IsNumber ? _value : throw new InvalidOperationException("The term depends on parameters or covariates.");

    public static implicit operator Term(double value) => new(value);

    public static Term operator +(Term a, Term b) => a.IsZero ? b : b.IsZero ? a : Of(Operation.Add, a, b);

    public static Term operator -(Term a, Term b) => b.IsZero ? a : Of(Operation.Subtract, a, b);

    public static Term operator -(Term a) => Of(Operation.Subtract, 0, a);

    public static Term operator *(Term a, Term b) => a.IsZero || b.IsZero ? 0 : a.Is(1) ? b : b.Is(1) ? a : Of(Operation.Multiply, a, b);

    public static Term operator /(Term a, Term b) => a.IsZero || b.Is(1) ? a : Of(Operation.Divide, a, b);

    public static Term Pow(Term a, Term exponent)
    {
        var operation = exponent.IsNumber ? Operation.FixedPower : Operation.Power;
        return exponent.Is(1) ? a : exponent.IsZero ? 1 : Of(operation, a, exponent);
    }

    public static Term Min(Term a, Term b) => Of(Operation.Min, a, b);

    public static Term Max(Term a, Term b) => Of(Operation.Max, a, b);

    /// <summary>1 where <paramref name="a"/> is less than <paramref name="b"/>, otherwise 0.</summary>
    public static Term Less(Term a, Term b) => Of(Operation.Less, a, b);

    /// <summary>1 where the two are equal, otherwise 0.</summary>
    public static Term Equal(Term a, Term b) => Of(Operation.Equal, a, b);

    public static Term Exp(Term a) => Of(Operation.Exp, a, a);

    public static Term Log(Term a) => Of(Operation.Log, a, a);

    public static Term FlooredLog(Term a) => Of(Operation.FlooredLog, a, a);

    public static Term Logistic(Term a) => Of(Operation.Logistic, a, a);

    public static Term Sin(Term a) => Of(Operation.Sin, a, a);

    public static Term Cos(Term a) => Of(Operation.Cos, a, a);

    public static Term Abs(Term a) => Of(Operation.Abs, a, a);

    /// <summary>The logarithm of the gamma function, for a positive argument.</summary>
    public static Term LogGamma(Term a) => Of(Operation.LogGamma, a, a);

    /// <summary>ln(1 + a), accurate where a is tiny.</summary>
    public static Term LogOnePlus(Term a) => Of(Operation.LogOnePlus, a, a);

    /// <summary>ln Gamma(a + count) - ln Gamma(a), accurate where a is huge.</summary>
    public static Term LogRising(Term a, double count) => Of(Operation.LogRising, a, count);

    /// <summary>The chance that a standard normal variable is below <paramref name="a"/>.</summary>
    public static Term NormalCdf(Term a) => Of(Operation.NormalCdf, a, a);

    public static Term Sum(IEnumerable<Term> terms) => terms.Aggregate((Term)0, (sum, term) => sum + term);

    public static Term Product(IEnumerable<Term> terms) => terms.Aggregate((Term)1, (product, term) => product * term);

    /// <summary>Any operation but a leaf, simplified as its operator would be.</summary>
    public static Term Apply(Operation operation, Term a, Term b) => operation switch
    {
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a / b,
        Operation.Power or Operation.FixedPower => Pow(a, b),
        _ => Of(operation, a, b),
    };

    private static Term Of(Operation operation, Term a, Term b) =>
        (a.Graph ?? b.Graph) is { } graph ? graph.Record(operation, a, b) : Arithmetic.Apply(operation, a._value, b._value);

    private bool Is(double value) => Graph is null && _value == value;
}
