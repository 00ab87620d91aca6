namespace RideHailing.Core.Planning;

/// <summary>
/// The true number of customers at each node, by index, between two times. Only the simulator's oracle has one.
/// </summary>
internal delegate double[] OracleForecast(double fromS, double toS);
