using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

internal sealed partial class CostTable
{
    // With thousands of classes, a vertex looks at only so many for a place.
    private const int MaxColumnsTried = 512;

    /// <summary>
    /// Takes a frame and a coloring, and keeps the result. The coloring may be empty or partial, and may break
    /// anything: a vertex that cannot have its color goes where it costs least. Every list must have a color in the
    /// frame. Returns false, and is of no use until the next load, if the search stopped first.
    /// </summary>
    public bool Load(Frame frame, ReadOnlySpan<int> colors, StopRules stop)
    {
        Clear(frame);
        var renamed = Problem.HasDistances ? null : ColumnsForOutsiders(colors);
        var waiting = new List<int>();
        for (var vertex = 0; vertex < _columns.Length; vertex++)
        {
            var color = colors.IsEmpty ? Colorings.Uncolored : colors[vertex];
            var column = frame.ColumnOf(color);
            column = column < 0 ? renamed?.GetValueOrDefault(color, Unplaced) ?? Unplaced : column;
            if (column != Unplaced && Problem.Allows(vertex, frame.Colors[column]))
            {
                Move(vertex, column);
            }
            else
            {
                waiting.Add(vertex);
            }

            if (stop.ShouldStopAt(vertex + 1))
            {
                return false;
            }
        }

        var placed = 0;
        foreach (var vertex in waiting.OrderBy(Problem.PlacingRank))
        {
            Move(vertex, CheapestColumn(vertex, placed));
            if (stop.ShouldStopAt(++placed))
            {
                return false;
            }
        }

        Keep();
        return true;
    }

    /// <summary>Gives the largest classes whose colors are not in the frame the columns that no class has.</summary>
    private Dictionary<int, int>? ColumnsForOutsiders(ReadOnlySpan<int> colors)
    {
        var isTaken = new bool[Frame.Count];
        var outsiders = new Dictionary<int, int>();
        foreach (var color in colors)
        {
            if (Frame.ColumnOf(color) is >= 0 and var column)
            {
                isTaken[column] = true;
            }
            else if (color >= 0)
            {
                outsiders[color] = outsiders.GetValueOrDefault(color) + 1;
            }
        }

        return outsiders.Count == 0
            ? null
            : outsiders.OrderByDescending(outsider => outsider.Value)
                .Zip(Enumerable.Range(0, Frame.Count).Where(column => !isTaken[column]))
                .ToDictionary(pair => pair.First.Key, pair => pair.Second);
    }

    private int CheapestColumn(int vertex, int turn)
    {
        var list = Problem.ListOf(vertex);
        var count = list?.Length ?? Math.Min(Frame.Count, Problem.HasDistances ? int.MaxValue : MaxColumnsTried);
        var offset = count < Frame.Count ? (long)turn * count : 0;
        var row = ConflictRow(vertex);
        var cheapest = Unplaced;
        var least = CostScore.Worst;
        for (var index = 0; index < count; index++)
        {
            var column = list is null ? (int)((offset + index) % Frame.Count) : Frame.ColumnOf(list[index]);
            if (column < 0)
            {
                continue;
            }

            var cost = new CostScore(
                Classes.OverloadChange(column, Problem.Size(vertex)),
                Math.Max(0, Classes.ImbalanceChange(column, 1)),
                row[column],
                MovesChange(vertex, column),
                Problem.Model.Equitable ? Classes.Members(column).Length : 0,
                SpreadAt(vertex, column));
            if (cost < least)
            {
                least = cost;
                cheapest = column;
            }
        }

        Work += 50 + (8L * count);
        return cheapest;
    }
}
