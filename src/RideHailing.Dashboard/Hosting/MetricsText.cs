using System.Text;

namespace RideHailing.Dashboard.Hosting;

/// <summary>Metrics in Prometheus's text format, version 0.0.4. A name that ends in _total is a counter.</summary>
internal sealed class MetricsText
{
    private const string Prefix = "ridehail_";

    private readonly StringBuilder text = new();

    public void Add(string name, string help, double value)
    {
        Describe(name, help);
        text.Append($"{Prefix}{name} {value}\n");
    }

    /// <summary>Adds a sample for each value of one label.</summary>
    public void Add(string name, string help, string label, IEnumerable<(string Key, double Value)> samples)
    {
        Describe(name, help);
        foreach (var (key, value) in samples)
        {
            var escaped = key.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n");
            text.Append($"{Prefix}{name}{{{label}=\"{escaped}\"}} {value}\n");
        }
    }

    public Reply ToReply() =>
        new(200, "text/plain; version=0.0.4; charset=utf-8", Encoding.UTF8.GetBytes(text.ToString()));

    private void Describe(string name, string help)
    {
        var type = name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge";
        text.Append($"# HELP {Prefix}{name} {help}\n# TYPE {Prefix}{name} {type}\n");
    }
}
