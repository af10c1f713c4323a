using System.CommandLine;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Options;

/// <summary>The options that give <see cref="DesignSettings"/>.</summary>
internal sealed class DesignOptions
{
    private const string Where = " where ";

    private readonly SettingOption _definitions = new("--define", "NAME=EXPRESSION", "A variable for formulas", "flood = time in c(2,3)");
    private readonly SettingOption _covariates = new(
        "--occasion-covariate", "NAME=VALUES", "A covariate with a value for each occasion", "rain=12,30,41,8");
    private readonly SettingOption _bins = new(
        "--bins", "[PARAMETER.]FACTOR=BREAKS", "Pool the levels of time, age or cohort; [0,1,20) closes bins on the left", "p.age=0,1,20");
    private readonly SettingOption _fixes = new("--fix", "PARAMETER=VALUE [where CONDITION]", "Fix real parameters", "p=0 where time==4");
    private readonly SettingOption _links = new(
        "--link", "PARAMETER=LINK", "The link of a parameter: logit, sin, loglog, cloglog, log, identity, mlogit or clogit", "Phi=cloglog");
    private readonly Option<string> _beginTime = new("--begin-time")
    {
        HelpName = "TIME",
        Description = "The time of the first occasion, such as a year; 1 unless given.",
    };

    private readonly Option<string> _initialAge = new("--initial-age")
    {
        HelpName = "AGE",
        Description = "The age at first release: a number, or an expression such as \"ifelse(stage=='adult',1,0)\"; 0 unless given.",
    };

    public Option[] All => [_definitions, _covariates, _bins, _fixes, _links, _beginTime, _initialAge];

    /// <summary>The settings; null if the user gave none.</summary>
    public DesignSettings? Read(ParseResult parsed) => Array.Exists(All, parsed.IsGiven) ? Settings(parsed) : null;

    private DesignSettings Settings(ParseResult parsed) => new()
    {
        BeginTime = NumberOption.Read(parsed, _beginTime, _ => true, "such as 1981"),
        InitialAge = parsed.GetValue(_initialAge),
        Columns = _definitions.Read(parsed, (name, expression) => new DefinedColumn(name, expression)),
        OccasionCovariates = _covariates.Read(parsed, (name, values) => new OccasionCovariate(name, Numbers(values))),
        Bins = _bins.Read(parsed, ReadBins),
        Fixed = _fixes.Read(parsed, ReadFix),
        Links = ImmutableDictionary<string, LinkKind>.Empty.SetItems(_links.Read(parsed, (name, link) => KeyValuePair.Create(name, ReadLink(link)))),
    };

    private static ImmutableArray<double> Numbers(string text) =>
    [
        .. (text is ['c', '(', .. var inner, ')'] ? inner : text).Split(',', StringSplitOptions.TrimEntries).Select(word => word switch
        {
            "Inf" => double.PositiveInfinity,
            "-Inf" => double.NegativeInfinity,
            _ => word.Length > 0 && NumberText.IsMissing(word) ? double.NaN : SettingOption.Number(word),
        }),
    ];

    private static Bins ReadBins(string name, string breaks)
    {
        var dot = name.LastIndexOf('.');
        var isLeftClosed = breaks is ['[', .., ')'];
        return new Bins(name[(dot + 1)..], Numbers(breaks is ['[' or '(', .. var inner, ')' or ']'] ? inner : breaks))
        {
            Parameter = dot < 0 ? null : name[..dot],
            IsRightClosed = !isLeftClosed,
        };
    }

    public static FixedReal ReadFix(string parameter, string text)
    {
        var split = text.IndexOf(Where, StringComparison.OrdinalIgnoreCase);
        return split >= 0
            ? new FixedReal(parameter, SettingOption.Number(text[..split]), text[(split + Where.Length)..])
            : new FixedReal(parameter, SettingOption.Number(text));
    }

    private static LinkKind ReadLink(string text) => text.All(char.IsAsciiLetter) && Enum.TryParse<LinkKind>(text, ignoreCase: true, out var link)
        ? link
        : throw new FormatException($"'{text}' is not one of the links {string.Join(", ", Enum.GetNames<LinkKind>()).ToLowerInvariant()}.");
}
