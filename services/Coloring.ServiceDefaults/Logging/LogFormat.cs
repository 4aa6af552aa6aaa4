namespace Coloring.ServiceDefaults;

public enum LogFormat
{
    /// <summary>A line for people, ending in <c>key=value</c> pairs.</summary>
    Text,

    /// <summary>A flat JSON object a line.</summary>
    Json,
}
