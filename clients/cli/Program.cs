using System.CommandLine;

return new RootCommand("Colors graphs with few colors, fast.").Parse(args).Invoke();
