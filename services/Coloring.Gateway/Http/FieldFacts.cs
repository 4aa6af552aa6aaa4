using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Http;

/// <summary>What the errors, the queries and the OpenAPI description all need to know of a proto's field.</summary>
internal static class FieldFacts
{
    public static bool IsNamed(this FieldDescriptor field, string name) => field.JsonName == name || field.Name == name;

    public static bool IsDuration(this FieldDescriptor field) =>
        field.FieldType == FieldType.Message && field.MessageType.FullName == Duration.Descriptor.FullName;

    /// <summary>Whether its value is one short text. Of the lists, only a spread is.</summary>
    public static bool FitsInQuery(this FieldDescriptor field) =>
        field.IsRepeated
            ? field.ContainingType == V1.Constraints.Descriptor && field.FieldType == FieldType.Int32
            : field.IsDuration() || field.FieldType is not (FieldType.Message or FieldType.Bytes);

    /// <summary>Completes the words "must be".</summary>
    public static string ValidValues(this FieldDescriptor field) => field.FieldType switch
    {
        FieldType.Bool => "true or false",
        FieldType.String => "a string",
        FieldType.Bytes => "a string in base64",
        FieldType.Double or FieldType.Float => "a number",
        FieldType.Int32 or FieldType.SInt32 => "a whole number below 2^31",
        FieldType.Enum => $"one of {string.Join(", ", field.EnumType.Values.Skip(1).Select(value => value.Name))}",
        FieldType.Message => field.IsDuration() ? "a number of seconds such as \"1.5s\"" : "an object",
        _ => "a whole number",
    };
}
