using RideHailing.Core.Clocks;
using RideHailing.Core.Fleet;
using RideHailing.Ros.Node;

namespace RideHailing.Nodes.Navigation;

/// <summary>Gets a shuttle's drive driven, and tells the agent how it went. It runs on the node's thread.</summary>
internal interface INavigator
{
    Health Health { get; }

    /// <summary>Call it several times a second, and after anything that may change the agent's drive.</summary>
    void Update(ShuttleAgent agent, RosTime now);

    /// <summary>Stops the shuttle for good, as the node exits. It spins the node for a moment itself.</summary>
    void Halt();
}
