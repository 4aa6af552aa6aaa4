using System.Text.Json.Nodes;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Http;

/// <summary>Describes messages as proto3 JSON writes them, and collects each type that a route comes to use.</summary>
internal sealed class OpenApiSchemas
{
    public JsonObject Components { get; } = [];

    /// <summary>The comment above a declaration in its proto, on one line.</summary>
    public static string CommentOf(DescriptorBase declared) =>
        string.Join(' ', (declared.Declaration?.LeadingComments ?? "").Split('\n', StringSplitOptions.TrimEntries))
            .Trim();

    public JsonObject Of(MessageDescriptor message) => Refer(message, schema =>
    {
        var properties = new JsonObject();
        schema["type"] = "object";
        schema["properties"] = properties;
        foreach (var field in message.Fields.InDeclarationOrder())
        {
            var property = Of(field);
            property["description"] = $"{CommentOf(field)} {RivalsOf(field)}".Trim();
            properties[field.JsonName] = property;
        }
    });

    public JsonObject Of(FieldDescriptor field) => field switch
    {
        { IsMap: true } => new() { ["type"] = "object", ["additionalProperties"] = Of(field.MessageType.Fields[2]) },
        { IsRepeated: true } => new() { ["type"] = "array", ["items"] = OfOneValue(field) },
        _ => OfOneValue(field),
    };

    private static string RivalsOf(FieldDescriptor field) => field.RealContainingOneof is { } oneof
        ? $"At most one of {string.Join(", ", oneof.Fields.Select(rival => rival.JsonName))} is set."
        : "";

    private static JsonObject Scalar(string type, string format) => new() { ["type"] = type, ["format"] = format };

    private JsonObject OfOneValue(FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Bool => new() { ["type"] = "boolean" },
        FieldType.String => new() { ["type"] = "string" },
        FieldType.Bytes => new() { ["type"] = "string", ["contentEncoding"] = "base64" },
        FieldType.Int32 or FieldType.SInt32 => Scalar("integer", "int32"),
        FieldType.Int64 => Scalar("string", "int64"),
        FieldType.Double => Scalar("number", "double"),
        FieldType.Enum => Of(field.EnumType),
        FieldType.Message when field.IsDuration() => new() { ["type"] = "string", ["pattern"] = @"^-?\d+(\.\d+)?s$" },
        FieldType.Message when field.MessageType.FullName == Timestamp.Descriptor.FullName =>
            Scalar("string", "date-time"),
        FieldType.Message => Of(field.MessageType),
        var other => throw new NotSupportedException($"{field.FullName} is a {other}, which has no schema here."),
    };

    private JsonObject Of(EnumDescriptor type) => Refer(type, schema =>
    {
        var meanings = type.Values.Select(value => $"\n- `{value.Name}`: {CommentOf(value)}");
        schema["description"] = $"{CommentOf(type)}\n{string.Concat(meanings)}";
        schema["type"] = "string";
        schema["enum"] = new JsonArray([.. type.Values.Select(value => JsonValue.Create(value.Name))]);
    });

    private JsonObject Refer(DescriptorBase type, Action<JsonObject> describe)
    {
        if (!Components.ContainsKey(type.Name))
        {
            var schema = new JsonObject { ["description"] = CommentOf(type) };
            Components[type.Name] = schema;
            describe(schema);
        }

        return new() { ["$ref"] = $"#/components/schemas/{type.Name}" };
    }
}
