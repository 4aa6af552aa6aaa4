using Coloring.Solver.Contract;
using Coloring.Solver.Structures;

namespace Coloring.Solver.Costs.Annealing;

/// <summary>
/// Simulated annealing with a given number of colors. Whole runs grow longer, so that there is a good result whenever
/// the search stops, and the last is stretched to the time that is left. Between them, short runs reheat the best
/// coloring, whoever found it, and cross the outcome with it.
/// </summary>
internal sealed class CostAnnealing : IStrategy
{
    public const string Name = "annealing";

    // The first whole run has the work of so many passes over the graph, and each next one so many times more.
    private const int FirstPasses = 60;
    private const double Growth = 6;

    // Reheats have this share of the work. One is about a twentieth of a whole run, and starts part of the way down.
    private const double ReheatShare = 0.2;
    private const double ReheatsPerWholeRun = 20;
    private const double HottestReheat = 0.2;
    private const double ColdestReheat = 0.7;

    // A run that the clock overtakes cools faster, so that it ends within this share of the time that is left.
    private const double LatestEnd = 0.95;

    private const int MinLevels = 12;
    private const int MaxLevels = 100;
    private const int PassesPerLevel = 40;

    private readonly CostContext _context;
    private readonly CostProblem _problem;
    private readonly RandomSource _random;
    private readonly EnergyUnits _units;
    private readonly CostTable _framer;
    private readonly AnnealingRun _run;
    private readonly Dictionary<Objective, Course> _courses = [];
    private readonly WorkForecast _forecast;
    private Plan? _plan;
    private bool _startedWithConflicts;
    private int _level;
    private double _temperature;
    private double _reheatCredit;
    private long _nextHandIn;
    private CostScore _handedIn;

    public CostAnnealing(CostContext context)
    {
        _context = context;
        _problem = context.Problem;
        _random = context.NewRandom();
        _units = context.Shared.Get(() => new EnergyUnits(_problem));
        _framer = new CostTable(_problem, rowBytes: 0);
        _run = new AnnealingRun(context, _units);
        _forecast = new WorkForecast(context);
    }

    private bool HasLaterTerms => _problem.HasSpread || _problem.StaysNear;

    private long Work => _run.Table.Work + _framer.Work;

    /// <summary>With wider separations, prices would have too few steps below their limit.</summary>
    public static bool Suits(CostProblem problem) =>
        problem.ColorLimit > 1 && (long)problem.MaxSeparation * problem.Graph.MaxDegree < 1 << 14;

    public SliceResult RunSlice(long work)
    {
        var started = Work;

        // Another method may have removed the conflicts that this run set out from.
        _plan = _startedWithConflicts && _context.Best.Score.Conflicts == 0 && HasLaterTerms ? null : _plan;
        while (Work - started < work && !_context.Stop.ShouldStop())
        {
            if (_plan is null && !TryStart(out var isTooLarge))
            {
                return new SliceResult(Work - started + 1) { Exhausted = isTooLarge };
            }

            Advance(_plan!, started + work);
        }

        if (_plan is not null && (Work > _nextHandIn || _context.Stop.ShouldStop()))
        {
            HandInIfBetter();
        }

        return new SliceResult(Work - started + 1);
    }

    private Objective ChooseObjective(CostScore best)
    {
        if (!HasLaterTerms || (best.Conflicts > 0 && _random.Next(4) > 0))
        {
            return Objective.Conflicts;
        }

        var lowersMoves = _problem.StaysNear && (!_problem.HasSpread || (best.Moves > 0 && _random.Next(2) == 0));
        return lowersMoves ? Objective.Moves : Objective.Spread;
    }

    private bool TryStart(out bool isTooLarge)
    {
        var best = _context.Best.Current;
        var objective = ChooseObjective(best.Score);
        var isReheat = _reheatCredit > 0 || (objective != Objective.Conflicts && best.Score.Conflicts > 0);
        var variation = _random.Next(2) == 0 ? null : _random;
        var frame = Frames.Choose(_problem, _problem.ColorLimit!.Value, best.Colors, variation);
        _framer.Work += _problem.PassWork;
        isTooLarge = frame is not null && !Fits(frame);
        if (frame is null || isTooLarge || !_framer.Load(frame, best.Colors, _context.Stop))
        {
            return false;
        }

        if (!_courses.TryGetValue(objective, out var course))
        {
            course = new Course(new Temperatures(_problem, _units, objective, frame.Count));
            _courses.Add(objective, course);
        }

        _plan = isReheat ? null : PlanWholeRun(course);
        _plan ??= PlanReheat(course);
        _startedWithConflicts = best.Score.Conflicts > 0;
        _level = -1;
        _handedIn = CostScore.Worst;
        course.Temperatures.StartMeasuring(_framer.Columns);
        _run.Start(frame, _framer.Columns, objective, best.Exists ? best.Score : default, _plan.Length);
        return true;
    }

