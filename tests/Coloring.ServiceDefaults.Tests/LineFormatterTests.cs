using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;

namespace Coloring.ServiceDefaults.Tests;

public sealed class LineFormatterTests
{
    private const string Awkward = "a\n\u001b[31m\"b\".col";

    [Fact]
    public void Text_is_one_line_with_the_scopes_at_its_end_and_no_control_character() => Assert.Equal(
        """2030-01-02T03:04:05.000Z warning: Read a\n\x1b[31m"b".col job_id=7f""", Format(LogFormat.Text));

    [Fact]
    public void Json_is_one_flat_object_with_typed_fields()
    {
        var expected = new JsonObject
        {
            ["time"] = "2030-01-02T03:04:05.000Z",
            ["level"] = "warning",
            ["message"] = $"Read {Awkward}",
            ["job_id"] = "7f",
            ["file_name"] = Awkward,
            ["edge_count"] = 12,
            ["category"] = "Coloring.Test",
        };

        Assert.Equal(expected.ToJsonString(), JsonNode.Parse(Format(LogFormat.Json))!.ToJsonString());
    }

    private static string Format(LogFormat format)
    {
        var scopes = new LoggerExternalScopeProvider();
        using var request = scopes.Push(new Dictionary<string, object?> { ["ConnectionId"] = "0HN" });
        using var job = scopes.Push(new Dictionary<string, object?> { ["JobId"] = "7f" });
        var state =
            new Dictionary<string, object?> { ["FileName"] = Awkward, ["EdgeCount"] = 12, ["Level"] = "forged" };
        var output = new StringWriter();

        new LineFormatter(format, new FakeTimeProvider(new(2030, 1, 2, 3, 4, 5, TimeSpan.Zero))).Write(
            new LogEntry<object>(LogLevel.Warning, "Coloring.Test", default, state, null, (_, _) => $"Read {Awkward}"),
            scopes,
            output);

        return Assert.Single(output.ToString().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
    }
}
