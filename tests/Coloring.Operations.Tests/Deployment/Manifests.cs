using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Coloring.Operations.Tests.Deployment;

/// <summary>What Kustomize makes of one folder of deploy/kubernetes.</summary>
internal sealed record Manifests(IReadOnlyList<JsonNode> Objects)
{
    public static async Task<Manifests> RenderAsync(string folder)
    {
        // Some builds of kubectl ask the current cluster for its version first. This one is ours, and never answers.
        using var cluster = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        cluster.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var home = new TempFolder();
        var settings = home.Write("kubeconfig", $$"""
            apiVersion: v1
            kind: Config
            current-context: none
            contexts: [{ name: none, context: { cluster: none } }]
            clusters: [{ name: none, cluster: { server: "http://{{cluster.LocalEndPoint}}" } }]
            """);

        var result = await TestProcess.RunAsync(
            ExternalProgram.Require("kubectl"),
            ["kustomize", Repository.PathOf($"deploy/kubernetes/{folder}")],
            new() { Environment = { ["KUBECONFIG"] = settings, ["HOME"] = home.Path } });

        result.Expect(0);
        return new([.. result.Output.Split("\n---\n").Select(Yaml.Parse)]);
    }

    public IEnumerable<JsonNode> OfKind(string kind) => Objects.Where(found => found.TextAt("kind") == kind);

    public JsonNode Get(string kind, string name) =>
        OfKind(kind).Single(found => found.TextAt("metadata.name") == name);

    /// <summary>The one container of a deployment or a stateful set.</summary>
    public JsonNode Container(string kind, string name) =>
        Get(kind, name).At("spec.template.spec.containers").Items().Single();
}
