using System.Text;
using System.Text.RegularExpressions;

namespace Marked.Compat.Formats.RFiles;

/// <summary>What R's <c>saveRDS</c> or <c>save</c> wrote: one object, or a workspace of named ones.</summary>
/// <param name="Path">The file.</param>
/// <param name="Objects">The objects. The one object of an .rds file has no name.</param>
internal sealed partial record RFile(string Path, ImmutableArray<(string Name, RObject Value)> Objects)
{
    private const int OpeningBytes = 32;

    // A workspace has a line before the serialisation, whose letter is followed by a version number in that spelling.
    [GeneratedRegex(
        @"\A(?:(?<workspace>RD[ABX][23]\r?\n)(?<letter>[ABX])\r?\n|(?<letter>[BX])\n(?=.?\x00)|(?<letter>A)\r?\n(?=[23]\r?\n\d{5,6}\r?\n))",
        RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture,
        matchTimeoutMilliseconds: 60_000)]
    private static partial Regex Opening { get; }

    public static bool HasExtension(string path) => System.IO.Path.GetExtension(path).ToUpperInvariant() is ".RDS" or ".RDA" or ".RDATA";

    /// <summary>Whether a file is R's. People give such files any extension, so the content tells too.</summary>
    public static bool Recognises(string path, byte[] bytes)
    {
        try
        {
            return HasExtension(path) || Opens(RPacking.Unpack(bytes, new SourceLocation(path), OpeningBytes).Span);
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>As <see cref="Recognises(string, byte[])"/>, but reading no more of an ordinary file than its start.</summary>
    public static bool Recognises(string path)
    {
        try
        {
            // A pipe has no length, and cannot be read twice.
            if (HasExtension(path) || new FileInfo(path) is not { Exists: true, Length: > 0 })
            {
                return HasExtension(path);
            }

            using var stream = InputFile.Open(path);
            var start = new byte[OpeningBytes];
            var length = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            var isPacked = RPacking.Of(start) is not null;
            return isPacked ? Recognises(path, InputFile.ReadBytes(path)) : Opens(start.AsSpan(0, length));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Reading it as another kind will report the cause.
            return false;
        }
    }

    public static RFile Read(string path, byte[] bytes)
    {
        var location = new SourceLocation(path);
        var content = RPacking.Unpack(bytes, location);
        var opening = OpeningOf(content.Span);
        if (!opening.Success)
        {
            throw NotSavedByR(location, content.Span);
        }

        var value = new RReader(new RInput(content, opening.Length, opening.Groups["letter"].Value[0], location)).Read();
        return new RFile(path, opening.Groups["workspace"].Success ? [.. RList.Entries(value)] : [("", value)]);
    }

    /// <summary>
    /// The objects that <paramref name="stopsAt"/> picks, also from inside lists, each with the name that R would reach it by, such as
    /// <c>results$Phi.dot</c> or <c>runs[[2]]</c>.
    /// </summary>
    public List<(string Name, RObject Value)> Find(Func<RObject, bool> stopsAt)
    {
        var found = new List<(string, RObject)>();
        void Search(string name, RObject value)
        {
            if (stopsAt(value))
            {
                found.Add((name, value));
            }
            else if (value is RList { IsCall: false } list)
            {
                foreach (var (index, item) in list.Items.Index().Where(entry => entry.Item is RList || stopsAt(entry.Item)))
                {
                    Search(NameWithin(name, list.NameOf(index), index), item);
                }
            }
        }

        foreach (var (name, value) in Objects)
        {
            Search(name, value);
        }

        return found;
    }

    /// <summary>How messages name one of the file's objects.</summary>
    public SourceLocation Locate(string name) => new(name is "" or ['[', ..] ? Path + name : $"{Path}[{name}]");

    private static string NameWithin(string list, string name, int index)
    {
        if (name.Length == 0)
        {
            return Invariant($"{list}[[{index + 1}]]");
        }

        return list.Length == 0 ? Statement.OneLine(name) : $"{list}${Statement.OneLine(name)}";
    }

    // The first letter spares most files the start-up cost of the expression.
    private static bool Opens(ReadOnlySpan<byte> content) =>
        content is [var first, ..] && "RABX"u8.Contains(first) && OpeningOf(content).Success;

    private static Match OpeningOf(ReadOnlySpan<byte> content) =>
        Opening.Match(Encoding.Latin1.GetString(content[..Math.Min(content.Length, OpeningBytes)]));

    private static InputException NotSavedByR(SourceLocation location, ReadOnlySpan<byte> content) => content switch
    {
        [] => new(location, "The file is empty.", "Check its name, and that it was saved."),
        [(byte)'R', (byte)'D', _, (byte)'1', ..] => new(location, "The file has version 1 of R's format.", "Load it in R and save it again."),
        _ when content.StartsWith("version https://git-lfs"u8) =>
            new(location, "This is a pointer of Git LFS, not the file itself.", "Fetch the file with 'git lfs pull'."),
        _ => new(location, "R's save or saveRDS did not write this file.", "If it is a table or other text, give it an extension such as .csv."),
    };
}
