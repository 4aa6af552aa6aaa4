namespace Coloring.Graphs.Tables;

/// <summary>A row of a <see cref="TableSample"/>.</summary>
/// <param name="Line">The line on which it starts.</param>
/// <param name="Cells">Its first cells.</param>
/// <param name="Width">The number of its cells, up to the last that is not empty.</param>
/// <param name="IsSplit">Whether it has a separator.</param>
internal sealed record SampleRow(long Line, string[] Cells, int Width, bool IsSplit)
{
    public int Filled => Cells.Count(cell => cell.Length > 0);

    public long NextLine => Line + 1 + Cells.Sum(cell => cell.ReplaceLineEndings("\n").Count('\n'));

    public string Quoted => Wording.Quote(string.Join(", ", Cells.Where(cell => cell.Length > 0)));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
