using System.Numerics;
using System.Runtime.CompilerServices;

namespace Marked.Compat.Formats.Data;

/// <summary>
/// Tells most repeats of the objects that records share, such as histories, for work that does no harm if it is done again. Unlike a set
/// it stays small where nearly all are different.
/// </summary>
internal sealed class RecentObjects
{
    private const int MostSlots = 4096;

    private readonly object?[] _slots;

    /// <summary>Makes room for some of so many objects.</summary>
    public RecentObjects(int count) => _slots = new object?[BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(count, 1, MostSlots))];

    /// <summary>Notes an object. False means that it was noted before; true, that it may be new.</summary>
    public bool Add(object item)
    {
        var slot = RuntimeHelpers.GetHashCode(item) & (_slots.Length - 1);
        if (ReferenceEquals(_slots[slot], item))
        {
            return false;
        }

        _slots[slot] = item;
        return true;
    }
}
