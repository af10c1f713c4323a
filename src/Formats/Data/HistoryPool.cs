using System.Buffers;

namespace Marked.Compat.Formats.Data;

/// <summary>Lets records with equal histories share one string, so that memory and checks follow the distinct data.</summary>
internal sealed class HistoryPool
{
    // Where most of so many histories were new, a short one costs less to keep again than to look for.
    private const int ManyHistories = 16_000;
    private const int ShortHistory = 64;

    // Signs, commas and asterisks occur in mark-resight and multivariate histories.
    private static readonly SearchValues<char> Codes =
        SearchValues.Create("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz.+-*,");

    private readonly List<string> _histories = [];
    private readonly TextIndex _index = new();
    private int _repeats;

    /// <summary>The pooled string; null when the text cannot be a history, which <see cref="Explain"/> then explains.</summary>
    public string? Intern(ReadOnlySpan<char> text)
    {
        var areRepeatsRare = _histories.Count >= ManyHistories && _repeats < _histories.Count;
        if (areRepeatsRare && text.Length <= ShortHistory)
        {
            return IsHistory(text) ? text.ToString() : null;
        }

        var key = TextKey.Of(text);
        var slot = _index.Start(key);
        for (var code = _index.Next(key, ref slot); code >= 0; code = _index.Next(key, ref slot))
        {
            if (text.SequenceEqual(_histories[code]))
            {
                _repeats++;
                return _histories[code];
            }
        }

        if (!IsHistory(text))
        {
            return null;
        }

        _histories.Add(text.ToString());
        return _histories[_index.Add(key, slot)];
    }

    /// <summary>The error for text that <see cref="Intern"/> refused and that starts at <paramref name="location"/>.</summary>
    public static InputException Explain(ReadOnlySpan<char> text, SourceLocation location)
    {
        if (text.IsEmpty)
        {
            return new InputException(location, "This record has no encounter history.", "Fill in the history, or delete the record.");
        }

        if (IsScientific(text))
        {
            return new InputException(
                location,
                $"The history '{Statement.Shorten(text)}' is in scientific notation: a spreadsheet has taken it for a number and rounded its digits away.",
                "They cannot be restored. Go back to the original, format the column as Text before filling it, and save it again.");
        }

        var index = text.IndexOfAnyExcept(Codes);
        var shown = char.IsControl(text[index]) || char.IsSurrogate(text[index]) ? "" : $"'{text[index]}' ";
        return new InputException(
            location.Column == 0 ? location : location with { Column = location.Column + index },
            Invariant($"The history '{Statement.Shorten(text)}' holds the character {shown}(U+{(int)text[index]:X4}), which is no encounter code."),
            "Remove it. In an INP file, notes belong between /* and */.");
    }

    private static bool IsHistory(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExcept(Codes) && !IsScientific(text);

    // 1.01E+15, 1,01E+15 or 1e+05. Without its sign, an E could be the code of a state.
    private static bool IsScientific(ReadOnlySpan<char> text)
    {
        var mark = text.Contains('+') ? text.IndexOf("E+", StringComparison.OrdinalIgnoreCase) : -1;
        return mark > 0
            && NumberText.TryParseWhole(text[(mark + 2)..], out _)
            && (NumberText.TryParse(text[..mark], out _) || (text.Count(',') == 1 && NumberText.TryParse(text[..mark], out _, ',')));
    }
}
