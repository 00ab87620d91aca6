namespace RideHailing.Nodes.Trips;

/// <summary>The order of day, month and year in a date of numbers that does not start with four digits.</summary>
internal enum DateOrder
{
    /// <summary>The one order that the file's dates fit.</summary>
    Auto,
    Dmy,
    Mdy,
    Ymd,
}
