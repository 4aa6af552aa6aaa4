using Coloring.Solver.Contract;

namespace Coloring.Solver.Costs;

/// <summary>Brings a candidate into the form that is reported, and scores it. One thread uses it at a time.</summary>
internal sealed class Scorer(CostProblem problem)
{
    private readonly CostTable _table = new(problem, rowBytes: 0);

    /// <summary>Null if it breaks a pin, a list or the number of colors, or if the search stopped first.</summary>
    public ScoredColoring? Score(int[] colors, string? method, StopRules stop)
    {
        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            if (colors[vertex] < 0 || !problem.Allows(vertex, colors[vertex]) || IsBeyondSpread(colors[vertex]))
            {
                return null;
            }
        }

        var frame = Frame.Of(colors, problem.StaysNear ? problem.NamedColors : []);
        if (!_table.Load(frame, colors, stop) || _table.ColorCount > problem.ColorLimit || !PutBack(stop))
        {
            return null;
        }

        return new ScoredColoring(WithLowestColors(_table.Colors()), _table.Score, _table.ColorCount, method);
    }

    private bool IsBeyondSpread(int color) => problem.HasSpread && color >= problem.ColorLimit;

    /// <summary>Gives vertices their old colors for as long as that improves the score.</summary>
    private bool PutBack(StopRules stop)
    {
        var tries = 0;
        for (var hasGained = true; hasGained;)
        {
            hasGained = false;
            foreach (var vertex in _table.Moved.Members.ToArray())
            {
                var oldColor = problem.OldColor(vertex);
                if (problem.Allows(vertex, oldColor) && !IsBeyondSpread(oldColor))
                {
                    _table.Move(vertex, _table.Frame.ColumnOf(oldColor));
                    hasGained |= !(_table.ColorCount > problem.ColorLimit) && _table.KeepIfBetter();
                    _table.Revert();
                }

                if (stop.ShouldStopAt(++tries))
                {
                    return false;
                }
            }
        }

        return true;
    }

    /// <summary>Lowers the colors whose numbers mean nothing.</summary>
    private int[] WithLowestColors(int[] colors)
    {
        if (problem.HasDistances)
        {
            var isAnchored = problem.HasSpread || problem.NamedColors.Length > 0 || colors.Length == 0;
            var lowest = isAnchored ? 0 : colors.Min();
            return lowest == 0 ? colors : Array.ConvertAll(colors, color => color - lowest);
        }

        int[] renamed = [.. _table.Frame.Colors];
        using var unnamed = problem.UnnamedColors().GetEnumerator();
        for (var column = 0; column < renamed.Length; column++)
        {
            if (!problem.IsNamed(renamed[column]) && !_table.Classes.Members(column).IsEmpty && unnamed.MoveNext())
            {
                renamed[column] = unnamed.Current;
            }
        }

        for (var vertex = 0; vertex < colors.Length; vertex++)
        {
            colors[vertex] = renamed[_table.Columns[vertex]];
        }

        return colors;
    }
}
