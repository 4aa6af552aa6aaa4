using System.CommandLine;
using Coloring.Cli.Usage;
using Coloring.V1;
using Google.Protobuf.WellKnownTypes;
using Option = System.CommandLine.Option;

namespace Coloring.Cli.Solving;

/// <summary>How to search, and when to stop: the flags of <c>solve</c> and <c>jobs submit</c>.</summary>
internal sealed class SearchFlags
{
    // In the order of the Algorithm enum, which starts at 1.
    private static readonly string[] Algorithms =
        ["auto", "memetic", "dbg-ga", "tabu", "weighting", "exact", "dsatur", "rlf", "dbg"];

    private readonly Option<TimeSpan?> _timeLimit =
        Flags.Time("--time-limit", "How long to search, such as 500ms, 30s or 1h30m. Default: 10s.");

    private readonly Option<int?> _targetColors =
        Flags.Number("--target-colors", "K", "Stop once a coloring has K colors or fewer.");

    private readonly Option<int?> _colors =
        Flags.Number("--colors", "K", "Use K colors, and find the fewest conflicts.");

    private readonly Option<TimeSpan?> _stallLimit =
        Flags.Time("--stall-limit", "Stop after this long without a better coloring.");

    private readonly Option<long?> _maxIterations = Flags.LargeNumber(
        "--max-iterations", "Stop after N iterations. With --seed and --threads 1, a run repeats exactly.", min: 0);

    private readonly Option<long?> _seed =
        Flags.LargeNumber("--seed", "Seeds the search. Default: a random seed, which is reported.", long.MinValue);

    private readonly Option<int?> _threads = Flags.Number("--threads", "N", "Threads on each worker. Default: all.");

    private readonly Option<int?> _workers =
        Flags.Number("--workers", "N", "Workers that search together. Default: 1.");

    private readonly Option<string?> _algorithm = Flags.Choice("--algorithm", "The method. Default: auto.", Algorithms);

    private readonly Option<string?> _initial =
        Flags.Text("--initial", "FILE", "A coloring to start from: CSV, JSON or one color a line.");

    private readonly Option<int?> _populationSize =
        Flags.Number("--population-size", "N", "dbg-ga: individuals in a generation. Default: 120.");

    private readonly Option<double?> _crossover =
        Flags.Share("--crossover-probability", "P", "dbg-ga: the chance that two parents are crossed. Default: 0.7.");

    private readonly Option<double?> _mutation =
        Flags.Share("--mutation-probability", "P", "dbg-ga: the chance that a child is mutated. Default: 0.15.");

    private readonly Option<int?> _generations =
        Flags.Number("--generations", "N", "dbg-ga: generations to spend on one number of colors. Default: 2000.");

    public IEnumerable<Option> All =>
    [
        _timeLimit, _targetColors, _colors, _stallLimit, _maxIterations, _seed, _threads, _workers, _algorithm,
        _initial, _populationSize, _crossover, _mutation, _generations,
    ];

    /// <summary>The file of the initial coloring, which can be read only against the graph's vertex names.</summary>
    public string? InitialPath(Invocation run) => run.Get(_initial);

    public SolveOptions Read(Invocation run)
    {
        var options = new SolveOptions
        {
            TimeLimit = run.Get(_timeLimit)?.ToDuration(),
            StallLimit = run.Get(_stallLimit)?.ToDuration(),
            Algorithm = (Algorithm)(Array.IndexOf(Algorithms, run.Get(_algorithm)) + 1),
        };
        Copy(_targetColors, value => options.TargetColors = value);
        Copy(_colors, value => options.Colors = value);
        Copy(_maxIterations, value => options.MaxIterations = value);
        Copy(_seed, value => options.Seed = value);
        Copy(_threads, value => options.Threads = value);
        Copy(_workers, value => options.Workers = value);
        Copy(_populationSize, value => Genetic(_populationSize).PopulationSize = value);
        Copy(_crossover, value => Genetic(_crossover).CrossoverProbability = value);
        Copy(_mutation, value => Genetic(_mutation).MutationProbability = value);
        Copy(_generations, value => Genetic(_generations).Generations = value);
        return options;

        GeneticOptions Genetic(Option flag) => options.Algorithm == Algorithm.DbgGa
            ? options.Genetic ??= new()
            : throw new UsageException($"{flag.Name} needs --algorithm dbg-ga.");

        void Copy<T>(Option<T?> flag, Action<T> set)
            where T : struct
        {
            if (run.Get(flag) is { } value)
            {
                set(value);
            }
        }
    }
}
