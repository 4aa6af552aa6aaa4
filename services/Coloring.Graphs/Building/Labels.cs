namespace Coloring.Graphs.Building;

/// <summary>The labels that GML and Pajek give to their numbered vertices.</summary>
internal static class Labels
{
    /// <summary>The labels as names, or null unless each vertex has one of its own.</summary>
    public static VertexNames? AsNames(IReadOnlyList<string?> labels, List<string> warnings)
    {
        if (labels.All(string.IsNullOrEmpty))
        {
            return null;
        }

        var seen = new HashSet<string>(StringComparer.Ordinal);
        foreach (var label in labels)
        {
            if (string.IsNullOrEmpty(label) || label.Contains('\0') || !seen.Add(label))
            {
                var cause = string.IsNullOrEmpty(label)
                    ? "some have no label"
                    : $"the label {Wording.Quote(label)} is not unique";
                warnings.Add($"Vertices go by their ids, because {cause}.");
                return null;
            }
        }

        return VertexNames.Compact([.. labels.OfType<string>()]);
    }
}
