namespace RideHailing.Core.Calls;

/// <summary>A shuttle that has a ride, or is to be asked.</summary>
/// <param name="Name">Its name in the fleet.</param>
/// <param name="Source">Its run. Only that run may answer, since a later one cannot know what it answered.</param>
internal readonly record struct Taker(string Name, uint Source);
