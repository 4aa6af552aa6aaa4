using System.CommandLine;
using Coloring.Benchmarks.Service;

var root = new RootCommand("Measures ColoringGrpc. Build with -c Release, and keep the machine otherwise idle.");
root.Add(Coloring.Benchmarks.Constraints.ConstraintsBenchmark.Create());
root.Add(ServiceBenchmark.Create());
root.Add(Coloring.Benchmarks.Parsing.ParseBenchmark.Create());
root.Add(Coloring.Benchmarks.Streams.StreamsBenchmark.Create());
root.Add(Coloring.Benchmarks.Pool.PoolBenchmark.Create());
return await root.Parse(args).InvokeAsync();
