using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>The people who are out on the campus at the present step. Each is placed only when someone looks.</summary>
internal sealed class Crowd(Population population)
{
    private const double RoundingM = 0.01;

    private readonly List<Walker> present = [];
    private readonly List<Presence> waiting = [];
    private readonly List<(int Number, Point Position)> near = [];
    private double nowS;
    private int next;

    /// <summary>The customers at a kerb, in the order in which they set out.</summary>
    public IReadOnlyList<Presence> Waiting => waiting;

    public void AdvanceTo(double timeS)
    {
        nowS = timeS;
        for (; next < population.People.Count && population.People[next].StartS <= timeS; next++)
        {
            present.Add(new Walker(next, population.People[next]));
        }

        waiting.Clear();
        var people = CollectionsMarshal.AsSpan(present);
        var kept = 0;
        for (var i = 0; i < people.Length; i++)
        {
            if (timeS > people[i].EndS)
            {
                continue;
            }

            if (kept < i)
            {
                people[kept] = people[i];
            }

            ref var one = ref people[kept++];
            if (one.Person.IsWaiting(timeS))
            {
                waiting.Add(new Presence(one.Number, one.Person, one.PlaceAt(timeS)));
            }
        }

        CollectionsMarshal.SetCount(present, kept);
    }

    /// <summary>Those within a range, in the order in which they set out. It is good until the next call.</summary>
    public ReadOnlySpan<(int Number, Point Position)> Within(double rangeM, Point centre)
    {
        near.Clear();
        foreach (ref var one in CollectionsMarshal.AsSpan(present))
        {
            if (one.MayBeWithin(rangeM, centre, nowS) && one.PlaceAt(nowS) - centre is var offset
                && offset.Dot(offset) <= rangeM * rangeM)
            {
                near.Add((one.Number, one.PlaceAt(nowS)));
            }
        }

        return CollectionsMarshal.AsSpan(near);
    }

    /// <summary>A customer has got on a shuttle. <see cref="Waiting"/> changes at the next step.</summary>
    public void Remove(int number) => present.RemoveAll(one => one.Number == number);

    /// <summary>A person, their place in <see cref="Population.People"/>, and where they are.</summary>
    public readonly record struct Presence(int Number, Person Person, Point Position);

    /// <summary>A person on their way, and where they were last placed.</summary>
    private struct Walker
    {
        private readonly Way way;
        private readonly double speedMps;
        private Point position;
        private double placedS;

        public Walker(int number, Person person)
        {
            Number = number;
            Person = person;
            way = person.Route.Start();
            speedMps = person.SpeedMps;
            EndS = person.TimeAt(way.LengthM);
            placedS = person.StartS;
            position = person.PositionAt(placedS, way);
        }

        public int Number { get; }

        public Person Person { get; }

        public double EndS { get; }

        public readonly bool MayBeWithin(double rangeM, Point centre, double timeS)
        {
            var (offset, reachM) = (position - centre, rangeM + (speedMps * (timeS - placedS)) + RoundingM);
            return offset.Dot(offset) <= reachM * reachM;
        }

        public Point PlaceAt(double timeS)
        {
            if (timeS != placedS)
            {
                position = Person.PositionAt(timeS, way);
                placedS = timeS;
            }

            return position;
        }
    }
}
