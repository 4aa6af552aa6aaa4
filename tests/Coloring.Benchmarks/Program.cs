using System.CommandLine;

var root = new RootCommand("Measures ColoringGrpc. Build with -c Release, and keep the machine otherwise idle.");
root.Add(Coloring.Benchmarks.Constraints.ConstraintsBenchmark.Create());
return await root.Parse(args).InvokeAsync();
