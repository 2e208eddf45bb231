using MassTransit;

namespace RailDrt.Hosting.Messaging;

/// <summary>Sets up MassTransit: on RabbitMQ, or in memory where every service is in one process.</summary>
internal static class Inboxes
{
    /// <summary>Has a process take messages from a queue. A message is acknowledged when its handler has returned.</summary>
    /// <param name="handler">Must bear the same message twice.</param>
    public static IServiceCollection AddInbox<TMessage>(
        this IServiceCollection services, string queue, int atOnce, Func<IServiceProvider, TMessage, Task> handler)
        where TMessage : class => services.AddSingleton(provider => new Inbox(queue, endpoint =>
        {
            (endpoint.ConfigureConsumeTopology, endpoint.PublishFaults, endpoint.PrefetchCount,
                endpoint.ConcurrentMessageLimit) = (false, false, atOnce, atOnce);

            // An outage is sat out for ten minutes. Anything else sends the message to the queue's error queue, with the reason.
            endpoint.UseMessageRetry(retry => retry.Interval(600, Outages.RetryEvery).Handle<Exception>(Outages.IsOutage));
            endpoint.Handler<TMessage>(context => handler(provider, context.Message));
        }));

    public static void AddBus(this IServiceCollection services, PlatformSettings settings)
    {
        if (!services.Any(service => service.ServiceType == typeof(Inbox)))
        {
            return;
        }

        var broker = settings.RabbitMq ?? (settings.IsWhole ? null : throw new SettingException("Set RAILDRT_RABBITMQ to the broker's amqp:// URL."));
        services.AddSingleton<Bus>()
            .Configure<MassTransitHostOptions>(host => (host.StopTimeout, host.ConsumerStopTimeout) = (TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(5)));
        services.AddMassTransit(bus =>
        {
            bus.DisableUsageTelemetry();
            if (broker is null)
            {
                bus.UsingInMemory(Configure);
                return;
            }

            bus.UsingRabbitMq((context, rabbit) =>
            {
                // The password is kept out of the address, which is logged.
                var login = broker.UserInfo.Split(':', 2).Select(Uri.UnescapeDataString).ToArray();
                rabbit.Host(new UriBuilder(broker)
                {
                    UserName = "",
                    Password = "",
                    Path = broker.AbsolutePath is "/%2F" or "/%2f" ? "/" : broker.AbsolutePath,
                }.Uri, host =>
                {
                    host.Heartbeat(TimeSpan.FromSeconds(15));
                    if (login is [var user, var password])
                    {
                        host.Username(user);
                        host.Password(password);
                    }
                });
                Configure(context, rabbit);
            });
        });
    }

    private static void Configure(IBusRegistrationContext context, IBusFactoryConfigurator bus)
    {
        bus.ConfigureJsonSerializerOptions(json =>
        {
            json.Converters.Insert(0, new ContractJson());
            return json;
        });
        bus.UseRawJsonSerializer(RawSerializerOptions.AnyMessageType | RawSerializerOptions.AddTransportHeaders, isDefault: true);
        foreach (var inbox in context.GetServices<Inbox>())
        {
            bus.ReceiveEndpoint(inbox.Queue, inbox.Configure);
        }
    }

    private sealed record Inbox(string Queue, Action<IReceiveEndpointConfigurator> Configure);
}
