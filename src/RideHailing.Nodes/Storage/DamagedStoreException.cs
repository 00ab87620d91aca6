namespace RideHailing.Nodes.Storage;

/// <summary>A file can be read, but is not a sound store.</summary>
internal sealed class DamagedStoreException(string path, string problem)
    : IOException($"{path} is damaged, or is not a ridehail store: {problem.TrimEnd('.')}.");
