using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Coloring.Solver.Contract;
using Coloring.Solver.Simd;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// What annealing walks on: a coloring, and for each vertex and column one number, the energy. It blends the terms
/// that a <see cref="CostTable"/> keeps apart: the conflicts at their prices, the spread, and leaving an old color.
/// A row of 16 columns is one vector. Pointers stay within the buffers, whose rows are padded to whole vectors.
/// </summary>
internal sealed unsafe partial class EnergyTable
{
    /// <summary>Is added to the energy of a column that a vertex may not take.</summary>
    public const int Forbidden = 1 << 30;

    private readonly CostProblem _problem;
    private readonly AdjacencyGraph _graph;
    private readonly EnergyUnits _units;
    private readonly int _widestLanes;
    private readonly int[] _columns;
    private readonly int[] _prices;
    private AlignedBuffer<int> _rows = new(0);
    private AlignedBuffer<int> _penaltyRows = new(0);
    private Link[] _links = [];
    private int _laneCount;
    private int _stride;
    private bool _countsOnlyConflicts;

    public EnergyTable(CostProblem problem, EnergyUnits units, int vectorWidth)
    {
        _problem = problem;
        _graph = problem.Graph;
        _units = units;
        _widestLanes = Math.Max(1, vectorWidth / 32);
        _columns = new int[problem.VertexCount];
        _prices = new int[units.Weights.Length];
        Classes = new ClassLoads(problem);
    }

    public Frame Frame { get; private set; } = new([]);

    public Objective Objective { get; private set; }

    public ReadOnlySpan<int> Columns => _columns;

    /// <summary>Kept up only under class rules, or where there are <see cref="HasLinks"/>.</summary>
    public ClassLoads Classes { get; }

    /// <summary>What a conflict costs, by place among all the neighbor lists. <see cref="Load"/> reads it.</summary>
    public Span<int> Prices => _prices;

    public long Energy { get; private set; }

    /// <summary>The conflicts' share of the energy.</summary>
    public long ConflictEnergy { get; private set; }

    public int Moves { get; private set; }

    /// <summary>The energy of a vertex that is not in its old color.</summary>
    public int MoveEnergy { get; private set; }

    public bool HasLinks { get; private set; }

    public long Work { get; set; }

    public static long BytesFor(CostProblem problem, int columnCount)
    {
        var cellBytes = problem.HasSpread || problem.StaysNear ? sizeof(int) + sizeof(Link) : sizeof(int);
        var rowCount = problem.VertexCount + (problem.HasSpread ? columnCount : 0L);
        return (rowCount * StrideFor(columnCount) * cellBytes) + (16L * problem.Graph.EdgeCount);
    }

    public int At(int vertex, int column) => _rows.Pointer[((nint)vertex * _stride) + column];

    /// <summary>Each vertex's edges to one class.</summary>
    public ReadOnlySpan<Link> LinksTo(int column) => _links.AsSpan(column * _columns.Length, _columns.Length);

    /// <summary>What an edge of weight 1 between two columns adds to the spread.</summary>
    public int PenaltyBetween(int column, int other) =>
        Objective == Objective.Spread ? _penaltyRows.Pointer[(column * _stride) + other] : 0;

    public void Reset(Frame frame, Objective objective, int moveEnergy)
    {
        Frame = frame;
        Objective = objective;
        MoveEnergy = moveEnergy;
        HasLinks = objective != Objective.Conflicts && !_problem.HasSeparations;
        _countsOnlyConflicts = objective == Objective.Conflicts
            && !(_problem.HasClassRules || _problem.StaysNear || _problem.HasSeparations);
        _stride = StrideFor(frame.Count);
        _laneCount = Math.Min(_stride < 4 ? 1 : _stride, _widestLanes);
        if (_rows.Span.Length < _columns.Length * _stride)
        {
            _rows = new AlignedBuffer<int>(_columns.Length * _stride);
        }

        if (HasLinks && _links.Length < _columns.Length * frame.Count)
        {
            _links = new Link[_columns.Length * frame.Count];
        }

        if (objective == Objective.Spread && _penaltyRows.Span.Length < frame.Count * _stride)
        {
            _penaltyRows = new AlignedBuffer<int>(frame.Count * _stride);
        }

        for (var cell = 0; objective == Objective.Spread && cell < frame.Count * _stride; cell++)
        {
            var (column, other) = Math.DivRem(cell, _stride);
            _penaltyRows.Pointer[cell] = other < frame.Count ? _units.Penalty(Distance(column, other)) : 0;
        }
    }

