using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Marked.Compat.Formats.Text;

/// <summary>
/// The index of a list of distinct texts, which its owner keeps and compares. A large index lies outside the processor's cache, so a key
/// and its code stand side by side, and most searches cost one read from memory.
/// </summary>
internal sealed class TextIndex
{
    // Below this size it is kept so empty that nearly every search ends at its first slot.
    private const int SmallSlots = 2048;

    // Past this size it no longer stays in the cache.
    private const int CachedSlots = 1 << 15;

    // Up to this size it grows fourfold, which leaves less to move and less to collect.
    private const int ModestSlots = 1 << 20;

    private Slot[] _slots = new Slot[8];
    private int _count;

    /// <summary>The slot at which the search for a key starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Start(TextKey key) => key.GetHashCode() & (_slots.Length - 1);

    /// <summary>Gives each exact key its code where that is in the first slot of its search, and any other key -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Guess(ReadOnlySpan<TextKey> keys, Span<int> codes)
    {
        var slots = _slots;
        for (var i = 0; i < keys.Length; i++)
        {
            codes[i] = keys[i].GetHashCode() & (slots.Length - 1);
        }

        if (slots.Length > CachedSlots)
        {
            Fetch(slots, codes);
        }

        for (var i = 0; i < keys.Length; i++)
        {
            var slot = slots[codes[i]];
            var isFound = (slot.Key == keys[i].Bits) & keys[i].IsExact;
            codes[i] = (slot.CodePlusOne * (isFound ? 1 : 0)) - 1;
        }
    }

    /// <summary>The next code that has a key, moving <paramref name="slot"/> past it; or -1, with the slot where it belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(TextKey key, ref int slot)
    {
        var slots = _slots;
        while (slots[slot] is { CodePlusOne: > 0 } taken)
        {
            slot = (slot + 1) & (slots.Length - 1);
            if (taken.Key == key.Bits)
            {
                return taken.CodePlusOne - 1;
            }
        }

        return -1;
    }

    /// <summary>Puts the next code, counting from 0, in the slot at which a search has ended, and returns it.</summary>
    public int Add(TextKey key, int slot)
    {
        _slots[slot] = new Slot(key.Bits, ++_count);
        if ((_slots.Length < SmallSlots ? 8L : 2L) * _count > _slots.Length)
        {
            Grow();
        }

        return _count - 1;
    }

    /// <summary>
    /// Brings slots into the cache, with the neighbours that a search may go on to. The shorter this loop, the more of its waits on memory
    /// overlap. The result only keeps the reads from being optimised away.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static ulong Fetch(Slot[] slots, ReadOnlySpan<int> starts)
    {
        ulong sum = 0;
        foreach (var start in starts)
        {
            sum ^= slots[start].Key ^ (uint)slots[(start + 1) & (slots.Length - 1)].CodePlusOne;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Grow()
    {
        var old = _slots;
        _slots = new Slot[(old.Length < ModestSlots ? 4 : 2) * old.Length];

        // The system gives a page that is read before it is written twice over, first shared and then its own.
        Array.Clear(_slots);
        foreach (var slot in old)
        {
            if (slot.CodePlusOne == 0)
            {
                continue;
            }

            var index = Start(new TextKey(slot.Key));
            while (_slots[index].CodePlusOne > 0)
            {
                index = (index + 1) & (_slots.Length - 1);
            }

            _slots[index] = slot;
        }
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Slot(ulong Key, int CodePlusOne);
}
