namespace RideHailing.Ros.Transport.Cyclone;

/// <summary>
/// One of a transport's DDS participants, and where it speaks. Cyclone binds a participant to its addresses for life,
/// so a transport has a leg on each interface, and replaces only the one whose address changes.
/// </summary>
/// <param name="Config">The text that dds_create_domain takes.</param>
/// <param name="Interfaces">Those that it is bound to, besides any loopback.</param>
/// <param name="IsExtra">
/// A process can join a domain only once, so each further leg has a private domain id and gives the true one to peers.
/// </param>
internal sealed record NetworkLeg(string Config, IReadOnlyList<HostInterface> Interfaces, bool IsExtra = false);
