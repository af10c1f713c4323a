using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Plans;

/// <summary>Turns formulas into models to fit.</summary>
internal static class FormulaPlanner
{
    /// <summary>The models given, each once, or the predefined ones if none is.</summary>
    public static ImmutableArray<PlannedModel> Compile(Study study, FormulaModel[] formulas, DesignSettings design, IFeedback feedback)
    {
        var set = formulas.Length == 0
            ? ModelSet.Predefined(study, design)
            : ModelSet.Build(study, formulas.Select(model => model with { Design = design }));
        set.Notes.ToList().ForEach(feedback.Note);
        if (formulas.Length == 0 && set.Study.Groups == 1 && study.Data.FactorNames is [var factor, ..])
        {
            feedback.Note($"The data are one group. Add --by {ShellText.Quote(factor)} for models that differ by {factor}.");
        }

        return RepeatedModels.Remove(set.Models.Select(model => new PlannedModel(set.Study, model)), feedback);
    }
}
