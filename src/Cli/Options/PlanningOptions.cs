using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Gof;

namespace Marked.Compat.Cli.Options;

/// <summary>The options by which <c>markc simulate</c> describes a study that has no data yet.</summary>
internal sealed class PlanningOptions
{
    private const int MostGroups = 10_000;

    private static readonly ImmutableArray<string> OfDesign =
    [
        "--type", "--occasions", "--groups", "--intervals", "--states", "--events", "--state", "--mixtures", "--nodes",
        "--per-interval-rates", "--per-interval-lambda",
    ];

    private readonly Option<string[]> _releases = new("--releases")
    {
        HelpName = "N",
        Description = "The new animals on each occasion, or the population, sites or marks. "
            + "\"50,100,250\" are sample sizes to compare, and 100/50/50 gives each occasion its own.",
    };

    private readonly SettingOption _truth = new(
        "--truth", "PARAMETER=VALUE [where CONDITION]", "The true value of real parameters", "Phi=0.75 where group=='B'");
    private readonly Option<int?> _young = new("--young") { HelpName = "N", Description = "The young in each new brood; 4 unless given." };
    private readonly Option<int?> _locations = new("--locations")
    {
        HelpName = "N",
        Description = "The radio locations of each animal in a density study; 10 unless given.",
    };

    public Option[] All => [_releases, _truth, _young, _locations];

    /// <summary>One scenario for each sample size.</summary>
    public List<Scenario> Read(ParseResult parsed, DataOptions data, DesignSettings variables)
    {
        if (data.Given(parsed).Except(OfDesign).FirstOrDefault() is { } misplaced)
        {
            throw new InputException($"{misplaced} is for a data file, and none is given.", "Leave it out, or name the file.");
        }

        var source = data.SourceOptions(parsed);
        var read = source.Read;
        if (read is not { Type: { } type, Occasions: { } occasions })
        {
            throw new InputException(
                "The study has no type or no number of occasions.",
                "Give --type, --occasions, --releases and --truth, or a data file to fit a model to.");
        }

        var options = new StudyOptions
        {
            States = source.States,
            Events = source.Events is [var codes] ? [.. codes.Select(code => code.ToString())] : source.Events,
            StateVariables = [.. source.StateVariables.Select(StateVariable.Parse)],
            Conventions = source.Conventions,
        };
        var design = new SimulationDesign(DataTypes.Get(type), occasions)
        {
            Truth = _truth.Read(parsed, DesignOptions.ReadFix),
            GroupLabels = read.GroupLabels.IsEmpty ? Numbered(read.Groups ?? 1) : read.GroupLabels,
            Intervals = read.Intervals,
            Options = options with { Mixtures = source.Mixtures ?? options.Mixtures, Nodes = source.Nodes ?? options.Nodes },
            Variables = variables,
        };
        design = design with { Young = parsed.GetValue(_young) ?? design.Young, Locations = parsed.GetValue(_locations) ?? design.Locations };
        var sizes = (parsed.GetValue(_releases) ?? []).SelectMany(text => text.Split(',')).Distinct().Select(Releases).DefaultIfEmpty([]);
        return [.. sizes.Select(releases => Scenario.FromDesign(design with { Releases = releases }))];
    }

    private static ImmutableArray<string> Numbered(int groups) => groups is >= 1 and <= MostGroups
        ? [.. Enumerable.Range(1, groups).Select(group => Invariant($"Group {group}"))]
        : throw new InputException(Invariant($"--groups cannot be {groups}."), Invariant($"Give from 1 to {MostGroups:N0}."));

    private static ImmutableArray<int> Releases(string text) =>
    [
        .. text.Split('/', StringSplitOptions.TrimEntries).Select(word => NumberText.TryParseWhole(word, out var count)
            ? count
            : throw new InputException($"--releases cannot be '{text}'.", "Give whole numbers, as in 100, \"50,100,250\" or 100/50/50.")),
    ];
}
