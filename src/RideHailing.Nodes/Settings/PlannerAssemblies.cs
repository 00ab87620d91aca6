using System.Collections.Concurrent;
using System.Reflection;
using RideHailing.Core.Fleet;
using RideHailing.Core.Planning;

namespace RideHailing.Nodes.Settings;

/// <summary>Loads the assembly that <c>planner.assembly</c> names. Its code runs with all the node's rights.</summary>
internal static class PlannerAssemblies
{
    private static readonly ConcurrentDictionary<string, PlannerCatalog> Loaded = [];

    /// <summary>The settings, with that assembly's planners to choose from too.</summary>
    /// <exception cref="InvalidDataException">It cannot be loaded, or offers no planner that can be used.</exception>
    public static FleetSettings WithPlanners(this FleetSettings settings) => settings.Planner.Assembly == ""
        ? settings
        : settings with
        {
            Planner = settings.Planner with { Catalog = Loaded.GetOrAdd(settings.Planner.Assembly, Load) },
        };

    private static PlannerCatalog Load(string path)
    {
        try
        {
            return File.Exists(path)
                ? PlannerCatalog.BuiltIn.With(Assembly.LoadFrom(Path.GetFullPath(path)))
                : throw new InvalidDataException("There is no such file. Name the .dll that `dotnet build` made.");
        }
        catch (Exception error) when (error is InvalidDataException or IOException or BadImageFormatException
            or TypeLoadException or CustomAttributeFormatException)
        {
            var cause = error is BadImageFormatException ? "It is not a .NET assembly." : error.Message;
            throw new InvalidDataException($"planner.assembly: {path}: {cause}", error);
        }
    }
}
