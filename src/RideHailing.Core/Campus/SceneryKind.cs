namespace RideHailing.Core.Campus;

/// <summary>The kinds of scenery, in the order in which they are painted.</summary>
internal enum SceneryKind
{
    Green,
    Water,
    Building,
}
