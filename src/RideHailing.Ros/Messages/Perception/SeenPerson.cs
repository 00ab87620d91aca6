namespace RideHailing.Ros.Messages.Perception;

/// <summary>One person in a tracker's message, in the message's frame.</summary>
/// <param name="Id">A hash of the tracker's id; <see cref="NoId"/> where it gives none.</param>
/// <param name="Position">In metres.</param>
/// <param name="Velocity">In metres a second, where it is given.</param>
internal readonly record struct SeenPerson(ulong Id, Vector3 Position, Vector3? Velocity)
{
    public const ulong NoId = 0;

    /// <summary>FNV-1a, which is the same in every run.</summary>
    public static ulong IdOf(ReadOnlySpan<byte> id)
    {
        var hash = 14695981039346656037;
        foreach (var octet in id)
        {
            hash = (hash ^ octet) * 1099511628211;
        }

        return id.ContainsAnyExcept((byte)0) ? Math.Max(hash, 1) : NoId;
    }
}
