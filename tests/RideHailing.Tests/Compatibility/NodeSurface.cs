using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using RideHailing.Ros.Messages;

namespace RideHailing.Tests.Compatibility;

/// <summary>What a running node offers, as the lines of <see cref="Promises"/>.</summary>
internal sealed partial class NodeSurface(ProcessFleet fleet, string space, string command)
{
    /// <summary>Each setting's type, range and choices, and whether it can be changed while the node runs.</summary>
    public IEnumerable<string> Settings()
    {
        var node = $"/{space}/{command}";
        var names = fleet.Call<ListParametersRequest, ListParametersResponse>($"{node}/list_parameters", new([], 0));
        var described = fleet.Call<DescribeParametersRequest, DescribeParametersResponse>(
            $"{node}/describe_parameters", new([.. names.Result.Names.Order(StringComparer.Ordinal)]));
        return described.Descriptors.SelectMany(each => Facts(each).Select(fact => $"{command} {each.Name} {fact}"));
    }

    /// <summary>Those of the routes, such as <c>shuttle GET /</c>, that the node serves.</summary>
    public IEnumerable<string> Routes(IEnumerable<string> routes) =>
        routes.Where(route => route.Split(' ') is [var node, var method, var path] && node == command
            && Request(method, path).Status == (method == "GET" ? HttpStatusCode.OK : HttpStatusCode.BadRequest));

    /// <summary>Each metric's kind and labels.</summary>
    public IEnumerable<string> Metrics() => Request("GET", "/metrics").Body.Split('\n')
        .Where(line => line != "" && !line.StartsWith("# HELP", StringComparison.Ordinal))
        .Select(line => $"{command} {Values().Replace(line, "").Replace("# TYPE ", "", StringComparison.Ordinal)}")
        .Distinct();

    private static IEnumerable<string> Facts(ParameterDescriptor setting)
    {
        var allowed = setting.AdditionalConstraints;
        return
        [
            $"has type {setting.Type}",
            .. setting.ReadOnly ? Array.Empty<string>() : ["is live"],
            .. setting.FloatingPointRange.Select(range => $"from {range.FromValue} to {range.ToValue}"),
            .. setting.IntegerRange.Select(range => $"from {range.FromValue} to {range.ToValue}"),
            .. allowed.Split("one of ").Skip(1).SelectMany(words => words.Split(", ")).Select(word => $"takes {word}"),
        ];
    }

    private (HttpStatusCode Status, string Body) Request(string method, string path)
    {
        var process = fleet.Processes[space];
        fleet.RunUntil(() => Address().IsMatch(process.Log));
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(new HttpMethod(method), Address().Match(process.Log).Value + path);

        // No command is a list, so a route that exists refuses this and does nothing.
        request.Content = method == "POST" ? new StringContent("[]", Encoding.UTF8, "application/json") : null;
        using var response = client.Send(request);
        using var body = new StreamReader(response.Content.ReadAsStream());
        return (response.StatusCode, body.ReadToEnd());
    }

    [GeneratedRegex(@"http://127\.0\.0\.1:\d+")]
    private static partial Regex Address();

    [GeneratedRegex(@"=""[^""]*""| [-+.\dE]+$")]
    private static partial Regex Values();
}
