using RideHailing.Core.Campus;

namespace RideHailing.Core.Lanes;

/// <summary>A route as straight pieces, measured in metres from its start, each with the offset of its lane.</summary>
internal sealed class CentreLine
{
    private readonly List<LinePiece> pieces = [];
    private readonly double[] startsM;

    /// <param name="links">A route; not empty.</param>
    /// <param name="offsetOf">How far right of a link's centre its lane is.</param>
    public CentreLine(IEnumerable<Link> links, Func<Link, double> offsetOf)
    {
        foreach (var link in links)
        {
            var corners = link.Path.Points;
            var offsetM = offsetOf(link);

            // A link between two nodes at one place has no direction, and is kept only if there is nothing else.
            for (var i = 0; i + 1 < corners.Count || pieces.Count == 0; i++)
            {
                var step = corners[Math.Min(i + 1, corners.Count - 1)] - corners[i];
                pieces.Add(new LinePiece(link, new Pose(corners[i], step.Angle), LengthM, step.Length, offsetM));
                LengthM += step.Length;
            }
        }

        startsM = [.. pieces.Select(piece => piece.StartM)];
    }

    public double LengthM { get; }

    public IReadOnlyList<LinePiece> Pieces => pieces;

    /// <summary>The place in the lane beside a point of the centre line, which runs straight on at both ends.</summary>
    public LanePoint At(double alongM)
    {
        var found = Array.BinarySearch(startsM, alongM);
        var piece = pieces[Math.Max(0, found >= 0 ? found : ~found - 1)];
        var onCentre = piece.Start.Position + (Point.FromAngle(piece.Start.Yaw) * (alongM - piece.StartM));
        return new LanePoint(new Pose(onCentre, piece.Start.Yaw).Aside(-piece.OffsetM), piece.Link);
    }

    public readonly record struct LinePiece(Link Link, Pose Start, double StartM, double LengthM, double OffsetM);
}
