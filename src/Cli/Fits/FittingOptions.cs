using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options that say how models are fitted and scored.</summary>
internal sealed class FittingOptions
{
    private readonly Option<string> _chat = new("--chat")
    {
        HelpName = "C",
        Description = "The overdispersion factor: rank by QAICc and widen the intervals.",
    };

    private readonly Option<string> _criterion = new("--criterion")
    {
        HelpName = "aicc|aic|bic",
        Description = "What ranks the models; AICc unless given.",
    };

    private readonly Option<string[]> _counts = new("--npar")
    {
        HelpName = "[MODEL=]K",
        Description =
            "Use this K, as in \"Phi(t) p(t)=11\". As K, 'betas' counts every beta and 'mark' counts as MARK does; alone, in every model.",
    };

    private readonly Option<string> _clones = new("--clone")
    {
        HelpName = "N",
        Description = "Data cloning: count every animal N times, to see which intervals shrink.",
    };

    private readonly SettingOption _values = new(
        "--at", "COVARIATE=VALUE", "Give real parameters at this value of an individual covariate, not at its mean", "mass=110");
    private readonly Option<string> _variance = new("--variance")
    {
        HelpName = "2ndPart|Hessian|Observed|Expected",
        Description = "How the information matrix is estimated; 2ndPart unless given.",
    };

    private readonly Option<int?> _starts =
        CommonOptions.Starts("Starting points for each model. Unless given, there are extra ones where local optima are likely.");

    private readonly Option<int> _seed = CommonOptions.Seed();
    private readonly Option<int> _threads = CommonOptions.Threads();

    public Option[] All => [_chat, _criterion, _counts, _clones, _values, _variance, _starts, _seed, _threads];

    /// <summary>Those that a sampler has no use for.</summary>
    public Option[] ForLikelihood => [_chat, _criterion, _counts, _clones, _variance, _starts];

    /// <summary>The options of the search. It also refuses any other that cannot be read, before the data are.</summary>
    public FitOptions Read(ParseResult parsed)
    {
        _ = Criterion(parsed);
        _ = Chat(parsed);
        return new FitOptions
        {
            Starts = parsed.GetValue(_starts),
            Seed = parsed.GetValue(_seed),
            Threads = parsed.GetValue(_threads),
            Variance = (VarianceMethod)Choice(parsed, _variance),
        };
    }

    public Criterion Criterion(ParseResult parsed) => Choice(parsed, _criterion) switch
    {
        1 => Estimation.Criterion.Aic,
        2 => Estimation.Criterion.Bic,
        _ => Estimation.Criterion.Aicc,
    };

    /// <summary>The plan with the user's c-hat, counts, covariate values and clones.</summary>
    public FitPlan Adjust(ParseResult parsed, FitPlan plan, Terminal terminal)
    {
        if (NumberOption.Read(parsed, _clones, n => double.IsInteger(n) && n is >= 1 and <= 1e6, "of whole clones from 1 to 1000000") is { } clones)
        {
            plan = plan.WithClones((int)clones);
            terminal.Warn(Invariant($"Every animal is counted {clones} times, so the errors, tests and AICc are not those of the study."));
        }

        plan = plan.WithCovariateValues(_values.Read(parsed, (name, value) => KeyValuePair.Create(name, SettingOption.Number(value))));
        foreach (var count in parsed.GetValue(_counts) ?? [])
        {
            plan = plan.WithParameterCount(count);
        }

        return Chat(parsed) is { } chat ? plan.WithChat(chat) : plan;
    }

    /// <summary>The position of the option's value among those of its help name; 0 if it was not given.</summary>
    private static int Choice(ParseResult parsed, Option<string> option)
    {
        if (parsed.GetValue(option) is not { } text)
        {
            return 0;
        }

        var choices = option.HelpName!.Split('|');
        var index = Array.FindIndex(choices, choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw new InputException(
                $"{option.Name} cannot be '{text}'.", $"The choices are {string.Join(", ", choices[..^1])} and {choices[^1]}.");
    }

    private double? Chat(ParseResult parsed) => NumberOption.Read(parsed, _chat, chat => chat > 0, "above 0");
}
