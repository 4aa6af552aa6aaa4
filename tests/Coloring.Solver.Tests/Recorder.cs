namespace Coloring.Solver.Tests;

internal sealed class Recorder : ISearchObserver
{
    public List<(int[] Colors, int ColorCount, string Method)> Improvements { get; } = [];

    public List<(int LowerBound, int[] Clique)> Bounds { get; } = [];

    public Action? AfterImprovement { get; set; }

    public void OnImproved(int[] colors, int colorCount, string method)
    {
        Improvements.Add((colors, colorCount, method));
        AfterImprovement?.Invoke();
    }

    public void OnBoundRaised(int lowerBound, int[] clique) => Bounds.Add((lowerBound, clique));
}
