using RideHailing.Ros.Cdr;

namespace RideHailing.Ros.Messages.Perception;

/// <summary>Reads <see cref="Detection3DArray"/>. The class and confidence are the best hypothesis's.</summary>
internal sealed class DetectionReader(PersonFilter filter) : TrackerReader(filter)
{
    /// <summary>
    /// The revision of version 2, in which a detection holds its point cloud. The last is today's again.
    /// </summary>
    private const int Foxy = 1;

    /// <summary>Less than an empty point cloud takes.</summary>
    private const int TellingPaddingBytes = 32;

    private const double LargestPersonM = 3;

    protected override int Revisions => 3;

    protected override int MostPaddingBytes => Revision <= Foxy ? TellingPaddingBytes : int.MaxValue;

    protected override void ReadObject(ref CdrReader reader, PeopleFrame frame)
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
        reader.Skip<double>(4);
        var size = ReadVector(ref reader);
        if (Revision == Foxy)
        {
            SkipPointCloud(ref reader);
            reader.Skip<byte>();
        }

        var id = SeenPerson.IdOf(reader.ReadUtf8());
        var place = best is var (_, guess) && Overrules(guess, centre, size) ? guess : centre;
        Admit(frame, bestClass, best?.Score ?? 1, new SeenPerson(id, place, null));
    }

    /// <summary>
    /// Some detectors leave the box empty or fill it with pixels, and give the place in the hypothesis. Others leave
    /// the hypothesis's pose empty, or give it as an offset within a true box.
    /// </summary>
    private static bool Overrules(Vector3 guess, Vector3 centre, Vector3 size)
    {
        var isTrueBox = size.Z > 0 && Math.Max(size.X, Math.Max(size.Y, size.Z)) <= LargestPersonM;
        var isOffset = guess == default || (isTrueBox && Distance(guess, default) <= LargestPersonM);
        return centre == default || (!isOffset && !(Distance(guess, centre) <= LargestPersonM));
    }

    private static double Distance(Vector3 a, Vector3 b) =>
        Math.Sqrt(((a.X - b.X) * (a.X - b.X)) + ((a.Y - b.Y) * (a.Y - b.Y)) + ((a.Z - b.Z) * (a.Z - b.Z)));

    private static void SkipPointCloud(ref CdrReader reader)
    {
        // The header and the size, the fields, and then the byte order, the steps, the data and a flag.
        reader.Skip<int>(2);
        reader.ReadUtf8();
        reader.Skip<uint>(2);
        for (var count = reader.ReadLength(); count > 0; count--)
        {
            reader.ReadUtf8();
            reader.Skip<uint>();
            reader.Skip<byte>();
            reader.Skip<uint>();
        }

        reader.Skip<byte>();
        reader.Skip<uint>(2);
        reader.Skip<byte>(reader.ReadLength() + 1);
    }
}
