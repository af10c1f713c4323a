using System.Text.RegularExpressions;
using Marked.Compat.Estimation;
using Marked.Compat.Formats;

namespace Marked.Compat.Importing;

/// <summary>A listing on disk with the files of its run: NAME.out with .inp, .vcv and .res, or NAMEY.tmp with NAMEV.tmp and NAMEX.tmp.</summary>
internal sealed partial class ListingFile(string path)
{
    private const string ExportedListing = "Y.tmp";

    // The echo opens within the first page, after the compiler's options.
    private const int OpeningBytes = 16_384;

    [GeneratedRegex(@"\betype\s*=\s*(?<type>\w+)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant, matchTimeoutMilliseconds: 60_000)]
    private static partial Regex TypeOption { get; }

    public string Path => path;

    public bool IsExported => path.EndsWith(ExportedListing, StringComparison.OrdinalIgnoreCase);

    /// <summary>The batch file or data file of the same name; null when there is none.</summary>
    public string? Input => SiblingFile.Named(path, Stem + ".inp");

    public bool HasCovariances => SiblingFile.Named(path, Stem + CovarianceEnding) is { } file && new FileInfo(file).Length > 0;

    private string CovarianceEnding => IsExported ? "V.tmp" : ".vcv";

    public string Stem => System.IO.Path.GetFileNameWithoutExtension(path)[..^(IsExported ? 1 : 0)];

    /// <summary>The listings in a folder, told from other programs' output by their content.</summary>
    public static ImmutableArray<ListingFile> In(string folder) =>
    [
        .. Directory.EnumerateFiles(folder).Order(StringComparer.Ordinal).Select(file => new ListingFile(file))
            .Where(file => (file.IsExported || SiblingFile.HasExtension(file.Path, ".out") || SiblingFile.HasExtension(file.Path, ".lst")) && file.OpensAsListing()),
    ];

    /// <summary>Keeps the run's files and reads its models. A listing that cannot be read is added to the analysis as such, and gives none.</summary>
    public ImmutableArray<(ListedModel Listed, VcvFile? Covariances, string Kept)> Read(AnalysisBuilder builder)
    {
        var (kept, text) = ((string?)null, "");
        try
        {
            var bytes = InputFile.ReadBytes(path);
            kept = builder.Keep(System.IO.Path.GetFileName(path), bytes);
            var (covariances, covarianceBytes) = Keep(builder, CovarianceEnding);
            Keep(builder, IsExported ? "X.tmp" : ".res");
            Keep(builder, ".inp");
            var source = SourceText.Decode(path, bytes);
            text = source.Text;
            var models = ListingReader.Read(source);
            return models.Any(listed => listed.MinusTwoLogLikelihood is not null || !listed.Reals.IsEmpty)
                ? [.. models.Select(listed => (listed, StoredRun.CovariancesOf(listed, covarianceBytes, new SourceLocation(covariances), builder.Warnings), kept))]
                : throw new InputException(
                    new SourceLocation(path), "The listing holds no result: the run failed, or the file is cut short.", "Run the model again.");
        }
        catch (InputException fault)
        {
            // Other data types have statements of their own, so an error in one of their listings is no fault of the file.
            var type = TypeOption.Match(text).Groups["type"];
            var isForeign = type.Success && DataTypes.Find(type.Value) is null;
            var reason = isForeign ? AnalysisBuilder.UnknownType(type.Value) : fault.Problem;
            builder.Add(new StudyModel(Stem) { Unsupported = reason, Listing = kept, Location = new SourceLocation(path) }, isForeign ? null : fault);
            return [];
        }
    }

    private (string Path, byte[] Bytes) Keep(AnalysisBuilder builder, string ending)
    {
        if (SiblingFile.Named(path, Stem + ending) is not { } file)
        {
            return ("", []);
        }

        var bytes = InputFile.ReadBytes(file);
        builder.Keep(System.IO.Path.GetFileName(file), bytes);
        return (file, bytes);
    }

    private bool OpensAsListing()
    {
        try
        {
            using var stream = InputFile.Open(path);
            var opening = new byte[OpeningBytes];
            var length = stream.ReadAtLeast(opening, opening.Length, throwOnEndOfStream: false);

            // Decoding as a project's text drops zero bytes, which is enough to see through UTF-16.
            return ProjectText.Decode(opening.AsSpan(0, length)).Contains(ListingReader.EchoPrefix, StringComparison.Ordinal);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Reading it in full will report the cause.
            return true;
        }
    }
}
