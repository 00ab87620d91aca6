namespace RideHailing.Core.Service;

/// <summary>What an operator's standing order is about. The numbers are sent, and the names are stored.</summary>
internal enum DirectiveKind : byte
{
    /// <summary>The whole fleet. Its errand is to stop, or none.</summary>
    Service,
    Shuttle,
    Street,
}
