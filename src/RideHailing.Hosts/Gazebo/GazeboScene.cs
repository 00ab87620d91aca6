using RideHailing.Core.Campus;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Hosts.Gazebo;

/// <summary>
/// A scenario laid out for Gazebo: the people and shuttles that `simulate` draws for its first run with the same
/// seed, with the people shared among as few models as will do.
/// </summary>
internal sealed class GazeboScene
{
    /// <summary>Each shuttle has one of the 16 bits of a collision mask.</summary>
    public const int MostShuttles = 16;

    public const int MostModels = 500;

    /// <exception cref="InvalidDataException">The scenario is too large, or cannot be laid on its map.</exception>
    public GazeboScene(Scenario scenario, long seed)
    {
        Scenario = scenario;
        if (scenario.Settings.Shuttles > MostShuttles)
        {
            throw Refusal($"{MostShuttles} shuttles. Lower scenario.shuttles");
        }

        var population = new Population(scenario, new Seed(seed, 0));
        Shuttles = [.. population.Depots.Select(scenario.FacingOut)];
        Actors = Cast(population.People.Where(person => person.EndS >= scenario.Settings.StartS));
    }

    public Scenario Scenario { get; }

    /// <summary>Where each starts.</summary>
    public IReadOnlyList<Pose> Shuttles { get; }

    /// <summary>One for each pedestrian model.</summary>
    public IReadOnlyList<ActorSchedule> Actors { get; }

    /// <summary>Gazebo's clock starts at zero.</summary>
    public double ScenarioTime(double gazeboS) => Scenario.Settings.StartS + gazeboS;

    private List<ActorSchedule> Cast(IEnumerable<Person> people)
    {
        var models = new List<List<Person>>();
        var resting = new PriorityQueue<List<Person>, double>();
        foreach (var person in people)
        {
            if (resting.TryPeek(out var model, out var readyS) && readyS <= person.StartS)
            {
                resting.Dequeue();
            }
            else
            {
                models.Add(model = models.Count < MostModels
                    ? []
                    : throw Refusal($"{MostModels} people out at once. Lower routes.rate_per_min"));
            }

            model.Add(person);
            resting.Enqueue(model, person.EndS + ActorSchedule.ChangeS);
        }

        return models.ConvertAll(model => new ActorSchedule(model));
    }

    private InvalidDataException Refusal(string limit) =>
        new($"{Scenario.Name}: a Gazebo world holds at most {limit}.");
}
