using Coloring.Gateway.Stores;
using Coloring.Gateway.Stores.Sqlite;
using Coloring.Testing;

namespace Coloring.Gateway.Tests.Stores;

public sealed class SqliteJobStoreTests : JobStoreContract
{
    private readonly TempFolder _folder = new();

    private protected override bool IsShared => false;

    private SqliteDatabase Database => ((SqliteJobStore)Store).Database;

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task A_second_gateway_on_the_same_folder_is_refused()
    {
        var error = await Assert.ThrowsAsync<JobStoreException>(OpenAsync);

        Assert.Contains("only one gateway", error.Message);
    }

    [Fact]
    public async Task A_store_of_a_later_format_version_is_refused()
    {
        await Database.WriteAsync(db => db.Execute("PRAGMA user_version = 4"), Token);
        await Store.DisposeAsync();

        var error = await Assert.ThrowsAsync<JobStoreException>(OpenAsync);

        Assert.Contains("format version 4", error.Message);
    }

    [Theory]
    [InlineData("jobs", "record")]
    [InlineData("events", "event")]
    [InlineData("input_parts", "bytes")]
    [InlineData("graph_parts", "bytes")]
    public async Task A_changed_value_is_reported_as_damage(string table, string column)
    {
        var job = await CreateAsync(1);
        await Database.WriteAsync(db => db.Execute($"UPDATE {table} SET {column} = substr({column}, 2)"), Token);

        var error = await Assert.ThrowsAsync<JobStoreException>(async () =>
        {
            await Store.GetAsync(job.Id, Token);
            await Store.GetInputAsync(job.Id, Token);
            await Store.WatchAsync(job.Id, 0, Token).FirstAsync(Token);
        });

        Assert.Equal(StoreFault.Damaged, error.Fault);
    }

    [Fact]
    public async Task A_write_that_fails_takes_no_other_in_its_batch_along()
    {
        using var queued = new ManualResetEventSlim();
        var blocker = Database.WriteAsync(_ => queued.Wait(Eventually.Patience), Token);
        var before = CreateAsync(1);
        var failing = Database.WriteAsync(db => db.Execute("DELETE FROM jobs; SELECT * FROM missing"), Token);
        var after = CreateAsync(2);

        queued.Set();

        await Task.WhenAll(blocker, before, after);
        await Assert.ThrowsAsync<JobStoreException>(() => failing);
        await using var first = await Store.ClaimAsync(Token);
        await using var second = await Store.ClaimAsync(Token);
        Assert.Equal((await before, await after), (first.Job, second.Job));
    }

    private protected override Task DamageAsync(string jobId) =>
        Database.WriteAsync(db => db.Execute("UPDATE jobs SET record = 'text' WHERE id = $1", jobId), Token);

    private protected override Task DamageGraphsAsync() =>
        Database.WriteAsync(db => db.Execute("UPDATE graph_parts SET bytes = zeroblob(length(bytes))"), Token);

    private protected override async Task<IJobStore> OpenAsync() =>
        await SqliteJobStore.OpenAsync(_folder.Path, TimeProvider.System);
}
