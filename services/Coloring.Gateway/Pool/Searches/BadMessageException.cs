namespace Coloring.Gateway.Pool;

/// <summary>A worker sent something false or malformed. The message ends a sentence about the worker.</summary>
internal sealed class BadMessageException(string message) : Exception(message);
