using Coloring.V1;

namespace Coloring.Client;

/// <summary>A graph to send. A small one travels inside the request; a large one is uploaded in chunks first.</summary>
public sealed class GraphSource
{
    private readonly Func<GraphSender, CancellationToken, Task<Graph>> _send;

    private GraphSource(string name, Func<GraphSender, CancellationToken, Task<Graph>> send) =>
        (Name, _send) = (name, send);

    internal string Name { get; }

    /// <summary>A graph whose vertices count from 0.</summary>
    /// <param name="edges">The edges. Repeated and two-way ones are merged.</param>
    /// <param name="vertexCount">The vertices, isolated ones included. Null: one more than the highest named.</param>
    public static GraphSource FromEdges(IEnumerable<(int Source, int Target)> edges, int? vertexCount = null)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var list = new EdgeList();
        foreach (var (source, target) in edges)
        {
            list.Endpoints.Add(source);
            list.Endpoints.Add(target);
        }

        return From(list, vertexCount);
    }

    /// <summary>The same with a value for each edge, for weights or separations. 0 means no edge.</summary>
    /// <param name="edges">The edges. Of the values of a repeated one, the largest counts.</param>
    /// <param name="vertexCount">The vertices, isolated ones included. Null: one more than the highest named.</param>
    public static GraphSource FromValuedEdges(
        IEnumerable<(int Source, int Target, double Value)> edges, int? vertexCount = null)
    {
        ArgumentNullException.ThrowIfNull(edges);
        var list = new EdgeList();
        foreach (var (source, target, value) in edges)
        {
            list.Endpoints.Add(source);
            list.Endpoints.Add(target);
            list.Values.Add(value);
        }

        return From(list, vertexCount);
    }

    /// <summary>A file in any format that the gateway reads. It is opened each time that it is sent.</summary>
    /// <param name="path">The file.</param>
    /// <param name="settings">How to read it, where the gateway cannot tell. Its content is ignored.</param>
    /// <param name="progress">Told how many bytes have been uploaded.</param>
    public static GraphSource FromFile(string path, GraphFile? settings = null, IProgress<long>? progress = null)
    {
        var file = settings?.Clone() ?? new();
        file.Name = file.Name.Length > 0 ? file.Name : Path.GetFileName(path);
        return new(file.Name, async (sender, cancellation) =>
        {
            using var content = File.OpenRead(path);
            return await sender.SendAsync(content, file, progress, cancellation).ConfigureAwait(false);
        });
    }

    /// <summary>A file's bytes, read from the stream's position to its end. The stream is left open.</summary>
    /// <param name="content">The bytes. They are read once, so the graph can be sent once.</param>
    /// <param name="settings">The file's name, and how to read it. Its content is ignored.</param>
    /// <param name="progress">Told how many bytes have been uploaded.</param>
    public static GraphSource FromStream(Stream content, GraphFile? settings = null, IProgress<long>? progress = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        var file = settings?.Clone() ?? new();
        var uses = 0;
        return new(file.Name, (sender, cancellation) => Interlocked.Increment(ref uses) == 1
            ? sender.SendAsync(content, file, progress, cancellation)
            : throw new InvalidOperationException("This stream was sent already. To use a graph again, upload it."));
    }

    /// <summary>A graph that <see cref="ColoringClient.UploadAsync"/> has stored.</summary>
    /// <param name="graphId">The id that the upload returned.</param>
    public static GraphSource FromId(string graphId) =>
        new("", (_, _) => Task.FromResult(new Graph { GraphId = graphId }));

    internal Task<Graph> SendAsync(GraphSender sender, CancellationToken cancellation) => _send(sender, cancellation);

    private static GraphSource From(EdgeList list, int? vertexCount)
    {
        list.VertexCount = vertexCount ?? (list.Endpoints.DefaultIfEmpty(-1).Max() + 1);
        return new("", (sender, cancellation) => sender.SendAsync(list, cancellation));
    }
}
