using Coloring.Gateway;
using Coloring.ServiceDefaults;
using Coloring.Worker.Hosting;

namespace Coloring.Operations.Tests;

public sealed class SettingsPageTests
{
    [Fact]
    public void The_docs_list_every_setting_of_the_gateway_with_its_variable_and_default() =>
        AssertListed(GatewaySettings.Table, "### Gateway");

    [Fact]
    public void The_docs_list_every_setting_of_the_worker_with_its_variable_and_default() =>
        AssertListed(WorkerSettings.Table, "### Worker");

    private static void AssertListed(IReadOnlyList<Setting> table, string heading)
    {
        var documented = OperationsPage.Rows("### Both servers").Concat(OperationsPage.Rows(heading))
            .Select(row => string.Join(" | ", row[..3])).ToList();
        var actual = table.Select(setting => $"{setting.Flag} | {setting.Variable} | {setting.DefaultText}").ToList();

        Assert.Empty(actual.Except(documented));
        Assert.Empty(documented.Except(actual));
    }
}
