using System.Diagnostics;
using System.Text.Json;

namespace RideHailing.Tests.Support;

/// <summary>One finished run of the real program.</summary>
internal sealed record CommandRun(int ExitCode, string Output, string Errors)
{
    /// <summary>The output of a successful run with <c>--json</c>.</summary>
    public JsonElement Json
    {
        get
        {
            Assert.That(ExitCode, Is.Zero, Errors);
            return JsonSerializer.Deserialize<JsonElement>(Output);
        }
    }

    /// <summary>How to start the program from the checkout's root, with DDS on loopback and no stored state.</summary>
    public static ProcessStartInfo StartInfo(params string[] arguments)
    {
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
        var program = Repository.PathOf($"artifacts/bin/RideHailing.Cli/{configuration}/ridehail.dll");
        return new ProcessStartInfo("dotnet", [program, .. arguments])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["ROS_LOCALHOST_ONLY"] = "1",
                ["ROS_AUTOMATIC_DISCOVERY_RANGE"] = "LOCALHOST",
                ["ROS_HOME"] = Path.Combine(ScratchRosHome.Root, $"{Guid.NewGuid():N}"),
            },
        };
    }

    public static CommandRun Of(params string[] arguments) => Of(StartInfo(arguments));

    public static CommandRun Of(ProcessStartInfo start)
    {
        using var process = Process.Start(start)!;
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"It did not end: {string.Join(' ', start.ArgumentList)}\n{errors.Result}");
        }

        return new CommandRun(process.ExitCode, output.Result, errors.Result);
    }
}
