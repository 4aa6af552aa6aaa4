using System.Net;
using Coloring.Release.Tests.Support;

namespace Coloring.Release.Tests.Stores;

public sealed class QuotaTests
{
    public static TheoryData<string> Kinds => [.. ScratchStore.Kinds];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task What_a_release_stored_counts_against_its_owners_quota(string kind)
    {
        await using var store = new ScratchStore(kind);
        await store.OpenAsync(Releases.PathOf("0.1.0", $"{kind}.zip"));
        await using var gateway =
            await store.ServeAsync([.. ScratchStore.WithoutWorkers, "--max-storage-per-key", "50kB"]);

        // On NATS the first sweep does the counting. Until then, each upload only replaces the one before.
        await Eventually.HoldsAsync(async () =>
        {
            using var content = new StringContent(TestGraph.Petersen.ToDimacs());
            using var answer = await Scrape.Http.PostAsync($"{gateway.HttpUrl}/v1/graphs", content);
            return answer.StatusCode == HttpStatusCode.TooManyRequests;
        });
    }
}
