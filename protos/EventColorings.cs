using Google.Protobuf.Collections;

namespace Coloring.V1;

/// <summary>Reads alike the kinds of event that carry a coloring.</summary>
internal static class EventColorings
{
    /// <summary>Null for an event of any other kind.</summary>
    public static RepeatedField<int>? Colors(this Event next) =>
        next.Improved?.Colors ?? next.CostLowered?.Colors ?? next.Finished?.Colors;

    /// <summary>
    /// What an <c>improved</c> or a <c>cost_lowered</c> says of its coloring, as a result without it.
    /// </summary>
    public static Finished FiguresOfColoring(this Event next) => next.Improved is { } improved
        ? new()
        {
            ColorCount = improved.ColorCount,
            LowerBound = improved.LowerBound,
            Cost = improved.Cost?.Clone(),
            Valid = true,
        }
        : new()
        {
            ColorCount = next.CostLowered.ColorCount,
            LowerBound = next.CostLowered.LowerBound,
            Cost = next.CostLowered.Cost?.Clone(),
            Valid = next.CostLowered.Valid,
            Conflicts = next.CostLowered.Conflicts,
        };
}
