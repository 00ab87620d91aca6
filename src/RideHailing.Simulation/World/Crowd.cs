using System.Runtime.InteropServices;
using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>The people who are out on the campus at the present step.</summary>
internal sealed class Crowd(Population population)
{
    private const double SweepS = 30;

    private readonly List<Passer> lately = [];
    private readonly List<Passer> customers = [];
    private double sweptS = double.NegativeInfinity;
    private int next;

    public double NowS { get; private set; }

    /// <summary>Nobody who has set out walks faster.</summary>
    public double FastestMps { get; private set; }

    /// <summary>All who are out, and some who have just gone, in the order in which they set out.</summary>
    public ReadOnlySpan<Passer> Lately => CollectionsMarshal.AsSpan(lately);

    /// <summary>The customers at a kerb, in the order in which they set out.</summary>
    public List<Presence> Waiting { get; } = [];

    public void AdvanceTo(double timeS)
    {
        NowS = timeS;
        for (; next < population.People.Count && population.People[next].StartS <= timeS; next++)
        {
            var one = new Passer(next, population.People[next]);
            FastestMps = Math.Max(FastestMps, one.Person.SpeedMps);
            lately.Add(one);
            if (one.Person.IsCustomer)
            {
                customers.Add(one);
            }
        }

        if (timeS - sweptS >= SweepS)
        {
            Sweep();
        }

        Waiting.Clear();
        foreach (var one in CollectionsMarshal.AsSpan(customers))
        {
            if (timeS <= one.EndS && one.Person.IsWaiting(timeS))
            {
                Waiting.Add(new Presence(one.Number, one.Person, one.PlaceAt(timeS)));
            }
        }
    }

    /// <summary>Those of <see cref="Lately"/> whose numbers are greater.</summary>
    public ReadOnlySpan<Passer> SetOutAfter(int number)
    {
        var first = lately.Count;
        while (first > 0 && lately[first - 1].Number > number)
        {
            first--;
        }

        return Lately[first..];
    }

    /// <summary>A customer has got on a shuttle. <see cref="Waiting"/> changes at the next step.</summary>
    public void Remove(int number) => lately.Find(one => one.Number == number)?.EndS = double.NegativeInfinity;

    private void Sweep()
    {
        sweptS = NowS;
        lately.RemoveAll(one => NowS > one.EndS);
        customers.RemoveAll(one => NowS > one.EndS || NowS - one.Person.HailS > one.Person.PatienceS);
    }

    /// <summary>A person, their place in <see cref="Population.People"/>, and where they are.</summary>
    public readonly record struct Presence(int Number, Person Person, Point Position);
}
