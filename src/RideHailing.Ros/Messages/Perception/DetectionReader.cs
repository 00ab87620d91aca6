using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads <see cref="Detection3DArray"/>. The class and confidence are the best hypothesis's.</summary>
internal sealed class DetectionReader(PersonFilter filter) : TrackerReader(filter)
{
    protected override SeenPerson? ReadObject(ref CdrReader reader, PeopleFrame frame)
    {
        // Some detectors fill in only each detection's own header.
        var (stampNs, frameId) = Names.ReadHeader(ref reader);
        frame.StampNs = frame.StampNs == 0 ? stampNs : frame.StampNs;
        frame.Frame = frame.Frame.Length == 0 ? frameId : frame.Frame;

        ReadOnlySpan<byte> bestClass = default;
        (double Score, Vector3 Position)? best = null;
        for (var count = reader.ReadLength(); count > 0; count--)
        {
            var className = reader.ReadUtf8();
            var (score, position) = (reader.Read<double>(), ReadVector(ref reader));
            reader.Skip<double>(4 + CovarianceLength);
            if (best is null || score > best.Value.Score)
            {
                bestClass = className;
                best = (score, position);
            }
        }

        var centre = ReadVector(ref reader);
        reader.Skip<double>(4 + 3);
        var id = reader.ReadUtf8();

        // Some give the place in the hypothesis and leave the box empty.
        return Filter.Accepts(bestClass, best?.Score ?? 1)
            ? new SeenPerson(SeenPerson.IdOf(id), centre == default ? best?.Position ?? centre : centre, null)
            : null;
    }
}
