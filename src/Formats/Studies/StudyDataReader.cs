namespace Marked.Compat.Formats.Studies;

/// <summary>Reads a study file's <c>[data]</c> table.</summary>
internal static class StudyDataReader
{
    public static StudyData Read(TomlNode table)
    {
        table.Allow(
        [
            "file", "type", "occasions", "groups", "by", "covariates", "intervals", "states", "state_labels", "subtract", "state_variables",
            "reference", "mixtures", "nodes", "total_abundance", "animals", "sheet", "object", "columns", "restore_zeros", "statements",
            "events", "per_interval_rates", "per_interval_lambda", "use_observed", "after_death",
            .. RecipeKeys.All,
        ]);
        var file = table.Required("file", "file = \"data.csv\"");
        return new StudyData(ReadPath(file), ReadOptions(table))
        {
            By = table["by"]?.Names() ?? [],
            States = table["states"]?.Names() ?? [],
            StateLabels = table["state_labels"]?.Names() ?? [],
            SubtractedStates = table["subtract"]?.Names() ?? [],
            Events = table["events"]?.Names() ?? [],
            StateVariables = table["state_variables"]?.Names() ?? [],
            ReferenceCells = table["reference"]?.Table().ToImmutableDictionary(cell => cell.Key, cell => cell.Value.Text()) ?? [],
            Mixtures = table["mixtures"]?.Whole(most: Limits.States),
            Nodes = table["nodes"]?.Whole(most: Limits.Nodes),
            ShowsTotalAbundance = table["total_abundance"]?.Flag() ?? false,
            Conventions = ReadConventions(table),
            Animals = table["animals"]?.NonNegative(),
            Statements = table["statements"]?.Text() ?? "",
            Location = file.Location,
        };
    }

    /// <summary>A path with forward slashes, so that a study file written on Windows opens anywhere.</summary>
    public static string ReadPath(TomlNode node)
    {
        var path = node.Text();
        if (path.Any(letter => letter is '\b' or '\t' or '\n' or '\f' or '\r' or '\e'))
        {
            throw node.Error(
                "This is not the path of a file: between double quotes, TOML reads a backslash and the next letter as one special character.",
                "Write paths with forward slashes, or put them in single quotes.");
        }

        return path.Length > 0 && !path.Any(char.IsControl) ? path.Replace('\\', '/') : throw node.Expected("the path of a file");
    }

    private static StudyConventions ReadConventions(TomlNode table) => new()
    {
        PerIntervalRates = table["per_interval_rates"]?.Flag() ?? false,
        PerIntervalLambda = table["per_interval_lambda"]?.Flag() ?? false,
        UsesObservedLocations = table["use_observed"]?.Flag() ?? false,
        AfterDeath = table["after_death"]?.Text().ToUpperInvariant() switch
        {
            null or "REFUSE" => AfterDeath.Refuse,
            "MARK" => AfterDeath.Mark,
            "END" => AfterDeath.End,
            _ => throw table["after_death"]!.Expected("\"refuse\", \"mark\" or \"end\""),
        },
    };

    private static DataReadOptions ReadOptions(TomlNode table)
    {
        var (groups, covariates) = (table["groups"], table["covariates"]);
        return new DataReadOptions
        {
            Type = table["type"]?.Text(),
            Occasions = table["occasions"]?.Whole(most: Limits.Occasions),
            Groups = groups?.Digits is null ? null : groups.Whole(most: Limits.Groups),
            GroupLabels = groups is { Digits: null } ? groups.Names() : [],
            Covariates = covariates?.Digits is null ? null : covariates.Whole(least: 0),
            CovariateNames = covariates is { Digits: null } ? covariates.Names() : [],
            Intervals = table["intervals"]?.List(length => length.NonNegative()) ?? [],
            Sheet = table["sheet"]?.Text(),
            ObjectName = table["object"]?.Text(),
            RestoreLeadingZeros = table["restore_zeros"]?.Flag() ?? false,
            Columns = table["columns"]?.Allow(ColumnRoles.Words).Table()
                .ToImmutableDictionary(
                    column => Enum.Parse<ColumnRole>(column.Key, ignoreCase: true), column => string.Join(',', column.Value.Names())),
            Format = RecipeKeys.ReadFormat(table),
            Recipe = RecipeKeys.Read(table),
        };
    }
}
