using System.Globalization;
using System.Runtime.CompilerServices;

namespace RailDrt.Tests;

internal static class Repository
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string At(string path) => Path.GetFullPath(path, Root);

    /// <summary>Public data that the project may not hold lies beside the checkout, if anywhere.</summary>
    public static string? Shared(string path) => At($"../shared/{path}") is var full && Path.Exists(full) ? full : null;

    [ModuleInitializer]
    internal static void UseInvariantCulture() => CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "RailDrt.Platform.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
