using RideHailing.Core.Campus;
using RideHailing.Core.Lanes;

namespace RideHailing.Nodes.Navigation.Following;

/// <summary>
/// Finds the first obstruction on a lane. Nav2 says only whether all of some poses are free, so it takes a few
/// questions to learn where one starts and ends.
/// </summary>
/// <param name="planner">Answers the questions.</param>
/// <param name="lane">The lane.</param>
/// <param name="vehicle">Where the vehicle is.</param>
/// <param name="gapM">The room that the vehicle needs to change lane.</param>
/// <param name="done">Told once whether every question was answered, and of the obstruction if there is one.</param>
internal sealed class LaneSurvey(
    IPathPlanner planner, Lane lane, Point vehicle, double gapM, Action<bool, Obstruction?> done)
{
    // A controller strays from its path, so the lane must be free this far to each side.
    private const double ClearanceM = 0.3;

    private const double HorizonM = 200;
    private const double LongestObstacleM = 40;
    private const double ProbeStepM = 2;

    // The vehicle is where it is, however tight that may be.
    private const double OwnPlaceM = 1;

    private int from;
    private int to;

    public void Start(int at)
    {
        from = at;
        to = at;
        var last = Math.Min(lane.Points.Count - 1, at + lane.Span(HorizonM));
        while (to < last && lane[to + 1].Pose.Position.DistanceTo(vehicle) <= planner.ReachM)
        {
            to++;
        }

        Ask(from, to, free: () => done(true, null), taken: () => Bisect(from, to));
    }

    /// <summary>The first point that is taken lies between the two, both included.</summary>
    private void Bisect(int low, int high)
    {
        if (low == high)
        {
            SeekRoom(low, low + lane.Span(ProbeStepM));
            return;
        }

        var middle = (low + high) / 2;
        Ask(low, middle, free: () => Bisect(middle + 1, high), taken: () => Bisect(low, middle));
    }

    private void SeekRoom(int first, int clear)
    {
        var rejoin = Math.Min(lane.Stop, clear + lane.Span(2 * gapM));
        while (rejoin < lane.Stop && lane[rejoin].Turn is not null)
        {
            rejoin++;
        }

        if (clear + lane.Span(gapM) > lane.Stop)
        {
            done(true, new Obstruction(first, RoomBeyond.Stop));
        }
        else if (rejoin > to)
        {
            done(true, new Obstruction(first, RoomBeyond.Unknown));
        }
        else if (clear - first > lane.Span(LongestObstacleM))
        {
            done(true, new Obstruction(first, RoomBeyond.Nothing));
        }
        else
        {
            Ask(
                clear,
                rejoin,
                free: () => done(true, new Obstruction(first, RoomBeyond.Lane, clear, rejoin)),
                taken: () => SeekRoom(first, clear + lane.Span(ProbeStepM)));
        }
    }

    private void Ask(int first, int last, Action free, Action taken) =>
        planner.Check(Enumerable.Range(first, last - first + 1).Select(Probe), vehicle, answer =>
        {
            if (answer is null)
            {
                done(false, null);
            }
            else
            {
                (answer.Value ? free : taken)();
            }
        });

    /// <summary>Points lie closer together than the vehicle is long, so they can take the two sides in turn.</summary>
    private Pose Probe(int index) => lane[index].OnDetour || index - from < lane.Span(OwnPlaceM)
        ? lane[index].Pose
        : lane[index].Pose.Aside(index % 2 == 0 ? ClearanceM : -ClearanceM);
}
