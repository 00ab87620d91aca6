using System.CommandLine;
using RideHailing.Maps;
using RideHailing.Nodes.Trips;

namespace RideHailing.Cli.Options;

/// <summary>An option that takes a date.</summary>
internal sealed class DayOption : Option<string>
{
    public DayOption(string name, string description)
        : base(name)
    {
        Description = description;
        HelpName = "DATE";
    }

    /// <exception cref="InvalidDataException">It is no date, or its day and month could be swapped.</exception>
    public DateOnly? Read(ParseResult parsed) => parsed.GetValue(this) switch
    {
        null => null,
        var text when WrittenTime.Parse(text.Trim()) is { Order: not DateOrder.Auto, OfDayS: null } written
            && text.Trim().Length > 5 && written.DayIn(written.Order) is { } day => day,
        var text => throw new InvalidDataException(
            $"{Name}: '{Spelling.Excerpt(text)}' is not a date such as 2024-03-25, from 1990 to 2199."),
    };
}
