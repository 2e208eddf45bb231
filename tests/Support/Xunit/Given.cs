namespace RailDrt.Tests;

internal static class Given
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>The path of public data beside the checkout. Skips the test where it is absent.</summary>
    public static string Shared(string path)
    {
        Assert.SkipWhen(Repository.Shared(path) is null, $"It needs the public data in ../shared/{path}.");
        return Repository.Shared(path)!;
    }
}

/// <summary>The seeds of a property test.</summary>
public static class Seeds
{
    public static TheoryData<int> Twenty => [.. Enumerable.Range(1, 20)];
}
