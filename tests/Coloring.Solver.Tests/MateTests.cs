using Coloring.Solver.Contract;
using Coloring.Solver.Genetic;
using Coloring.Solver.LocalSearch;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Tests;

public sealed class MateTests
{
    private static readonly Sample Hard = Sample.Random(300, 0.5, seed: 1);

    private readonly Duet _duet = new([0, 1, 2, 0], new RunLengthControl(100));
    private readonly ClassOperators _operators = new(4, 3, Kernels.ForWidth(128), new RandomSource(1));

    [Fact]
    public void A_guest_is_the_partner_of_a_few_children_and_then_the_second_line_goes_on_from_it()
    {
        var guest = new Individual([0, 1, 0, 2], 1);
        var first = Breed([0, 0, 1, 2]);

        _duet.Host(guest, leadersRunLength: null);
        var matings = Enumerable.Range(0, 5).Select(_ => Breed([0, 0, 1, 2])).ToList();

        Assert.All(matings[..3], mating => Assert.Equal((first.Line, guest.Colors), (mating.Line, mating.Partner)));
        Assert.Contains(matings[3..], mating => mating.Line != first.Line && mating.Parent == guest.Colors);
    }

    [Theory, InlineData(null, 200, false), InlineData(777L, 777, true)]
    public void Only_the_leader_starts_again_when_the_lines_agree(long? leadersRunLength, long next, bool keepsParent)
    {
        int[] colors = [0, 0, 1, 2];
        Breed(colors);
        _duet.Host(new Individual(colors, 1), leadersRunLength);
        Breed(colors);

        var mating = _duet.TryTake()!;

        Assert.Equal((next, keepsParent), (mating.RunLength, mating.Parent is not null));
    }

    [Fact]
    public void A_follower_runs_as_long_as_its_leader_and_sends_its_child()
    {
        List<SharedChild> sent = [];
        var (stage, mate) = (NewStage(), new Mate(leads: false, sent.Add));
        mate.Receive(new SharedChild(stage.Key, RunLength: 300_000, new int[300]));

        new MemeticSearch(stage, Walks.TabuCol, mate).RunSlice(1);

        var child = Assert.Single(sent);
        Assert.Equal((stage.Key, 300_000, 300_000), (child.StageKey, child.RunLength, stage.Stop.Iterations));
        Assert.Equal(stage.Best.Conflicts, Hard.Conflicts(child.Colors));
    }

    [Theory, InlineData(1, 300, 0), InlineData(0, 299, 0), InlineData(0, 300, 20), InlineData(0, 300, -1)]
    public void A_child_that_is_no_coloring_of_the_stage_is_ignored(uint keyChange, int length, int color)
    {
        var (stage, mate) = (NewStage(), new Mate(leads: false, _ => { }));
        mate.Receive(new SharedChild(stage.Key + keyChange, RunLength: 7, [.. Enumerable.Repeat(color, length)]));

        new MemeticSearch(stage, Walks.TabuCol, mate).RunSlice(1);

        Assert.Equal((long)RunLengthControl.FirstGuess(300, 20), stage.Stop.Iterations);
    }

    [Fact]
    public void Stages_share_a_key_only_if_they_have_the_same_vertices_and_colors()
    {
        var sample = Sample.Complete(3);
        ulong Key(int colorCount, params int[] vertices) =>
            new Stage(Seeded.NewContext(sample), sample.Graph, colorCount, new int[3]) { WholeGraphVertices = vertices }
                .Key;

        Assert.Equal(Key(2, 0, 1, 5), Key(2, 0, 1, 5));
        Assert.Distinct([Key(2, 0, 1, 5), Key(3, 0, 1, 5), Key(2, 0, 2, 4)]);
    }

    private static Stage NewStage() => new(Seeded.NewContext(Hard), Hard.Graph, 20, new int[300]);

    private Duet.Mating Breed(int[] child)
    {
        var mating = _duet.TryTake()!;
        _duet.Accept(mating, new Individual(child, 1), _operators, () => null);
        return mating;
    }
}
