namespace Marked.Compat.Formats.Data;

/// <summary>
/// The radio locations of a density study. They are kept as two covariates with RMark's names, which are missing for an animal without
/// a radio. In MARK's records they stand before the counts, and are not among the covariates.
/// </summary>
internal static class Telemetry
{
    public const string OnSite = "TotalIn";
    public const string InAll = "TotalLocations";

    public static ImmutableArray<string> Names { get; } = [OnSite, InAll];

    /// <summary>Whether the records of a data type have locations.</summary>
    public static bool IsPartOf(string? typeName) => TypeCatalogue.Find(typeName) is { HasTelemetry: true };

    /// <summary>Where the two are among the covariates, in the order of <see cref="Names"/>; empty unless the type and the data have both.</summary>
    public static ImmutableArray<int> Columns(EncounterData data, string? typeName)
    {
        ImmutableArray<int> columns = [.. Names.Select(name => data.CovariateNames.IndexOf(name, 0, StringComparer.OrdinalIgnoreCase))];
        return IsPartOf(typeName) && !columns.Contains(-1) ? columns : [];
    }

    /// <summary>What is left of a list with one item for each covariate, without the locations.</summary>
    public static ImmutableArray<T> Others<T>(ImmutableArray<T> items, ImmutableArray<int> columns) =>
        columns.IsEmpty ? items : items.RemoveAt(Math.Max(columns[0], columns[1])).RemoveAt(Math.Min(columns[0], columns[1]));

    /// <summary>Options that name only the covariates which MARK counts as such.</summary>
    public static DataReadOptions Undeclared(DataReadOptions options)
    {
        var others = options.CovariateNames.RemoveAll(name => Names.Contains(name, StringComparer.OrdinalIgnoreCase));
        var namesLocations = others.Length < options.CovariateNames.Length && IsPartOf(options.Type);
        return namesLocations ? options with { CovariateNames = others, Covariates = others.Length } : options;
    }
}
