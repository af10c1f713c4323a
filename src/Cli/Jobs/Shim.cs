using System.Text;
using Marked.Compat.Formats;

namespace Marked.Compat.Cli.Jobs;

/// <summary>The file named <c>mark</c> that starts this program in MARK's place.</summary>
internal static class Shim
{
    private const string Library = "markc.dll";

    /// <summary>The length of the field in which a .NET launcher holds the path of its program.</summary>
    private const int PathField = 1024;

    /// <summary>The last line of every shim, by which one is told from a real MARK.</summary>
    private static ReadOnlySpan<byte> Signature => "\n# Written by markc shim, to start Marked.Compat in place of MARK.\n"u8;

    public static string FileName => OperatingSystem.IsWindows() ? "mark.exe" : "mark";

    /// <summary>The name by which RMark's <c>release.gof</c> starts RELEASE, which it does only on Windows.</summary>
    public const string ReleaseName = "rel_32.exe";

    public static bool IsShim(string path) =>
        new FileInfo(path) is { Exists: true, LinkTarget: null } && InputFile.ReadBytes(path).AsSpan().EndsWith(Signature);

    /// <summary>The shim that starts the running program from <paramref name="folder"/>.</summary>
    public static byte[] Create(string folder)
    {
        var process = Environment.ProcessPath!;
        var library = Path.Combine(AppContext.BaseDirectory, Library);
        if (OperatingSystem.IsWindows())
        {
            // The process may be dotnet.exe or another host. An installed tool has no launcher beside its library.
            var launcher = Path.ChangeExtension(library, ".exe");
            return Executable(File.Exists(library) && File.Exists(launcher) ? launcher : process, library, folder);
        }

        var isHosted = Path.GetFileNameWithoutExtension(process).Equals("dotnet", StringComparison.OrdinalIgnoreCase);
        return isHosted ? Script(process, library) : Script(process);
    }

    public static byte[] Script(params string[] command)
    {
        var words = command.Select(word => "'" + word.Replace("'", @"'\''", StringComparison.Ordinal) + "'");
        return [.. Encoding.UTF8.GetBytes($"#!/bin/sh\nexec {string.Join(' ', words)} \"$@\""), .. Signature];
    }

    /// <summary>
    /// RMark on Windows looks only for an .exe, so there the shim is a copy of <paramref name="launcher"/>. A native build is whole in
    /// itself. Any other holds the relative path of <paramref name="library"/>, which in the copy must lead there from <paramref name="folder"/>.
    /// </summary>
    public static byte[] Executable(string launcher, string library, string folder)
    {
        var bytes = InputFile.ReadBytes(launcher);
        if (File.Exists(library))
        {
            int Find(string path) => bytes.AsSpan().IndexOf(Encoding.UTF8.GetBytes(path + new string('\0', 64)));
            var old = Path.GetRelativePath(Path.GetDirectoryName(launcher)!, library);
            var field = Math.Max(Find(old), Find(old.Replace('\\', '/')));
            var route = Path.GetRelativePath(folder, library);
            var replacement = Encoding.UTF8.GetBytes(route + '\0');
            if (field < 0 || replacement.Length > PathField || Path.IsPathRooted(route))
            {
                throw new InputException(
                    new SourceLocation(folder), "A shim in this folder could not find markc.", "Choose a folder on the same drive as markc.");
            }

            replacement.CopyTo(bytes, field);
        }

        return [.. bytes, .. Signature];
    }
}
