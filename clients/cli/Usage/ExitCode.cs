namespace Coloring.Cli.Usage;

/// <summary>How the command ends. Scripts rely on these numbers; from 129 on they are 128 plus a signal's.</summary>
internal enum ExitCode
{
    Success = 0,
    ServiceFailed = 1,
    BadInput = 2,

    /// <summary>There is no valid coloring, or it has more colors than the target.</summary>
    NotReached = 3,
    HungUp = 129,
    Interrupted = 130,
    PipeClosed = 141,
    Terminated = 143,
}