    /// <summary>
    /// Takes a coloring. Where the spread is the objective, a vertex in its old color must stay there.
    /// </summary>
    /// <returns>False if the search stopped first.</returns>
    public bool Load(ReadOnlySpan<int> columns, StopRules stop)
    {
        columns.CopyTo(_columns);
        Array.Clear(_links);
        Classes.Reset(Frame.Count);
        for (var vertex = 0; vertex < _columns.Length; vertex++)
        {
            FillRow(vertex);
            Classes.Add(vertex, _columns[vertex]);
            if (stop.ShouldStopAt(vertex + 1))
            {
                return false;
            }
        }

        Energy = 0;
        ConflictEnergy = 0;
        Moves = 0;
        for (var vertex = 0; vertex < _columns.Length; vertex++)
        {
            Moves += IsMoved(vertex, _columns[vertex]);
            Energy += At(vertex, _columns[vertex]);
            ConflictEnergy += ConflictEnergyAt(vertex, _columns[vertex]);
        }

        // Each edge was counted from both ends.
        Energy = (Energy + ((long)MoveEnergy * Moves)) / 2;
        ConflictEnergy /= 2;
        Work += _problem.PassWork + ((long)_columns.Length * _stride * (HasLinks ? 2 : 1));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(int vertex, int to)
    {
        var from = _columns[vertex];
        Debug.Assert(At(vertex, to) < Forbidden / 2, "A vertex left its list.");
        Debug.Assert(At(vertex, to) == CountEnergy(vertex, to), "The table mispredicted a move.");
        var change = At(vertex, to) - At(vertex, from);
        Energy += change;
        if (_countsOnlyConflicts)
        {
            ConflictEnergy += change;
        }
        else
        {
            ConflictEnergy += ConflictEnergyAt(vertex, to) - ConflictEnergyAt(vertex, from);
            Moves += IsMoved(vertex, to) - IsMoved(vertex, from);
            Classes.Remove(vertex, from);
            Classes.Add(vertex, to);
        }

        _columns[vertex] = to;
        UpdateRows(vertex, from, to);
    }

    /// <summary>The change in energy if two vertices of different columns trade them.</summary>
    public long SwapChange(int vertex, int other)
    {
        var from = _columns[vertex];
        var to = _columns[other];
        var change = (long)At(vertex, to) - At(vertex, from) + At(other, from) - At(other, to);

        // An edge between the two keeps its length, though each row expects it to shrink to 0.
        var place = _graph.Neighbors(vertex).BinarySearch(other);
        var arc = _graph.FirstArc(vertex) + place;
        return place < 0 ? change : change + (2L * (EdgeEnergy(arc, from, to) - EdgeEnergy(arc, to, to)));
    }

    /// <summary>Changes the price of the edge at this place in a vertex's list, and in the other end's.</summary>
    public void Reprice(int vertex, int place, int price)
    {
        var neighbor = _graph.Neighbors(vertex)[place];
        var arc = _graph.FirstArc(vertex) + place;
        var rise = price - _prices[arc];
        var change = (long)rise * Missing(arc, _columns[vertex], _columns[neighbor]);
        Energy += change;
        ConflictEnergy += change;
        AddConflict(vertex, arc, _columns[neighbor], rise);
        AddConflict(neighbor, arc, _columns[vertex], rise);
        _prices[arc] = price;
        _prices[_graph.FirstArc(neighbor) + _graph.Neighbors(neighbor).BinarySearch(vertex)] = price;
        Work += 50;
    }

    /// <summary>How much too close an edge's ends are in these columns: 1 for a plain conflict.</summary>
    public int Missing(int arc, int column, int other)
    {
        if (!_problem.HasSeparations)
        {
            return column == other ? 1 : 0;
        }

        return (int)_problem.ConflictAt(arc, Distance(column, other));
    }

    public int ConflictEnergyAt(int vertex, int column)
    {
        if (HasLinks)
        {
            return _links[(column * _columns.Length) + vertex].Price;
        }

        var energy = At(vertex, column) - (MoveEnergy * IsMoved(vertex, column));
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in Objective == Objective.Spread ? _graph.Neighbors(vertex) : default)
        {
            energy -= _units.Weights[arc++] * PenaltyBetween(column, _columns[neighbor]);
        }

        return energy;
    }

