using System.Xml;
using System.Xml.Linq;
using Marked.Compat.Formats;

namespace Marked.Compat.Reports.Verifying;

/// <summary>Prints a verification as JUnit XML, which CI services show as test results: one suite for each study, one case for each model.</summary>
internal static class VerificationJunit
{
    public static void Print(VerificationReport report, bool strict, TextWriter output)
    {
        var suites = report.Studies.Select(study => Suite(study.Path, Cases(study, strict), [.. study.RankingChanges, .. study.Notes]))
            .Concat(report.Errors.GroupBy(error => error.Location.File ?? "").Select(errors => Suite(errors.Key, errors.Select(Case), [])))
            .ToList();
        output.WriteLine("""<?xml version="1.0" encoding="UTF-8"?>""");
        var root = new XElement("testsuites", Attribute("name", "markc verify"), Totals(suites.Elements("testcase")), suites);
        output.WriteLine(root.ToString().Replace(Environment.NewLine, output.NewLine, StringComparison.Ordinal));
    }

    private static XElement Suite(string name, IEnumerable<XElement> cases, string[] notes)
    {
        var all = cases.ToList();
        return new XElement("testsuite", Attribute("name", name), Totals(all), all, notes.Length == 0 ? null : Lines("system-out", notes));
    }

    private static XAttribute[] Totals(IEnumerable<XElement> cases) =>
    [
        new("tests", cases.Count()), new("failures", cases.Elements("failure").Count()), new("errors", cases.Elements("error").Count()),
        new("skipped", cases.Elements("skipped").Count()),
    ];

    // CI services merge cases of the same name, and MARK lets models share one.
    private static IEnumerable<XElement> Cases(StudyVerification study, bool strict) => study.Models.Select((model, index) => new XElement(
        "testcase",
        Attribute("classname", study.FileOf(model)),
        Attribute("name", study.Models.Count(other => other.Name == model.Name) > 1 ? Invariant($"{model.Name} #{index + 1}") : model.Name),
        Outcome(model, strict),
        Lines("system-out", [model.Verdict.Word(), .. model.Findings, .. model.Warnings, VerificationWords.Tally([model])])));

    private static XElement? Outcome(ModelVerification model, bool strict)
    {
        var message = Attribute("message", $"{model.Verdict.Word()}: {string.Join(' ', model.Findings)}");
        return model.Verdict == Verdict.Differs || (strict && model.Verdict != Verdict.Reproduced)
            ? new XElement("failure", Attribute("type", model.Verdict.Word()), message, Safe(string.Join('\n', model.Findings)))
            : model.Verdict == Verdict.Unsupported ? new XElement("skipped", message) : null;
    }

    private static XElement Case(InputException error) => new(
        "testcase",
        Attribute("classname", error.Location.File ?? ""),
        Attribute("name", error.Location.ToString()),
        new XElement("error", Attribute("type", "input"), Attribute("message", error.Problem), Safe(error.Message)));

    private static XElement Lines(string name, string[] lines) => new(name, Safe(string.Join('\n', lines.Where(line => line.Length > 0))));

    private static XAttribute Attribute(string name, string text) => new(name, Safe(text));

    // XML cannot hold control characters even as references, and a damaged project's names may have some.
    private static string Safe(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));
}
