namespace Marked.Compat.Cli.Shells;

/// <summary>A run of arguments between quotation marks that the shell did not take for such.</summary>
/// <param name="First">The index of its first argument.</param>
/// <param name="Count">The number of its arguments.</param>
/// <param name="Key">What stands before the opening mark, such as <c>id=</c>; mostly nothing.</param>
/// <param name="Mark">The opening mark.</param>
/// <param name="Text">What stands between the marks.</param>
/// <param name="IsClosed">Whether the closing mark has arrived too.</param>
internal sealed record StrayQuotation(int First, int Count, string Key, char Mark, string Text, bool IsClosed)
{
    private const string SingleMarks = "'\u2018\u2019\u201A";
    private const string DoubleMarks = "\u201C\u201D\u201E";

    public bool IsCurly => Mark != '\'';

    public static List<StrayQuotation> In(string[] words)
    {
        var found = new List<StrayQuotation>();
        var index = 0;
        while (index < words.Length)
        {
            var quotation = At(words, index);
            if (quotation is not null)
            {
                found.Add(quotation);
            }

            index += quotation?.Count ?? 1;
        }

        return found;
    }

    private static StrayQuotation? At(string[] words, int first)
    {
        var word = words[first];
        var key = KeyOf(word);
        if (word.Length == key.Length || MarksLike(word[key.Length]) is not { } marks || Path.Exists(word))
        {
            return null;
        }

        var mark = word[key.Length];
        List<string> parts = [word[(key.Length + 1)..]];
        while (!parts[^1].AsSpan().ContainsAny(marks) && first + parts.Count < words.Length && !IsOption(words[first + parts.Count]))
        {
            parts.Add(words[first + parts.Count]);
        }

        var text = string.Join(' ', parts);
        var closing = text.AsSpan().IndexOfAny(marks);
        if (closing < 0)
        {
            return new StrayQuotation(first, parts.Count, key, mark, text, IsClosed: false);
        }

        // Marks that close early are part of the value, as in 'Wren' == Species. So are those of a definition, as in site='A'.
        var isDefinition = key.Length > 0 && !IsOption(key) && parts.Count == 1 && first > 0 && words[first - 1] is "--define" or "--where";
        return closing < text.Length - 1 || isDefinition ? null : new StrayQuotation(first, parts.Count, key, mark, text[..^1], IsClosed: true);
    }

    private static string KeyOf(string word)
    {
        var equals = word.IndexOf('=', StringComparison.Ordinal);
        var isKey = equals > 0 && word[..equals].All(letter => char.IsAsciiLetter(letter) || letter == '-');
        return isKey ? word[..(equals + 1)] : "";
    }

    private static string? MarksLike(char mark) => Array.Find([SingleMarks, DoubleMarks], marks => marks.Contains(mark, StringComparison.Ordinal));

    private static bool IsOption(string word) => word is ['-', '-', >= 'a' and <= 'z', ..];
}
