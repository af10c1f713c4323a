namespace Marked.Compat.Formats.Catalogue;

/// <summary>Every data type. No code outside this folder names one: it asks for a part, or for what a part implies.</summary>
internal static class TypeCatalogue
{
    // A reader must know how these are spelled to carry their data over, although they cannot be fitted.
    private static readonly Dictionary<string, HistoryLayout> UnfittedLayouts = new(StringComparer.OrdinalIgnoreCase)
    {
        ["UnIdPoissonMR"] = HistoryLayout.TwoDigit,
        ["UnIdPoissonMRacross"] = HistoryLayout.TwoDigit,
        ["ZiUnIdPoissonMRwithin"] = HistoryLayout.TwoDigit,
        ["ZiUnIdPoissonMRacross"] = HistoryLayout.TwoDigit,
    };

    public static ImmutableArray<TypeRow> Rows { get; } =
    [
        .. SurvivalRows.All,
        .. ClosedRows.All,
        .. OpenPopulationRows.All,
        .. RobustDesignRows.All,
        .. RobustStateRows.All,
        .. RobustGrowthRows.All,
        .. LifelongRows.All,
        .. ResightingAndRingingRows.All,
        .. RobustResightingRows.All,
        .. MovementRows.All,
        .. OccupancyRows.All,
        .. SeasonRows.All,
        .. SpeciesRows.All,
        .. NestRows.All,
        .. SightingRows.All,
        .. DensityRows.All,
        .. StateVectorRows.All,
        .. SampledRows.All,
    ];

    /// <summary>The type of data that say nothing of theirs.</summary>
    public static string DefaultName => NameOf(ProcessKind.ApparentSurvival);

    /// <summary>The row with a name or alias, in any letter case; null if there is none.</summary>
    public static TypeRow? Find(string? name)
    {
        var wanted = name?.Trim();
        bool IsWanted(string known) => known.Equals(wanted, StringComparison.OrdinalIgnoreCase);
        Func<string, bool> isWanted = IsWanted;
        return wanted is null ? null : Rows.FirstOrDefault(row => IsWanted(row.Name) || row.Aliases.Any(isWanted));
    }

    /// <summary>The name of the plainest type that has a process, which is the first.</summary>
    public static string NameOf(ProcessKind process) => Rows.First(row => row.Process == process).Name;

    /// <summary>The name of the first type that joins a process to a detection model.</summary>
    public static string NameOf(ProcessKind process, DetectionKind detection) =>
        Rows.First(row => row.Process == process && row.Detection == detection).Name;

    /// <summary>Whether a name is one of those of the plainest type that has a process.</summary>
    public static bool IsPlain(string? name, ProcessKind process) => Find(name)?.Name == NameOf(process);

    /// <summary>The layout of a type's histories; null for no type, or one that is not known.</summary>
    public static HistoryLayout? LayoutOf(string? name)
    {
        if (name is not null && UnfittedLayouts.TryGetValue(name, out var layout))
        {
            return layout;
        }

        return Find(name)?.Layout;
    }
}
