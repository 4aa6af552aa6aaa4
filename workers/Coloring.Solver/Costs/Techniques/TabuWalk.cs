using System.Diagnostics;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Techniques;

/// <summary>
/// Tabu search for a valid coloring, under any rules. A step weighs a sample of the vertices that break a rule, in
/// every column and in swaps with other classes, and makes the best move that does not undo a recent one. Its work
/// follows what is broken, not the size of the graph.
/// </summary>
internal sealed class TabuWalk(CostTable table, RandomSource random)
{
    private const int MaxCandidates = 24;
    private const int SwapsPerCandidate = 12;
    private const int MaxColumnsTried = 2048;
    private const int TabuSlots = 1 << 14;

    private readonly CostProblem _problem = table.Problem;
    private readonly Prices _prices = new(table.Problem);

    // Indexed by a hash of vertex and column. A collision only forbids one more move for a while.
    private readonly long[] _tabuUntil = new long[TabuSlots];
    private long _step;
    private Choice _choice;
    private int _ties;

    /// <summary>The price of leaving an old color, as a share of an average conflict.</summary>
    public double MovePrice { get; set; } = 0.3;

    /// <summary>Whether the coloring is valid, with every class of the frame counting.</summary>
    public bool IsDone => table.Conflicts == 0 && table.Classes is { Overload: 0, Surplus: 0, Shortage: 0 };

    public void Forbid(int vertex, int column, int steps) => _tabuUntil[Slot(vertex, column)] = _step + steps;

    public void ForgetTabus() => _step += 1_000_000;

    public void Step()
    {
        _step++;
        _choice = new Choice(double.MaxValue, -1, -1, -1, 0);
        var conflicting = table.Conflicting.Members;
        var first = random.Next(conflicting.Length);
        for (var index = 0; index < Math.Min(conflicting.Length, MaxCandidates); index++)
        {
            Weigh(conflicting[(first + index) % conflicting.Length]);
        }

        var classes = table.Classes;
        for (var index = 0; index < MaxCandidates / 3 && (classes.Crowded.Count > 0 || classes.Shortage > 0); index++)
        {
            var members = classes.Crowded.Count > 0 ? classes.Members(classes.Crowded.Pick(random)) : default;
            Weigh(members.IsEmpty ? random.Next(_problem.VertexCount) : members[random.Next(members.Length)]);
        }

        table.Work += 40;
        if (_choice.Vertex >= 0)
        {
            Make(_choice);
        }

        if (_problem.HasClassRules)
        {
            _prices.Adapt(table, 1.02);
        }
    }

    private static int Slot(int vertex, int column) => (int)((((uint)vertex * 0x9E3779B1) >> 16) + column) & (TabuSlots - 1);

    private bool IsTabu(int vertex, int column) => _tabuUntil[Slot(vertex, column)] > _step;

    private void Weigh(int vertex)
    {
        var from = table.Columns[vertex];
        var row = table.ConflictRow(vertex);
        var own = row[from];
        var movePrice = _problem.StaysNear ? MovePrice * _problem.MeanWeight : 0;
        var hasClassRules = _problem.HasClassRules;
        var first = row.Length > MaxColumnsTried ? random.Next(row.Length - MaxColumnsTried + 1) : 0;
        var end = Math.Min(row.Length, first + MaxColumnsTried);
        for (var to = first; to < end; to++)
        {
            if (to == from || row[to] >= CostTable.Forbidden)
            {
                continue;
            }

            double change = row[to] - own;
            change += movePrice == 0 ? 0 : movePrice * table.MovesChange(vertex, to);
            change += hasClassRules ? _prices.Of(table.Classes, from, to, _problem.Size(vertex), 1) : 0;
            if (change <= _choice.Change && !IsTabu(vertex, to))
            {
                Consider(new Choice(change, vertex, to, -1, row[to] - own));
            }
        }

        table.Work += 20 + ((end - first) * (hasClassRules ? 8L : 2L));
        for (var swap = 0; hasClassRules && swap < SwapsPerCandidate; swap++)
        {
            WeighSwap(vertex, random.Next(_problem.VertexCount), movePrice);
        }
    }

    private void WeighSwap(int vertex, int other, double movePrice)
    {
        var from = table.Columns[vertex];
        var to = table.Columns[other];
        table.Work += 40;
        if (from == to || IsTabu(vertex, to) || IsTabu(other, from))
        {
            return;
        }

        var conflicts = table.SwapChange(vertex, other).Conflicts;
        if (conflicts < CostTable.Forbidden / 2)
        {
            var loads = _prices.Of(table.Classes, from, to, _problem.Size(vertex) - _problem.Size(other), 0);
            var moves = table.MovesChange(vertex, to) + table.MovesChange(other, from);
            Consider(new Choice(conflicts + loads + (movePrice * moves), vertex, to, other, conflicts));
        }
    }

    private void Consider(in Choice choice)
    {
        _ties = choice.Change < _choice.Change ? 0 : _ties;
        if (choice.Change <= _choice.Change && random.Next(++_ties) == 0)
        {
            _choice = choice;
        }
    }

    private void Make(in Choice choice)
    {
        var from = table.Columns[choice.Vertex];
        var predicted = table.Conflicts + choice.Conflicts;
        var tenure = 2 + random.Next(10) + (Math.Min(table.Conflicting.Count, 200) * 6 / 10);
        table.Move(choice.Vertex, choice.To);
        Forbid(choice.Vertex, from, tenure);
        if (choice.Partner >= 0)
        {
            table.Move(choice.Partner, from);
            Forbid(choice.Partner, choice.To, tenure);
        }

        Debug.Assert(table.Conflicts == predicted, "A move's change was mispredicted.");
    }

    private readonly record struct Choice(double Change, int Vertex, int To, int Partner, long Conflicts);
}
