using System.Diagnostics;

namespace RideHailing.Cli;

/// <summary>Shows the share of long work that is done, on standard error. Short work prints nothing.</summary>
internal sealed class ProgressLine(string label) : IProgress<double>, IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private TimeSpan due = TimeSpan.FromSeconds(2);
    private bool drawn;

    public void Report(double value)
    {
        lock (gate)
        {
            if (clock.Elapsed < due)
            {
                return;
            }

            var inPlace = !Console.IsErrorRedirected;
            Console.Error.Write(inPlace ? $"\r{label} {100 * value:F0}%" : $"{label} {100 * value:F0}%\n");
            due = clock.Elapsed + TimeSpan.FromSeconds(inPlace ? 0.2 : 10);
            drawn = inPlace;
        }
    }

    public void Dispose()
    {
        if (drawn)
        {
            Console.Error.Write("\r\e[K");
        }
    }
}
