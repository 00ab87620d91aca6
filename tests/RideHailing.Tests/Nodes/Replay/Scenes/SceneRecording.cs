using System.Text;
using MathNet.Numerics.Distributions;
using RideHailing.Bags;
using RideHailing.Core.Campus;
using RideHailing.Core.Sensing;
using RideHailing.Nodes.Replay;
using RideHailing.Ros.Cdr;
using RideHailing.Ros.Messages;
using RideHailing.Tests.Ros.Messages.Perception;

namespace RideHailing.Tests.Nodes.Replay.Scenes;

/// <summary>
/// A scene as a bag or a table, from a sensor, a clock and a localiser whose faults are drawn at random.
/// </summary>
internal sealed class SceneRecording
{
    private const double StepS = 0.2;
    private const double EpochS = 1_700_000_000;

    private readonly DrawnScene scene;
    private readonly Random random;
    private readonly double rangeM;
    private readonly double fieldOfViewDeg;
    private readonly double flickerM;
    private readonly Dictionary<int, (int Id, double LatestS)> ids = [];

    public SceneRecording(DrawnScene scene, Random random)
    {
        this.scene = scene;
        this.random = random;
        IsTable = scene.Placing is SensorPlacing.SurveyOfJunction or SensorPlacing.SurveyOfStreet;
        rangeM = (IsTable ? Math.Max(7, (scene.WidthM / 2.0) + 1) : 8) + random.Next(IsTable ? 5 : 15);
        fieldOfViewDeg = !IsTable && random.Next(4) == 0 ? 110 : 360;
        Stamps = IsTable ? (StampFault)random.Next(2) : (StampFault)random.Next(6);
        Localiser = IsTable ? LocaliserFault.None : (LocaliserFault)random.Next(5);
        HasOdometry = random.Next(3) > 0;
        IsOverstated = !IsTable && random.Next(6) == 0;
        flickerM = 0.5 + (2 * random.NextDouble());
    }

    public enum StampFault
    {
        None,

        /// <summary>Each person has a row or a message of their own, with its own stamp.</summary>
        OwnStamps,
        Late,
        Early,
        Future,
        SilentWhenEmpty,
    }

    public enum LocaliserFault
    {
        None,
        Steps,
        Ramps,
        Flicker,
        Turns,
    }

    public bool IsTable { get; }

    public StampFault Stamps { get; }

    public LocaliserFault Localiser { get; }

    public bool HasOdometry { get; }

    /// <summary>Whether the settings claim twice the sensor's range, and all round.</summary>
    public bool IsOverstated { get; }

    /// <summary>Whether the sensor sees too little to either side to be sure of a street's far pavement.</summary>
    public bool MayMissPavement =>
        !IsTable && rangeM * Math.Sin(double.DegreesToRadians(Math.Min(90, fieldOfViewDeg / 2))) < scene.WidthM;

    public ReplaySettings Settings => new()
    {
        Perception = new()
        {
            RangesM = [IsOverstated ? 2 * rangeM : rangeM],
            FieldsOfViewDeg = [IsOverstated ? 360 : fieldOfViewDeg],
        },
    };

    /// <summary>How many different people the tracker reported.</summary>
    public int People => ids.Count;

    /// <summary>How many ids it gave: someone who comes back into view gets another.</summary>
    public int Ids { get; private set; }

    public override string ToString() =>
        $"{scene.Arms} arms of {scene.WidthM} m, {scene.Placing}, {rangeM} m over {fieldOfViewDeg}°"
        + $"{(IsOverstated ? " overstated" : "")}, stamps {Stamps}, localiser {Localiser}, odometry {HasOdometry}";

    public string Write(ScratchFolder scratch) => IsTable ? WriteTable(scratch) : WriteBag(scratch.PathOf("bag"));

    private static TransformStamped Placed(double timeS, string parent, string child, Pose pose) => new(
        new(Time.FromSeconds(EpochS + timeS), parent),
        child,
        new(new(pose.Position.X, pose.Position.Y, 0), Quaternion.FromYaw(pose.Yaw)));

    private static IEnumerable<double> Moments() =>
        Enumerable.Range(0, (int)(DrawnScene.SpanS / StepS)).Select(step => step * StepS);

    /// <summary>In the sensor's frame, with 5 cm of noise.</summary>
    private List<(int Id, Point Place)> Seen(double timeS)
    {
        var pose = scene.SensorAt(timeS);
        var view = new Footprint(pose, rangeM, double.DegreesToRadians(fieldOfViewDeg));
        var seen = new List<(int, Point)>();
        foreach (var (person, place) in scene.PeopleAt(timeS))
        {
            var own = PlanarFrame.At(pose).FromMap(place);
            if (IsTable ? Math.Max(Math.Abs(own.X), Math.Abs(own.Y)) <= rangeM : view.Contains(place))
            {
                var id = ids.TryGetValue(person, out var known) && timeS - known.LatestS < 1 ? known.Id : ++Ids;
                ids[person] = (id, timeS);
                seen.Add((id, own + new Point(Normal.Sample(random, 0, 0.05), Normal.Sample(random, 0, 0.05))));
            }
        }

        return seen;
    }

