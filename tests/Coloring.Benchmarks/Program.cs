using System.CommandLine;
using Coloring.Benchmarks.Service;

var root = new RootCommand("Measures ColoringGrpc. Build with -c Release, and keep the machine otherwise idle.");
root.Add(Coloring.Benchmarks.Constraints.ConstraintsBenchmark.Create());
root.Add(ServiceBenchmark.Create());
root.Add(Coloring.Benchmarks.Parsing.ParseBenchmark.Create());
root.Add(Coloring.Benchmarks.Streams.StreamsBenchmark.Create());
root.Add(Coloring.Benchmarks.Pool.PoolBenchmark.Create());
root.Add(Coloring.Benchmarks.Colors.ColorsBenchmark.Create());
root.Add(Coloring.Benchmarks.Proofs.ProofsBenchmark.Create());
root.Add(Coloring.Benchmarks.Colors.MethodsBenchmark.Create());
root.Add(Coloring.Benchmarks.Tabu.TabuBenchmark.Create());
root.Add(Coloring.Benchmarks.Scale.ScaleBenchmark.Create());
root.Add(Coloring.Benchmarks.Costs.CostsBenchmark.Create());
return await root.Parse(args).InvokeAsync();
