namespace RideHailing.Core.Charging;

/// <summary>
/// How many shuttles should be charging now. The rest of the day needs a certain charge, which is poured into its
/// quietest hours as water fills hollows: each shuttle that stays in service then has as few riders as can be.
/// </summary>
/// <param name="Shuttles">Those in service or charging.</param>
/// <param name="Most">How many may charge at once.</param>
/// <param name="Level">Their mean charge, as a share of a full battery.</param>
/// <param name="Least">The mean that must be kept.</param>
/// <param name="Greatest">The greatest mean that can be reached.</param>
/// <param name="UsePerH">The share that a shuttle uses in an hour of mean demand.</param>
/// <param name="GainPerH">The share that it gains in an hour of charging.</param>
internal readonly record struct ChargeBudget(
    int Shuttles, int Most, double Level, double Least, double Greatest, double UsePerH, double GainPerH)
{
    /// <summary>It need not be whole.</summary>
    /// <param name="ahead">
    /// The rest of the day from now on: each stretch's length, and its demand over the mean.
    /// </param>
    public double ChargingNow(IReadOnlyList<(double Hours, double Demand)> ahead)
    {
        // The shuttles kept in service for each unit of demand. The more, the less is charged.
        var (enough, tooMany) = (0.0, 100.0 * Shuttles);
        if (ahead.Count == 0 || Lasts(ahead, double.PositiveInfinity))
        {
            return 0;
        }

        for (var i = 0; i < 20; i++)
        {
            var kept = (enough + tooMany) / 2;
            (enough, tooMany) = Lasts(ahead, kept) ? (kept, tooMany) : (enough, kept);
        }

        return Charging(ahead[0].Demand, enough);
    }

    private double Charging(double demand, double kept) =>
        double.IsInfinity(kept) ? 0 : Math.Clamp(Shuttles - (demand * kept), 0, Most);

    private bool Lasts(IReadOnlyList<(double Hours, double Demand)> ahead, double kept)
    {
        var level = Level;
        foreach (var (hours, demand) in ahead)
        {
            var change = hours * ((Charging(demand, kept) * GainPerH / Shuttles) - (demand * UsePerH));
            level = Math.Min(level + change, Math.Max(level, Greatest));
            if (level < Least)
            {
                return false;
            }
        }

        return true;
    }
}
