namespace Marked.Compat.Formats.Data;

/// <summary>Checks that all histories have one length, and works out the occasions and layout from it.</summary>
internal static class HistoryLengths
{
    private const int SpreadsheetDigits = 15;

    /// <summary>The records as a data set.</summary>
    /// <param name="records">At least one record. Histories are padded in place when the options ask for it.</param>
    /// <param name="options">The declared occasions and layout, if any.</param>
    /// <param name="locate">The place of a record's history.</param>
    /// <param name="notes">Receives what was restored.</param>
    public static EncounterData Settle(
        List<EncounterRecord> records,
        DataReadOptions options,
        Func<EncounterRecord, SourceLocation> locate,
        ReadNotes notes)
    {
        static bool HasComma(EncounterRecord record) => record.History.Contains(',', StringComparison.Ordinal);
        var firstLength = records[0].History.Length;
        var areAlike = options.KnownLayout != HistoryLayout.Delimited
            && records.TrueForAll(record => record.History.Length == firstLength && !HasComma(record));
        var layout = !areAlike && records.Exists(HasComma) ? HistoryLayout.Delimited : options.KnownLayout;
        int LengthOf(EncounterRecord record) => layout == HistoryLayout.Delimited ? record.History.AsSpan().Count(',') + 1 : record.History.Length;

        if (records.TrueForAll(record => record.History is [_, _, .., '.', '0'] && IsBareNumber(record.History[..^2])))
        {
            throw new InputException(
                locate(records[0]),
                $"Every history ends in '.0', as '{Statement.Shorten(records[0].History)}' does: a spreadsheet or script has taken them for numbers.",
                "Save the column as text, with its leading zeros.");
        }

        var looksNumeric = records.TrueForAll(record => IsBareNumber(record.History));
        var usual = areAlike ? firstLength : UsualLength(records, LengthOf, looksNumeric || options.RestoreLeadingZeros);
        layout ??= usual == 2 * options.Occasions ? HistoryLayout.LiveDead : HistoryLayout.Live;
        var width = layout.Value.Width();
        var expected = options.Occasions * width ?? usual;
        Limits.Check(expected / width, Limits.Occasions, "occasions", locate(records[0]));
        if (options.RestoreLeadingZeros && layout != HistoryLayout.Delimited)
        {
            Restore(records, expected, notes);
        }

        var areAsExpected = areAlike && firstLength == expected;
        if (!areAsExpected && records.Find(record => LengthOf(record) != expected) is { } odd)
        {
            var others = records.Where(record => LengthOf(record) != expected).ToList();
            throw looksNumeric && LengthOf(odd) < expected && (others.Count > 1 || options.Occasions is null)
                && records.Exists(r => LengthOf(r) != LengthOf(odd))
                ? LostZeros(others, expected, locate(odd))
                : WrongLength(odd, LengthOf(odd), expected, options.Occasions, layout.Value, locate(odd));
        }

        if (expected % width != 0)
        {
            var pair = layout == HistoryLayout.LiveDead ? "a live-dead pair (LDLD)" : "two characters";
            throw new InputException(
                locate(records[0]),
                Invariant($"The histories have {expected} characters, but this data type needs {pair} for each occasion."),
                "Check the data type.");
        }

        return new EncounterData(expected / width, layout.Value, [.. records]);
    }

    // What a spreadsheet leaves of a history: digits with no zero in front.
    private static bool IsBareNumber(string history) => IsDigits(history) && (history[0] != '0' || history.Length == 1);

    private static bool IsDigits(string history) => !history.AsSpan().ContainsAnyExceptInRange('0', '9');

    private static int UsualLength(List<EncounterRecord> records, Func<EncounterRecord, int> lengthOf, bool mayHaveLostZeros)
    {
        var tallies = records.CountBy(lengthOf).ToList();
        var commonest = tallies.MaxBy(tally => tally.Value).Key;

        // One long history among equals is a slip of the keyboard; a spread of lengths is the spreadsheet's work.
        var isOneSlip = tallies.Count == 2 && records.Count > 3 && tallies.Exists(tally => tally.Value == 1 && tally.Key > commonest);
        return mayHaveLostZeros && !isOneSlip ? tallies.Max(tally => tally.Key) : commonest;
    }

    private static void Restore(List<EncounterRecord> records, int length, ReadNotes notes)
    {
        var (padded, count) = (new Dictionary<string, string>(), 0);
        for (var i = 0; i < records.Count; i++)
        {
            var history = records[i].History;
            if (history.Length < length && IsDigits(history))
            {
                records[i] = records[i] with
                {
                    History = padded.TryGetValue(history, out var known) ? known : padded[history] = history.PadLeft(length, '0'),
                };
                count++;
            }
        }

        if (count == 0)
        {
            return;
        }

        notes.Infer(Invariant($"Restored the leading zeros of {NumberText.Counted(count, "history", "histories")}, to {length} characters."));
        if (length > SpreadsheetDigits)
        {
            notes.Warnings.Add(Invariant($"A spreadsheet keeps only {SpreadsheetDigits} digits of a number, so later encounters may have become 0."));
        }
    }

    private static InputException LostZeros(List<EncounterRecord> shortOnes, int expected, SourceLocation location)
    {
        var lines = string.Join(", ", shortOnes.Take(5).Select(record => Invariant($"{record.Line}"))) + (shortOnes.Count > 5 ? ", ..." : "");
        var first = shortOnes[0].History;
        return new InputException(
            location,
            Invariant($"The history '{Statement.Shorten(first)}' has the wrong length: {first.Length} characters, not {expected}. ")
                + $"No history starts with 0, so a spreadsheet has probably dropped the leading zeros "
                + $"({NumberText.Counted(shortOnes.Count, "record")}: line {lines}).",
            "Save the column as text, or give --restore-zeros (with --occasions N if no animal was seen on the first occasion).");
    }

    private static InputException WrongLength(
        EncounterRecord record,
        int length,
        int expected,
        int? occasions,
        HistoryLayout layout,
        SourceLocation location)
    {
        var unit = layout == HistoryLayout.Delimited ? "occasion" : "character";
        var pairs = layout switch
        {
            HistoryLayout.LiveDead => "of live-dead pairs ",
            HistoryLayout.TwoDigit => "of two characters ",
            _ => "",
        };
        var reason = occasions is null ? Invariant($"the others have {expected}")
            : Invariant($"{NumberText.Counted(occasions.Value, "occasion")} {pairs}should give {expected}");
        var zeros = length < expected && IsBareNumber(record.History) ? " If a spreadsheet has dropped its leading zeros, give --restore-zeros." : "";
        return new InputException(
            location,
            $"The history '{Statement.Shorten(record.History)}' has the wrong length: {NumberText.Counted(length, unit)}, where {reason}.",
            (occasions is null ? "Correct the history." : "Correct the history or the number of occasions.") + zeros);
    }
}
