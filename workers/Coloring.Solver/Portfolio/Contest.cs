using Coloring.Solver.Contract;

namespace Coloring.Solver.Portfolio;

/// <summary>
/// Shares the threads among a stage's methods. The method furthest behind its share runs the next slice. A share is
/// the chance that the method is the best one here, by its prior and the <see cref="Standings"/>, plus its allowance.
/// Strategies belong to no thread, so a method with a small share still makes one long run. Any thread may call it.
/// </summary>
internal sealed class Contest
{
    private const long ShortestSlice = 100 * Effort.Microsecond;
    private const long LongestSlice = 4 * Effort.Millisecond;

    // A slice may end by copying a coloring, so it must be worth many passes over the vertices.
    private const long SliceWorkPerVertex = 24;

    // Once a stage has lasted, the method that holds its fewest conflicts gets this many times its share. Under a
    // fixed number of colors those conflicts are the result. Otherwise they are a weak sign: some methods hover near
    // a coloring and never reach it.
    private const long LastingWork = 50 * Effort.Millisecond;
    private const double LeaderBonus = 2;
    private const double FixedColorsLeaderBonus = 8;

    // A method with more than this share of the priors is a favorite.
    private const double FavoriteShare = 0.4;

    private readonly Lock _lock = new();
    private readonly Standings _standings;
    private readonly List<Entry> _entries = [];
    private readonly double _earlierWork;
    private long _spareBytes;
    private long _work;
    private bool _isRecorded;

    public Contest(Stage stage, Standings standings)
    {
        Stage = stage;
        _standings = standings;
        _earlierWork = standings.TotalWork + LastingWork;
        _spareBytes = stage.Context.SpareBytes;
    }

    public Stage Stage { get; }

    /// <summary>The work of all the finished slices.</summary>
    public long Work => Volatile.Read(ref _work);

    /// <summary>Lets in those of the methods that fit the memory, and the leanest if none finds colorings.</summary>
    public void Enter(Method[] methods)
    {
        lock (_lock)
        {
            foreach (var method in methods)
            {
                if (method.Bytes(Stage) <= _spareBytes)
                {
                    Enter(method);
                }
            }

            if (!_entries.Exists(entry => entry.Method.FindsColorings))
            {
                Enter(Methods.Leanest);
            }
        }
    }

    /// <summary>Tells the standings who won, if the stage is solved.</summary>
    public void RecordWinner()
    {
        lock (_lock)
        {
            if (!_isRecorded && Stage.Best.Conflicts == 0)
            {
                _isRecorded = true;
                var contestants = _entries.FindAll(entry => entry.Method.Prior(Stage) > 0);
                _standings.Record(Stage.Best.Method, contestants.ConvertAll(entry => (entry.Method.Name, entry.Work)));
            }
        }
    }

    public void RunSlice()
    {
        var blocked = 0UL;
        while (TakeTurn(blocked) is { } turn)
        {
            var strategy = turn.Strategy ?? turn.Entry.Method.Create(Stage);
            var result = strategy.RunSlice(turn.Work);
            EndTurn(turn, strategy, result);
            if (result != SliceResult.Blocked)
            {
                return;
            }

            blocked |= turn.Entry.Bit;
        }

        // Nothing can use this thread now. A blocked method frees up within one run of its local search.
        Thread.Sleep(blocked == 0 ? 1 : 0);
    }

    private void Enter(Method method) =>
        _entries.Add(new Entry(method, 1UL << _entries.Count, _standings.Evidence(method.Name)));

    private Turn? TakeTurn(ulong blocked)
    {
        lock (_lock)
        {
            UpdateShares();

            // Short slices let an easy stage end early, and a blocked method go on as soon as it can.
            var work = blocked != 0 ? ShortestSlice : Math.Clamp(_work / 16, ShortestSlice, LongestSlice);
            work += SliceWorkPerVertex * Stage.Graph.VertexCount;
            var entry = Choose(blocked, work, withinShare: true) ?? Choose(blocked, work, withinShare: false);
            if (entry is null)
            {
                return null;
            }

            // Charging in advance keeps other threads from piling onto the same method.
            entry.Work += work;
            entry.Running++;

            // The oldest idle strategy goes first, since one long walk gets further than two short ones.
            var seat = entry.Seats.FindIndex(strategy => strategy is not null);
            if (seat < 0)
            {
                _spareBytes -= entry.Method.Bytes(Stage);
                entry.Seats.Add(null);
                return new Turn(entry, entry.Seats.Count - 1, Strategy: null, work);
            }

            var turn = new Turn(entry, seat, entry.Seats[seat], work);
            entry.Seats[seat] = null;
            return turn;
        }
    }

