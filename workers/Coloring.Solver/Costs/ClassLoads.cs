using System.Runtime.InteropServices;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs;

/// <summary>The classes of a <see cref="CostTable"/>, by column: members, loads, and what those break.</summary>
internal sealed class ClassLoads(CostProblem problem)
{
    private readonly long _capacity = problem.Model.Capacity ?? long.MaxValue;
    private readonly bool _hasRules = problem.HasClassRules;
    private readonly int[] _places = new int[problem.VertexCount];
    private List<int>[] _members = [];
    private long[] _loads = [];
    private int _count;

    /// <summary>The classes that have a member.</summary>
    public int InUse { get; private set; }

    /// <summary>The fewest vertices that a class of the frame may have; 0 unless classes must be equal.</summary>
    public int FewestMembers { get; private set; }

    public int MostMembers { get; private set; }

    public long Overload { get; private set; }

    /// <summary>The vertices above <see cref="MostMembers"/>, over all classes.</summary>
    public int Surplus { get; private set; }

    /// <summary>The vertices below <see cref="FewestMembers"/>, over all classes of the frame.</summary>
    public int Shortage { get; private set; }

    /// <summary>The columns that hold too much, or too many.</summary>
    public IndexedSet Crowded { get; private set; } = new(0);

    /// <summary>The columns that have too few vertices.</summary>
    public IndexedSet Short { get; private set; } = new(0);

    /// <summary>The score's term. Unless the number of colors is given, empty classes do not count.</summary>
    public int Unevenness
    {
        get
        {
            var classCount = problem.ColorLimit ?? InUse;
            return !problem.Model.Equitable || classCount == _count ? Math.Max(Surplus, Shortage) : Among(classCount);
        }
    }

    public ReadOnlySpan<int> Members(int column) => CollectionsMarshal.AsSpan(_members[column]);

    public long Load(int column) => _loads[column];

    /// <summary>How the overload changes if this load, which may be negative, goes to another class.</summary>
    public long OverloadChange(int from, int to, long load) => OverloadChange(from, -load) + OverloadChange(to, load);

    public long OverloadChange(int column, long load) => Above(_loads[column] + load) - Above(_loads[column]);

    /// <summary>How surplus and shortage together change if this many vertices go from one class to another.</summary>
    public int ImbalanceChange(int from, int to, int count) =>
        ImbalanceChange(from, -count) + ImbalanceChange(to, count);

    public int ImbalanceChange(int column, int count) =>
        Imbalance(_members[column].Count + count) - Imbalance(_members[column].Count);

    public void Reset(int columnCount)
    {
        if (_members.Length < columnCount)
        {
            _members = [.. Enumerable.Range(0, columnCount).Select(_ => new List<int>())];
            _loads = new long[columnCount];
            Crowded = new IndexedSet(columnCount);
            Short = new IndexedSet(columnCount);
        }

        Array.ForEach(_members, members => members.Clear());
        Array.Clear(_loads);
        Crowded.Clear();
        Short.Clear();
        _count = columnCount;
        var classCount = Math.Max(1, columnCount);
        FewestMembers = problem.Model.Equitable ? problem.VertexCount / classCount : 0;
        MostMembers = problem.Model.Equitable ? (problem.VertexCount + classCount - 1) / classCount : int.MaxValue;
        InUse = 0;
        Overload = 0;
        Surplus = 0;
        Shortage = FewestMembers * columnCount;
        for (var column = 0; column < columnCount && FewestMembers > 0; column++)
        {
            Short.Add(column);
        }
    }

    public void Add(int vertex, int column)
    {
        var members = _members[column];
        _places[vertex] = members.Count;
        members.Add(vertex);
        InUse += members.Count == 1 ? 1 : 0;
        if (_hasRules)
        {
            Surplus += members.Count > MostMembers ? 1 : 0;
            Shortage -= members.Count <= FewestMembers ? 1 : 0;
            AddLoad(column, problem.Size(vertex));
        }
    }

    public void Remove(int vertex, int column)
    {
        var members = _members[column];
        var last = members[^1];
        members[_places[vertex]] = last;
        _places[last] = _places[vertex];
        members.RemoveAt(members.Count - 1);
        InUse -= members.Count == 0 ? 1 : 0;
        if (_hasRules)
        {
            Surplus -= members.Count >= MostMembers ? 1 : 0;
            Shortage += members.Count < FewestMembers ? 1 : 0;
            AddLoad(column, -problem.Size(vertex));
        }
    }

    private void AddLoad(int column, long load)
    {
        Overload += OverloadChange(column, load);
        _loads[column] += load;
        if (_loads[column] > _capacity || _members[column].Count > MostMembers)
        {
            Crowded.Add(column);
        }
        else
        {
            Crowded.Remove(column);
        }

        if (_members[column].Count < FewestMembers)
        {
            Short.Add(column);
        }
        else
        {
            Short.Remove(column);
        }
    }

    private long Above(long load) => load > _capacity ? load - _capacity : 0;

    private int Imbalance(int members) =>
        members > MostMembers ? members - MostMembers : Math.Max(0, FewestMembers - members);

    private int Among(int classCount)
    {
        if (classCount == 0)
        {
            return 0;
        }

        var fewest = problem.VertexCount / classCount;
        var most = fewest + (problem.VertexCount % classCount == 0 ? 0 : 1);
        var surplus = 0;
        var shortage = Math.Max(0, classCount - InUse) * fewest;
        foreach (var members in _members.AsSpan(0, _count))
        {
            surplus += Math.Max(0, members.Count - most);
            shortage += members.Count == 0 ? 0 : Math.Max(0, fewest - members.Count);
        }

        return Math.Max(surplus, shortage);
    }
}
