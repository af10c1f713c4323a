using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Reports;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options of <c>markc fit</c> with <c>--mcmc</c> or <c>--type probitCJS</c>, and the sampling that they ask for.</summary>
internal sealed class SamplerCommandOptions
{
    private static readonly SamplerOptions Defaults = new();

    private readonly Option<bool> _mcmc = new("--mcmc") { Description = "Sample the posterior with the No-U-Turn sampler, for any data type." };
    private readonly McmcCommandOptions _noUTurn = new();
    private readonly Option<int?> _chains = Count("--chains", "The number of chains", Defaults.Chains);
    private readonly Option<int?> _burnIn = Count("--burnin", "Sweeps that each chain discards first", Defaults.BurnIn);
    private readonly Option<int?> _iterations = Count("--iterations", "Draws that each chain keeps", Defaults.Iterations, "--iter");
    private readonly Option<int?> _thin = Count("--thin", "Sweeps for each draw kept", Defaults.Thin);
    private readonly Option<string[]> _priors = new("--prior")
    {
        Description = "The normal prior of all betas, or of one. May be repeated. "
            + Invariant($"[default: 0,1.75; for probitCJS {Defaults.Prior.Mean},{Defaults.Prior.StandardDeviation}]"),
        HelpName = "[BETA=]MEAN,SD",
    };

    private readonly Option<string> _draws =
        new("--draws") { Description = "Write the draws of every parameter.", HelpName = "FILE.csv" };

    public Option[] All => [_mcmc, .. ForMcmc, _chains, _burnIn, _iterations, _thin, _priors, _draws];

    /// <summary>Those that probitCJS has no use for.</summary>
    public Option[] ForMcmc => _noUTurn.All;

    public bool IsAskedFor(ParseResult arguments) => arguments.GetValue(_mcmc);

    /// <summary>Samples each model in turn, and writes the draws if asked to.</summary>
    public ImmutableArray<Posterior> Sample(ParseResult arguments, FitPlan plan, FitOptions shared, Terminal terminal)
    {
        var options = _noUTurn.AddTo(Read(arguments), arguments) with { Seed = shared.Seed, Threads = shared.Threads };
        var posteriors = plan.Sample(options, terminal, terminal.Cancellation);
        if (arguments.GetValue(_draws) is { } draws)
        {
            OutputFile.WriteText(draws, output => PosteriorReport.WriteDraws(output, posteriors[0]), terminal.Cancellation);
            terminal.Note($"Wrote the draws to {draws}.");
        }

        return posteriors;
    }

    public void Check(ParseResult arguments, int models, OutputPaths outputs)
    {
        if (arguments.GetValue(_draws) is not { } path)
        {
            return;
        }

        outputs.Claim(_draws.Name, path, ".csv");
        if (models > 1)
        {
            throw new InputException(Invariant($"--draws holds one model's draws, but there are {models} models."), "Give one --model.");
        }

        // A CSV file may hold the data of another study, so only an earlier file of draws is replaced.
        if (File.Exists(path) && File.ReadLines(path).FirstOrDefault()?.StartsWith("chain,iteration,", StringComparison.Ordinal) == false)
        {
            throw new InputException(new SourceLocation(path), "--draws would replace a file that does not hold draws.", "Choose another name.");
        }
    }

    private static Option<int?> Count(string name, string what, int standard, params string[] aliases) =>
        new(name, aliases) { Description = Invariant($"{what}. [default: {standard}]"), HelpName = "N" };

    private SamplerOptions Read(ParseResult arguments)
    {
        NormalPrior? common = null;
        var named = new Dictionary<string, NormalPrior>();
        foreach (var text in arguments.GetValue(_priors) ?? [])
        {
            // A beta's label may itself hold = and commas, as in I(age==1) and age(1,20].
            var split = text.LastIndexOf('=');
            var prior = text[(split + 1)..].Split(',', StringSplitOptions.TrimEntries) is [var first, var second]
                && NumberText.TryParse(first, out var mean) && NumberText.TryParse(second, out var deviation)
                    ? new NormalPrior(mean, deviation)
                    : throw new InputException($"--prior '{text}' cannot be read.",
                        "Give a mean and a standard deviation, as in \"0,1\" or \"Phi.Flood=0,0.5\".");
            if (split < 0)
            {
                common = prior;
            }
            else
            {
                named[text[..split].Trim()] = prior;
            }
        }

        var options = new SamplerOptions
        {
            Chains = arguments.GetValue(_chains) ?? Defaults.Chains,
            BurnIn = arguments.GetValue(_burnIn) ?? Defaults.BurnIn,
            Iterations = arguments.GetValue(_iterations) ?? Defaults.Iterations,
            Thin = arguments.GetValue(_thin) ?? Defaults.Thin,
            Priors = named,
        };
        return common is null ? options : options with { Prior = common };
    }
}
