using System.Globalization;
using System.Text.Json;
using Coloring.Graphs.Building;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>
/// Node-link JSON: <c>nodes</c>, and <c>links</c> or <c>edges</c>, as NetworkX, D3, Cytoscape and the JSON Graph Format
/// write them. A bare array of links works too.
/// </summary>
internal sealed class NodeLinkReader(JsonTokens json, ReadContext context)
{
    private readonly NodeTable _nodes = new(context.Limits);
    private bool _foundGraph;

    public VertexNames Read()
    {
        while (json.Read())
        {
            ReadGraphs();
        }

        if (!_foundGraph)
        {
            throw json.Error("the JSON has no \"nodes\" with \"links\" or \"edges\", so it is not a node-link graph.");
        }

        _nodes.ResolvePositions();
        return _nodes.Finish(context.Edges, context.Warnings);
    }

    private bool BeginGraph()
    {
        _foundGraph = true;
        return context.BeginGraph();
    }

    /// <summary>Reads a graph, or an array of graphs or of links.</summary>
    private void ReadGraphs()
    {
        if (json.Type != JsonTokenType.StartArray)
        {
            ReadGraph();
            return;
        }

        bool? wantsLinks = null;
        while (json.ReadElement())
        {
            if ((json.Type == JsonTokenType.StartArray ? ReadLink() : ReadGraph()) is { } link
                && (wantsLinks ??= BeginGraph()))
            {
                Add(link);
            }
        }
    }

    /// <summary>Reads an object as a graph. If it turns out to be a link, returns that.</summary>
    private Link? ReadGraph()
    {
        var (link, isObject) = (new Link(null, null, json.Line), json.Type == JsonTokenType.StartObject);
        bool? isWanted = null;
        var hasLinks = false;
        while (isObject && json.ReadProperty(out var property))
        {
            var key = property.ToLowerInvariant();
            var isList = json.Type is JsonTokenType.StartArray or JsonTokenType.StartObject;
            hasLinks |= isList && key is "links" or "edges";
            if (isList && key is "nodes" or "vertices" or "links" or "edges" && (isWanted ??= BeginGraph()))
            {
                ReadList(ofNodes: key is "nodes" or "vertices");
            }
            else if (isList && key is "graph" or "graphs" or "elements" && isWanted is null)
            {
                ReadGraphs();
            }
            else
            {
                link = ReadLinkProperty(link, key);
            }
        }

        return isWanted == true && !hasLinks ? throw json.Error("the graph has nodes, but no \"links\" or \"edges\".")
            : isWanted is null && (link.Source ?? link.Target) is not null ? link
            : null;
    }

    /// <summary>Reads an array, or an object whose keys are the ids.</summary>
    private void ReadList(bool ofNodes)
    {
        var isKeyed = json.Type == JsonTokenType.StartObject;
        string? key = null;
        while (isKeyed ? json.ReadProperty(out key) : json.ReadElement())
        {
            var line = json.Line;
            if (ofNodes)
            {
                var name = ReadName();
                _nodes.Declare(key ?? name ?? _nodes.DeclaredCount.ToString(CultureInfo.InvariantCulture), line);
            }
            else
            {
                Add(isKeyed && json.Type == JsonTokenType.StartArray ? new Link(null, null, line) : ReadLink());
            }
        }
    }

    /// <summary>Reads an object with a source and a target, or an array of the two.</summary>
    private Link ReadLink()
    {
        var link = new Link(null, null, json.Line);
        if (json.Type == JsonTokenType.StartObject)
        {
            while (json.ReadProperty(out var key))
            {
                link = ReadLinkProperty(link, key.ToLowerInvariant());
            }
        }
        else if (json.Type == JsonTokenType.StartArray && json.ReadElement())
        {
            link = link with { Source = ReadName() };
            link = link with { Target = json.ReadElement() ? ReadName() : null };
            while (link.Target is not null && json.ReadElement())
            {
                // Only attributes may follow: a third vertex would make this a group, or a row of a matrix.
                link = json.Type == JsonTokenType.StartObject
                    ? link
                    : throw json.Error("a link has more than two ends.");
                json.Skip();
            }
        }

        return link;
    }

    private Link ReadLinkProperty(Link link, string key)
    {
        switch (key)
        {
            case "source" or "from":
                return link with { Source = ReadName() };
            case "target" or "to":
                return link with { Target = ReadName() };
            case "data" when json.Type == JsonTokenType.StartObject:
                var inner = ReadLink();
                return link with { Source = link.Source ?? inner.Source, Target = link.Target ?? inner.Target };
            default:
                json.Skip();
                return link;
        }
    }

    /// <summary>Reads a name, a tuple such as a grid's [0, 1], or an object that holds either.</summary>
    private string? ReadName()
    {
        if (json.Type == JsonTokenType.StartArray)
        {
            var (parts, length) = (new List<string?>(), 0L);
            while (json.ReadElement())
            {
                parts.Add(ReadName());
                if ((length += (parts[^1]?.Length ?? 0) + 2) > context.Limits.MaxLineLength)
                {
                    throw context.Limits.Passed(GraphLimit.LineLength, $"A name on line {json.Line} is too long");
                }
            }

            return $"({string.Join(", ", parts)})";
        }

        if (json.Type != JsonTokenType.StartObject)
        {
            return json.IsScalar ? json.Text : null;
        }

        (string? Name, int Rank) best = (null, 0);
        while (json.ReadProperty(out var key))
        {
            var rank = key.ToLowerInvariant() switch
            {
                "id" => 4,
                "key" => 3,
                "data" when json.Type == JsonTokenType.StartObject => 2,
                "name" => 1,
                _ => 0,
            };
            if (rank <= best.Rank)
            {
                json.Skip();
            }
            else if (ReadName() is { } name)
            {
                best = (name, rank);
            }
        }

        return best.Name;
    }

    private void Add(Link link)
    {
        if (link.Source is null || link.Target is null)
        {
            throw GraphInputException.AtLine(link.Line, "a link needs a \"source\" and a \"target\".");
        }

        context.Edges.Add(_nodes.Mention(link.Source, link.Line), _nodes.Mention(link.Target, link.Line));
    }

    private readonly record struct Link(string? Source, string? Target, long Line);
}
