using System.Diagnostics;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Tabu search for a valid coloring, under any rules. A step weighs the moves that could mend something, and makes the
/// best one that does not undo a recent one. Its work follows what is broken, not the size of the graph.
/// </summary>
/// <remarks>
/// With the problem's own weights it climbs out of a local minimum as TabuCol does, which suits random graphs. On an
/// emphasized table it never climbs: what is broken grows heavier until a move pays. That suits graphs with structure.
/// </remarks>
internal sealed class TabuWalk(CostTable table, RandomSource random)
{
    private const int None = -1;

    // Any move that a list forbids costs more than this, and no other does.
    private const double Impossible = CostTable.Forbidden / 2;

    // What one step looks at, at most. Swaps are slow to weigh, so a walk that makes them looks at less.
    private const int MaxConflicting = 32;
    private const int MaxClasses = 4;
    private const int MaxMembers = 16;
    private const int MaxBesideSwaps = 4;
    private const int MaxOthers = 512;

    // A move may not be undone for up to so many steps, at random. A walk that climbs adds steps for each vertex in
    // conflict. On random graphs in equal classes, 0.1 to 0.6 of a step did alike, and 1 did far worse.
    private const int EmphasizedTenure = 3;
    private const int ClimbingTenure = 10;
    private const double TenurePerConflicting = 0.3;
    private const int MaxTenureForConflicts = 100;

    // Learned weights halve after this many local minima, and one more for every few edges. Periods of 1,000 to 5,000
    // did alike on graphs of 500 edges, and a graph of 40,000 took 10,000.
    private const int LeastFadingPeriod = 1000;
    private const int EdgesPerMinimum = 4;

    private readonly CostProblem _problem = table.Problem;
    private readonly ClassLoads _classes = table.Classes;
    private readonly ClassPrices _prices = new(table);
    private readonly TabuList _tabus = new();
    private readonly bool _swaps = table.Problem.Model is { Capacity: not null, Sizes: not null };
    private Frame? _frame;
    private Choice _choice;
    private int _ties;
    private int _lastMoved = None;
    private int _movedBefore = None;
    private long _minimaUntilFading;

    /// <summary>The price of leaving an old color, as a share of an average conflict.</summary>
    public double MovePrice { get; set; } = 0.3;

    /// <summary>Whether the coloring is valid, with every class of the frame counting.</summary>
    public bool IsDone => table.Conflicts == 0 && _classes is { Overload: 0, Surplus: 0, Shortage: 0 };

    private long FadingPeriod => LeastFadingPeriod + (_problem.Graph.EdgeCount / EdgesPerMinimum);

    // Moves that gain nothing let close colors and tight loads shift. Elsewhere they were slower.
    private bool MovesSideways => _problem.HasSeparations || _swaps;

    /// <summary>Forgets the tabus and the prices. A new frame does so by itself.</summary>
    public void Restart()
    {
        _frame = table.Frame;
        _prices.Reset();
        _minimaUntilFading = FadingPeriod;
        ForgetTabus();
    }

    public void Forbid(int vertex, int column, int steps)
    {
        FollowFrame();
        _tabus.Forbid(vertex, column, steps);
    }

    /// <summary>Call it also after moving the table's vertices by other means than <see cref="Step"/>.</summary>
    public void ForgetTabus()
    {
        _tabus.Reset(table.Frame.Count);
        _prices.RefreshAll();
    }

    public void Step()
    {
        FollowFrame();
        _tabus.NextStep();
        _choice = new Choice(Impossible, None, None, None);
        _ties = 0;
        foreach (var vertex in Sample(table.Conflicting.Members, _swaps ? MaxBesideSwaps : MaxConflicting))
        {
            WeighMoves(vertex);
        }

        if (_problem.HasClassRules)
        {
            WeighClasses();
        }

        table.Work += 80;
        var isStuck = _choice.Change >= 0;
        _movedBefore = _lastMoved;
        _lastMoved = None;
        if (_choice.Vertex != None && (!isStuck || !table.IsEmphasized || (_choice.Change == 0 && MovesSideways)))
        {
            Make(_choice.To == None ? WithCheapestColumn(_choice) : _choice);
        }

        if (isStuck)
        {
            Learn();
        }
    }

