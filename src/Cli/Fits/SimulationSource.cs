using System.CommandLine;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;
using Marked.Compat.Gof;

namespace Marked.Compat.Cli.Fits;

/// <summary>The options that say what <c>markc simulate</c> draws from, and which models it fits.</summary>
internal sealed class SimulationSource
{
    private readonly Argument<string?> _path = new("DATA")
    {
        Description = "Data to which the true model is fitted. Without them, the options describe the study and its true values.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _models = new("--model", "-m")
    {
        HelpName = "MODEL",
        Description = "A model to fit to each replicate, such as \"Phi(g) p(.)\". Repeat it to compare and test models.",
    };

    private readonly Option<string> _trueModel = new("--truth-model")
    {
        HelpName = "MODEL",
        Description = "The model whose fit to DATA is the truth. Unless given, the best of the models.",
    };

    private readonly Option<string> _scales = new("--scale")
    {
        HelpName = "FACTORS",
        Description = "Sample sizes as multiples of that of DATA, such as \"0.5,1,2\".",
    };

    private readonly PlanningOptions _planning = new();
    private readonly DataOptions _data = new();
    private readonly DesignOptions _design = new();

    public void AddTo(Command command)
    {
        command.Add(_path);
        Array.ForEach([_models, _trueModel, _scales, .. _planning.All, .. _design.All], command.Add);
        _data.AddTo(command);
    }

    /// <summary>Whether models are given that can be meant for nothing but the replicates.</summary>
    public bool HasModelsToAssess(ParseResult parsed) => parsed.IsGiven(_models) && (parsed.GetValue(_path) is null || parsed.IsGiven(_trueModel));

    /// <summary>The scenarios and the models. <paramref name="checkOutputs"/> is given the input files before anything is fitted.</summary>
    public (List<Scenario> Scenarios, ImmutableArray<ModelDefinition> Models) Read(
        ParseResult parsed, SimulationOptions options, Action<ImmutableArray<string>> checkOutputs, Terminal terminal)
    {
        var design = _design.Read(parsed);
        if (design is not null && design.Fixed.Any(fix => fix.Parameter is "N" or "n"))
        {
            throw new InputException("--fix cannot hold N, because the number caught differs between replicates.", "A true value is --truth.");
        }

        if (parsed.GetValue(_path) is not { } path)
        {
            Refuse(parsed, [_trueModel, _scales], "needs a data file.", "Name the file, or give --truth and --releases.");
            checkOutputs([]);
            return FromDesign(parsed, design ?? DesignSettings.Default, terminal);
        }

        Refuse(parsed, _planning.All, "is for a study without data.", "With data, the truth is --truth-model and the size is --scale.");
        var scales = Array.ConvertAll((parsed.GetValue(_scales) ?? "1").Split(',', StringSplitOptions.TrimEntries), Scale);
        var source = _data.Open(parsed, path, terminal);
        var models = parsed.GetValue(_models) ?? [];
        var named = parsed.GetValue(_trueModel);

        // All the models are compiled together, so that they have the same groups.
        var plan = FitPlan.Create(source, named is null ? models : [named, .. models.Where(model => model != named)], design, terminal);
        if (plan.Study.Type.IsSampled || plan.Models.Any(model => model.Study != plan.Study))
        {
            throw new InputException("The models are sampled, or have different data.", "Give maximum-likelihood models of one data set.");
        }

        if (named is not null && FitPlan.Create(source, [named], design).Models.Length > 1)
        {
            throw new InputException($"--truth-model '{named}' is a set of models.", "Give each parameter one formula.");
        }

        checkOutputs(plan.Inputs);
        var fitting = options.Replication.Fitting;
        var truth = named is null
            ? new ModelRanking(plan.Fit(fitting, terminal, terminal.Cancellation), options.Criterion).Best
            : Estimator.Fit(plan.Study, plan.Models[0].Definition, fitting, terminal.Cancellation);
        truth.Warnings.ToList().ForEach(terminal.Warn);
        var isTruthOnly = named is not null && models.Length > 0 && FitPlan.Create(source, models, design).Models.Length < plan.Models.Length;
        var assessed = plan.Models.Skip(isTruthOnly ? 1 : 0).Select(model => model.Definition);
        return ([.. scales.Distinct().Select(scale => Scenario.FromFit(truth, scale))], [.. assessed]);
    }

    private static double Scale(string word) => NumberText.TryParse(word, out var scale) && scale > 0
        ? scale
        : throw new InputException($"--scale cannot be '{word}'.", "Give numbers above 0, such as \"0.5,1,2\".");

    private static void Refuse(ParseResult parsed, Option[] options, string problem, string cure)
    {
        if (Array.Find(options, parsed.IsGiven) is { } given)
        {
            throw new InputException($"{given.Name} {problem}", cure);
        }
    }

    private (List<Scenario> Scenarios, ImmutableArray<ModelDefinition> Models) FromDesign(
        ParseResult parsed, DesignSettings design, Terminal terminal)
    {
        var scenarios = _planning.Read(parsed, _data, design);
        if (scenarios[0].Study.Type.Notice is { } notice)
        {
            terminal.Note(notice);
        }

        var formulas = (parsed.GetValue(_models) ?? []).Select(model => FormulaModel.Parse(model) with { Design = design }).ToList();
        if (formulas.Count == 0)
        {
            return (scenarios, []);
        }

        var set = ModelSet.Build(scenarios[0].Study, formulas);
        set.Notes.ToList().ForEach(terminal.Note);
        return (scenarios, [.. set.Models.DistinctBy(model => model.Name)]);
    }
}
