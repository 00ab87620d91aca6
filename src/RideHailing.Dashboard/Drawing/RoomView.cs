namespace RideHailing.Dashboard.Drawing;

/// <summary>A shuttle's seats and wheelchair spaces, and how many of them are empty now.</summary>
internal sealed record RoomView(int Seats, int SeatsLeft, int Spaces, int SpacesLeft);