    private void FollowFrame()
    {
        if (!ReferenceEquals(_frame, table.Frame))
        {
            Restart();
        }
    }

    /// <summary>Up to so many values that stand together, from a random place.</summary>
    private ReadOnlySpan<int> Sample(ReadOnlySpan<int> values, int count) =>
        values.Length <= count ? values : values.Slice(SampleStart(values.Length, count), count);

    private int SampleStart(int length, int count) =>
        length <= count ? 0 : Math.Clamp(random.Next(length + count) - count, 0, length - count);

    private void WeighClasses()
    {
        foreach (var column in Sample(_classes.Crowded.Members, _swaps ? 1 : MaxClasses))
        {
            foreach (var vertex in Sample(_classes.Members(column), _swaps ? MaxBesideSwaps : MaxMembers))
            {
                WeighMoves(vertex);
                if (_swaps)
                {
                    WeighSwaps(vertex);
                }
            }
        }

        foreach (var column in Sample(_classes.Short.Members, MaxClasses))
        {
            WeighMovesInto(column);
        }
    }

    /// <summary>Under emphasis a vertex sits out two steps after a move, so that others take a turn.</summary>
    private bool IsResting(int vertex) => vertex == _lastMoved || vertex == _movedBefore;

    private double PriceOfMoves(int count) => count * MovePrice * (table.IsEmphasized ? 1 : _problem.MeanWeight);

    private double ClassPrice(int column, int vertex, int sign) =>
        _problem.HasClassRules ? _prices.Of(column, sign * (long)_problem.Size(vertex), sign) : 0;

    /// <summary>Weighs a vertex in all columns at once. The cheapest one is only looked up if it wins.</summary>
    private void WeighMoves(int vertex)
    {
        if (IsResting(vertex))
        {
            return;
        }

        var from = table.Columns[vertex];
        var row = table.ConflictRow(vertex);
        _tabus.Forbid(vertex, from, 1);
        var change = _tabus.Cheapest(vertex, row, _prices.Entering(_problem.Size(vertex))) - row[from];
        change += ClassPrice(from, vertex, -1);
        table.Work += 25 + (row.Length / 3);
        if (_problem.OldColor(vertex) is >= 0 and var oldColor)
        {
            var oldColumn = table.Frame.ColumnOf(oldColor);
            change += oldColumn == from ? PriceOfMoves(1) : 0;
            if (oldColumn >= 0)
            {
                WeighMove(vertex, oldColumn);
            }
        }

        Consider(new Choice(change, vertex, None, None));
    }

    private void WeighMove(int vertex, int to)
    {
        var from = table.Columns[vertex];
        if (from != to && !IsResting(vertex) && !_tabus.Forbids(vertex, to))
        {
            double change = table.ConflictsAt(vertex, to) - table.ConflictsAt(vertex, from);
            change += ClassPrice(from, vertex, -1) + ClassPrice(to, vertex, 1);
            Consider(new Choice(change + PriceOfMoves(table.MovesChange(vertex, to)), vertex, to, None));
            table.Work += 20;
        }
    }

    /// <summary>Looks for a vertex to fill a short class. One that gains by leaving is weighed elsewhere.</summary>
    private void WeighMovesInto(int column)
    {
        var reward = _prices.Of(column, 0, 1);
        var first = SampleStart(_problem.VertexCount, MaxOthers);
        var end = Math.Min(_problem.VertexCount, first + MaxOthers);
        for (var vertex = first; vertex < end; vertex++)
        {
            if (table.ConflictsAt(vertex, column) + reward <= _choice.Change)
            {
                WeighMove(vertex, column);
            }
        }

        table.Work += 2L * (end - first);
    }

