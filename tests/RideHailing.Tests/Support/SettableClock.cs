using System.Diagnostics;

namespace RideHailing.Tests.Support;

/// <summary>A process's own wall clock, through libfaketime. The test is skipped where that is absent.</summary>
internal sealed class SettableClock
{
    private readonly string library;
    private readonly string file;

    public SettableClock(ScratchFolder folder, double errorS)
    {
        library = Directory.EnumerateDirectories("/usr/lib", "*-linux-gnu")
            .Select(libraries => $"{libraries}/faketime/libfaketimeMT.so.1").FirstOrDefault(File.Exists)
            ?? throw new IgnoreException("Setting a process's clock needs libfaketime.");
        file = folder.PathOf("clock");
        ErrorS = errorS;
    }

    /// <summary>How far it is ahead. A running process sees a change at once.</summary>
    public double ErrorS
    {
        get;
        set
        {
            field = value;
            File.WriteAllText($"{file}.new", $"{value:+0;-0}\n");
            File.Move($"{file}.new", file, overwrite: true);
        }
    }

    public void Fake(ProcessStartInfo start)
    {
        start.Environment["LD_PRELOAD"] = library;
        start.Environment["FAKETIME_TIMESTAMP_FILE"] = file;
        start.Environment["FAKETIME_NO_CACHE"] = "1";
        start.Environment["FAKETIME_DONT_FAKE_MONOTONIC"] = "1";
        start.Environment["NO_FAKE_STAT"] = "1";
    }
}
