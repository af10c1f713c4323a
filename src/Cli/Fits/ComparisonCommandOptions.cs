using System.CommandLine;
using Marked.Compat.Estimation;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options of <c>markc fit</c> that do what MARK's Results Browser does with fitted models.</summary>
internal sealed class ComparisonCommandOptions
{
    private readonly Option<bool> _ratios = new("--lrt") { Description = "Likelihood-ratio tests between the nested models." };
    private readonly Option<bool> _deviance = new("--anodev") { Description = "Analysis of deviance of a constant, a covariate and a global model." };
    private readonly Option<bool> _average =
        new("--average") { Description = "Average the real and derived parameters, and any predictions, over the models." };
    private readonly Option<UnconditionalError?> _errorForm = new("--average-se")
    {
        Description = "The form of the model-averaged standard error; implies --average. [default: revised]",
        HelpName = "revised|original",
    };

    private readonly Option<string[]> _predict = new("--predict")
    {
        Description = "Predict over a covariate: weight, \"weight=2,5,8\" or weight=1:10:0.5. Repeat it for a grid.",
        HelpName = "NAME[=VALUES]",
    };

    private readonly Option<bool> _profile = new("--profile") { Description = "Profile likelihood intervals for the best model's real parameters." };
    private readonly Option<string[]> _profiled = new("--profile-of")
    {
        Description = "Profile only these real parameters: Phi, \"Phi(time=2)\", 14 or 1:3. May be repeated.",
        HelpName = "PARAMETER",
    };

    private readonly Option<bool> _importance = new("--importance")
    {
        Description = "Sum the models' weights for each term. A formula such as \"Phi(~subsets(a+b+c))\" gives all subsets of its terms.",
    };

    private readonly Option<string[]> _variance = new("--variance-components")
    {
        Description = "Process variance and shrinkage estimates: Phi, Phi[2:15], Phi~trend or Phi~rain. May be repeated.",
        HelpName = "PARAMETER[~MEAN]",
    };

    private readonly Option<bool> _randomEffects =
        new("--random-effects") { Description = "Also rank the random-effects model of each --variance-components." };

    private readonly Option<string[]> _functions = new("--derive")
    {
        Description = "A function of estimates with its delta-method error: \"x=real(1)*real(2)\" or \"x=prod(Phi(time=1:3))\". May be repeated.",
        HelpName = "NAME=EXPRESSION",
    };

    public Option[] All =>
        [_functions, _ratios, _deviance, _average, _errorForm, _predict, _profile, _profiled, _importance, _variance, _randomEffects];

    /// <summary>The analyses that are asked for. Any that cannot be read are refused.</summary>
    public ComparisonOptions Read(ParseResult parsed)
    {
        UnconditionalError? defaultForm = parsed.GetValue(_average) ? UnconditionalError.Revised : null;
        var options = new ComparisonOptions
        {
            TestsLikelihoodRatios = parsed.GetValue(_ratios),
            AnalysesDeviance = parsed.GetValue(_deviance),
            Average = parsed.GetValue(_errorForm) ?? defaultForm,
            Functions = [.. parsed.GetValue(_functions) ?? []],
            Predictions = [.. parsed.GetValue(_predict) ?? []],
            Profiles = parsed.GetValue(_profile) || parsed.IsGiven(_profiled),
            ProfiledParameters = [.. parsed.GetValue(_profiled) ?? []],
            SumsWeights = parsed.GetValue(_importance),
            VarianceComponents = [.. parsed.GetValue(_variance) ?? []],
            RanksRandomEffects = parsed.GetValue(_randomEffects),
        };
        options.Check();
        return options;
    }
}
