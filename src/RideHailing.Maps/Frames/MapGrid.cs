using System.Text.RegularExpressions;
using RideHailing.Core.Campus;

namespace RideHailing.Maps.Frames;

/// <summary>A map frame that is a UTM zone, less the easting and northing of its own zero.</summary>
/// <param name="Name">How <c>--frame</c> and the map's header spell it.</param>
/// <param name="Zone">The projection.</param>
/// <param name="Zero">The easting (x) and northing (y) at which the frame's x and y are zero.</param>
internal sealed partial record MapGrid(string Name, UtmZone Zone, Point Zero)
{
    public const string Forms = "tangent, utm, local-utm or mgrs, with a zone or a square if need be, as in "
        + "utm:16north or mgrs:16TDM";

    private const double SquareM = 100_000;
    private const string Bands = "CDEFGHJKLMNPQRSTUVWX";
    private const string Columns = "ABCDEFGHJKLMNPQRSTUVWXYZ";
    private const string Rows = "ABCDEFGHJKLMNPQRSTUV";

    /// <summary>
    /// The grid that some text names, or null. A zone or a square that is left out is that of
    /// <paramref name="origin"/>, a longitude (x) and latitude (y).
    /// </summary>
    public static MapGrid? Parse(string text, Point origin)
    {
        var match = Form().Match(text.Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant());
        var letters = match.Groups["letters"].Value;
        var zone = UtmZone.At(origin);
        if (match.Groups["zone"].Success)
        {
            zone = zone with { Number = int.Parse(match.Groups["zone"].Value) };
        }

        if (!match.Success || zone.Number is < 1 or > 60 || !zone.Covers(origin))
        {
            return null;
        }

        return match.Groups["kind"].Value switch
        {
            "MGRS" when !match.Groups["zone"].Success => SquareAt(zone, zone.ToGrid(origin), BandOf(origin.Y)),
            "MGRS" => letters.Length == 3 ? Square(zone.Number, letters, origin) : null,
            var kind => InHemisphere(zone, letters, origin) is not { } stated ? null
                : kind == "UTM" ? new MapGrid($"utm:{stated}", stated, default)
                : new MapGrid($"local-utm:{stated}", stated, stated.ToGrid(origin)),
        };
    }

    private static char BandOf(double latitudeDeg) => Bands[Math.Clamp((int)((latitudeDeg + 80) / 8), 0, 19)];

    /// <summary>A letter may be a hemisphere or a latitude band. S is both, so the origin settles it.</summary>
    private static UtmZone? InHemisphere(UtmZone zone, string letters, Point origin) => letters switch
    {
        "N" or "NORTH" => zone with { IsNorth = true },
        "" => zone,
        [var band] when band == BandOf(origin.Y) => zone,
        "S" or "SOUTH" => zone with { IsNorth = false },
        _ => null,
    };

    /// <summary>Row letters repeat every 2,000 km, so a square is looked for among those about the origin.</summary>
    private static MapGrid? Square(int number, string letters, Point origin)
    {
        var band = Bands.IndexOf(letters[0], StringComparison.Ordinal);
        if (band < 0 || Math.Abs(band - Bands.IndexOf(BandOf(origin.Y), StringComparison.Ordinal)) > 1)
        {
            return null;
        }

        var zone = new UtmZone(number, letters[0] >= 'N');
        var amid = zone.ToGrid(origin);
        return Enumerable.Range(0, 9)
            .Select(i => SquareAt(zone, amid + (new Point((i % 3) - 1, (i / 3) - 1) * SquareM), letters[0]))
            .FirstOrDefault(square => square?.Name.EndsWith(letters, StringComparison.Ordinal) == true);
    }

    private static MapGrid? SquareAt(UtmZone zone, Point grid, char band)
    {
        var column = (int)Math.Floor(grid.X / SquareM);
        var row = (int)Math.Floor(grid.Y / SquareM);
        if (column is < 1 or > 8 || row < 0)
        {
            return null;
        }

        // Column letters run on through three zones, and the rows of even zones start five letters on.
        var across = Columns[(8 * ((zone.Number - 1) % 3)) + column - 1];
        var up = Rows[(row + (zone.Number % 2 == 0 ? 5 : 0)) % Rows.Length];
        return new MapGrid($"mgrs:{zone.Number:00}{band}{across}{up}", zone, new Point(column, row) * SquareM);
    }

    [GeneratedRegex("^(?<kind>UTM|LOCAL[-_]UTM|MGRS)(:(?<zone>[0-9]{1,2})(?<letters>[A-Z]{0,5}))?$")]
    private static partial Regex Form();
}
