using System.Security.Cryptography;
using System.Text;

namespace Marked.Compat.UnitTests;

/// <summary>A promise cannot be withdrawn by editing or deleting its record.</summary>
public class RecordTests
{
    private static readonly Dictionary<string, string> Digests = new()
    {
        ["0.1.0"] = "6d89047bdedaebc5bc043e68ddd207359087060db2ea06afd76bc6da0209ef40",
        ["0.2.0"] = "033d97ea238f248feac84ab30a6f7a8e3e83276e86eecd6aae2f1bf1a4a225f8",
    };

    [Fact]
    public void No_record_has_changed_since_its_release() =>
        Product.AssertNone(Release.All.Select(release => release.Version).Union(Digests.Keys).SelectMany(Change));

    private static IEnumerable<string> Change(string version)
    {
        var digest = DigestOf(new Release(version).Folder);
        if (digest != Digests.GetValueOrDefault(version))
        {
            yield return $"The record of {version} is new or has been changed. Its digest is {digest}.";
        }
    }

    private static string DigestOf(string folder)
    {
        // A file manager may leave hidden files of its own, which this search skips.
        var files = Directory.GetFiles(folder, "*", new EnumerationOptions { RecurseSubdirectories = true });
        var names = files.Select(file => Path.GetRelativePath(folder, file).Replace('\\', '/')).Order(StringComparer.Ordinal);
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var name in names)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(name));
            hash.AppendData(File.ReadAllBytes(Path.Combine(folder, name)));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
