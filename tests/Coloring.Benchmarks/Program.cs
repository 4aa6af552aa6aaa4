using System.CommandLine;

var root = new RootCommand("Measures ColoringGrpc. Build with -c Release, and keep the machine otherwise idle.");
return await root.Parse(args).InvokeAsync();
