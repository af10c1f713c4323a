namespace Marked.Compat.Cli.Help;

/// <summary>The examples that the help shows. A test runs each command's in order, in a folder that holds a copy of data/.</summary>
internal static class HelpExamples
{
    public const string Start = """
        # See what a data file holds, test its fit, then fit and rank models
        markc describe data/dipper.inp
        markc gof data/dipper.inp
        markc fit data/dipper.inp --report dipper.html
        # Check that stored results hold: a MARK project, a listing or a study file
        markc verify data/dipper.toml
        """;

    private const string Fit = """
        # MARK's predefined models
        markc fit data/dipper.inp
        # Your own model of a field table, with a report
        markc fit data/wrens.csv --model "Phi(~time) p(~sex)" --report wrens.html
        # Two models, tested against each other and averaged
        markc fit data/dipper.inp -m "Phi(~1) Phi(~time) p(~1)" --lrt --average
        # A variable of your own, for the years of the flood
        markc fit data/dipper.inp --define "wet = time in 2:3" -m "Phi(~wet) p(~1)"
        # A posterior, with the years' survival drawn from one distribution
        markc fit data/dipper.inp --model "Phi(t) p(.)" --mcmc --hyper Phi
        # The models of a study file, with their estimates as CSV
        markc fit data/dipper.toml --table real
        """;

    private const string Gof = """
        # The tests, c-hat and advice
        markc gof data/dipper.inp
        # A field table by sex, with each occasion's component
        markc gof data/wrens.csv --by sex --details
        # A bootstrap of one model
        markc gof data/dipper.inp --model "Phi(~time) p(~1)" --bootstrap 100
        """;

    private const string Jolly = """
        # Models A and D, with the sexes pooled
        markc jolly data/dipper.inp --group pooled --first 1981 --model "A,D"
        # A fit to one group of an m-array
        markc jolly data/capsid.marray.csv --group females --model "Phi(t) p(.)"
        """;

    private const string Describe = """
        # A MARK input file
        markc describe data/dipper.inp
        # A field table by sex, with the recipe for it saved as a study file
        markc describe data/wrens.csv --by sex --save birds.toml
        # Some of the rows of a raw log, by year
        markc describe data/netting.csv --where "ring != ''" --period year --keep sex
        """;

    private const string Convert = """
        # A field table to a MARK input file
        markc convert data/wrens.csv wrens.inp --by sex
        # A MARK input file to a table for RMark or marked
        markc convert data/dipper.inp dipper.csv
        """;

    private const string Verify = """
        # A MARK project of yours
        markc verify STUDY.DBF
        # A study file, with every figure that is compared
        markc verify data/dipper.toml --details
        # A folder, for continuous integration
        markc verify data --strict --junit verify.xml
        """;

    private const string Migrate = """
        # Move a MARK project of yours to a study file, and check the result
        markc migrate STUDY.DBF -o study
        markc verify study
        """;

    private const string Run = """
        # A MARK batch file, and the same with MARK's own arguments
        markc run data/dipper-job.inp
        markc i=data/dipper-job.inp o=dipper.out v=dipper.vcv r=dipper.res
        # A JOLLYAGE job, as JSON
        markc run data/pike.jollyage --format json
        """;

    private const string Simulate = """
        # One data set
        markc simulate --type Live --occasions 6 --releases 100 --truth Phi=0.8 --truth p=0.4 -o sim.inp
        # Precision at two sample sizes
        markc simulate --type Closed --occasions 5 --releases "100,200" --truth p=0.3 -m "p(.)" --replicates 20
        # A study like the dipper's, and one twice its size
        markc simulate data/dipper.inp -m "Phi(.) p(.)" --scale "1,2" --replicates 20
        """;

    private const string Types = """
        # Every type, and then one in full
        markc types
        markc types Burnham
        """;

    private const string Open = """
        # Choose among the files of this folder
        markc open
        # A study, or a MARK project of yours
        markc open data/dipper.toml
        markc open STUDY.DBF
        """;

    private const string Shim = "markc shim ~/.local/bin";

    /// <summary>A command's examples as lines for any shell, or null if it has none.</summary>
    public static string? Of(string command) => command switch
    {
        "open" => Open,
        "fit" => Fit,
        "gof" => Gof,
        "simulate" => Simulate,
        "jolly" => Jolly,
        "describe" => Describe,
        "convert" => Convert,
        "verify" => Verify,
        "migrate" => Migrate,
        "run" => Run,
        "shim" => Shim,
        "types" => Types,
        _ => null,
    };
}
