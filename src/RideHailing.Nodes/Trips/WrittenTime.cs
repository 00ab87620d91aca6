using System.Globalization;
using System.Text.RegularExpressions;
using RideHailing.Core.Service;
using RideHailing.Nodes.Replay.Csv;

namespace RideHailing.Nodes.Trips;

/// <summary>A date and a time of day, as a table has them.</summary>
/// <param name="First">The date's first number.</param>
/// <param name="Second">Its second.</param>
/// <param name="Third">Its third.</param>
/// <param name="Order">What those are; <see cref="DateOrder.Auto"/> if the text does not show it.</param>
/// <param name="OfDayS">The time of day, if there is one.</param>
/// <param name="OffsetS">How far its clock is ahead of UTC, if it says.</param>
internal readonly partial record struct WrittenTime(
    int First, int Second, int Third, DateOrder Order, double? OfDayS, double? OffsetS)
{
    private const int LongestText = 80;
    private const int FirstYear = 1990;
    private const int LastYear = 2199;

    // Spreadsheets count days from here.
    private static readonly DateOnly SerialZero = new(1899, 12, 30);

    // Names that mean one offset the world over. CST, IST and BST do not.
    private static readonly Dictionary<string, int> NamedOffsets = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["EST"] = -5,
        ["EDT"] = -4,
        ["MDT"] = -6,
        ["PDT"] = -7,
        ["CET"] = 1,
        ["CEST"] = 2,
    };

    /// <summary>Null if the text is no date.</summary>
    public static WrittenTime? Parse(ReadOnlySpan<char> cell)
    {
        if (cell.Length > LongestText)
        {
            return null;
        }

        // The commonest form needs no regular expression, which would be half the time that a log takes to read.
        if (cell is [_, _, _, _, '-', _, _, '-', _, _, ' ' or 'T', _, _, ':', _, _, ':', _, _]
            && Digits(cell[..4]) is { } year && Digits(cell[5..7]) is { } month && Digits(cell[8..10]) is { } day
            && Digits(cell[11..13]) is { } hour and < 24 && Digits(cell[14..16]) is { } minute and < 60
            && Digits(cell[17..]) is { } seconds and < 60)
        {
            return new WrittenTime(year, month, day, DateOrder.Ymd, (hour * 3600) + (minute * 60) + seconds, null);
        }

        if (TableNumber.TryParse(cell, out var number) && Counted(cell, number) is { } counted)
        {
            return counted;
        }

        var match = Form().Match(cell.ToString());
        if (!match.Success || TimeOfDay(match) is double.NaN || Offset(match) is double.NaN)
        {
            return null;
        }

        var (first, second, third) = (match.Groups["a"].Value, match.Groups["b"].Value, match.Groups["c"].Value);
        var order = first.Length == 4 && char.IsDigit(first[0]) ? DateOrder.Ymd
            : char.IsLetter(first[0]) ? DateOrder.Mdy
            : char.IsLetter(second[0]) || (match.Groups["dots"].Success && third.Length == 4) ? DateOrder.Dmy
            : DateOrder.Auto;
        return new WrittenTime(
            NumberOf(first), NumberOf(second), NumberOf(third), order, TimeOfDay(match), Offset(match));
    }

    /// <summary>The day, if the date is one in this order. A date that shows its own order keeps it.</summary>
    public DateOnly? DayIn(DateOrder order)
    {
        var (year, month, day) = (Order == DateOrder.Auto ? order : Order) switch
        {
            DateOrder.Dmy => (Third, Second, First),
            DateOrder.Mdy => (Third, First, Second),
            _ => (First, Second, Third),
        };
        year += year < 90 ? 2000 : year < 100 ? 1900 : 0;
        return year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
                ? new DateOnly(year, month, day)
                : null;
    }

    /// <summary>A spreadsheet's days, or Unix time in seconds or any thousandth of them.</summary>
    private static WrittenTime? Counted(ReadOnlySpan<char> cell, double number)
    {
        // Fourteen digits are a date and a time run together, and a number such as 1.47669E+12 has lost its minutes.
        if (cell.Length == 14 && !cell.ContainsAnyExceptInRange('0', '9') || cell.IndexOfAny('e', 'E') is >= 0 and < 11)
        {
            return null;
        }

        var isSerial = number is > 30_000 and < 100_000;
        while (number is >= 6e11 and < 1e19)
        {
            number /= 1000;
        }

        if (!isSerial && number is not (>= 6e8 and < 7e9))
        {
            return null;
        }

        var seconds = isSerial ? Math.Round(number * LocalClock.DayS) : number;
        var day = (isSerial ? SerialZero : new DateOnly(1970, 1, 1)).AddDays((int)(seconds / LocalClock.DayS));
        var ofDayS = isSerial && !cell.ContainsAny('.', ',') ? default(double?) : seconds % LocalClock.DayS;
        return new WrittenTime(day.Year, day.Month, day.Day, DateOrder.Ymd, ofDayS, isSerial ? null : 0);
    }

    private static int? Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int NumberOf(string part) => int.TryParse(part, out var number)
        ? number
        : 1 + Array.FindIndex(
            CultureInfo.InvariantCulture.DateTimeFormat.MonthNames,
            month => month.StartsWith(part, StringComparison.OrdinalIgnoreCase));

    private static double Part(Match match, string name) =>
        TableNumber.TryParse(match.Groups[name].ValueSpan, out var number) ? number : 0;

    private static double? TimeOfDay(Match match)
    {
        var (hour, minute, second) = (Part(match, "h"), Part(match, "m"), Part(match, "s"));
        var half = match.Groups["half"].ValueSpan;
        if (minute >= 60 || second >= 61 || (half.IsEmpty ? hour + minute / 60 + second / 3600 > 24 : hour > 12))
        {
            return double.NaN;
        }

        hour = half.IsEmpty ? hour : (hour % 12) + (half is "p" or "P" ? 12 : 0);
        return match.Groups["h"].Success ? (hour * 3600) + (minute * 60) + second : null;
    }

    private static double? Offset(Match match)
    {
        if (match.Groups["sign"].Success)
        {
            var (hours, minutes) = (Part(match, "oh"), Part(match, "om"));
            var sign = match.Groups["sign"].ValueSpan is "+" ? 1 : -1;
            return hours <= 14 && minutes < 60 ? sign * ((hours * 3600) + (minutes * 60)) : double.NaN;
        }

        return !match.Groups["zone"].Success ? null
            : NamedOffsets.TryGetValue(match.Groups["zone"].Value, out var named) ? named * 3600
            : double.NaN;
    }

    [GeneratedRegex(
        """
        ^ ((mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+)?
        ( (?<a>[0-9]{4}|[0-9]{1,2}) ([-/]|(?<dots>\.)\s?) (?<b>[0-9]{1,2}) ([-/]|\.\s?) (?<c>[0-9]{4}|[0-9]{1,2})
        | (?<a>[0-9]{4}|[0-9]{1,2}) (st|nd|rd|th|\.)? [-/\s] (?<b>[a-z]{3,9}) \.?,? [-/\s] (?<c>[0-9]{4}|[0-9]{2})
        | (?<a>[a-z]{3,9}) \.? [-\s] (?<b>[0-9]{1,2}) (st|nd|rd|th)? ,? [-\s] (?<c>[0-9]{4})
        | (?<a>[0-9]{4}) (?<b>[0-9]{2}) (?<c>[0-9]{2}) )
        ( ( (t|,?\s+(at\s+)?) (?<h>[0-9]{1,2})
            ([:.] (?<m>[0-9]{2}) ([:.] (?<s>[0-9]{2}([.,][0-9]+)?))? | (?=\s*[ap]\.?m))
          | (?<=[0-9]{8}|-[0-9]{2}(?=t)) t? (?<h>[0-9]{2}) (?<m>[0-9]{2}) (?<s>[0-9]{2}([.,][0-9]+)?)? )
          (\s* (?<half>[ap]) \.?m\.?)?
          (\s* (?<zone>[a-z]{1,4}))?
          (\s* (?<sign>[-+−]) (?<oh>[0-9]{1,2}) (:? (?<om>[0-9]{2}))? (\s+[a-z]{3,4} | \[[a-z_/]+\])? )? )? $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Form();
}
