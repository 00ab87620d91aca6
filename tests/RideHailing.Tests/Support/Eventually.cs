using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace RideHailing.Tests.Support;

internal static class Eventually
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(90);

    /// <summary>Repeats a step, or else a short sleep, until the condition holds; fails if it never does.</summary>
    public static void Holds(
        Func<bool> condition, Action? step = null, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var clock = Stopwatch.StartNew();
        while (!condition())
        {
            if (clock.Elapsed > Patience)
            {
                Assert.Fail($"This never came true: {text}");
            }

            (step ?? (() => Thread.Sleep(10)))();
        }
    }
}