    private double OwnDelayS(int id) => Stamps == StampFault.OwnStamps ? id * 37 % 150 / 1000.0 : 0;

    private string WriteTable(ScratchFolder scratch)
    {
        var text = new StringBuilder("time_s,id,x_m,y_m\n");
        var camera = PlanarFrame.At(scene.SensorAt(0));
        foreach (var timeS in Moments())
        {
            foreach (var (id, own) in Seen(timeS))
            {
                text.Append($"{timeS + OwnDelayS(id):F3},{id},{camera.ToMap(own).X:F2},{camera.ToMap(own).Y:F2}\n");
            }
        }

        return scratch.Write("tracks.csv", text.ToString());
    }

    private string WriteBag(string folder)
    {
        var messages = new List<(double LoggedS, bool IsTf, byte[] Bytes)>();
        foreach (var timeS in Moments())
        {
            messages.Add((timeS, true, CdrCodec.Encode(new TFMessage(Transforms(timeS)))));
            var seen = Seen(timeS);
            var isStray = random.Next(60) == 0;
            var skewS = !isStray ? 0 : Stamps == StampFault.Early ? -4 : Stamps == StampFault.Future ? 100 : 0;
            var lateS = isStray && Stamps == StampFault.Late ? 4 : 0;
            var parts = Stamps == StampFault.OwnStamps && seen.Count > 0 ? seen.Chunk(1) : [[.. seen]];
            foreach (var part in Stamps == StampFault.SilentWhenEmpty && seen.Count == 0 ? [] : parts)
            {
                // The delay is the logger's, so the place is that of the frame's moment. It is short while driving.
                var delayS = part.Length == 1
                    ? OwnDelayS(part[0].Id) / (scene.Placing == SensorPlacing.Driving ? 5 : 1)
                    : 0;
                var header = new Header(Time.FromSeconds(EpochS + timeS + delayS + skewS), "base_link");
                var people = Array.ConvertAll(
                    part, one => new PersonMessage($"{one.Id}", new(one.Place.X, one.Place.Y, 0), default, 1, [], []));
                messages.Add((timeS + delayS + lateS, false, CdrCodec.Encode(new PeopleMessage(header, people))));
            }
        }

        using var bag = new BagWriter(folder);
        var tf = bag.AddTopic(new BagTopic("/tf", MessageType.Of<TFMessage>().Name), "");
        var tracks = bag.AddTopic(new BagTopic("/people", MessageType.Of<PeopleMessage>().Name), "");
        foreach (var (loggedS, isTf, bytes) in messages.OrderBy(message => message.LoggedS))
        {
            bag.Write(isTf ? tf : tracks, (long)((EpochS + loggedS) * 1e9), bytes);
        }

        return folder;
    }

    private TransformStamped[] Transforms(double timeS)
    {
        var truth = scene.SensorAt(timeS);
        var believed = Believed(truth, timeS);
        if (!HasOdometry)
        {
            return [Placed(timeS, "map", "base_link", believed)];
        }

        var odometry = new Pose(PlanarFrame.At(new Pose(new Point(30, -20), 1)).FromMap(truth.Position), truth.Yaw - 1);
        var turn = new Pose(default, believed.Yaw - odometry.Yaw);
        var correction = turn with { Position = believed.Position - PlanarFrame.At(turn).ToMap(odometry.Position) };
        return [Placed(timeS, "map", "odom", correction), Placed(timeS, "odom", "base_link", odometry)];
    }

    /// <summary>But for flicker, the localiser goes wrong for ten seconds in each minute.</summary>
    private Pose Believed(Pose truth, double timeS)
    {
        var wrong = Math.Clamp(Math.Min((timeS % 60) - 25, 35 - (timeS % 60)), 0, 1);
        var errorM = Localiser switch
        {
            LocaliserFault.Steps => 3 * Math.Ceiling(wrong),
            LocaliserFault.Ramps => 2.5 * wrong,
            LocaliserFault.Flicker => flickerM * (random.NextDouble() - 0.5),
            _ => 0,
        };
        return new Pose(
            truth.Position + (Point.FromAngle(truth.Yaw) * errorM),
            truth.Yaw + (Localiser == LocaliserFault.Turns ? 0.1 * wrong : 0));
    }
}
