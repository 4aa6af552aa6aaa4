using Coloring.Solver.Contract;
using Coloring.Solver.LocalSearch;

namespace Coloring.Solver.Tests;

public sealed class ThermostatTests
{
    private const double Freezing = 0.4;

    [Fact]
    public void Near_a_valid_coloring_a_flash_is_followed_by_a_hold_where_the_swings_are_still_wide()
    {
        var steps = Steps(fewestConflicts: 3);

        var flash = steps.FindIndex(step => step.Temperature > 10);
        Assert.InRange(steps[flash + 1].Temperature, 0.5, 0.6);
        Assert.True(steps[flash + 1].Work > steps[..flash].Sum(step => step.Work));
    }

    [Fact]
    public void Far_from_a_valid_coloring_it_only_heats_and_cools() =>
        Assert.All(Steps(fewestConflicts: 100), step => Assert.InRange(step.Temperature, 0.1, 1.5));

    /// <summary>Feeds it conflicts that swing the wider the further it is above freezing.</summary>
    private static List<(double Temperature, long Work)> Steps(int fewestConflicts)
    {
        var thermostat = new Thermostat(vertexCount: 1000);
        List<(double Temperature, long Work)> steps = [(thermostat.Temperature, 0)];
        const long SampleWork = 10 * Effort.Microsecond;
        for (var sample = 0; sample < 2_000_000; sample++)
        {
            var height = (int)(300 * Math.Max(0, thermostat.Temperature - Freezing));
            thermostat.Observe(sample * SampleWork, fewestConflicts + (sample % 2 * height));
            if (thermostat.Temperature != steps[^1].Temperature)
            {
                steps.Add((thermostat.Temperature, 0));
            }

            steps[^1] = (steps[^1].Temperature, steps[^1].Work + SampleWork);
        }

        return steps;
    }
}
