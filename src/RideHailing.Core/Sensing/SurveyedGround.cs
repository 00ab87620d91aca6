using RideHailing.Core.Campus;

namespace RideHailing.Core.Sensing;

/// <summary>
/// What a fixed sensor of unknown footprint is known to see: the stretches of streets along which it saw somebody
/// walk, either way. It is learned from a first pass over a recording. Any other ground may be hidden from it.
/// </summary>
internal sealed class SurveyedGround
{
    /// <summary>Keeps those who walked furthest inside their stretch.</summary>
    private const double SlackM = 0.5;

    /// <summary>Stretches that are closer than this are one view with something standing in it.</summary>
    private const double WidestGapM = 10;

    private const double ShortestM = 3;

    /// <summary>If everyone keeps this far to one side of the centre line, the other side may be out of view.</summary>
    private const double SideM = 2;

    private readonly CampusGraph campus;
    private readonly SensorSettings settings;
    private readonly PeopleRegister people = new();
    private readonly SensorChannel sensor;
    private readonly Dictionary<Link, Street> streets = [];

    public SurveyedGround(CampusGraph campus, SensorSettings settings)
    {
        this.campus = campus;
        this.settings = settings;
        sensor = new SensorChannel(0, campus, settings, people, (_, _) => { });
    }

    /// <summary>One link of each street where people were seen on one side only.</summary>
    public IEnumerable<Link> OneSided => streets
        .Where(each => each.Value.Stretches.Any(IsLongEnough))
        .Where(each => each.Value.Sides.From > SideM || each.Value.Sides.To < -SideM)
        .Select(each => each.Key)
        .DistinctBy(link => (Math.Min(link.Spec.From, link.Spec.To), Math.Max(link.Spec.From, link.Spec.To)));

    /// <summary>Takes the frames in order of time.</summary>
    public void Learn(TrackFrame frame)
    {
        sensor.Ego.Update(frame);
        sensor.Around.MoveTo(frame.Footprint);
        foreach (var trail in sensor.Trails.Follow(frame))
        {
            // Steps overlap, so a few a second leave no gap.
            var isDue = Math.Floor(3 * trail.LatestS) != Math.Floor(3 * trail.PreviousS);
            if (WalkClassifier.Judge(trail, sensor.Ego, settings) is null && isDue && trail.InFootprint
                && sensor.Around.Match(trail.Position, trail.Step * (1 / trail.Step.Length)).Segment is { } segment)
            {
                Mark(segment.Link, trail);
                if (campus.FindLink(segment.Link.To, segment.Link.From) is { Walkable: true } back)
                {
                    Mark(back, trail);
                }
            }
        }

        people.Sweep(0, frame.TimeS);
    }

    /// <summary>Adds the stretches of a link that are in view, in order.</summary>
    public void Clip(Link link, List<Interval> stretches)
    {
        if (streets.TryGetValue(link, out var street))
        {
            foreach (var stretch in street.Stretches)
            {
                if (IsLongEnough(stretch))
                {
                    stretches.Add(stretch);
                }
            }
        }
    }

    private static bool IsLongEnough(Interval stretch) => stretch.To - stretch.From >= ShortestM;

    private void Mark(Link link, Trail trail)
    {
        var (nowM, offM) = link.Path.Project(trail.Position);
        if (offM > link.Spec.WidthM / 2)
        {
            return;
        }

        var thenM = link.Path.Project(trail.Position - trail.Step).AlongM;
        var centre = link.Path.At(nowM);
        var leftM = Point.FromAngle(centre.Yaw).Cross(trail.Position - centre.Position);
        var walked = new Interval(Math.Min(thenM, nowM) - SlackM, Math.Max(thenM, nowM) + SlackM);
        if (!streets.TryGetValue(link, out var street))
        {
            streets[link] = street = new Street { Sides = new Interval(leftM, leftM) };
        }

        street.Sides = new Interval(Math.Min(street.Sides.From, leftM), Math.Max(street.Sides.To, leftM));
        street.Add(walked.Overlap(new Interval(0, link.LengthM)));
    }

    private sealed class Street
    {
        public List<Interval> Stretches { get; } = [];

        /// <summary>How far to the left of the centre line people have walked, least and most.</summary>
        public Interval Sides { get; set; }

        public void Add(Interval walked)
        {
            var index = 0;
            while (index < Stretches.Count && Stretches[index].From < walked.From)
            {
                index++;
            }

            Stretches.Insert(index, walked);
            while (Stretches.Count > 1)
            {
                var closest = 1;
                for (var i = 2; i < Stretches.Count; i++)
                {
                    closest = GapBefore(i) < GapBefore(closest) ? i : closest;
                }

                if (GapBefore(closest) > WidestGapM && Stretches.Count <= LinkWatch.MostStretches)
                {
                    return;
                }

                var before = Stretches[closest - 1];
                Stretches[closest - 1] = before with { To = Math.Max(before.To, Stretches[closest].To) };
                Stretches.RemoveAt(closest);
            }
        }

        private double GapBefore(int index) => Stretches[index].From - Stretches[index - 1].To;
    }
}