    /// <summary>Full classes take a vertex only in exchange for a smaller one.</summary>
    private void WeighSwaps(int vertex)
    {
        var columns = table.Columns;
        var from = columns[vertex];
        var size = _problem.Size(vertex);
        var row = table.ConflictRow(vertex);
        var first = SampleStart(columns.Length, MaxOthers);
        var end = Math.Min(columns.Length, first + MaxOthers);
        for (var other = first; other < end; other++)
        {
            var to = columns[other];
            var load = (long)size - _problem.Size(other);
            if (to == from || load == 0)
            {
                continue;
            }

            // The rows count an edge between the two twice, as a conflict that the swap would not bring.
            var otherConflicts = table.ConflictsAt(other, from);
            var fewestConflicts = Math.Abs(row[to] - otherConflicts) - row[from] - table.ConflictsAt(other, to);
            var price = _prices.OfSwap(from, to, load);
            if (_problem.StaysNear)
            {
                price += PriceOfMoves(table.MovesChange(vertex, to) + table.MovesChange(other, from));
            }

            if (fewestConflicts + price <= _choice.Change
                && !_tabus.Forbids(vertex, to)
                && !_tabus.Forbids(other, from))
            {
                Consider(new Choice(table.SwapChange(vertex, other).Conflicts + price, vertex, to, other));
                table.Work += 40;
            }
        }

        table.Work += 8L * (end - first);
    }

    private void Consider(in Choice choice)
    {
        _ties = choice.Change < _choice.Change ? 0 : _ties;
        if (choice.Change <= _choice.Change && random.Next(++_ties) == 0)
        {
            _choice = choice;
        }
    }

    private Choice WithCheapestColumn(in Choice choice)
    {
        var vertex = choice.Vertex;
        var row = table.ConflictRow(vertex);
        var prices = _prices.Entering(_problem.Size(vertex));
        var least = _tabus.Cheapest(vertex, row, prices);
        var cheapest = None;
        var ties = 0;

        // Another candidate's tabu may since have fallen on the last column that this vertex's list allows.
        for (var column = 0; column < row.Length && least < Impossible; column++)
        {
            if (row[column] + prices[column] == least && !_tabus.Forbids(vertex, column) && random.Next(++ties) == 0)
            {
                cheapest = column;
            }
        }

        table.Work += 30 + row.Length;
        return choice with { To = cheapest };
    }

    private void Make(in Choice choice)
    {
        if (choice.To == None)
        {
            return;
        }

        var from = table.Columns[choice.Vertex];
        var predicted = table.RowChanges + (choice.Partner == None
            ? table.ConflictsAt(choice.Vertex, choice.To) - table.ConflictsAt(choice.Vertex, from)
            : table.SwapChange(choice.Vertex, choice.Partner).Conflicts);
        var tenure = table.IsEmphasized
            ? 1 + random.Next(EmphasizedTenure)
            : 1 + random.Next(ClimbingTenure)
                + (int)Math.Min(TenurePerConflicting * table.Conflicting.Count, MaxTenureForConflicts);
        table.Move(choice.Vertex, choice.To);
        _tabus.Forbid(choice.Vertex, from, tenure);
        if (choice.Partner != None)
        {
            table.Move(choice.Partner, from);
            _tabus.Forbid(choice.Partner, choice.To, tenure);
        }

        Debug.Assert(table.RowChanges == predicted, "A move's change was mispredicted.");
        _prices.Refresh(from);
        _prices.Refresh(choice.To);
        _lastMoved = table.IsEmphasized ? choice.Vertex : None;
    }

    private void Learn()
    {
        if (_problem.HasClassRules)
        {
            _prices.Raise();
        }

        if (!table.IsEmphasized)
        {
            return;
        }

        table.EmphasizeConflicts();
        if (--_minimaUntilFading == 0)
        {
            _minimaUntilFading = FadingPeriod;
            table.FadeEmphasis();
            _prices.Fade();
        }
    }

    /// <summary>A move, or a swap with a partner. Without a column it stands for the vertex's cheapest.</summary>
    private readonly record struct Choice(double Change, int Vertex, int To, int Partner);
}
