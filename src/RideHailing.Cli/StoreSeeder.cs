using RideHailing.Core.Campus;
using RideHailing.Core.Evidence;
using RideHailing.Nodes.Storage;

namespace RideHailing.Cli;

/// <summary>What <c>beliefs import</c> and <c>replay --store</c> do with the evidence that they have read.</summary>
internal static class StoreSeeder
{
    /// <summary>Merges evidence into a store, new or not. A file that is not a sound store is left alone.</summary>
    public static void Seed(string path, CampusGraph campus, IReadOnlyList<PageCells> pages)
    {
        using var store = StateStore.Open(path, campus, replaceDamaged: false, Terminal.Warn);
        store.Merge(campus, pages);
        Console.Error.WriteLine($"Merged {pages.Count} pages of evidence into {path}");
    }
}
