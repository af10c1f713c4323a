using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Analyses;

/// <summary>Finds the real parameters that are chosen for profile intervals.</summary>
internal static class ProfileRequest
{
    private const string Cure = "Give a parameter such as Phi, one cell as in \"Phi(time=2)\", numbers such as 14 or 1:3, or a real parameter's name.";

    /// <summary>The indices of the real parameters, rising; all of them if none is chosen.</summary>
    public static ImmutableArray<int> Reals(Fit fit, ImmutableArray<string> choices) => choices.IsEmpty
        ? [.. Enumerable.Range(0, fit.Reals.Count)]
        : [.. choices.SelectMany(choice => Find(fit, choice.Trim())).Distinct().Order()];

    private static IEnumerable<int> Find(Fit fit, string choice)
    {
        var cells = ParameterCells.Of(fit.Study).Where(cell => fit.Study.Shapes[cell.Shape].Parameter == choice);
        var named = Enumerable.Range(0, fit.Reals.Count).Where(real => fit.Reals[real].Name == choice);
        int[] found = [.. cells.Select(cell => cell.RealIn(fit.Model)), .. named];
        if (found.Length > 0)
        {
            return found;
        }

        var list = new EstimateList(fit);
        var text = choice is [>= '0' and <= '9', ..] ? $"real({choice})" : choice;
        var call = text.EndsWith(')') ? FormulaParser.Parse(text, "--profile-of ") as FormulaNode.Call : null;
        var positions = call is null ? null : new EstimateReferences(list).Find(call);
        if (positions is null || !Array.TrueForAll(positions, position => position >= list.FirstReal && position < list.FirstDerived))
        {
            throw new InputException($"--profile-of '{choice}' names no real parameter of {fit.Model.Name}.", Cure);
        }

        return positions.Select(position => position - list.FirstReal);
    }
}
