namespace Marked.Compat.Estimation.Expressions;

/// <summary>What a node of an <see cref="ExpressionGraph"/> computes. The first three are leaves.</summary>
internal enum Operation : byte
{
    Constant,
    Parameter,
    Covariate,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,

    /// <summary>A power whose exponent is a constant, so that its derivatives need no logarithm.</summary>
    FixedPower,
    Min,
    Max,
    Less,
    Equal,
    Exp,
    Log,

    /// <summary>The larger of a and b, taken as a constant. Only <see cref="Odds"/> may read it.</summary>
    Peak,

    /// <summary>exp(a), divided by as much as the <see cref="Peak"/> b has passed its least value.</summary>
    Odds,

    /// <summary>The logarithm of a probability, which is never taken as less than the smallest normal double.</summary>
    FlooredLog,
    Logistic,

    /// <summary>The logistic function of a + b. Only a <see cref="KernelProgram"/> holds it.</summary>
    LogisticOfSum,
    Sin,
    Cos,
    Abs,
    LogGamma,
    NormalCdf,

    /// <summary>ln(1 + a).</summary>
    LogOnePlus,

    /// <summary>ln Gamma(a + b) - ln Gamma(a), for a constant b.</summary>
    LogRising,
}
