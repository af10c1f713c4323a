using System.CommandLine;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Options;

/// <summary>An option of the form NAME=VALUE that may be repeated.</summary>
internal sealed class SettingOption : Option<string[]>
{
    private readonly string _example;

    public SettingOption(string name, string form, string purpose, string example)
        : base(name)
    {
        HelpName = form;
        Description = $"{purpose}, as in {ShellText.Quote(example)}. May be repeated.";
        _example = example;
    }

    public static double Number(string text) =>
        NumberText.TryParse(text.Trim(), out var value) ? value : throw new FormatException($"'{text}' is not a number.");

    /// <summary>
    /// Each use of the option. <paramref name="read"/> gets the name and the value, and throws a <see cref="FormatException"/> that says what
    /// is wrong.
    /// </summary>
    public ImmutableArray<T> Read<T>(ParseResult parsed, Func<string, string, T> read) => [.. (parsed.GetValue(this) ?? []).Select(text =>
    {
        try
        {
            return text.Split('=', 2, StringSplitOptions.TrimEntries) is [[_, ..] name, [not '=', ..] value]
                ? read(name, value)
                : throw new FormatException("it needs a name, '=' and a value.");
        }
        catch (FormatException error)
        {
            throw new InputException($"{Name} cannot be '{text}': {error.Message}", $"Write {HelpName}, as in {ShellText.Quote(_example)}.");
        }
    })];
}
