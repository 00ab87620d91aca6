using System.Text;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.Nav2;

/// <summary>A grey picture of a part of the map frame.</summary>
internal sealed class Raster
{
    /// <summary>Nav2 holds several copies of a costmap, each with a byte for every cell.</summary>
    public const long MostCells = 100_000_000;

    private readonly byte[] cells;

    /// <exception cref="InvalidDataException">It would have more than <see cref="MostCells"/>.</exception>
    public Raster(Point low, Point high, double resolutionM, byte background)
    {
        var size = (high - low) * (1 / resolutionM);
        if (Math.Ceiling(size.X) * Math.Ceiling(size.Y) > MostCells)
        {
            throw new InvalidDataException(
                $"A grid of {high.X - low.X:F0} by {high.Y - low.Y:F0} m would have over {MostCells:N0} cells. Raise "
                + $"--resolution to {Math.Ceiling(101 * resolutionM * Math.Sqrt(size.X * size.Y / MostCells)) / 100}.");
        }

        Origin = low;
        ResolutionM = resolutionM;
        Width = (int)Math.Ceiling(size.X);
        Height = (int)Math.Ceiling(size.Y);
        cells = new byte[Width * Height];
        Array.Fill(cells, background);
    }

    /// <summary>The corner with the least x and y.</summary>
    public Point Origin { get; }

    public double ResolutionM { get; }

    public int Width { get; }

    public int Height { get; }

    /// <summary>Sets every cell whose middle is within a distance of a line.</summary>
    public void Stroke(Point from, Point to, double radiusM, byte value)
    {
        // In short pieces, so that a long slanting line does not cost the whole box round it.
        var pieces = Math.Max(1, (int)Math.Ceiling(from.DistanceTo(to) / (4 * radiusM)));
        var step = (to - from) * (1.0 / pieces);
        for (var piece = 0; piece < pieces; piece++)
        {
            StrokePiece(from + (step * piece) - Origin, step, radiusM, value);
        }
    }

    /// <summary>As a binary PGM, whose first row is the one with the greatest y.</summary>
    public byte[] ToPgm() => [.. Encoding.ASCII.GetBytes($"P5\n{Width} {Height}\n255\n"), .. cells];

    private void StrokePiece(Point start, Point step, double radiusM, byte value)
    {
        (int First, int Last) Cells(double a, double b, int count) => (
            Math.Max(0, (int)((Math.Min(a, b) - radiusM) / ResolutionM)),
            Math.Min(count - 1, (int)((Math.Max(a, b) + radiusM) / ResolutionM)));

        var columns = Cells(start.X, start.X + step.X, Width);
        var rows = Cells(start.Y, start.Y + step.Y, Height);
        var squared = Math.Max(step.Dot(step), double.Epsilon);
        for (var row = rows.First; row <= rows.Last; row++)
        {
            for (var column = columns.First; column <= columns.Last; column++)
            {
                var cell = (new Point(column + 0.5, row + 0.5) * ResolutionM) - start;
                if (cell.DistanceTo(step * Math.Clamp(cell.Dot(step) / squared, 0, 1)) <= radiusM)
                {
                    cells[((Height - 1 - row) * Width) + column] = value;
                }
            }
        }
    }
}
