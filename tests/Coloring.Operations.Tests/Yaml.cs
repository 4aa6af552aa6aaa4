using System.Text.Json;
using System.Text.Json.Nodes;
using YamlDotNet.Core;
using YamlDotNet.Serialization;

namespace Coloring.Operations.Tests;

/// <summary>Reads YAML as JSON nodes whose scalars are all strings.</summary>
internal static class Yaml
{
    public static JsonNode Load(string repositoryPath) => Parse(File.ReadAllText(Repository.PathOf(repositoryPath)));

    public static JsonNode Parse(string text) => JsonSerializer.SerializeToNode(
        new DeserializerBuilder().Build().Deserialize(new MergingParser(new Parser(new StringReader(text)))))!;

    /// <summary>An array's items; none if it is absent.</summary>
    public static IEnumerable<JsonNode> Items(this JsonNode? array) => array?.AsArray().OfType<JsonNode>() ?? [];

    public static string[] Texts(this JsonNode? array) => [.. array.Items().Select(item => item.ToString())];

    /// <summary>The node at a path such as <c>spec.template.spec</c>, or null.</summary>
    public static JsonNode? At(this JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (parent, key) => parent?[key]);

    public static string TextAt(this JsonNode node, string path) =>
        node.At(path)?.ToString() ?? throw new KeyNotFoundException($"No {path} in {node}");
}
