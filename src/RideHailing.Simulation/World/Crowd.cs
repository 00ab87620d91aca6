using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>The people who are out on the campus at the present step.</summary>
internal sealed class Crowd(Population population)
{
    private readonly List<Presence> present = [];
    private readonly List<Presence> waiting = [];
    private int next;

    public ReadOnlySpan<Presence> Present => CollectionsMarshal.AsSpan(present);

    /// <summary>The customers at a kerb, in the order in which they set out.</summary>
    public IReadOnlyList<Presence> Waiting => waiting;

    public void AdvanceTo(double timeS)
    {
        for (; next < population.People.Count && population.People[next].StartS <= timeS; next++)
        {
            var person = population.People[next];
            present.Add(new Presence(next, person, person.Route.Start()));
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
            one.Position = one.Person.PositionAt(timeS, one.Way);
            if (one.Person.IsWaiting(timeS))
            {
                waiting.Add(one);
            }
        }

        CollectionsMarshal.SetCount(present, kept);
    }

    /// <summary>A customer has got on a shuttle. <see cref="Waiting"/> changes at the next step.</summary>
    public void Remove(int number) => present.RemoveAll(one => one.Number == number);

    /// <summary>A person, their place in <see cref="Population.People"/>, their way, and where they are.</summary>
    public record struct Presence(int Number, Person Person, Way Way)
    {
        public Point Position { get; set; }

        public double EndS { get; } = Person.TimeAt(Way.LengthM);
    }
}
