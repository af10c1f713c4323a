using Marked.Compat.Formats;

namespace Marked.Compat.Estimation.Analyses;

/// <summary>A covariate to predict over, with its values unless they are to span the data.</summary>
internal sealed record PredictionRequest(string Name, double[]? Values)
{
    public const int DefaultPoints = 21;
    private const int MostPoints = 10_000;

    /// <summary>Reads <c>weight</c>, <c>weight=2,5,8</c>, <c>weight=1:10</c> or <c>weight=1:10:0.5</c>.</summary>
    public static PredictionRequest Parse(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        InputException Unreadable() =>
            new($"--predict '{text}' cannot be read.", "Write NAME, \"NAME=1,2,5\", NAME=FROM:TO or NAME=FROM:TO:STEP, with FROM below TO.");
        double Number(string word) => NumberText.TryParse(word.Trim(), out var value) ? value : throw Unreadable();
        double[] Numbers(char separator) => Array.ConvertAll(parts[1].Split(separator), Number);
        var name = parts[0].Length > 0 ? parts[0] : throw Unreadable();
        if (parts.Length == 1 || !parts[1].Contains(':'))
        {
            return new PredictionRequest(name, parts.Length == 1 ? null : Numbers(','));
        }

        return new PredictionRequest(name, Numbers(':') switch
        {
            [var from, var to] when from < to => Steps(from, to, (to - from) / (DefaultPoints - 1)),
            [var from, var to, var step] when from < to && step > 0 => Steps(from, to, step),
            _ => throw Unreadable(),
        });
    }

    public static void CheckCount(double count) =>
        Limits.Check(count < long.MaxValue ? (long)count : long.MaxValue, MostPoints, "points to predict at", default);

    private static double[] Steps(double from, double to, double step)
    {
        var count = Math.Floor(((to - from) / step) + 1e-9) + 1;
        CheckCount(count);
        return [.. Enumerable.Range(0, (int)count).Select(i => Math.Min(to, from + (i * step)))];
    }
}