    /// <summary>The method that is furthest behind; if asked, among those that have less than their threads.</summary>
    private Entry? Choose(ulong blocked, long work, bool withinShare)
    {
        Entry? chosen = null;
        var chosenLag = double.MaxValue;
        foreach (var entry in _entries)
        {
            var isIdle = entry.Running + entry.Exhausted < entry.Seats.Count;
            var isFree = (blocked & entry.Bit) == 0 && (isIdle || CanAddStrategy(entry));
            var hasItsThreads = entry.Running >= entry.Share * Stage.Context.Options.Threads;
            var lag = (entry.Work + work + entry.Method.StartWork(Stage)) / entry.Share;
            if (isFree && !(withinShare && hasItsThreads) && lag < chosenLag)
            {
                chosen = entry;
                chosenLag = lag;
            }
        }

        return chosen;
    }

    private bool CanAddStrategy(Entry entry) =>
        entry.Exhausted == 0
        && (entry.Seats.Count == 0 || !entry.Method.RunsOnOneThread)
        && (entry.Method.Bytes(Stage) <= _spareBytes || (entry.Method == Methods.Leanest && entry.Seats.Count == 0));

    private void UpdateShares()
    {
        var trust = Trust();
        var leader = _work >= LastingWork ? Stage.Best.Method : null;
        var bonus = Stage.Context.Options.Colors is null ? LeaderBonus : FixedColorsLeaderBonus;
        var total = double.Epsilon;
        foreach (var entry in _entries)
        {
            entry.Share = entry.Method.Prior(Stage) * Math.Exp(trust * entry.Evidence);
            entry.Share *= entry.Method.Name == leader ? bonus : 1;
            total += entry.Share;
        }

        var seconds = (double)_work / Effort.Second;
        foreach (var entry in _entries)
        {
            entry.Share = (entry.Share / total) + entry.Method.Allowance(Stage, seconds);
        }
    }

    /// <summary>
    /// How much the earlier stages' evidence still counts, from 1 down, as this stage outlasts them. Where no method is
    /// the favorite, the best one often changes at the last color and going back to the priors costs little, so it
    /// falls fast. A favorite that has been beaten would take nearly all the work back, so there it falls slowly.
    /// </summary>
    private double Trust()
    {
        var total = 0.0;
        var highest = 0.0;
        foreach (var entry in _entries)
        {
            var prior = entry.Method.Prior(Stage);
            total += prior;
            highest = Math.Max(highest, prior);
        }

        var outlasting = _work / _earlierWork;
        return 1 / (1 + (highest > FavoriteShare * total ? Math.Log2(1 + outlasting) / 8 : outlasting));
    }

    private void EndTurn(Turn turn, IStrategy strategy, SliceResult result)
    {
        lock (_lock)
        {
            var entry = turn.Entry;
            entry.Work += result.Work - turn.Work;
            entry.Running--;
            _work += result.Work;
            if (!result.Exhausted)
            {
                entry.Seats[turn.Seat] = strategy;
                return;
            }

            entry.Exhausted++;
            if (!Stage.IsOver && _entries.TrueForAll(other => other.IsDone))
            {
                Stage.Stop.Stop(StopReason.Completed);
            }
        }
    }

    /// <summary>One slice of a method. Without a strategy, the thread makes one for the seat.</summary>
    private readonly record struct Turn(Entry Entry, int Seat, IStrategy? Strategy, long Work);

    private sealed class Entry(Method method, ulong bit, double evidence)
    {
        public Method Method => method;

        /// <summary>Stands for it in a set of entries.</summary>
        public ulong Bit => bit;

        public double Evidence => evidence;

        /// <summary>Its strategies, oldest first. A seat is empty while its strategy runs, or has ended.</summary>
        public List<IStrategy?> Seats { get; } = [];

        public double Share { get; set; }

        public int Running { get; set; }

        public int Exhausted { get; set; }

        public long Work { get; set; }

        public bool IsDone => Exhausted > 0 && Exhausted == Seats.Count;
    }
}
