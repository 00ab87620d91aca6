using RideHailing.Core.Campus;

namespace RideHailing.Simulation.World;

/// <summary>One person's progress along some paths, laid end to end. They never go back.</summary>
internal sealed class Way(Polyline[] pieces)
{
    private int index;
    private double passedM;

    public double LengthM { get; } = pieces.Sum(piece => piece.Length);

    /// <summary>The place at a distance, which is no less than that of the last call.</summary>
    public Point At(double alongM)
    {
        while (index + 1 < pieces.Length && alongM - passedM > pieces[index].Length)
        {
            passedM += pieces[index++].Length;
        }

        return pieces[index].At(alongM - passedM).Position;
    }
}
