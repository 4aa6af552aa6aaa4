using Coloring.Graphs;
using Coloring.Problems;
using Coloring.V1;
using Kind = Coloring.Problems.ColoringKind;

namespace Coloring.Gateway.Jobs;

/// <summary>The one place where the API's messages become a problem.</summary>
internal static class ProblemMapping
{
    /// <exception cref="GraphInputException">
    /// The kind is unknown, or a vertex is missing or not in the graph.
    /// </exception>
    public static ProblemStatement ToStatement(InputGraph graph, Constraints? constraints, SolveOptions? options = null)
    {
        constraints ??= new();
        var names = graph.Names;
        var statement = new ProblemStatement
        {
            Kind = ToKind(constraints.Kind),
            Pins =
            [
                .. constraints.Pins.Select(pin => (
                    pin.HasIndex ? pin.Index : Find(pin.HasName ? pin.Name : null, names, ColorLists.PinsField),
                    pin.Color)),
            ],
            Allowed =
            [
                .. constraints.Allowed.Select(list => (
                    list.HasIndex ? list.Index : Find(list.HasName ? list.Name : null, names, ColorLists.AllowedField),
                    list.Colors.ToArray())),
            ],
            Balanced = constraints.Balanced,
            Costs = CostMapping.ToStatement(names, constraints),
            FixedColors = options is { HasColors: true } ? options.Colors : null,
            TargetColors = options is { HasTargetColors: true } ? options.TargetColors : null,
            InitialColoring = [.. options?.InitialColoring ?? []],
        };
        if (statement.Costs is not null && options?.Algorithm > Algorithm.Auto)
        {
            throw GraphInputException.InField(
                "options.algorithm", "options.algorithm must be auto: the others know nothing of costs.");
        }

        return graph.ColorLists.Count == 0 ? statement : WithListsOfFile(graph, statement);
    }

    public static V1.ColoringKind ToApi(Kind kind) => kind switch
    {
        Kind.Edge => V1.ColoringKind.Edge,
        Kind.Distance2 => V1.ColoringKind.Distance2,
        _ => V1.ColoringKind.Vertex,
    };

    /// <summary>VerifyColoring's answer.</summary>
    /// <exception cref="Grpc.Core.RpcException">INVALID_ARGUMENT, for a malformed coloring or constraints.</exception>
    public static VerifyColoringResponse Verify(InputGraph graph, int[] colors, Constraints? constraints) =>
        Refusing(() =>
        {
            var verdict = Verifier.Check(graph, colors, ToStatement(graph, constraints));
            var response = ResultMapping.ToResponse(verdict);
            response.Cost = CostMapping.ToApi(verdict.Cost, colors);
            response.HonoredConstraints.AddRange(ConstraintNames.Of(constraints));
            response.Reading = ReadingMapping.ReadingOf(graph);
            return response;
        });

    /// <summary>Runs a step that checks a request's problem, and turns its refusal into the API's error.</summary>
    public static T Refusing<T>(Func<T> check)
    {
        try
        {
            return check();
        }
        catch (GraphInputException error)
        {
            throw ApiErrors.BadInput(error, error.Field ?? "constraints");
        }
    }

    /// <summary>Adds the lists that the graph's file has. Where the caller gives one too, both must hold.</summary>
    private static ProblemStatement WithListsOfFile(InputGraph graph, ProblemStatement statement)
    {
        if (statement.Kind == Kind.Edge)
        {
            throw GraphInputException.InField(
                "constraints.kind", "The file's \"f\" lines give colors to vertices, so its edges cannot be colored.");
        }

        var ofFile = graph.ColorLists.ToDictionary();
        List<(int, int[])> allowed = [];
        foreach (var (vertex, colors) in statement.Allowed)
        {
            int[] both = ofFile.Remove(vertex, out var listed) ? [.. colors.Intersect(listed)] : colors;
            if (both is [] && listed is not null)
            {
                var name = ColorLists.Label(graph.Names, vertex);
                throw new GraphInputException($"Vertex {name} is allowed none of the colors that the file lists.")
                {
                    Field = ColorLists.AllowedField,
                    Vertices = [vertex],
                };
            }

            allowed.Add((vertex, both));
        }

        return statement with { Allowed = [.. allowed, .. ofFile.Select(list => (list.Key, list.Value))] };
    }

    private static Kind ToKind(V1.ColoringKind kind) => kind switch
    {
        V1.ColoringKind.Unspecified or V1.ColoringKind.Vertex => Kind.Vertex,
        V1.ColoringKind.Edge => Kind.Edge,
        V1.ColoringKind.Distance2 => Kind.Distance2,
        _ => throw GraphInputException.InField(
            "constraints.kind", $"constraints.kind is {(int)kind}, which this gateway does not know."),
    };

    public static int Find(string? name, VertexNames names, string field)
    {
        WorkGuard.Check();
        if (name is null)
        {
            throw GraphInputException.InField(field, $"Each of {field} needs a vertex's index or name.");
        }

        return names.TryFind(name, out var vertex)
            ? vertex
            : throw GraphInputException.InField(
                field, $"{field} names {Wording.Quote(name)}, which is not in the graph.");
    }
}
