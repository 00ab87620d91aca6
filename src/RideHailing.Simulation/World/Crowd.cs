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
            present.Add(new Presence(next, person, default, person.Route.Start()));
        }

        waiting.Clear();
        var people = CollectionsMarshal.AsSpan(present);
        var kept = 0;
        foreach (var (number, person, _, way) in people)
        {
            if (timeS <= person.TimeAt(way.LengthM))
            {
                people[kept++] = new Presence(number, person, person.PositionAt(timeS, way), way);
                if (person.IsWaiting(timeS))
                {
                    waiting.Add(people[kept - 1]);
                }
            }
        }

        CollectionsMarshal.SetCount(present, kept);
    }

    /// <summary>A customer has got on a shuttle. <see cref="Waiting"/> changes at the next step.</summary>
    public void Remove(int number) => present.RemoveAll(one => one.Number == number);

    /// <summary>A person, their place in <see cref="Population.People"/>, where they are, and their way.</summary>
    public readonly record struct Presence(int Number, Person Person, Point Position, Way Way);
}
