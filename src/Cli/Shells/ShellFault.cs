using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Shells;

/// <summary>The sign that a command was written for another shell, or has passed through a word processor.</summary>
/// <param name="Message">The cause, and the command as it should be.</param>
/// <param name="IsCertain">Whether the arguments can have no other meaning. If they can, this is told only after they have failed.</param>
internal sealed record ShellFault(string Message, bool IsCertain)
{
    private const string NotQuotes = "Single quotes have arrived as part of the arguments: cmd.exe does not take them for quotation marks";

    /// <param name="arguments">The arguments.</param>
    /// <param name="line">The line that they came in, on Windows.</param>
    public static ShellFault? Find(string[] arguments, string? line)
    {
        // This runs at every start, and most commands have none of these.
        if (!Array.Exists(arguments, word => word is "\\" or "#" || word.Any(letter => letter is '\'' or (>= '\u2013' and <= '\u201E'))))
        {
            return null;
        }

        var typed = TypedLine.Words(line, arguments.Length);
        var quotations = StrayQuotation.In([.. (typed ?? arguments).Select(WithHyphens)]);
        if (Cause(arguments, quotations) is not { } cause)
        {
            return null;
        }

        // One argument in single quotes may have been meant so, unless the line shows that it had no others around it.
        bool IsStray(StrayQuotation quotation) =>
            quotation.IsClosed && (quotation.Count > 1 || (quotation.Key.Length == 0 && (quotation.IsCurly || typed is not null)));
        return new ShellFault($"{cause}\n  {Corrected(arguments, quotations)}", quotations.Exists(IsStray));
    }

    private static string? Cause(string[] arguments, List<StrayQuotation> quotations)
    {
        if (quotations.Exists(quotation => quotation.IsCurly))
        {
            return "Curly quotes have arrived as part of the arguments: a word processor makes them, and the shell does not take them for "
                + "quotation marks. Type straight double quotes:";
        }

        if (quotations.Exists(quotation => !quotation.IsClosed))
        {
            return $"{NotQuotes}, and has cut the command at & | < or >. Put double quotes around the whole value, and single ones inside it:";
        }

        if (quotations.Count > 0)
        {
            return $"{NotQuotes}. Use double quotes, and put back any ^ that it has dropped:";
        }

        if (Array.Exists(arguments, word => WithHyphens(word) != word))
        {
            return "An option starts with a dash, which a word processor makes of two hyphens. Type the hyphens:";
        }

        if (arguments.Contains("#"))
        {
            return "A comment has arrived as part of the arguments: cmd.exe does not know #. Leave it out:";
        }

        return arguments is [.., "\\"] ? "Only bash goes on to the next line after a backslash. Put the whole command on one line:" : null;
    }

    private static string WithHyphens(string word) => word switch
    {
        ['\u2013' or '\u2014', >= 'a' and <= 'z'] => $"-{word[1..]}",
        ['\u2013' or '\u2014', >= 'a' and <= 'z', ..] => $"--{word[1..]}",
        _ => word,
    };

    private static string Corrected(string[] arguments, List<StrayQuotation> quotations)
    {
        List<string> words = ["markc"];
        var index = 0;
        while (index < arguments.Length && arguments[index] != "#")
        {
            var quotation = quotations.Find(found => found.First == index);
            var isContinued = index == arguments.Length - 1 && arguments[index] == "\\";
            var value = quotation is null ? WithHyphens(arguments[index]) : quotation.Text + (quotation.IsClosed ? "" : " ...");
            words.Add(isContinued ? "..." : Spell(words[^1], quotation?.Key ?? "", value));
            index += quotation?.Count ?? 1;
        }

        return string.Join(' ', words);
    }

    private static string Spell(string before, string key, string value)
    {
        if (key.StartsWith('-'))
        {
            return $"{key[..^1]} {Spell(key[..^1], "", value)}";
        }

        var straight = value.Replace('\u2018', '\'').Replace('\u2019', '\'').Replace('\u201C', '"').Replace('\u201D', '"');
        var isValue = before.StartsWith('-') && !Path.Exists(value);
        var text = isValue ? ShellText.Respell(before.TrimStart('-'), key + straight) : key + value;
        var quoted = ShellText.Quote(text);

        // Where no spelling suits every shell, that of cmd.exe is the one wanted here.
        return quoted.StartsWith('\'') ? $"\"{text.Replace("\"", "\\\"", StringComparison.Ordinal)}\"" : quoted;
    }
}
