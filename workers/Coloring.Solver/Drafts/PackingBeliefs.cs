using System.Runtime.CompilerServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Drafts;

/// <summary>
/// Chooses disjoint sets that cover many vertices, by belief propagation. Each set makes a claim on each of its
/// members, the weaker the more its other members are claimed elsewhere. Likely sets slowly gain weight, until every
/// set is in or out (reinforcement; Braunstein and Zecchina 2006).
/// </summary>
internal sealed class PackingBeliefs
{
    // Much more, and the beliefs never settle. Much less, and they settle for small sets.
    private const double LogWeightPerMember = 10;
    private const int MostWeighedMembers = 4;
    private const double MostWeight = 1e30;

    private const double Reinforcement = 0.003;
    private const int SweepsBeforeReinforcement = 50;
    private const int FewestSweeps = 100;
    private const int MostSweeps = 3000;

    private const int SweepsPerPruning = 16;
    private const double HopelessOdds = 1e-5;
    private const double LeastOpenOdds = 0.1;
    private const double MostOpenOdds = 4;

    private readonly SetsOfOneSize[] _sets;

    // For each vertex, its sets' claims, and 1 for staying out of them all.
    private readonly double[] _demands;

    public PackingBeliefs(LargestSets sets, int vertexCount, RandomSource random)
    {
        _demands = new double[vertexCount];
        _sets = [.. sets.BySize.Select(same => new SetsOfOneSize(
            same.Size, same.Members, Math.Min(MostWeighedMembers, same.Size - sets.LeastSize + 1), random))];
    }

    /// <summary>Makes a sweep over the sets at each step, and yields the work.</summary>
    public IEnumerable<long> Settle()
    {
        var open = 0;
        for (var sweep = 1; sweep <= MostSweeps && (sweep <= FewestSweeps || open > 0); sweep++)
        {
            // Claims differ so much in size that the running sums would drift.
            Array.Fill(_demands, 1);
            Array.ForEach(_sets, same => same.AddClaimsTo(_demands));
            var isReinforced = sweep > SweepsBeforeReinforcement;
            var work = (long)_demands.Length;
            open = 0;
            foreach (var same in _sets)
            {
                open += same.Sweep(_demands, isReinforced ? Reinforcement : 0);
                work += 4L * same.Size * same.Count;
                if (isReinforced && sweep % SweepsPerPruning == 0)
                {
                    same.DropHopeless();
                }
            }

            yield return work;
        }
    }

    /// <summary>Disjoint sets, those that were decided earliest and the largest first.</summary>
    public List<int[]> Packing()
    {
        var isTaken = new bool[_demands.Length];
        var packed = new List<Belief>();
        foreach (var set in _sets.SelectMany(same => same.Beliefs()).OrderByDescending(set => set.Odds))
        {
            if (!Array.Exists(set.Members, member => isTaken[member]))
            {
                Array.ForEach(set.Members, member => isTaken[member] = true);
                packed.Add(set);
            }
        }

        return [.. packed.OrderByDescending(set => set.Weight).Select(set => set.Members)];
    }

    private sealed record Belief(int[] Members, double Odds, double Weight);

    /// <summary>Keeping the sizes apart makes the inner loops predictable.</summary>
    private sealed class SetsOfOneSize
    {
        private readonly int[] _members;
        private readonly float[] _claims;
        private readonly double[] _weights;
        private readonly double[] _odds;

        public SetsOfOneSize(int size, List<int> members, int weighedMembers, RandomSource random)
        {
            (Size, Count) = (size, members.Count / size);
            (_members, _claims) = (new int[members.Count], new float[members.Count]);
            (_weights, _odds) = (new double[Count], new double[Count]);
            var order = Colorings.Identity(Count);
            random.Shuffle(order);
            for (var set = 0; set < Count; set++)
            {
                // The noise breaks ties, and makes each packing differ.
                _weights[set] = Math.Exp((LogWeightPerMember * weighedMembers) + (random.NextDouble() / 10));
                members.CopyTo(order[set] * size, _members, set * size, size);
                _claims.AsSpan(set * size, size).Fill((float)random.NextDouble());
            }
        }

        public int Size { get; }

        public int Count { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void AddClaimsTo(double[] demands)
        {
            var claims = _claims;
            var members = _members.AsSpan(0, Count * Size);
            for (var index = 0; index < members.Length; index++)
            {
                demands[members[index]] += claims[index];
            }
        }

        /// <summary>Updates each set's claims. Returns how many sets are neither in nor out.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Sweep(double[] demands, double reinforcement)
        {
            Span<double> rivalries = stackalloc double[Size];
            var open = 0;
            for (var set = 0; set < Count; set++)
            {
                var members = _members.AsSpan(set * rivalries.Length, rivalries.Length);
                var claims = _claims.AsSpan(set * rivalries.Length, rivalries.Length);
                var product = 1.0;
                for (var place = 0; place < rivalries.Length; place++)
                {
                    product *= rivalries[place] = double.MaxNative(1, demands[members[place]] - claims[place]);
                }

                var odds = _odds[set] = _weights[set] / product;
                _weights[set] = double.MinNative(MostWeight, _weights[set] * (1 + (reinforcement * odds / (1 + odds))));
                open += (odds > LeastOpenOdds) & (odds < MostOpenOdds) ? 1 : 0;
                for (var place = 0; place < rivalries.Length; place++)
                {
                    // Going only half the way keeps the claims from swinging.
                    var claim = (float)((claims[place] + (odds * rivalries[place])) / 2);
                    demands[members[place]] += (double)claim - claims[place];
                    claims[place] = claim;
                }
            }

            return open;
        }

        public void DropHopeless()
        {
            for (var set = Count - 1; set >= 0; set--)
            {
                if (_odds[set] < HopelessOdds)
                {
                    Count--;
                    (_weights[set], _odds[set]) = (_weights[Count], _odds[Count]);
                    Array.Copy(_members, Count * Size, _members, set * Size, Size);
                    Array.Copy(_claims, Count * Size, _claims, set * Size, Size);
                }
            }
        }

        public IEnumerable<Belief> Beliefs() => Enumerable.Range(0, Count)
            .Select(set => new Belief(_members[(set * Size)..((set + 1) * Size)], _odds[set], _weights[set]));
    }
}
