using System.IO.Enumeration;
using System.Xml.Linq;

namespace RideHailing.Tests.Security;

/// <summary>The shipped SROS2 policy, as the DDS topics that each of its rules opens.</summary>
internal static class Policy
{
    private static readonly XNamespace Inclusion = "http://www.w3.org/2001/XInclude";

    public static List<Rule> RulesOf(string enclave)
    {
        var profile = Load("policy.xml").Descendants("enclave").Single(each => each.Attribute("path")!.Value == enclave)
            .Descendants("profile").Single();
        var space = profile.Attribute("ns")!.Value.TrimEnd('/');
        string Resolve(string name) => name switch
        {
            ['/', ..] => name,
            ['~', .. var rest] => $"{space}/{profile.Attribute("node")!.Value}{rest}",
            _ => $"{space}/{name}",
        };
        return
        [
            .. from include in profile.Elements(Inclusion + "include")
               from list in Load(include.Attribute("href")!.Value).Elements()
               from verb in list.Attributes()
               from name in list.Elements()
               where verb.Value == "ALLOW"
               select new Rule($"{verb.Name} {name.Value}", Grants($"{verb.Name}", Resolve(name.Value))),
        ];
    }

    /// <summary>The DDS topics that a use of a ROS name writes and reads.</summary>
    public static Grant[] Grants(string verb, string name) => verb switch
    {
        "publish" or "subscribe" => [new(verb, $"rt{name}")],
        "request" => [new("publish", $"rq{name}Request"), new("subscribe", $"rr{name}Reply")],
        "reply" => [new("subscribe", $"rq{name}Request"), new("publish", $"rr{name}Reply")],
        "call" =>
        [
            .. new[] { "send_goal", "get_result", "cancel_goal" }
                .SelectMany(part => Grants("request", $"{name}/_action/{part}")),
            .. new[] { "feedback", "status" }.SelectMany(part => Grants("subscribe", $"{name}/_action/{part}")),
        ],
        _ => throw new ArgumentException($"The policy's verb {verb} is not known."),
    };

    private static XElement Load(string file) => XElement.Load(Repository.PathOf($"config/security/{file}"));

    internal sealed record Grant(string Verb, string Topic);

    internal sealed record Rule(string Text, Grant[] Grants)
    {
        public bool Allows(Grant use) => Grants.Any(grant =>
            grant.Verb == use.Verb && FileSystemName.MatchesSimpleExpression(grant.Topic, use.Topic, false));
    }
}