    private static int StrideFor(int columnCount) =>
        columnCount <= 8 ? (int)BitOperations.RoundUpToPowerOf2((uint)columnCount) : (columnCount + 15) & ~15;

    private int Distance(int column, int other) => Math.Abs(Frame.Colors[column] - Frame.Colors[other]);

    private int IsMoved(int vertex, int column) =>
        _problem.OldColor(vertex) is >= 0 and var oldColor && oldColor != Frame.Colors[column] ? 1 : 0;

    private int EdgeEnergy(int arc, int column, int other) =>
        (_prices[arc] * Missing(arc, column, other)) + (_units.Weights[arc] * PenaltyBetween(column, other));

    private int CountEnergy(int vertex, int column)
    {
        var energy = MoveEnergy * IsMoved(vertex, column);
        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            energy += EdgeEnergy(arc++, column, _columns[neighbor]);
        }

        return energy;
    }

    private void FillRow(int vertex)
    {
        var row = new Span<int>(_rows.Pointer + ((nint)vertex * _stride), _stride);
        var oldColor = _problem.OldColor(vertex);
        var mustStay = Objective == Objective.Spread && oldColor == Frame.Colors[_columns[vertex]];
        var list = _problem.ListOf(vertex);
        var energy = oldColor < 0 ? 0 : MoveEnergy;
        row.Fill(Forbidden + energy);
        row[..(list is null && !mustStay ? Frame.Count : 0)].Fill(energy);
        foreach (var color in mustStay ? [oldColor] : list.AsSpan())
        {
            if (Frame.ColumnOf(color) is >= 0 and var column)
            {
                row[column] = energy;
            }
        }

        if (Frame.ColumnOf(oldColor) is >= 0 and var oldColumn)
        {
            row[oldColumn] -= energy;
        }

        var arc = _graph.FirstArc(vertex);
        foreach (var neighbor in _graph.Neighbors(vertex))
        {
            AddConflict(vertex, arc, _columns[neighbor], _prices[arc]);
            if (HasLinks)
            {
                var link = new Link(1, neighbor, _units.Weights[arc], 0);
                _links[(_columns[neighbor] * _columns.Length) + vertex] += link;
            }

            arc++;
        }

        if (Objective == Objective.Spread)
        {
            AddSpread(vertex);
        }
    }

    /// <summary>
    /// Adds to a vertex's row the conflicts, at this price, of an edge whose other end is in this column.
    /// </summary>
    private void AddConflict(int vertex, int arc, int column, int price)
    {
        var row = _rows.Pointer + ((nint)vertex * _stride);
        var separation = Missing(arc, column, column);
        var end = Math.Min(Frame.Count, column + separation);
        for (var other = Math.Max(0, column - separation + 1); other < end; other++)
        {
            row[other] += price * Math.Max(0, separation - Distance(column, other));
        }

        Work += 2 * Math.Min(separation, Frame.Count);
        if (HasLinks)
        {
            _links[(column * _columns.Length) + vertex] += new Link(0, 0, 0, price);
        }
    }
}
