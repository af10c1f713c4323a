using System.Text.RegularExpressions;

namespace Marked.Compat.Formats.Records;

/// <summary>Looks for IDs that would merge animals or split one.</summary>
internal static partial class IdChecks
{
    private const int Shown = 10;

    private static readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> Placeholders = new HashSet<string>(
        ["?", "-", "--", "none", "unknown", "unk", "untagged", "unmarked", "unbanded", "unringed", "no tag", "notag"],
        StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();

    [GeneratedRegex(@"^[0-9](?:[.,][0-9]+)?[Ee]\+[0-9]+$", RegexOptions.CultureInvariant, 5000)]
    private static partial Regex Scientific { get; }

    /// <summary>Refuses, or leaves out, the rows of a log whose ID is missing or damaged.</summary>
    public static void Require(DataTable table, int column)
    {
        var ids = table[column];
        if (ids.All(id => !IsAbsent(id) && !(char.IsAsciiDigit(id[0]) && id.Contains('+'))))
        {
            return;
        }

        // Our own long tables quote every ID, so there "NA" is a name like any other.
        var areNames = table.Roles.ContainsValue(ColumnRole.Count.Word()) && ids.HasQuotes;
        table.Fault(
            column,
            ids.Map(id => id.IsEmpty || (!areNames && IsAbsent(id)) ? $"This row has no ID{(id.IsEmpty ? "" : $", only '{id}'")}." : null),
            "Fill in the ID on every row, or choose the rows that have one with --where.");
        table.Fault(
            column,
            ids.Map(id => id.Contains('+') && Scientific.IsMatch(id) ? $"The ID '{Statement.Shorten(id)}' is in scientific notation." : null),
            "A spreadsheet has taken it for a number, which can give different animals one ID. Go back to the original, and save the "
                + "column as text.");
    }

    /// <summary>Warns of IDs that differ only in case, blanks or leading zeros, and of one that looks like no tag at all.</summary>
    public static void WarnOfSpellings(DataTable table, int column)
    {
        var ids = table[column];
        var spellings = new Dictionary<string, int>();
        var pairs = new List<(int First, int Second)>();
        foreach (var code in ids.Codes.Where(code => !IsPlain(ids.Value(code))))
        {
            var plain = Plain(ids.Text(code));
            var found = ids.Find(plain);
            var other = found >= 0 && found != code ? found : spellings.GetValueOrDefault(plain, -1);
            spellings.TryAdd(plain, code);
            if (other >= 0 && plain.Length > 0)
            {
                pairs.Add((Math.Min(code, other), Math.Max(code, other)));
            }
        }

        if (pairs.Count > 0)
        {
            var listed = pairs.Take(Shown).Select(pair => $"'{Show(ids.Text(pair.First))}' and '{Show(ids.Text(pair.Second))}'");
            var more = pairs.Count > Shown ? Invariant($"; and {pairs.Count - Shown} more") : "";
            table.Notes.Warn(
                table.Body.Locate(ids.FirstRow(pairs[0].Second), column),
                $"These IDs differ only in spelling, but count as different: {string.Join("; ", listed)}{more}.");
        }

        var zero = ids.Find("0");
        if (zero >= 0 && ids.Find("1") < 0 && ids.Distinct > 1)
        {
            table.Notes.Warn(
                table.Body.Locate(ids.FirstRow(zero), column),
                "The ID 0 counts as one animal. If it stands for no tag, give "
                    + $"{new ReadSetting("where", $"{FormulaNode.Name.Quote(table.Name(column))} != 0")}.");
        }
    }

    /// <summary>Warns of IDs that stand on several rows of a table in which each row is a record.</summary>
    public static void WarnOfRepeats(DataTable table, int column)
    {
        var ids = table[column];
        var tallies = ids.Distinct < ids.Rows ? ids.Tallies() : [];
        var repeated = ids.Codes.Take(tallies.Length).Where(code => tallies[code] > 1 && !NumberText.IsMissing(ids.Value(code))).ToList();
        if (repeated.Count > 0)
        {
            table.Notes.Warn(
                table.Body.Locate(ids.FirstRow(repeated[0]), column),
                $"{NumberText.Counted(repeated.Count, "ID stands", "IDs stand")} on several rows "
                    + $"({Statement.Shorten(string.Join(", ", repeated.Take(Shown).Select(ids.Text)))}), and each row counts apart. "
                    + "If the rows are captures or seasons, name their time with --column occasion=NAME or session=NAME.");
        }
    }

    private static string Show(string id) => Statement.Shorten(id) + (id.EndsWith(' ') ? " " : "");

    private static bool IsAbsent(ReadOnlySpan<char> id) =>
        NumberText.IsMissing(id) || (!char.IsAsciiDigit(id[^1]) && Placeholders.Contains(id));

    private static bool IsPlain(ReadOnlySpan<char> id) =>
        id is not (['0', _, ..] or [.., '.', '0']) && !id.Contains(' ') && !id.ContainsAnyInRange('a', 'z');

    private static string Plain(string id)
    {
        var plain = id.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant();
        plain = plain.EndsWith(".0", StringComparison.Ordinal) ? plain[..^2] : plain;
        return plain.TrimStart('0');
    }
}
