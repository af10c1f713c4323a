using System.Runtime.InteropServices;

namespace Marked.Compat.Cli;

/// <summary>
/// Prepares the managed heap for reading the first file that the arguments name. Left alone, a read spends much of its time on page faults,
/// and on collections that free little because what has been read is still in use.
/// </summary>
internal static class Heap
{
    private const long Megabyte = 1 << 20;

    // The bytes that a typical read allocates for each byte of input, in small objects and in large arrays.
    private const int SmallPerByte = 5;
    private const int LargePerByte = 6;

    private const int HugePageBytes = 2 << 20;

    /// <summary>Linux's MADV_HUGEPAGE.</summary>
    private const int UseHugePages = 14;

    public static void Prepare(string[] arguments)
    {
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

        // Huge pages are cheap where runs follow one another, as fits do. Where a virtual machine has given its idle memory back to its host
        // they cost more than small ones, which would be felt most by the commands that only read and write.
        if (OperatingSystem.IsLinux() && arguments is not ["convert" or "describe" or "migrate", ..])
        {
            AskForHugePages(available);
        }

        var input = arguments.Select(SizeOfFile).FirstOrDefault(size => size > 0);
        var small = (16 * Megabyte) + (SmallPerByte * input);
        var large = (24 * Megabyte) + (LargePerByte * input);
        if (small + large < available / 4)
        {
            PutOffCollection(small, large);
        }
    }

    // MARK's arguments are written as i=FILE.
    private static long SizeOfFile(string argument)
    {
        var path = argument is ['i' or 'I', '=', .. var rest] ? rest : argument;
        return path is not ['-', ..] && File.Exists(path) && new FileInfo(path) is { Exists: true } file ? file.Length : 0;
    }

    /// <summary>Collection resumes by itself once either amount has been allocated. Memory that is never used is only reserved.</summary>
    private static void PutOffCollection(long small, long large)
    {
        try
        {
            GC.TryStartNoGCRegion(small + large, large, disallowFullBlockingGC: true);
        }
        catch (ArgumentOutOfRangeException)
        {
            // The runtime's settings allow no such amount, so it collects as usual.
        }
    }

    // Many systems give huge pages only on request. The heap is one range of addresses, which a new object stands near the start of.
    private static void AskForHugePages(long bytes)
    {
        var pinned = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var start = pinned.AddrOfPinnedObject() & -HugePageBytes;
        pinned.Free();
        try
        {
            // A refusal costs only speed.
            _ = Advise(start, nuint.CreateSaturating(bytes), UseHugePages);
        }
        catch (TypeLoadException)
        {
            // The C library has another name here.
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint start, nuint length, int advice);
}
