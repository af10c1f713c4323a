using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Functions;

/// <summary>A user's function of estimates, as it was written.</summary>
/// <param name="Name">Its label.</param>
/// <param name="Expression">Its expression, without any word for its range.</param>
/// <param name="Scale">The range that its confidence interval respects.</param>
internal sealed record FunctionDefinition(string Name, FormulaNode Expression, ParameterScale Scale)
{
    private const string Form = "Write NAME=EXPRESSION, as in \"both=real(1)*real(2)\".";

    /// <exception cref="InputException">A text cannot be read, or two have one name.</exception>
    public static ImmutableArray<FunctionDefinition> ParseAll(IEnumerable<string> texts)
    {
        ImmutableArray<FunctionDefinition> all = [.. texts.Select(Parse)];
        var repeated = all.CountBy(function => function.Name).FirstOrDefault(name => name.Value > 1).Key;
        return repeated is null ? all : throw new InputException($"--derive defines {repeated} twice.", "Give each function its own name.");
    }

    private static FunctionDefinition Parse(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var isNamed = parts is [[_, ..], [_, ..]] && parts[0].Count('(') == parts[0].Count(')');
        if (!isNamed)
        {
            throw new InputException($"--derive cannot be '{text}'.", Form);
        }

        var name = parts[0];
        return FormulaParser.Parse(parts[1], name + " = ") switch
        {
            FormulaNode.Call { Function: "probability", Arguments: [var only] } => new(name, only.Value, ParameterScale.Probability),
            FormulaNode.Call { Function: "positive", Arguments: [var only] } => new(name, only.Value, ParameterScale.Rate),
            var expression => new(name, expression, ParameterScale.Unbounded),
        };
    }
}
