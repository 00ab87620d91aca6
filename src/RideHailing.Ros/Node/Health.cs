using RideHailing.Ros.Messages;

namespace RideHailing.Ros.Node;

/// <summary>The state of one part of a node, as /diagnostics shows it.</summary>
internal sealed record Health(DiagnosticLevel Level, string Message, params KeyValue[] Values);
