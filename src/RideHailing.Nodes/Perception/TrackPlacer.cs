using System.Runtime.InteropServices;
using RideHailing.Core.Campus;
using RideHailing.Core.Clocks;
using RideHailing.Core.Sensing;
using RideHailing.Ros.Messages;
using RideHailing.Ros.Messages.Perception;
using RideHailing.Ros.Tf;

namespace RideHailing.Nodes.Perception;

/// <summary>Takes one sensor's people and its footprint to the map frame.</summary>
internal sealed class TrackPlacer
{
    private readonly int sensor;
    private readonly Localizer localizer;
    private readonly Action<TrackFrame> observe;
    private readonly Footprint view;
    private readonly double? headingRad;
    private readonly List<Track> tracks = [];

    /// <summary>The range and the field of view stand where the settings give the sensor none of its own.</summary>
    public TrackPlacer(
        int sensor,
        PerceptionSettings settings,
        double rangeM,
        double fieldOfViewDeg,
        Localizer localizer,
        Action<TrackFrame> observe)
    {
        this.sensor = sensor;
        this.localizer = localizer;
        this.observe = observe;
        var fieldOfViewRad = double.DegreesToRadians(Own(settings.FieldsOfViewDeg) ?? fieldOfViewDeg);
        view = new Footprint(default, Own(settings.RangesM) ?? rangeM, fieldOfViewRad);
        headingRad = Own(settings.HeadingsDeg) * Math.PI / 180;
    }

    /// <summary>Passes a frame on, or returns false if no transforms are within a time of its moment.</summary>
    public bool TryPlace(PeopleFrame frame, long hold)
    {
        if (localizer.PlaceShuttle(frame.StampNs, hold) is not { } shuttle
            || localizer.Place(frame.Frame, frame.StampNs, hold) is not { } toMap)
        {
            return false;
        }

        tracks.Clear();
        foreach (var person in frame.People)
        {
            var position = Flat(toMap.Apply(person.Position));
            Point? velocity = person.Velocity is { } own ? Flat(toMap.Rotate(own)) : null;
            tracks.Add(new Track(person.Id, position, velocity is { IsFinite: true } ? velocity : null));
        }

        var footprint = view with { Origin = OriginOf(frame.Frame, toMap, shuttle) };
        observe(new TrackFrame(sensor, new RosTime(frame.StampNs / 1e9), footprint, CollectionsMarshal.AsSpan(tracks))
        {
            OdometryFrame =
                localizer.PlaceOdometry(frame.StampNs, hold) is { } odometry ? Flat(odometry, shuttle) : null,
            PoseS = localizer.LatestNs / 1e9,
            HeadingRad = footprint.Origin.Yaw - shuttle.Rotation.Yaw,
        });
        return true;
    }

    private static Point Flat(Vector3 vector) => new(vector.X, vector.Y);

    /// <summary>A frame that is tilted a little is laid flat so that it still fits where the shuttle is.</summary>
    private static PlanarFrame Flat(RigidTransform frame, RigidTransform shuttle)
    {
        var turned = new PlanarFrame(default, Point.FromAngle(frame.Rotation.Yaw));
        var local = Flat(frame.Inverse.Apply(shuttle.Translation));
        return turned with { Origin = Flat(shuttle.Translation) - turned.TurnToMap(local) };
    }

    private double? Own(IReadOnlyList<double> list) => list.Count == 0 ? null : list[Math.Min(sensor, list.Count - 1)];

    /// <summary>Tracks in a frame such as the map's do not say where the sensor is: the shuttle stands in.</summary>
    private Pose OriginOf(string frame, RigidTransform toMap, RigidTransform shuttle)
    {
        var onBoard = localizer.IsOnBoard(frame);
        var mount = onBoard ? toMap : shuttle;

        // A camera's optical frame looks along z (REP 103).
        var optical = onBoard && frame.Contains("optical", StringComparison.Ordinal);
        var looks = Flat(mount.Rotate(optical ? new Vector3(0, 0, 1) : new Vector3(1, 0, 0))).Angle;
        return new Pose(Flat(mount.Translation), shuttle.Rotation.Yaw + headingRad ?? looks);
    }
}
