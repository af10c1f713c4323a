using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Plans;

/// <summary>Applies a user's covariate values, parameter counts and clones to planned models.</summary>
internal static class PlanSettings
{
    public static ImmutableArray<PlannedModel> WithCovariateValues(
        ImmutableArray<PlannedModel> models, IEnumerable<KeyValuePair<string, double>> settings)
    {
        var values = settings
            .SelectMany(setting => Members(models[0].Study, setting.Key), (setting, name) => KeyValuePair.Create(name, setting.Value))
            .ToList();

        // Models that shared their values still share them, and so stay one job in an export.
        var merged = models.Select(model => model.CovariateValues).Distinct().ToDictionary(own => own, own => own.SetItems(values));
        return [.. models.Select(model => model with { CovariateValues = merged[model.CovariateValues] })];
    }

    public static ImmutableArray<PlannedModel> WithParameterCount(ImmutableArray<PlannedModel> models, string setting)
    {
        var split = setting.LastIndexOf('=');
        var name = Bare(setting[..Math.Max(0, split)]);
        var word = setting[(split + 1)..].Trim();
        var isMarks = word.Equals("mark", StringComparison.OrdinalIgnoreCase);
        var count = isMarks ? null : Count(word, setting);
        var meansAll = count is null || models.Length == 1;
        bool IsMeant(PlannedModel model) => name.Length == 0 ? meansAll : Bare(model.Definition.Name) == name;
        if (!models.Any(IsMeant))
        {
            throw new InputException(
                $"--npar '{setting}' names none of the models.",
                $"Write MODEL=K. The models are {Wording.List([.. models.Select(model => model.Definition.Name)])}.");
        }

        PlannedModel Counted(PlannedModel model) => isMarks
            ? model with { ParameterCount = null, UsesMarksCount = true }
            : model with { ParameterCount = count ?? model.Definition.BetaLabels.Length };
        return [.. models.Select(model => IsMeant(model) ? Counted(model) : model)];
    }

    /// <summary>The models with every animal counted several times over.</summary>
    public static ImmutableArray<PlannedModel> WithClones(ImmutableArray<PlannedModel> models, int clones)
    {
        Study Cloned(Study study) => study.Type.Traits.CountsUnmarked
            ? throw new InputException($"{study.Type.Name} data cannot be cloned, since they hold counts of unmarked animals.", "Leave out --clone.")
            : study.With(study.Data with { Records = [.. study.Data.Records.Select(record => record with { Count = record.Count * clones })] });
        var studies = models.Select(model => model.Study).Distinct().ToDictionary(study => study, Cloned);
        return [.. models.Select(model => model with { Study = studies[model.Study], SampleSize = model.SampleSize * clones })];
    }

    private static string Bare(string name) => string.Concat(name.Where(c => !char.IsWhiteSpace(c) && c is not ('{' or '}')));

    /// <summary>The K that a word gives; null for one that counts every beta.</summary>
    private static double? Count(string word, string setting)
    {
        if (word == "betas")
        {
            return null;
        }

        return NumberText.TryParse(word, out var number) && number >= 0
            ? number
            : throw new InputException(
                $"--npar cannot be '{setting}'.", "Write a number of 0 or more after the model's name, as in \"Phi(t) p(t)=11\".");
    }

    /// <summary>The covariate of a name, or all of x1, x2 and so on for x.</summary>
    private static string[] Members(Study study, string name)
    {
        var names = study.Data.CovariateNames;
        var index = StudyVariables.Find(names, name);
        if (index >= 0)
        {
            return [names[index]];
        }

        if (PriorCapture.IsFunction(name))
        {
            return [name];
        }

        return new StudyVariables(study).Series(name) is { Count: > 0 } series
            ? [.. series.Values]
            : throw new InputException(
                $"--at names {name}, which is no individual covariate.",
                names.IsEmpty ? "The data have none." : $"The covariates are {Wording.List(names)}.");
    }
}