    private bool Fits(Frame frame) =>
        frame.Count is > 1 and <= EnergyTable.MaxColumns
        && EnergyTable.BytesFor(_problem, frame.Count) <= Math.Min(_context.StrategyBytes, 4L * int.MaxValue);

    /// <summary>Null if too little time is left to beat the earlier runs.</summary>
    private Plan? PlanWholeRun(Course course)
    {
        var left = _forecast.WorkLeft(Work) * (1 - ReheatShare);
        var length = course.Length == 0 ? FirstPasses * _problem.PassWork : Growth * course.Length;
        length = Math.Min(length, _forecast.LongestSilence(Work));

        // A run that would leave too little for a much longer one takes it all.
        var isLast = left < length * (course.Length == 0 || length < Growth * course.Length ? 1.5 : 4);
        if (isLast && left < course.Length / 2)
        {
            return null;
        }

        course.Length = isLast ? left : length;
        _reheatCredit += ReheatShare * course.Length / (isLast ? 1 : 4);
        return NewPlan(course, 0, course.Length, isLast ? 1 - ReheatShare : LatestEnd);
    }

    private Plan PlanReheat(Course course)
    {
        var length = course.Length / ReheatsPerWholeRun * (0.2 + _random.NextDouble());
        length = Math.Min(Math.Max(length, FirstPasses * _problem.PassWork / 4), _forecast.WorkLeft(Work));
        _reheatCredit = Math.Max(0, _reheatCredit - length);
        return NewPlan(course, double.Lerp(HottestReheat, ColdestReheat, _random.NextDouble()), length, LatestEnd);
    }

    private Plan NewPlan(Course course, double firstColdness, double length, double shareOfTimeLeft)
    {
        var levels = (int)Math.Clamp(length / (PassesPerLevel * _problem.PassWork), MinLevels, MaxLevels);
        var deadline = _forecast.Deadline(shareOfTimeLeft);
        return new Plan(course.Temperatures, firstColdness, levels, Work, Math.Max(1, length), deadline);
    }

    private void Advance(Plan plan, long until)
    {
        var progress = Math.Max((Work - plan.StartWork) / plan.Length, plan.Deadline.Progress);

        // A run that is late skips levels, but never the last.
        var level = Math.Min((int)(progress * plan.Levels), _level < plan.Levels - 1 ? plan.Levels - 1 : plan.Levels);
        if (level > _level)
        {
            if (_level >= 0)
            {
                plan.Temperatures.MeasureLevel(_temperature, _run.Table);
            }

            if (level == plan.Levels)
            {
                Finish(plan);
                return;
            }

            _level = level;
            var coldness = double.Lerp(plan.FirstColdness, 1, level / (plan.Levels - 1.0));
            _temperature = plan.Temperatures.At(coldness);
            if (!_run.Cool(_temperature, coldness))
            {
                return;
            }
        }

        var levelEnd = plan.StartWork + (long)(plan.Length * (_level + 1) / plan.Levels);
        until = Math.Min(Math.Min(until, levelEnd), Work + (200 * Effort.Microsecond));
        do
        {
            _run.Round();
        }
        while (Work < until);
    }

    private void Finish(Plan plan)
    {
        _plan = null;
        HandInIfBetter();
        if (plan.FirstColdness == 0)
        {
            plan.Temperatures.Learn();
        }

        var best = _context.Best.Current;
        if (best.Exists && !_problem.HasClassRules)
        {
            _context.Best.Submit(PartitionCrossover.Cross(_problem, best.Colors, _run.KeptColors()), Name);
            _framer.Work += 3 * _problem.PassWork;
        }
    }

    private void HandInIfBetter()
    {
        var score = _run.KeptScore;
        var isRounded = _units.WeightScale < 1 || _units.PenaltyScale < 1;
        if (score < _handedIn && (score < _context.Best.Score || isRounded))
        {
            _context.Best.Submit(_run.KeptColors(), Name);
            _handedIn = score;
            _framer.Work += _problem.PassWork;
            _nextHandIn = Work + (20 * _problem.PassWork);
        }
    }

    /// <summary>What the runs for one objective have in common.</summary>
    private sealed record Course(Temperatures Temperatures)
    {
        /// <summary>The work of the latest whole run.</summary>
        public double Length { get; set; }
    }

    private sealed record Plan(
        Temperatures Temperatures,
        double FirstColdness,
        int Levels,
        long StartWork,
        double Length,
        WorkForecast.Period Deadline);
}
