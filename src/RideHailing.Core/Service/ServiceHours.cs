using System.Text.RegularExpressions;

namespace RideHailing.Core.Service;

/// <summary>
/// When a service runs on each day of the week, by the local clock: <c>always</c>, <c>07:00-21:00</c>, or
/// <c>Mon-Fri 07:00-10:00, 16:00-19:00; Sat 20:00-02:00; Sun closed</c>. Hours that name no day are for the days that
/// nothing else names. Hours that pass midnight belong to the day on which they start.
/// </summary>
internal sealed partial class ServiceHours
{
    public const string Always = "always";

    private const int LongestText = 1000;

    private static readonly DayOfWeek[] Week = Enum.GetValues<DayOfWeek>();

    // By day of the week, in seconds from its midnight, in order.
    private readonly Interval[][] days;

    private ServiceHours(Interval[][] days) => this.days = days;

    public bool IsAlways => Array.TrueForAll(days, spans => spans is [{ From: 0, To: LocalClock.DayS }]);

    /// <summary>The hours for which it runs on an average day on which it runs at all.</summary>
    public double HoursADay =>
        days.Where(spans => spans.Length > 0).Average(spans => spans.Sum(span => span.To - span.From)) / 3600;

    /// <exception cref="FormatException">The text is not of this form. The message says where.</exception>
    public static ServiceHours Parse(string text)
    {
        Require(text.Length <= LongestText, $"it is longer than the limit of {LongestText} characters");
        text = text.Trim().ToLowerInvariant() is Always or "24/7" or "" ? "00:00-24:00" : text;
        var named = new List<Interval>?[Week.Length];
        List<Interval> usual = [];
        HashSet<DayOfWeek> closed = [];
        List<DayOfWeek> chosen = [];
        var awaitsHours = false;
        foreach (Match word in Words().Matches(text))
        {
            if (word.Groups["first"].Success)
            {
                chosen = [.. awaitsHours ? chosen : [], .. DaysOf(word)];
                awaitsHours = true;
                continue;
            }

            if (word.Groups["closed"].Success)
            {
                Require(awaitsHours, $"'{word.Value}' must follow the days that it is for");
                closed.UnionWith(chosen);
            }
            else if (word.Value == ";")
            {
                Require(!awaitsHours, "some days have no hours after them");
                chosen = [];
            }
            else if (chosen.Count == 0)
            {
                usual.Add(SpanOf(word));
            }
            else
            {
                chosen.Distinct().ToList().ForEach(day => (named[(int)day] ??= []).Add(SpanOf(word)));
            }

            awaitsHours = false;
        }

        Require(!awaitsHours, "some days have no hours after them");
        var days = Array.ConvertAll(
            Week, day => closed.Contains(day) ? [] : (named[(int)day] ?? usual).OrderBy(span => span.From).ToArray());
        Require(Array.Exists(days, spans => spans.Length > 0), "the service would never run");
        foreach (var day in Week)
        {
            var spans = days[(int)day];
            Require(spans.Zip(spans.Skip(1)).All(two => two.First.To <= two.Second.From), $"{day}'s hours overlap");
        }

        return new ServiceHours(days);
    }

    /// <summary>The times within a span at which the service runs.</summary>
    public OpenTimes Within(Interval span, LocalClock clock)
    {
        var open = new List<Interval>();
        for (var day = clock.DayOf(span.From).AddDays(-1); day <= clock.DayOf(span.To); day = day.AddDays(1))
        {
            var midnight = LocalClock.MidnightOf(day);
            open.AddRange(days[(int)day.DayOfWeek].Select(hours => span.Overlap(
                new Interval(clock.FromLocal(midnight + hours.From), clock.FromLocal(midnight + hours.To)))));
        }

        return new OpenTimes(open);
    }

    private static IEnumerable<DayOfWeek> DaysOf(Match word)
    {
        var first = DayNamed(word.Groups["first"].Value);
        var last = word.Groups["last"].Success ? DayNamed(word.Groups["last"].Value) : first;
        return Enumerable.Range(first, ((last - first + 7) % 7) + 1).Select(day => Week[day % 7]);
    }

    private static int DayNamed(string name)
    {
        var day = Array.FindIndex(Week, each => $"{each}".StartsWith(name, StringComparison.OrdinalIgnoreCase));
        Require(day >= 0 && name.Length > 1, $"'{name}' is not a day of the week");
        return day;
    }

    private static Interval SpanOf(Match word)
    {
        Require(word.Groups["hour"].Success, $"'{word.Value}' is neither days nor hours");
        double SecondsOf(int end)
        {
            var hour = int.Parse(word.Groups["hour"].Captures[end].Value);
            var minute = int.Parse("0" + word.Groups["minute"].Captures[end].Value.TrimStart(':', '.'));
            Require(minute < 60 && (hour * 60) + minute <= (24 * 60) - 1 + end, $"'{word.Value}' is not on the clock");
            return (hour * 3600) + (minute * 60);
        }

        var (from, to) = (SecondsOf(0), SecondsOf(1));
        Require(from != to, $"'{word.Value}' ends when it starts. A whole day is 00:00-24:00");

        // Someone who writes 9-5 does not mean all night.
        Require(
            from < to || word.Groups["hour"].Captures[1].Length == 2 || from >= 13 * 3600,
            $"'{word.Value}' ends before it starts. Use the 24-hour clock, with two digits for an hour past midnight");
        return new Interval(from, to > from ? to : to + LocalClock.DayS);
    }

    private static void Require(bool condition, string problem)
    {
        if (!condition)
        {
            throw new FormatException(problem);
        }
    }

    [GeneratedRegex(
        """
        (?<closed>closed|off)\b
        | (?<first>[a-z]{1,20}) (\s*([-–—]|\bto\b)\s* (?<last>[a-z]{1,20}))? :?
        | (?<hour>[0-9]{1,2})(?<minute>([:.][0-9]{2})?) \s*([-–—]|to)\s*
          (?<hour>[0-9]{1,2})(?<minute>([:.][0-9]{2})?) (?![^\s,;])
        | ; | [^\s,;]{1,40}
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Words();
}
