namespace Marked.Compat.Formats.Data;

/// <summary>The names that MARK and RMark give the <see cref="CountKind"/>s.</summary>
internal static class CountNames
{
    private static readonly CountKind[] Kinds = Enum.GetValues<CountKind>();

    public static string Name(this CountKind kind) => kind switch
    {
        CountKind.UnmarkedSeen => "Unmarked Seen",
        CountKind.MarkedUnidentified => "Marked Unidentified",
        CountKind.KnownMarks => "Known Marks",
        CountKind.MarkedSuperpopulation => "Marked Superpopulation",
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };

    /// <summary>The kind whose name opens a text, in any letter case; null if there is none.</summary>
    public static CountKind? Opening(ReadOnlySpan<char> text)
    {
        foreach (var kind in Kinds)
        {
            if (Statement.IndexAfter(text, kind.Name()) >= 0)
            {
                return kind;
            }
        }

        return null;
    }
}
