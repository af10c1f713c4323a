namespace Marked.Compat.Formats.Formulas;

/// <summary>Splits the text of a model into its parameters and their formulas.</summary>
internal static class ModelText
{
    private const string Example = "Write each parameter with its formula in parentheses, such as \"Phi(~sex+time) p(~1)\" or \"Phi(g*t) p(.)\".";

    public static ImmutableArray<ParameterFormula> Split(string text)
    {
        var (body, formulas) = (text.Trim() is ['{', .. var inner, '}'] ? inner : text, new List<ParameterFormula>());
        for (var start = SkipSeparators(body, 0); start < body.Length; start = SkipSeparators(body, start))
        {
            var isShared = body[start] == '=' && formulas.Count > 0;
            start = isShared ? SkipSeparators(body, start + 1) : start;
            var open = body.IndexOf('(', start);
            var name = open < 0 ? "" : string.Concat(body[start..open].Split('=', StringSplitOptions.TrimEntries).Select(part => "=" + part))[1..];
            if (!name.Split('=').All(IsName))
            {
                throw Fault(body, start, "A parameter's name and '(' should come here.", Example);
            }

            var close = Closing(body, open);
            var formula = new ParameterFormula(name, body[(open + 1)..close].Trim());
            if (isShared)
            {
                // MARK's users write p(t)=c(t).
                formulas[^1] = formulas[^1].Formula == formula.Formula
                    ? formula with { Parameter = $"{formulas[^1].Parameter}={name}" }
                    : throw Fault(body, open, "Parameters joined by '=' have different formulas.", "Give them one, as in p=c(t).", close + 1 - open);
            }
            else
            {
                formulas.Add(formula);
            }

            start = close + 1;
        }

        return formulas.Count > 0 ? [.. formulas] : throw new InputException("The model is empty.", Example);
    }

    /// <summary>An error that shows <paramref name="text"/> with a mark under the part at fault.</summary>
    public static InputException Fault(string text, int start, string problem, string cure, int length = 1)
    {
        const int Context = 60;
        start = Math.Clamp(start, 0, text.Length);
        var (from, to) = (Math.Max(0, start - Context), Math.Min(text.Length, start + Math.Min(length, Context) + Context));
        var (before, after) = (from > 0 ? "..." : "", to < text.Length ? "..." : "");
        var shown = string.Concat(text[from..to].Select(c => char.IsControl(c) ? ' ' : c));
        var mark = new string(' ', before.Length + start - from) + new string('^', Math.Clamp(length, 1, Context));
        return new InputException(problem, $"{cure}\n  {before}{shown}{after}\n  {mark}");
    }

    private static bool IsName(string name) =>
        name is [var first, ..] && char.IsLetter(first) && name.All(c => char.IsLetterOrDigit(c) || c is '\'' or '"' or '_' or '.');

    private static int SkipSeparators(string text, int index)
    {
        while (index < text.Length && (char.IsWhiteSpace(text[index]) || text[index] is ',' or ';'))
        {
            index++;
        }

        return index;
    }

    private static int Closing(string text, int open)
    {
        var (depth, quote) = (0, '\0');
        for (var i = open; i < text.Length; i++)
        {
            if (quote != '\0' || text[i] is '"' or '\'' or '`')
            {
                quote = quote == '\0' ? text[i] : quote == text[i] ? '\0' : quote;
            }
            else if ((depth += text[i] switch { '(' => 1, ')' => -1, _ => 0 }) == 0)
            {
                return i;
            }
        }

        throw Fault(text, open, "This parenthesis is never closed.", quote == '\0' ? "Add a ')'." : $"Close the quotation with {quote}.");
    }
}
