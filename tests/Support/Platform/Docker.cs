using DotNet.Testcontainers.Builders;
using DotNet.Testcontainers.Configurations;

namespace RailDrt.Tests;

internal static class Docker
{
    public static readonly Lazy<Task<bool>> Answers = new(async () =>
    {
        var mayHaveEngine = !OperatingSystem.IsLinux() || File.Exists("/var/run/docker.sock")
            || Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 };
        using var info = mayHaveEngine && Child.Find(OperatingSystem.IsWindows() ? "docker.exe" : "docker") is { } docker ? new Child(docker, ["info"]) : null;
        return info is not null && await info.ExitAsync() == 0;
    });

    /// <summary>Has the container's ports reachable from this machine alone.</summary>
    public static TBuilder OnLoopback<TBuilder, TContainer, TConfiguration>(this ContainerBuilder<TBuilder, TContainer, TConfiguration> builder)
        where TBuilder : ContainerBuilder<TBuilder, TContainer, TConfiguration>
        where TContainer : DotNet.Testcontainers.Containers.IContainer
        where TConfiguration : IContainerConfiguration => builder.WithCreateParameterModifier(container =>
            container.HostConfig!.PortBindings!.Values.SelectMany(bindings => bindings).ToList().ForEach(binding => binding.HostIP = "127.0.0.1"));
}
