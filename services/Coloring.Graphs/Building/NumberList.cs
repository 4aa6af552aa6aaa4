using System.Collections;
using System.Globalization;

namespace Coloring.Graphs.Building;

/// <summary>Vertex names that are numbers with gaps, at a fifth of the memory of their strings.</summary>
internal sealed class NumberList(long[] numbers) : IReadOnlyList<string>
{
    public int Count => numbers.Length;

    public string this[int index] => numbers[index].ToString(CultureInfo.InvariantCulture);

    /// <summary>The names of vertices with these distinct, ascending numbers.</summary>
    public static VertexNames ToNames(long[] numbers) =>
        numbers is [var first, .., var last] && last - first >= numbers.Length
            ? VertexNames.FromList(new NumberList(numbers))
            : VertexNames.Numbered(numbers.Length, numbers.FirstOrDefault());

    public IEnumerator<string> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
