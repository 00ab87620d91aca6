namespace RideHailing.Ros.Transport;

/// <summary>The name and namespace under which ROS tools list a node. A transport needs no more.</summary>
internal class NodeIdentity(string name, string space)
{
    public string Name => name;

    /// <summary>Starts with a slash.</summary>
    public string Namespace { get; } = "/" + space.Trim('/');
}
