namespace Marked.Compat.Estimation.Expressions;

/// <summary>An operation's second derivatives: twice by its left operand, once by each, and twice by its right.</summary>
internal readonly record struct SecondPartials(double Left, double Mixed = 0, double Right = 0);
