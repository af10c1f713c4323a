namespace Marked.Compat.Cli.Help;

/// <summary>Where each option stands in its command's help. To place a new option, add its name to a group.</summary>
internal static class OptionGroups
{
    private const string Common = "Common options";

    private static readonly OptionGroup Reading = new(
        "Reading the file", "--from --sheet --object --header --no-header --decimal --restore-zeros --data");

    private static readonly OptionGroup Columns = new("A table's columns", "--column --encounters --ignore --keep --varying --join");

    private static readonly OptionGroup Rows = new(
        "A table's rows", "--where --detected --blanks --dead --lost --recoveries --skip-bad-rows");

    private static readonly OptionGroup Times = new(
        "A table's times", "--period --session-period --period-start --surveys --gaps --date-order");

    private static readonly OptionGroup Study =
        new("Describing the study", "--occasions --groups --covariates --intervals --mixtures --nodes --statements");

    private static readonly OptionGroup States = new("States", "--states --events --state --reference");

    private static readonly OptionGroup Design = new(
        "Building models", "--define --occasion-covariate --begin-time --initial-age --bins --fix --link");

    private static readonly OptionGroup Conventions =
        new("Reproducing older analyses", "--per-interval-rates --per-interval-lambda --use-observed --after-death");

    private static readonly ImmutableArray<OptionGroup> Data = [Reading, Columns, Rows, Times, Study, States, Conventions];

    /// <summary>A command's groups in the order to show them. A command with a handful of options has none.</summary>
    public static ImmutableArray<OptionGroup> Of(string command) => command switch
    {
        "fit" =>
        [
            new(Common, "--model --type --by --chat --report --format"),
            Design,
            new("Ranking and comparing models", "--criterion --npar --lrt --anodev --importance --average --average-se"),
            new("More estimates", "--derive --covariances --at --predict --profile --profile-of --clone --variance-components --random-effects"),
            new("Data bootstrap", "--bootstrap --cluster"),
            new("Output", "--all --table --export --no-fit --force"),
            .. Data,
            new("Results for multivariate states", "--occupancy --occupancy-of --occupancy-draws --paths"),
            new("Search and variances", "--starts --variance --seed --threads"),
            new("Bayesian sampling", "--mcmc --hyper --correlate --prior --chains --burnin --iterations --thin --acceptance --draws"),
        ],
        "gof" =>
        [
            new(Common, "--type --by --model --details --report --format"),
            new("Overdispersion and residuals", "--bootstrap --median-chat --replicates --max-chat --chat --residuals"),
            new("Simulation", "--simulate --force --seed --threads"),
            Design,
            .. Data,
        ],
        "simulate" =>
        [
            new(Common, "--type --releases --truth --model --replicates --output --report --format"),
            new("From a fitted model", "--truth-model --scale --by"),
            new("Broods and radios", "--young --locations"),
            new("Results", "--derive --alpha --criterion --table --force"),
            Design,
            .. Data,
            new("Search", "--starts --seed --threads"),
        ],
        "jolly" =>
        [
            new(Common, "--model --group --by --first --format"),
            new("Models and estimators", "--young --unbounded --bias --type"),
            .. Data,
        ],
        "describe" => [new(Common, "--type --by --format --save --force"), .. Data],
        "convert" => [new(Common, "--to --force --type --by"), .. Data],
        "verify" =>
        [
            new(Common, "--details --recursive --report"),
            new("Continuous integration", "--strict --junit --format"),
            new("Search", "--starts --seed --threads"),
        ],
        "run" =>
        [
            new("Output", "--format --table --vcv --res"),
            new("MARK's release", "--mark-version --fletcher"),
            Conventions,
            new("Search", "--starts --seed --threads"),
        ],
        _ => [],
    };
}
