namespace Coloring.Solver.Genetic;

/// <summary>Finds the length of a mutation's run: each time the parents converge without a coloring, it grows.</summary>
internal sealed class RunLengthControl(int vertexCount)
{
    public long RunLength { get; private set; } = 4L * vertexCount;

    public double Similarity { get; private set; }

    public int Cost { get; private set; }

    public void Observe(double similarity, int cost) => (Similarity, Cost) = (similarity, cost);

    public void Restart() => RunLength += RunLength / 2;
}
