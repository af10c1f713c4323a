using System.Text.RegularExpressions;

namespace Marked.Compat.Formats;

/// <summary>Spells the parts of a command so that cmd.exe, PowerShell and bash all pass them on alike.</summary>
public static partial class ShellText
{
    private const int Timeout = 10_000;

    private static readonly string[] ConditionOptions = ["where", "detected", "dead", "lost"];
    private static readonly string[] FormulaOptions = ["model", "m", "truth-model", "define", "fix", "truth", "initial-age", "derive", "profile-of"];

    // A quotation mark straight after a name is a prime, as in Gamma".
    [GeneratedRegex("""(?<![\w'"])(?:"[^"]*"|'[^']*')|`[^`]*`| *%in% *|!(?![= ])""", RegexOptions.None, Timeout)]
    private static partial Regex AwkwardPart { get; }

    [GeneratedRegex(@"^(?!-.*[.:])[\w.:=/+-]+\z", RegexOptions.None, Timeout)]
    private static partial Regex Plain { get; }

    [GeneratedRegex(@"[""$`\u201C-\u201E]|\\\z", RegexOptions.None, Timeout)]
    private static partial Regex ActiveInQuotes { get; }

    [GeneratedRegex(@"![^= ]|\\\\", RegexOptions.None, Timeout)]
    private static partial Regex ActiveInBash { get; }

    /// <summary>
    /// One argument, in double quotes unless it needs none. Text that a shell would change even there, such as a dollar sign, has no
    /// spelling for all three. It gets single quotes, for PowerShell on Windows and for bash elsewhere.
    /// </summary>
    public static string Quote(string text)
    {
        var shown = string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));
        if (Plain.IsMatch(shown))
        {
            return shown;
        }

        var isActive = ActiveInQuotes.IsMatch(shown) || (!OperatingSystem.IsWindows() && ActiveInBash.IsMatch(shown));
        var apostrophe = OperatingSystem.IsWindows() ? "''" : @"'\''";
        return isActive ? $"'{shown.Replace("'", apostrophe, StringComparison.Ordinal)}'" : $"\"{shown}\"";
    }

    /// <summary>The value of an option, with the same meaning, in a form that can stand between double quotes wherever it has one.</summary>
    /// <param name="option">The option without its dashes, such as <c>where</c>.</param>
    /// <param name="value">Its value.</param>
    public static string Respell(string option, string value)
    {
        var isCondition = ConditionOptions.Contains(option);
        if (isCondition || FormulaOptions.Contains(option))
        {
            return AwkwardPart.Replace(value, part => RespellPart(part.Value, isCondition));
        }

        return option == "object" ? value.Replace('$', '/') : value;
    }

    private static string RespellPart(string part, bool isCondition) => part switch
    {
        ['"', .. var text, '"'] when !text.Contains('\'', StringComparison.Ordinal) => $"'{text}'",
        ['`', .. var name, '`'] when isCondition && HasDottedForm(name) => name.Replace(' ', '.').Replace('-', '.'),
        ['"' or '\'' or '`', ..] => part,
        "!" => "! ",
        _ => " in ",
    };

    // A table's headers are matched by their letters and digits.
    private static bool HasDottedForm(string name) =>
        name.Length > 0 && char.IsLetter(name[0]) && name.All(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '.' or '_');
}
