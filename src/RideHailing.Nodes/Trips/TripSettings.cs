using RideHailing.Core.Campus;
using RideHailing.Core.Settings;

namespace RideHailing.Nodes.Trips;

/// <summary>What a table of trips does not say of itself, and how much of it is taken.</summary>
internal sealed record TripSettings
{
    [Setting("trips.columns", "Which heading is which column, as items such as time=HEADING or from_lat=HEADING.")]
    public IReadOnlyList<string> Columns { get; init; } = [];

    [Setting("trips.date_order", "The order of day, month and year in dates such as 03/04/2024.")]
    public DateOrder DateOrder { get; init; }

    [Setting("trips.period_s", "The time in which the trips of a row of counts were made.", Min = 1, Max = 4e7)]
    public double? PeriodS { get; init; }

    [Setting("trips.max_walk_m", "An end farther than this from a stop cannot be served.", Min = 0, Max = 5000)]
    public double MaxWalkM { get; init; } = Place.LongestWalkM;

    [Setting("trips.scale", "Customers for each trip of the table.", Min = 0.0001, Max = 1000)]
    public double Scale { get; init; } = 1;
}
