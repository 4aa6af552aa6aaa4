using System.Text.RegularExpressions;
using Coloring.Graphs.Building;
using Coloring.Graphs.Input;

namespace Coloring.Graphs.Formats;

/// <summary>
/// Graphviz's language. An edge to a subgraph is an edge to each of its nodes. Of the attributes, only a
/// node's label and an edge's weight are read.
/// </summary>
internal sealed partial class DotReader(TextScanner text, ReadContext context)
{
    private readonly DotTokens _tokens = new(text);
    private readonly NodeTable _nodes = new(context.Limits);
    private readonly Dictionary<string, HashSet<int>> _subgraphs = new(StringComparer.Ordinal);
    private readonly List<(int Source, int Target)> _chain = [];
    private IReadOnlyCollection<int> _declared = [];
    private bool _isWanted;
    private long _pairs;

    public static bool Recognizes(string head) => Start().IsMatch(head);

    public VertexNames Read()
    {
        _tokens.Advance();
        do
        {
            _tokens.TryTake("strict");
            if (!_tokens.TryTake("digraph"))
            {
                _tokens.Take("graph");
            }

            if (_tokens.Name is not null)
            {
                _tokens.Advance();
            }

            _isWanted = context.BeginGraph();
            ReadBlock(members: null, depth: 1);
            _tokens.TryTake(";");
        }
        while (!_tokens.IsAtEnd);

        // Unlike the other formats with nodes, DOT lets a slip in an edge make a new one.
        var names = _nodes.Finish(context.Edges);
        NameWarnings.AddLookAlikes(names.List, "vertices", context.Warnings);
        return VertexLabels.Choose(names, _nodes.Labels, context, prefersLabels: false);
    }

    [GeneratedRegex(
        """
        \A (?> (?: \s+ | (?://|\#) [^\r\n]* | /\* .*? \*/ )* )    # comments
        (?: strict \s+ (?:di)?graph\b
          | digraph \s
          | (?:di)?graph\b (?>\s*) (?: "[^"]*" | [^\s{]* )        # a name, if any
            (?> (?: \s+ | //[^\r\n]* )* ) \{ )
        """,
        RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Start();

    /// <summary>Reads statements in braces, and adds their nodes to <paramref name="members"/>.</summary>
    private void ReadBlock(HashSet<int>? members, int depth)
    {
        context.Limits.CheckNesting(depth, _tokens.Line);
        _tokens.Take("{");
        while (!_tokens.TryTake("}"))
        {
            if (_tokens.IsAtEnd)
            {
                throw _tokens.Expected("\"}\"");
            }

            if (_tokens.Symbol is ";" or "graph" or "node" or "edge")
            {
                _tokens.Advance();
            }
            else
            {
                ReadChain(members, depth);
            }

            ReadAttributes();
            _chain.Clear();
            _declared = [];
        }
    }

    private void ReadChain(HashSet<int>? members, int depth)
    {
        IReadOnlyCollection<int> previous = [];
        var links = 0;
        List<(int, int)> edges = [];
        do
        {
            IReadOnlyCollection<int> nodes = _tokens.Symbol is "subgraph" or "{" ? ReadSubgraph(depth) : ReadNodes();
            var pairs = (long)previous.Count * nodes.Count;
            _pairs += pairs + (members is null ? 0 : nodes.Count);
            if (pairs > 1 || members is not null)
            {
                // The two sides may be the same nodes, whose pairs then count twice.
                context.DeclaredEdges(pairs, _tokens.Line);
                context.Limits.CheckPairs(_pairs, "The subgraphs make");
                context.Cancellation.ThrowIfCancellationRequested();
            }

            foreach (var source in pairs > 0 ? previous : [])
            {
                WorkGuard.Check();
                foreach (var target in nodes)
                {
                    context.Edges.Add(source, target);
                    if (context.Options.KeepValues || pairs == 1)
                    {
                        edges.Add((source, target));
                    }
                }
            }

            if (members != nodes)
            {
                members?.UnionWith(nodes);
            }

            previous = nodes;
            links++;
        }
        while (_tokens.TryTake(DotTokens.Edge));

        _chain.AddRange(edges);
        _declared = links == 1 && previous is List<int> ? previous : [];
    }

    private HashSet<int> ReadSubgraph(int depth)
    {
        HashSet<int> members = [];
        if (_tokens.TryTake("subgraph") && _tokens.Name is not null)
        {
            // A subgraph that is named again keeps its nodes.
            var name = _tokens.TakeName();
            members = !_isWanted || _subgraphs.TryAdd(name, members) ? members : _subgraphs[name];
            if (_tokens.Symbol != "{")
            {
                return members;
            }
        }

        ReadBlock(members, depth + 1);
        return members;
    }

    /// <summary>Reads nodes with commas between them, or a setting such as <c>size = 5</c>, which has none.</summary>
    private List<int> ReadNodes()
    {
        List<int> nodes = [];
        do
        {
            var (line, name) = (_tokens.Line, _tokens.TakeName());
            if (nodes.Count == 0 && _tokens.TryTake("="))
            {
                _tokens.TakeName();
                _tokens.TryTake(",");
                break;
            }

            while (_tokens.TryTake(":"))
            {
                _tokens.TakeName();
            }

            if (_isWanted)
            {
                nodes.Add(_nodes.Ensure(name, line));
            }
        }
        while (_tokens.TryTake(","));

        return nodes;
    }

    /// <summary>Reads the attributes of the statement that has just ended.</summary>
    private void ReadAttributes()
    {
        while (_tokens.TryTake("["))
        {
            while (!_tokens.TryTake("]"))
            {
                if (_tokens.IsAtEnd || _tokens.Symbol is "[" or "{" or "}" or DotTokens.Edge)
                {
                    throw _tokens.Expected("\"]\"");
                }

                var key = _tokens.Name;
                _tokens.Advance();
                if (key is not null && _tokens.TryTake("=") && _tokens.Name is { } value)
                {
                    Apply(key, value);
                    _tokens.Advance();
                }
            }
        }
    }

    private void Apply(string key, string value)
    {
        foreach (var node in VertexLabels.Rank(key, context.Options) > 0 ? _declared : [])
        {
            _nodes.Label(node, value);
        }

        foreach (var (source, target) in key == "weight" ? _chain : [])
        {
            context.AddValue(source, target, value, _tokens.Line);
        }
    }
}
