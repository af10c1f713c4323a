using System.CommandLine;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Options;

/// <summary>The options that give the recipe for a table.</summary>
internal sealed class RecipeOptions
{
    private readonly Option<bool>[] _flags =
    [
        new("--no-header") { Description = "The first row is data. Columns then go by their numbers." },
        new("--skip-bad-rows") { Description = "Leave out faulty rows, with a warning that names them." },
    ];

    private readonly Option<string[]>[] _repeatable =
    [
        Many("--column", "ROLE=NAME", "The column that holds the history, count, id, group, occasion, session or state; "
            + "the entry, exit and fate of a known fate; a nest's last day active, or its age; or the time recovered."),
        Many("--ignore", "COLUMNS", "Columns that are not to be read."),
        Many("--keep", "COLUMNS", "The only columns to read as covariates and factors."),
        Many("--varying", "COLUMNS", "Columns of a log that give a covariate or factor for each occasion."),
        Many("--where", "CONDITION", "The rows to keep, such as \"species == 'OT' & ! is.na(tag)\"."),
    ];

    private readonly Option<string>[] _single =
    [
        One("--header", "LINE", "The line of the header, or FIRST:LAST for one of several rows."),
        One("--encounters", "COLUMNS", "The columns of one occasion each, by name or number: \"A,B,C\" or FIRST:LAST."),
        One("--detected", "CONDITION", "What counts as an encounter: \"count > 0\" for rows, or \"value > 0\" for encounter columns."),
        One("--dead", "CONDITION", "The rows that are deaths, dead recoveries or failed nests."),
        One("--lost", "CONDITION", "The rows of animals that were not released."),
        One("--blanks", "missed|unsampled", "What a blank cell, an NA or an absent row means."),
        One("--period", "LENGTH", "The length of an occasion: 12h, 7d, week, month or year; ranges FROM..TO,FROM..TO; or visit."),
        One("--session-period", "LENGTH", "The length of a primary session, or its ranges."),
        One("--period-start", "DATE", "A date on which a period begins, such as 2020-07-01."),
        One("--gaps", "occasions|intervals", "Whether periods without a row are occasions on which all were missed."),
        One("--date-order", "dmy|mdy|ymd", "The order within dates; ydm mends those that a spreadsheet has swapped."),
        One("--decimal", "point|comma", "The decimal mark. The other mark separates thousands."),
        One("--surveys", "FILE", "A table of surveys, which gives the occasions and their effort."),
        One("--join", "FILE", "A table of animals or sites, whose columns are added by ID."),
        One("--recoveries", "FILE", "A table of dead recoveries of the animals marked."),
    ];

    public Option[] All => [.. _repeatable, .. _single, .. _flags];

    public IEnumerable<ReadSetting> Read(ParseResult parsed) =>
    [
        .. _repeatable.SelectMany(option => parsed.GetValue(option) ?? [], Setting),
        .. _single.Where(parsed.IsGiven).Select(option => Setting(option, parsed.GetValue(option) ?? "")),
        .. _flags.Where(parsed.GetValue).Select(option => Setting(option, "")),
    ];

    private static ReadSetting Setting(Option option, string value) => new(option.Name.TrimStart('-'), value);

    private static Option<string> One(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static Option<string[]> Many(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };
}
