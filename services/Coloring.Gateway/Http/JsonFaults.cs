using System.Text.Json;
using Coloring.Graphs;
using Google.Protobuf;
using Google.Protobuf.Reflection;

namespace Coloring.Gateway.Http;

/// <summary>Finds the field that made protobuf's parser refuse a body. The parser itself names no field.</summary>
internal static class JsonFaults
{
    private const int LongestQuotedValue = 60;

    /// <returns>The first bad field with what it takes, or null if the fault lies in no single field.</returns>
    public static (string Field, string Problem)? Find(ReadOnlyMemory<byte> body, MessageDescriptor type)
    {
        try
        {
            using var document = JsonDocument.Parse(body);
            return InMessage(document.RootElement, type, "");
        }
        catch (JsonException error)
        {
            var place = $"line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}";
            return ("body", $"is not a {type.Name} in JSON: the syntax breaks at {place}.");
        }
        catch (InvalidOperationException)
        {
            // A name or a value is not valid Unicode.
            return null;
        }
    }

    private static (string, string)? InMessage(JsonElement value, MessageDescriptor type, string path)
    {
        var fields = type.Fields.InDeclarationOrder();
        var names = string.Join(", ", fields.Select(field => field.JsonName));
        if (value.ValueKind != JsonValueKind.Object)
        {
            return (path.Length > 0 ? path : "body", $"must be an object with the fields {names}, not {Show(value)}.");
        }

        Dictionary<OneofDescriptor, string> chosen = [];
        foreach (var property in value.EnumerateObject())
        {
            WorkGuard.Check();
            var name = $"{path}{(path.Length > 0 ? "." : "")}{Shorten(property.Name)}";
            if (fields.FirstOrDefault(field => field.IsNamed(property.Name)) is not { } field)
            {
                return (name, $"is an unknown field. The fields are {names}.");
            }

            if (property.Value.ValueKind == JsonValueKind.Null)
            {
                continue;
            }

            if (field.RealContainingOneof is { } oneof && !chosen.TryAdd(oneof, name))
            {
                return (name, $"cannot be combined with {chosen[oneof]}.");
            }

            if (InField(property.Value, field, name) is { } fault)
            {
                return fault;
            }
        }

        return null;
    }

    private static (string, string)? InField(JsonElement value, FieldDescriptor field, string path)
    {
        if (!field.IsRepeated || field.IsMap)
        {
            return InValue(value, field, path);
        }

        if (value.ValueKind != JsonValueKind.Array)
        {
            return (path, $"must be a list, not {Show(value)}.");
        }

        return WorkGuard.Checking(value.EnumerateArray()).Index()
            .Where(entry => !IsPlainNumber(entry.Item, field))
            .Select(entry => InValue(entry.Item, field, $"{path}[{entry.Index}]"))
            .FirstOrDefault(fault => fault is not null);
    }

    /// <summary>A list may hold millions of these, so they are spared the parser.</summary>
    private static bool IsPlainNumber(JsonElement value, FieldDescriptor field) =>
        field.FieldType is FieldType.Int32 or FieldType.SInt32
        && value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out _);

    private static (string, string)? InValue(JsonElement value, FieldDescriptor field, string path)
    {
        if (field is { FieldType: FieldType.Message, IsMap: false } && !field.IsDuration())
        {
            return InMessage(value, field.MessageType, path);
        }

        try
        {
            var json = field is { IsRepeated: true, IsMap: false } ? $"[{value.GetRawText()}]" : value.GetRawText();
            JsonParser.Default.Parse($$"""{"{{field.JsonName}}": {{json}}}""", field.ContainingType);
            return null;
        }
        catch (Exception error)
            when (error is InvalidProtocolBufferException or InvalidJsonException or FormatException)
        {
            return (path, $"must be {field.ValidValues()}, not {Show(value)}.");
        }
    }

    private static string Show(JsonElement value) => Shorten(value.GetRawText());

    private static string Shorten(string text) =>
        TerminalText.Escape(text.Length > LongestQuotedValue ? $"{text[..LongestQuotedValue]}..." : text);
}
