namespace Coloring.Graphs.Building;

/// <summary>Turns the numbers that vertices had while a file was read into their final ones.</summary>
internal interface IVertexMap
{
    int Map(int provisional);
}
