using RideHailing.Core.Campus;
using RideHailing.Core.Demand;
using RideHailing.Core.Evidence;
using RideHailing.Simulation.Runs;
using RideHailing.Simulation.Scenarios;
using RideHailing.Simulation.World;

namespace RideHailing.Simulation.Experiments;

/// <summary>The best case of Fig. 4: a counter at every node that sees everyone, and knows who is a customer.</summary>
internal static class StationaryCounter
{
    /// <summary>The estimation error at the start of each minute.</summary>
    public static List<double> Errors(Scenario scenario, Population population)
    {
        var settings = scenario.Settings;
        var passings = new Queue<(double TimeS, Link Link, bool Hails)>(
            population.People.SelectMany(Passings).Where(one => one.TimeS >= settings.StartS)
                .OrderBy(one => one.TimeS));
        var seen = new EvidenceTotals(scenario.Campus);
        var errors = new List<double>();
        for (var timeS = settings.StartS; timeS < settings.EndS; timeS += 60)
        {
            while (passings.TryPeek(out var passing) && passing.TimeS < timeS)
            {
                passings.Dequeue();
                seen.Walkers[passing.Link.Id.Index]++;
                (passing.Hails ? seen.Pickups : seen.Others)[passing.Link.From.Index]++;
            }

            Array.Fill(seen.WindowS, timeS - settings.StartS);
            errors.Add(Scorer.Error(new Beliefs(scenario.Campus, settings.Fleet.Belief, seen), population, timeS));
        }

        return errors;
    }

    private static IEnumerable<(double TimeS, Link Link, bool Hails)> Passings(Person person)
    {
        var alongM = 0.0;
        foreach (var link in person.Route.Links)
        {
            var hails = person.IsCustomer && link.From == person.Origin;
            yield return (hails ? person.HailS : person.TimeAt(alongM), link, hails);
            alongM += link.LengthM;
        }
    }
}
