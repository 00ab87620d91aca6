using RideHailing.Ros.Messages;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Gazebo;

/// <summary>
/// The people whom one model plays, one after another. Between two of them it travels under the ground, where no
/// camera looks, so that velocity commands are all that it needs. Times are the scenario's.
/// </summary>
/// <param name="people">In order, at least <see cref="ChangeS"/> apart.</param>
internal sealed class ActorSchedule(IReadOnlyList<Person> people)
{
    /// <summary>Long enough to sink, and then to cross any campus.</summary>
    public const double ChangeS = 10;

    private const double SinkS = 2;
    private const double HiddenZ = -4;

    private readonly HashSet<Person> aboard = [];

    public IReadOnlyList<Person> People => people;

    /// <summary>Whether a model at this height is out on the campus.</summary>
    public static bool IsAboveGround(double z) => z > HiddenZ / 2;

    /// <summary>The customer who stands at a kerb at that time, if there is one.</summary>
    public Person? WaitingAt(double timeS) =>
        PersonAt(timeS) is var person && person.IsWaiting(timeS) && !aboard.Contains(person) ? person : null;

    public void Board(Person customer) => aboard.Add(customer);

    public Vector3 PlaceAt(double timeS)
    {
        var person = PersonAt(timeS);
        var hasBoarded = aboard.Contains(person);
        var at = person.PositionAt(hasBoarded ? person.HailS : timeS);
        return new Vector3(at.X, at.Y, timeS >= person.StartS && timeS <= person.EndS && !hasBoarded ? 0 : HiddenZ);
    }

    private Person PersonAt(double timeS)
    {
        var (low, high) = (0, people.Count - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = timeS > people[middle].EndS + SinkS ? (middle + 1, high) : (low, middle);
        }

        return people[low];
    }
}
