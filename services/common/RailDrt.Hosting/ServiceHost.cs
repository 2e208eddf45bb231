using System.Globalization;
using Grpc.Net.Client;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using RailDrt.Hosting.Calls;
using RailDrt.Hosting.Messaging;
using RailDrt.Hosting.Storage;

namespace RailDrt.Hosting;

/// <summary>A service, as something that a process can host: alone, or with all the others.</summary>
/// <param name="Name">Also the name of its database and of its queues.</param>
internal sealed record ServiceModule(string Name, Action<IServiceCollection, PlatformSettings> Add, Action<WebApplication> Map);

/// <summary>What every process has: two ports, access control, health, telemetry, stores and the bus.</summary>
internal static class ServiceHost
{
    /// <summary>The whole of a service's own program.</summary>
    public static async Task<int> RunAsync(ServiceModule module)
    {
        CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            await using var app = Build(new PlatformSettings(Environment.GetEnvironmentVariable), module);
            await app.RunAsync();
            return 0;
        }
        catch (Exception error) when (error is SettingException or IOException)
        {
            await Console.Error.WriteLineAsync($"error: {error.Message}");
            return error is SettingException ? 2 : 1;
        }
    }

    /// <exception cref="SettingException">Something that a module needs is not set.</exception>
    public static WebApplication Build(PlatformSettings settings, params ServiceModule[] modules)
    {
        // An empty builder reads no settings of its own, so nothing but ours can open a port.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, null);
            kestrel.Listen(settings.Address, settings.Port, port => port.Protocols = HttpProtocols.Http1);
            kestrel.Listen(settings.Address, settings.Port + 1, port => port.Protocols = HttpProtocols.Http2);
        });

        var (services, stores) = (builder.Services, new Stores(settings, [.. modules.Select(module => module.Name)]));
        builder.AddTelemetry(settings.IsWhole ? "raildrt" : $"raildrt-{modules[0].Name}", isQuiet: settings.IsWhole);
        services.AddSingleton(settings).AddSingleton(_ => stores).AddRouting().AddGrpcReflection();
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = settings.MostStudyBytes + (1 << 20);
            grpc.Interceptors.Add<FailureInterceptor>();
        });
        services.AddGrpcHealthChecks().AddCheck("store", stores);
        Array.ForEach(modules, module => module.Add(services, settings));
        services.AddBus(settings);

        var app = builder.Build();
        app.UseMiddleware<AccessGuard>();
        app.UseRouting();
        app.MapHealthChecks("/healthz");
        app.MapHealthChecks("/livez", new() { Predicate = _ => false });
        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService();
        Array.ForEach(modules, module => module.Map(app));
        return app;
    }

    /// <summary>Registers the gRPC client of another service.</summary>
    public static IServiceCollection AddClient<TClient>(
        this IServiceCollection services, PlatformSettings settings, string service, Func<GrpcChannel, TClient> create)
        where TClient : class
    {
        var url = settings.UrlOf(service);
        return services.AddSingleton(_ => create(GrpcChannel.ForAddress(url, new GrpcChannelOptions
        {
            MaxReceiveMessageSize = null,
            HttpClient = new HttpClient(new SocketsHttpHandler
            {
                UseProxy = false,
                ConnectTimeout = TimeSpan.FromSeconds(5),
                KeepAlivePingDelay = TimeSpan.FromSeconds(20),

                // A new connection now and then finds replicas that have been added.
                PooledConnectionLifetime = TimeSpan.FromMinutes(2),
            })
            {
                Timeout = TimeSpan.FromMinutes(10),
                DefaultRequestHeaders = { Authorization = settings.ApiKeys is [var key, ..] ? new("Bearer", key) : null },
            },
        })));
    }
}
