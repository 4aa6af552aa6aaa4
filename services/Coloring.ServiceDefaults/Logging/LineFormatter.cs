using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;

namespace Coloring.ServiceDefaults;

/// <summary>
/// Writes an entry as one line, with its scopes flattened into snake_case fields. The stock formatters nest scopes in
/// an array, where a log search cannot find <c>job_id</c>.
/// </summary>
internal sealed class LineFormatter(LogFormat format, TimeProvider clock) : ConsoleFormatter(FormatterName)
{
    public const string FormatterName = "coloring";

    private static readonly JsonWriterOptions Readable =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public override void Write<TState>(
        in LogEntry<TState> logEntry, IExternalScopeProvider? scopeProvider, TextWriter textWriter)
    {
        var time = clock.GetUtcNow().ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);
        var level = logEntry.LogLevel.ToString().ToLowerInvariant();
        var message = logEntry.Formatter(logEntry.State, logEntry.Exception);
        var fields = new OrderedDictionary<string, object?>();
        scopeProvider?.ForEachScope(AddFields, fields);
        if (Activity.Current is { Recorded: true } activity)
        {
            fields["trace_id"] = activity.TraceId.ToHexString();
        }

        if (format == LogFormat.Json)
        {
            AddFields(logEntry.State, fields);
            fields.Remove("time");
            fields.Remove("level");
            fields.Remove("message");
            fields.Insert(0, "time", time);
            fields.Insert(1, "level", level);
            fields.Insert(2, "message", message);
            fields["category"] = logEntry.Category;
        }

        if (logEntry.Exception is { } exception)
        {
            fields["exception"] = exception.ToString();
        }

        textWriter.WriteLine(format == LogFormat.Json ? ToJson(fields) : ToText($"{time} {level}: {message}", fields));
    }

    private static void AddFields(object? state, OrderedDictionary<string, object?> fields)
    {
        foreach (var (name, value) in state as IEnumerable<KeyValuePair<string, object?>> ?? [])
        {
            // ASP.NET's own scopes would double the length of each line, and say nothing about the job.
            if (name is not ("{OriginalFormat}" or "ConnectionId" or "RequestId" or "RequestPath"
                or "SpanId" or "TraceId" or "ParentId"))
            {
                fields[JsonNamingPolicy.SnakeCaseLower.ConvertName(name)] = value;
            }
        }
    }

    private static string ToText(string start, OrderedDictionary<string, object?> fields)
    {
        var line = new StringBuilder();

        // Messages quote file names, which must not be able to forge a line or drive a terminal.
        foreach (var character in start + string.Concat(fields.Select(field => $" {field.Key}={field.Value}")))
        {
            _ = character switch
            {
                '\n' => line.Append(@"\n"),
                _ when char.IsControl(character) => line.Append(
                    CultureInfo.InvariantCulture, $@"\x{(int)character:x2}"),
                _ => line.Append(character),
            };
        }

        return line.ToString();
    }

    private static string ToJson(OrderedDictionary<string, object?> fields)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, Readable))
        {
            json.WriteStartObject();
            foreach (var (name, value) in fields)
            {
                json.WritePropertyName(name);
                WriteValue(json, value);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case bool truth:
                json.WriteBooleanValue(truth);
                break;
            case int or long:
                json.WriteNumberValue(Convert.ToInt64(value, CultureInfo.InvariantCulture));
                break;
            case double number when double.IsFinite(number):
                json.WriteNumberValue(number);
                break;
            default:
                json.WriteStringValue(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
