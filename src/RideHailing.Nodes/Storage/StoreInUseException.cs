namespace RideHailing.Nodes.Storage;

/// <summary>Another process owns a store, and may yet change it.</summary>
internal sealed class StoreInUseException(string path)
    : IOException($"{path} is in use by another process. Stop that, or use another store.");
