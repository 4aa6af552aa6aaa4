using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Coloring.Gateway.Stores.Sqlite;

/// <summary>The tables, and the way from each earlier format version to the present one.</summary>
internal static class SqliteSchema
{
    private const int Version = 3;

    private const string Version1 = """
        CREATE TABLE jobs (
            id TEXT PRIMARY KEY, owner TEXT NOT NULL, created INTEGER NOT NULL, ended INTEGER,
            cancel_requested INTEGER NOT NULL DEFAULT 0, record BLOB NOT NULL);
        CREATE INDEX jobs_by_owner ON jobs (owner, created, id);
        CREATE INDEX jobs_by_end ON jobs (ended);
        CREATE TABLE events (
            job TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE, sequence INTEGER NOT NULL, event BLOB NOT NULL,
            PRIMARY KEY (job, sequence));
        CREATE TABLE input_parts (
            parent TEXT NOT NULL REFERENCES jobs ON DELETE CASCADE, part INTEGER NOT NULL, bytes BLOB NOT NULL,
            PRIMARY KEY (parent, part));
        CREATE TABLE uploads (id TEXT PRIMARY KEY, owner TEXT NOT NULL, size INTEGER NOT NULL, put INTEGER NOT NULL);
        CREATE TABLE upload_parts (
            parent TEXT NOT NULL REFERENCES uploads ON DELETE CASCADE, part INTEGER NOT NULL, bytes BLOB NOT NULL,
            PRIMARY KEY (parent, part));
        """;

    private const string Version2 = """
        CREATE TABLE checkpoints (job TEXT PRIMARY KEY REFERENCES jobs ON DELETE CASCADE, result BLOB NOT NULL);
        """;

    // A job's size and allowance are those of its Footprint. Older rows keep their own copy of their graph.
    private static readonly string Version3 = $"""
        CREATE TABLE graphs (id TEXT PRIMARY KEY, owner TEXT NOT NULL, size INTEGER NOT NULL);
        CREATE INDEX graphs_by_owner ON graphs (owner, size);
        CREATE TABLE graph_parts (
            parent TEXT NOT NULL REFERENCES graphs ON DELETE CASCADE, part INTEGER NOT NULL, bytes BLOB NOT NULL,
            PRIMARY KEY (parent, part));
        ALTER TABLE jobs ADD size INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE jobs ADD allowance INTEGER NOT NULL DEFAULT 0;
        UPDATE jobs SET size = {Footprint.Record}
            + (SELECT total(length(bytes)) FROM input_parts WHERE parent = jobs.id)
            + (SELECT total(length(event) + {Footprint.EventFrame}) FROM events WHERE job = jobs.id);
        {SharesGraphs("jobs")}
        {SharesGraphs("uploads")}
        """;

    /// <summary>
    /// Creates the tables, or migrates them. All of it is one transaction, so a crash leaves the file as it was.
    /// </summary>
    /// <exception cref="JobStoreException">
    /// The file is of a later version, or is no job store. It is left alone.
    /// </exception>
    public static void Prepare(SqliteConnection db)
    {
        var isEmpty = db.Query("SELECT count(*) FROM sqlite_schema", row => row.GetInt32(0))[0] == 0;
        var version = isEmpty ? 0 : db.Query("PRAGMA user_version", row => row.GetInt32(0))[0];
        if (!isEmpty && version is < 1 or > Version)
        {
            throw new JobStoreException(
                StoreFault.Damaged,
                $"The job store has format version {version}, and this gateway reads up to {Version}.");
        }

        db.Execute("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 67108864");

        // On macOS a plain sync stops at the drive's cache. Elsewhere this changes nothing.
        db.Execute("PRAGMA fullfsync = ON");
        if (version == Version)
        {
            return;
        }

        using var migration = db.BeginTransaction();
        string[] steps = [Version1, Version2, Version3];
        db.Execute(string.Concat(steps[version..]));
        foreach (var jobId in db.Query("SELECT id FROM jobs", row => row.GetString(0)))
        {
            RewriteRecord(db, jobId);
        }

        db.Execute(string.Create(CultureInfo.InvariantCulture, $"PRAGMA user_version = {Version}"));
        migration.Commit();
    }

    private static string SharesGraphs(string table) => $"""
        ALTER TABLE {table} ADD graph TEXT REFERENCES graphs;
        CREATE INDEX {table}_by_graph ON {table} (graph);
        CREATE TRIGGER {table}_release_graph AFTER DELETE ON {table} BEGIN
            DELETE FROM graphs WHERE id = old.graph
                AND NOT EXISTS (SELECT 1 FROM jobs WHERE graph = old.graph)
                AND NOT EXISTS (SELECT 1 FROM uploads WHERE graph = old.graph);
        END;
        """;

    private static void RewriteRecord(SqliteConnection db, string jobId)
    {
        try
        {
            var job = db.Query("SELECT record FROM jobs WHERE id = $1", row => row.GetJob(), jobId)[0];
            db.Execute(
                "UPDATE jobs SET record = $2, allowance = $3 WHERE id = $1",
                jobId, Checksum.Append(job.ToRecord()), Footprint.Allowance(job));
        }
        catch (JobStoreException)
        {
            // A damaged record stays as it is, to be listed as damaged.
        }
    }
}
