using Microsoft.Data.Sqlite;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>
/// The graphs that an owner's jobs and uploads share, and the count of the owner's bytes. The schema's triggers remove
/// a graph with its last user.
/// </summary>
internal static class SqliteGraphs
{
    /// <summary>Stores a graph unless it is there already. A damaged copy is replaced, for all of its users.</summary>
    /// <returns>Its id.</returns>
    public static string KeepGraph(this SqliteConnection db, string owner, StoredGraph graph)
    {
        var id = GraphId(owner, graph.Digest);
        db.Execute("INSERT OR IGNORE INTO graphs VALUES ($1, $2, $3)", id, owner, graph.Bytes.Length);
        if (!db.HasParts("graph_parts", id, graph.Bytes))
        {
            db.Execute("DELETE FROM graph_parts WHERE parent = $1", id);
            db.InsertParts("graph_parts", id, graph.Bytes);
        }

        return id;
    }

    /// <summary>A job's or an upload's own parts, then its graph. An older row has all in its own.</summary>
    /// <returns>Null if there is no such row.</returns>
    public static byte[]? QueryWithGraph(this SqliteConnection db, string table, string partsTable, string id) =>
        db.Query($"SELECT coalesce(graph, '') FROM {table} WHERE id = $1", row => row.GetString(0), id) is [var graph]
            ? db.QueryParts([(partsTable, id), ("graph_parts", graph)])
            : null;

    /// <inheritdoc cref="IJobStore.CountBytesAsync"/>
    public static long CountBytes(this SqliteConnection db, string owner, IEnumerable<string> exceptGraphs)
    {
        const string All = """
            SELECT (SELECT total(size + iif(ended IS NULL, allowance, 0)) FROM jobs WHERE owner = $1)
                + (SELECT total($2 + iif(graph IS NULL, size, 0)) FROM uploads WHERE owner = $1)
                + (SELECT total(size) FROM graphs WHERE owner = $1)
            """;
        var leftOut = exceptGraphs.SelectMany(digest =>
            db.Query("SELECT size FROM graphs WHERE id = $1", row => row.GetInt64(0), GraphId(owner, digest)));
        return db.Query(All, row => row.GetInt64(0), owner, Footprint.Record)[0] - leftOut.Sum();
    }

    private static string GraphId(string owner, string digest) => $"{owner}/{digest}";
}
