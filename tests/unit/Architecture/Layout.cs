namespace Marked.Compat.UnitTests;

/// <summary>The order of the projects in src, and of each one's folders. Code uses only what comes before it.</summary>
internal static class Layout
{
    public static Project Formats { get; } = new(
        "src/Formats", "Marked.Compat.Formats", "Marked.Compat.Formats",
        [
            "Errors", "Text", "Catalogue", "Data", "Inp", "RFiles", "Models", "Formulas",
            "Sheets", "Times", "Conditions", "Records", "Logs", "Tables", "Files",
            "Mark", "RMark", "Projects", "Studies", "Surviv", "Jolly",
        ]);

    public static Project Estimation { get; } = new(
        "src/Estimation", "Marked.Compat.Estimation", "Marked.Compat.Estimation",
        [
            "Messages", "Numerics", "Expressions", "Encounters", "Parameters", "Progress", "Studies",
            "Heterogeneities", "Detections", "Likelihood", "States", "Processes", "Sites", "Sightings", "Cells", "Composition",
            "Fitting", "Cohorts", "Comparison", "Functions", "Bayes", "Formulas", "Projections", "Analyses",
        ]);

    public static Project Gof { get; } = new(
        "src/Gof", "Marked.Compat.Gof", "Marked.Compat.Gof",
        ["Tables", "Models", "Simulation", "Replication", "Planning", "Components", "Analysis"]);

    public static Project Compat { get; } = new(
        "src/Compat", "Marked.Compat", "Marked.Compat",
        [
            "Cohorts", "Jolly", "Release", "Surviv", "Mark", "Studies", "Importing",
            "Migrating", "Jobs", "Verifying", "Sources", "Plans", "Summaries", "Editing",
        ]);

    public static Project Reports { get; } = new(
        "src/Reports", "Marked.Compat.Reports", "Marked.Compat.Reports",
        [
            "Output", "Estimates", "Jobs", "Migrating", "Types", "Charts", "Page", "Plots",
            "Comparisons", "Replicates", "Fits", "Goodness", "Verifying", "Descriptions", "Posteriors", "Parts",
        ]);

    public static Project Workbench { get; } = new(
        "src/Workbench", "Marked.Compat.Workbench", "Marked.Compat.Workbench",
        ["Web", "Files", "Work", "Documents", "Views", "Routes", "Server"]);

    public static Project Cli { get; } = new(
        "src/Cli", "markc", "Marked.Compat.Cli",
        ["Shells", "Help", "Output", "Jobs", "Options", "Fits", "Commands", "."]);

    public static ImmutableArray<Project> Projects { get; } = [Formats, Estimation, Gof, Compat, Reports, Workbench, Cli];
}
