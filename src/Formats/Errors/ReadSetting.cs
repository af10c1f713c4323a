namespace Marked.Compat.Formats;

/// <summary>One part of the recipe for a table, as the command line spells it.</summary>
/// <param name="Name">The option without its dashes, such as <c>period</c> or <c>column</c>.</param>
/// <param name="Value">Its value, such as <c>7d</c> or <c>id=tag</c>; empty for an option that takes none.</param>
public sealed record ReadSetting(string Name, string Value = "")
{
    /// <summary>The option as it is typed in a shell, spelled by <see cref="ShellText"/>.</summary>
    public override string ToString() => Value.Length == 0 ? $"--{Name}" : $"--{Name} {ShellText.Quote(ShellText.Respell(Name, Value))}";
}
