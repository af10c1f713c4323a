using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options that only the No-U-Turn sampler has: its hyperdistributions, their correlations and its acceptance.</summary>
internal sealed class McmcCommandOptions
{
    private readonly Option<string[]> _sets = new("--hyper")
    {
        HelpName = "[NAME=]BETAS",
        Description = "Draw these betas from one normal distribution, as in S or \"wet=1:4,8\". Add \"; mu=MEAN,SD\", \"; precision=SHAPE,RATE\" "
            + "or \"; COVARIATE=VALUES\" for its priors and its mean. May be repeated.",
    };

    private readonly Option<string[]> _correlations = new("--correlate")
    {
        HelpName = "NAME[,NAME]",
        Description = "Estimate the correlation of two hyperdistributions, or the autocorrelation of one. Add \"; shapes=A,B\" or "
            + "\"; range=LOW,HIGH\" for its prior. May be repeated.",
    };

    private readonly Option<string> _acceptance = new("--acceptance")
    {
        HelpName = "P",
        Description = "What --mcmc tunes its step size to; raise it against divergences. "
            + Invariant($"[default: {new SamplerOptions().Acceptance}]"),
    };

    public Option[] All => [_sets, _correlations, _acceptance];

    public SamplerOptions AddTo(SamplerOptions options, ParseResult parsed) => options with
    {
        Hyperdistributions = ReadEach(parsed, _sets, ReadSet, "S or \"wet=1:4,8; mu=0,1.5; precision=1,0.1\""),
        Correlations = ReadEach(parsed, _correlations, ReadCorrelation, "\"S,f\" or \"S,f; shapes=2,5; range=-1,0\""),
        Acceptance = NumberOption.Read(parsed, _acceptance, value => value is >= 0.5 and <= 0.999, "from 0.5 to 0.999") ?? options.Acceptance,
    };

    private static ImmutableArray<T> ReadEach<T>(ParseResult parsed, Option<string[]> option, Func<string[], T> read, string example)
    {
        T ReadOne(string text)
        {
            try
            {
                var clauses = text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
                return clauses.Length > 0 ? read(clauses) : throw new FormatException("it is empty.");
            }
            catch (FormatException error)
            {
                throw new InputException($"{option.Name} cannot be '{text}': {error.Message}", $"Write it as in {example}.");
            }
        }

        return [.. (parsed.GetValue(option) ?? []).Select(ReadOne)];
    }

    private static Hyperdistribution ReadSet(string[] clauses)
    {
        // A beta's label may itself hold =, as in I(age==1), but only within brackets.
        var parts = clauses[0].Split('=', 2, StringSplitOptions.TrimEntries);
        var isNamed = parts.Length == 2 && parts[0].Length > 0 && !parts[0].Contains('(', StringComparison.Ordinal);
        var set = isNamed ? new Hyperdistribution(parts[0], parts[1]) : new Hyperdistribution(clauses[0], clauses[0]);
        foreach (var (key, values) in clauses.Skip(1).Select(ReadClause))
        {
            set = (key, values) switch
            {
                ("mu", [var mean, var deviation]) => set with { MeanPrior = new NormalPrior(mean, deviation) },
                ("precision", [var shape, var rate]) => set with { PrecisionShape = shape, PrecisionRate = rate },
                ("mu" or "precision", _) => throw new FormatException($"{key} takes two numbers."),
                ("sigma", _) => throw new FormatException("the prior of sigma is given as a gamma distribution for the precision, 1/sigma^2."),
                _ => set with { Covariates = set.Covariates.Add(KeyValuePair.Create(key, values)) },
            };
        }

        return set;
    }

    private static HyperCorrelation ReadCorrelation(string[] clauses)
    {
        var names = clauses[0].Split(',', StringSplitOptions.TrimEntries);
        var correlation = names.Length <= 2
            ? new HyperCorrelation(names[0], names[^1])
            : throw new FormatException("it takes one or two names. Repeat it for each pair.");
        foreach (var clause in clauses.Skip(1))
        {
            correlation = ReadClause(clause) switch
            {
                ("shapes", [var alpha, var beta]) => correlation with { Alpha = alpha, Beta = beta },
                ("range", [var lower, var upper]) => correlation with { Lower = lower, Upper = upper },
                _ => throw new FormatException($"'{clause}' is not shapes or range with two numbers."),
            };
        }

        return correlation;
    }

    private static (string Key, ImmutableArray<double> Values) ReadClause(string clause) =>
        clause.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] key, var values]
            ? (key, [.. values.Split(',').Select(SettingOption.Number)])
            : throw new FormatException($"'{clause}' needs a name, '=' and numbers.");
}
