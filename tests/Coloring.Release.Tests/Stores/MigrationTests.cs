using Coloring.Release.Tests.Support;
using Microsoft.Data.Sqlite;

namespace Coloring.Release.Tests.Stores;

public sealed class MigrationTests
{
    /// <summary>Once ten records are rewritten, it spills to the log and then never returns.</summary>
    private const string Stall = """
        CREATE TABLE ballast (bytes BLOB);
        CREATE TRIGGER stall AFTER UPDATE ON jobs
        WHEN (SELECT count(*) FROM jobs WHERE substr(record, 1, 1) = x'02') = 10
        BEGIN
            INSERT INTO ballast VALUES (zeroblob(8000000));
            SELECT count(*) FROM (
                WITH RECURSIVE endless(n) AS (VALUES (1) UNION ALL SELECT n FROM endless) SELECT n FROM endless);
        END
        """;

    private const string Versions = """
        SELECT (SELECT user_version FROM pragma_user_version) || ' ' || group_concat(DISTINCT hex(substr(record, 1, 1)))
        FROM jobs
        """;

    [Fact]
    public async Task A_gateway_that_is_killed_halfway_through_the_SQLite_migration_loses_nothing()
    {
        await using var store = new ScratchStore("sqlite");
        await store.OpenAsync(Releases.PathOf("0.1.0", "sqlite.zip"));
        var file = Path.Combine(store.DataFolder, "jobs.db");
        Query(file, Stall);

        await using (var halfway = ColoringCommand.Start(
            ["serve", "--port=0", "--http-port=0", "--data-dir", store.DataFolder, .. ScratchStore.WithoutWorkers]))
        {
            await Eventually.HoldsAsync(() => new FileInfo($"{file}-wal") is { Exists: true, Length: > 1_000_000 });
            await halfway.KillAsync();
        }

        Assert.Equal("1 01", Query(file, Versions));
        Query(file, "DROP TRIGGER stall; DROP TABLE ballast");
        await using var gateway = await store.ServeAsync(ScratchStore.WithoutWorkers);
        var recording = Recording.Read(Releases.PathOf("0.1.0", "sqlite.json"));
        await StoreTests.AssertSameAnswersAsync(gateway, recording.Answers.Where(answer => answer.ApiKey is null));
        Assert.Equal("3 02", Query(file, Versions));
    }

    private static object? Query(string file, string sql)
    {
        using var db = new SqliteConnection($"Data Source={file};Pooling=false");
        db.Open();
        using var command = new SqliteCommand(sql, db);
        return command.ExecuteScalar();
    }
}
