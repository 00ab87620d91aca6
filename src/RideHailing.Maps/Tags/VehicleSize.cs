namespace RideHailing.Maps.Tags;

/// <summary>What a road's limits are held against. The defaults are those of a minibus with a dozen riders.</summary>
internal sealed record VehicleSize
{
    public double HeightM { get; init; } = 2.6;

    public double WidthM { get; init; } = 2.1;

    public double LengthM { get; init; } = 5;

    /// <summary>Laden, in tonnes.</summary>
    public double WeightT { get; init; } = 3.5;

    /// <summary>The heavier axle is taken to bear 60%.</summary>
    public double AxleLoadT => 0.6 * WeightT;

    public override string ToString() => $"{HeightM} m high, {WidthM} m wide, {LengthM} m long and {WeightT} t";
}
