using System.Collections;
using System.Globalization;
using Coloring.Graphs;
using Coloring.ServiceDefaults;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;

namespace Coloring.Gateway.Http;

/// <summary>Reads a query into messages, for the routes whose body is a file.</summary>
internal static class QueryFields
{
    /// <param name="query">The request's query.</param>
    /// <param name="targets">The messages to fill. A parameter sets the field of its name.</param>
    /// <param name="others">The route's own parameters, which are left to it.</param>
    public static void Read(IQueryCollection query, IMessage[] targets, params string[] others)
    {
        var fields = targets
            .SelectMany(target => target.Descriptor.Fields.InDeclarationOrder().Select(field => (target, field)))
            .Where(entry => entry.field.FitsInQuery())
            .ToList();
        foreach (var (name, values) in query.Where(parameter => !others.Contains(parameter.Key)))
        {
            var (target, field) = fields.Find(entry => entry.field.IsNamed(name));
            if (field is null)
            {
                var names = string.Join(", ", fields.Select(entry => entry.field.JsonName).Concat(others));
                throw ApiErrors.Invalid(TerminalText.Escape(name), $"is not a parameter. They are {names}.");
            }

            foreach (var text in field.IsRepeated ? $"{values}".Split(',') : [$"{values}"])
            {
                var value = Parse(field, text) ?? throw ApiErrors.Invalid(name, $"must be {field.ValidValues()}.");
                if (field.IsRepeated)
                {
                    ((IList)field.Accessor.GetValue(target)).Add(value);
                }
                else
                {
                    field.Accessor.SetValue(target, value);
                }
            }
        }
    }

    /// <returns>Null if the text is no value of the field.</returns>
    private static object? Parse(FieldDescriptor field, string text)
    {
        var culture = CultureInfo.InvariantCulture;
        try
        {
            return field.FieldType switch
            {
                FieldType.String => text,
                FieldType.Bool => bool.Parse(text),
                FieldType.Int32 => int.Parse(text, culture),
                FieldType.Int64 => long.Parse(text, culture),
                FieldType.Double => double.Parse(text, culture),
                FieldType.Enum => ParseEnum(field.EnumType, text),
                _ => SettingText.ParseDuration(text, allowZero: true).ToDuration(),
            };
        }
        catch (Exception error) when (error is FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>Takes ALGORITHM_DBG_GA, and also dbg-ga.</summary>
    private static object? ParseEnum(EnumDescriptor type, string text)
    {
        var prefix = type.Values[0].Name.Replace("UNSPECIFIED", "", StringComparison.Ordinal);
        var value = type.FindValueByName(text)
            ?? type.FindValueByName(prefix + text.ToUpperInvariant().Replace('-', '_'));
        return value is null ? null : System.Enum.ToObject(type.ClrType, value.Number);
    }
}
