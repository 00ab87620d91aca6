using System.Runtime.CompilerServices;

namespace RideHailing.Core.Evidence;

/// <summary>
/// What one source saw of one subject in one slot of time. Shuttles that watch a link or a kerb in the same slot see
/// the same people, so of their cells the one with the longest window stands. Two shuttles never carry the same
/// rider, so each source has its own ride cells. Either way merging is a maximum, and repeats and order do not matter.
/// </summary>
/// <param name="Source">One run of one shuttle. In a page of an hour it is zero, except for a ride.</param>
/// <param name="Subject">The index of a link or a node, by <paramref name="Kind"/>.</param>
/// <param name="Destination">For a ride, the index of the node where it ends; else zero.</param>
/// <param name="Count">People.</param>
/// <param name="WindowDs">Tenths of a second.</param>
/// <param name="Kind">What it is about.</param>
/// <param name="Slot">Which ten seconds of the page's minute; zero in a page of an hour.</param>
internal readonly record struct Cell(
    uint Source, ushort Subject, ushort Destination, ushort Count, ushort WindowDs, CellKind Kind, byte Slot)
{
    public const int SlotS = 10;
    public const int SlotsPerMinute = 60 / SlotS;

    /// <summary>A campus with more links or nodes than this has some that no cell can name.</summary>
    public const int MaxSubjects = ushort.MaxValue + 1;

    /// <summary>More people than this cannot enter a link in one slot.</summary>
    public const int MaxPerSlot = 1000;

    /// <summary>Equal for cells that compete for one place in a page; it also orders the page.</summary>
    public ulong Key
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((ulong)Slot << 61) | ((ulong)Kind << 59) | ((ulong)Subject << 43) | ((ulong)Destination << 27)
            | (Kind == CellKind.Ride ? Source >> 5 : 0);
    }

    public ulong Hash => Hashing.Mix(Hashing.Mix(Key) ^ (((ulong)Source << 32) | ((ulong)Count << 16) | WindowDs));

    /// <summary>The count decides only within one source: a choice by count would inflate rates.</summary>
    public bool Beats(Cell other) =>
        WindowDs != other.WindowDs ? WindowDs > other.WindowDs
        : Source != other.Source ? Source < other.Source
        : Count > other.Count;
}
