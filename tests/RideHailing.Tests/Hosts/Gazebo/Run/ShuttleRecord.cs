using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Core.Fleet.Messages;
using RideHailing.Nodes.Wire;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Hosts.Gazebo.Run;

/// <summary>One shuttle's part of a recording.</summary>
internal sealed class ShuttleRecord(string name)
{
    private readonly Dictionary<(int Page, int Slot, int Link), int> counts = [];
    private Activity activity;

    public string Name => name;

    /// <summary>Gazebo's word, with what the shuttle last said that it was doing.</summary>
    public List<(Moment Moment, Activity Activity)> Path { get; } = [];

    /// <summary>The walkers that it reported itself, before any merging with the other shuttle's.</summary>
    public int Counted => counts.Values.Sum();

    public double DrivenM => Path.Zip(Path.Skip(1)).Sum(
        step => step.First.Moment.Position.DistanceTo(step.Second.Moment.Position));

    public void Add(ShuttleStatusMessage status) => activity = status.Activity;

    public void Add(Odometry odometry)
    {
        var ((at, turn), (speed, _)) = (odometry.Pose.Pose, odometry.Twist.Twist);
        var velocity = Point.FromAngle(turn.Yaw) * speed.X;
        Path.Add((new Moment(Recording.FrameOf(odometry.Header), new Point(at.X, at.Y), velocity), activity));
    }

    public void Add(EvidenceMessage evidence)
    {
        var own = new Sender(name, evidence.Sender.Run, evidence.Sender.Map).Source;
        foreach (var page in evidence.Pages.Where(page => !page.Hourly))
        {
            foreach (var cell in page.Cells.Where(cell => cell.Source == own && cell.Kind == CellKind.Link))
            {
                var key = (page.Number, cell.Slot, cell.Subject);
                counts[key] = Math.Max(counts.GetValueOrDefault(key), cell.Count);
            }
        }
    }

    /// <summary>Each unbroken stretch of its path that passes a test.</summary>
    public List<List<Moment>> Spells(Func<Moment, Activity, bool> test)
    {
        List<List<Moment>> spells = [[]];
        foreach (var (moment, doing) in Path)
        {
            if (test(moment, doing))
            {
                spells[^1].Add(moment);
            }
            else if (spells[^1].Count > 0)
            {
                spells.Add([]);
            }
        }

        return spells.FindAll(spell => spell.Count > 0);
    }
}
