using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class KernelTests
{
    public static TheoryData<int> Widths => [.. Seeded.Widths];

    // Every length up to past two words, so each vector and word boundary is met from both sides.
    private static IEnumerable<int> Lengths => Enumerable.Range(0, 135).Concat([255, 256, 257, 511, 512, 513, 1000]);

    [Theory, MemberData(nameof(Widths))]
    public void Min_and_FindAll_equal_plain_loops(int width)
    {
        var (kernels, random) = (Kernels.ForWidth(width), new Random(1));
        foreach (var length in Lengths)
        {
            var values = Enumerable.Range(0, length).Select(_ => random.Next(-4, 5) << random.Next(28)).ToArray();
            var positions = new int[length];

            Assert.Equal(values.DefaultIfEmpty(int.MaxValue).Min(), kernels.Min(values));
            Assert.Equal(
                Enumerable.Range(0, length).Where(index => values[index] == 0),
                positions[..kernels.FindAll(values, 0, positions)]);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void SubtractWhereSet_changes_just_the_set_positions_inside_its_span(int width)
    {
        var (kernels, random) = (Kernels.ForWidth(width), new Random(2));
        foreach (var length in Lengths)
        {
            var values = Enumerable.Range(0, length + 16).Select(_ => random.Next()).ToArray();
            var bits = RandomWords(random, 17);
            var expected = values.Select((value, i) => i < length && (bits[i / 64] >> i) % 2 == 1 ? value - 7 : value)
                .ToArray();

            kernels.SubtractWhereSet(values.AsSpan(0, length), bits, 7);

            Assert.Equal(expected, values);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void Transfer_moves_each_amount_and_nothing_past_them(int width)
    {
        foreach (var length in Lengths)
        {
            var amounts = Enumerable.Range(-5, length).ToArray();
            var (source, destination) = (new int[length + 16], new int[length + 16]);

            Kernels.ForWidth(width).Transfer(amounts, source, destination);

            Assert.Equal([.. amounts, .. new int[16]], destination);
            Assert.Equal(destination.Select(value => -value), source);
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void BitsWhereAtMost_compares_with_signs(int width)
    {
        var random = new Random(1);
        int[] choices = [int.MinValue, -1, 0, 1, int.MaxValue];
        var (values, limits) = (random.GetItems(choices, 40), random.GetItems(choices, 40));

        var bits = Kernels.ForWidth(width).BitsWhereAtMost(values, limits);

        Assert.Equal(Enumerable.Range(0, 32).Sum(i => values[i] <= limits[i] ? 1L << i : 0), (long)bits);
    }

    [Theory, MemberData(nameof(Widths))]
    public void CountCommonBits_equals_a_plain_count(int width)
    {
        var (kernels, random) = (Kernels.ForWidth(width), new Random(3));
        foreach (var length in Lengths)
        {
            var (left, right) = (RandomWords(random, length), RandomWords(random, length));
            var full = Enumerable.Repeat(ulong.MaxValue, length).ToArray();

            Assert.Equal(
                left.Zip(right, (a, b) => (int)ulong.PopCount(a & b)).Sum(), kernels.CountCommonBits(left, right));
            Assert.Equal(64 * length, kernels.CountCommonBits(full, full));
        }
    }

    [Theory, MemberData(nameof(Widths))]
    public void MinTree_yields_vertices_by_key_then_number(int width)
    {
        var random = new Random(4);
        foreach (var size in new[] { 1, 63, 64, 65, 4096, 4097 })
        {
            var tree = new MinTree(size, Kernels.ForWidth(width));
            var keys = Enumerable.Range(0, size).Select(_ => random.Next(-50, 50)).ToArray();
            for (var vertex = 0; vertex < size; vertex++)
            {
                tree.Lower(vertex, keys[vertex] + 10);
                tree.Lower(vertex, keys[vertex]);
            }

            var order = new List<int>();
            while (tree.TryPeek(out var vertex))
            {
                order.Add(vertex);
                tree.Remove(vertex);
            }

            Assert.Equal(Enumerable.Range(0, size).OrderBy(vertex => keys[vertex]), order);
        }
    }

    private static ulong[] RandomWords(Random random, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => (ulong)random.NextInt64(long.MinValue, long.MaxValue))];
}
