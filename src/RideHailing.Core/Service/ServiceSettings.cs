using System.ComponentModel.DataAnnotations;
using RideHailing.Core.Settings;

namespace RideHailing.Core.Service;

/// <summary>When the service runs, and by which clock.</summary>
internal sealed record ServiceSettings : IValidatableObject
{
    private const string HoursForm = "always, or such as 07:00-21:00 or Mon-Fri 07:00-21:00; Sat 10:00-18:00";
    private const string ZoneForm = "an IANA name, such as America/New_York";

    [Setting("service.hours", "When the service runs. Give every node the same.", Allowed = HoursForm)]
    public string HoursText { get; init; } = ServiceHours.Always;

    [Setting(
        "service.time_zone",
        "The zone of service.hours, of the weekly pattern, and of a trip log's times that have no offset.",
        Allowed = ZoneForm)]
    public string TimeZone { get; init; } = LocalClock.Utc.Name;

    /// <summary>It is parsed at each call, so keep it.</summary>
    public ServiceHours Hours => ServiceHours.Parse(HoursText);

    /// <summary>It is looked up at each call, so keep it.</summary>
    public LocalClock Clock => LocalClock.Find(TimeZone) ?? throw new InvalidDataException(UnknownZone);

    private string UnknownZone =>
        $"service.time_zone must be {ZoneForm}, but is '{TimeZone[..Math.Min(TimeZone.Length, 40)]}'. "
        + "If that is one, install the system's tzdata package.";

    /// <summary>The times within a span at which the service runs.</summary>
    public OpenTimes OpenWithin(Interval span) => Hours.Within(span, Clock);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        try
        {
            _ = Hours;
        }
        catch (FormatException error)
        {
            return [new ValidationResult($"service.hours: {error.Message}. It must be {HoursForm}.")];
        }

        return LocalClock.Find(TimeZone) is null ? [new ValidationResult(UnknownZone)] : [];
    }
}
