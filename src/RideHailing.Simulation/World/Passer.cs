using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>A person on their way. They are placed only when someone looks.</summary>
internal sealed class Passer
{
    private const double RoundingM = 0.01;

    private readonly Way way;
    private readonly double speedMps;
    private Point position;
    private double placedS;

    public Passer(int number, Person person)
    {
        Number = number;
        Person = person;
        way = person.Route.Start();
        speedMps = person.SpeedMps;
        EndS = person.TimeAt(way.LengthM);
        placedS = person.StartS;
        position = person.PositionAt(placedS, way);
    }

    /// <summary>Their place in <see cref="Population.People"/>.</summary>
    public int Number { get; }

    public Person Person { get; }

    /// <summary>The last moment at which they are out.</summary>
    public double EndS { get; set; }

    /// <summary>Times must not go back.</summary>
    public bool IsWithin(double rangeM, Point centre, double timeS)
    {
        var (stale, reachM) = (position - centre, rangeM + (speedMps * (timeS - placedS)) + RoundingM);
        return stale.Dot(stale) <= reachM * reachM && timeS <= EndS
            && PlaceAt(timeS) - centre is var offset && offset.Dot(offset) <= rangeM * rangeM;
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
