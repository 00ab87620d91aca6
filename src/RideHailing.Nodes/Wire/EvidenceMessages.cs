using RideHailing.Core.Evidence;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;

namespace RideHailing.Nodes.Wire;

[RosMessage("ride_hailing_msgs/msg/EvidenceCell")]
internal readonly record struct CellMessage(
    uint Source, ushort Subject, ushort Destination, ushort Count, ushort WindowDs, CellKind Kind, byte Slot);

[RosMessage("ride_hailing_msgs/msg/EvidencePage")]
internal sealed record PageMessage(bool Hourly, int Number, CellMessage[] Cells);

[RosMessage("ride_hailing_msgs/msg/ChapterDigest")]
internal readonly record struct ChapterDigestMessage(bool Hourly, int Number, ulong Digest);

[RosMessage("ride_hailing_msgs/msg/ChapterRequest")]
internal sealed record ChapterRequestMessage(uint Peer, bool Hourly, int Number, uint[] PageDigests);

[RosMessage("ride_hailing_msgs/msg/Evidence")]
internal sealed record EvidenceMessage(
    SenderMessage Sender, PageMessage[] Pages, ChapterDigestMessage[] Digests, ChapterRequestMessage[] Requests);

[RosMessage("ride_hailing_msgs/msg/LinkBelief")]
internal readonly record struct LinkBeliefMessage(LinkMessage Link, double Count, double WindowS, double RatePerMin);

[RosMessage("ride_hailing_msgs/msg/NodeBelief")]
internal readonly record struct NodeBeliefMessage(
    int Id, double ArrivalsPerMin, double CustomerFraction, double ExpectedCustomers);

[RosMessage("ride_hailing_msgs/msg/Beliefs")]
internal sealed record BeliefsMessage(
    Time Stamp, ulong EvidenceDigest, double HorizonS, LinkBeliefMessage[] Links, NodeBeliefMessage[] Nodes);
