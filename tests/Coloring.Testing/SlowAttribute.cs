using System.Reflection;
using Xunit;
using Xunit.v3;

namespace Coloring.Testing;

/// <summary>
/// Marks a test, or a class of them, that a plain <c>dotnet test</c> skips for the time that it takes. CI runs it.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class SlowAttribute : BeforeAfterTestAttribute
{
    /// <summary>For a test whose set-up is the slow part, since that runs before the attribute is heard.</summary>
    public static void SkipUnlessAsked() => Assert.SkipUnless(
        IsSet("CI") || IsSet("TEST_SLOW"), "This test is slow. Set TEST_SLOW=true to run it, as .ci/run does.");

    public override void Before(MethodInfo methodUnderTest, IXunitTest test) => SkipUnlessAsked();

    private static bool IsSet(string variable) =>
        string.Equals(Environment.GetEnvironmentVariable(variable), "true", StringComparison.OrdinalIgnoreCase);
}
