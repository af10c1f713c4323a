namespace Marked.Compat.Estimation.Numerics;

/// <summary>How closely a <see cref="Sketch"/> resembles its function. Each level includes those before it.</summary>
internal enum Likeness
{
    /// <summary>Its second derivatives are about right.</summary>
    Curvature,

    /// <summary>Its minimum is a good place to start from.</summary>
    Minimum,

    /// <summary>It has all but the same values wherever the function is smooth, so it can be searched in the function's place.</summary>
    Values,
}
