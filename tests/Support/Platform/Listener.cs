using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using RabbitMQ.Client;
using RabbitMQ.Client.Events;

namespace RailDrt.Tests;

/// <summary>Reads what passes an exchange as plain JSON, with none of the project's code.</summary>
internal sealed class Listener(IConnection connection, IChannel channel, string queue) : IAsyncDisposable
{
    public ConcurrentQueue<JsonNode> Messages { get; } = new();

    public IChannel Channel => channel;

    /// <param name="then">Is given each message too.</param>
    public static async Task<Listener> StartAsync(Broker broker, string exchange = "raildrt.events", Func<IChannel, BasicDeliverEventArgs, Task>? then = null)
    {
        var connection = await broker.ConnectAsync();
        var channel = await connection.CreateChannelAsync();
        var queue = (await channel.QueueDeclareAsync($"listener-{Guid.NewGuid()}", durable: true, exclusive: false, autoDelete: false)).QueueName;
        await channel.ExchangeDeclareAsync(exchange, exchange == "raildrt.events" ? ExchangeType.Topic : ExchangeType.Fanout, durable: true);
        await channel.QueueBindAsync(queue, exchange, "#");
        var (listener, consumer) = (new Listener(connection, channel, queue), new AsyncEventingBasicConsumer(channel));
        consumer.ReceivedAsync += async (_, message) =>
        {
            await (then?.Invoke(channel, message) ?? Task.CompletedTask);
            listener.Messages.Enqueue(JsonNode.Parse(message.Body.Span)!);
        };
        await channel.BasicConsumeAsync(queue, autoAck: true, consumer);
        return listener;
    }

    public List<JsonNode> Events(string subject, string type) =>
        [.. Messages.Where(message => (string?)message["subject"] == subject && (string?)message["type"] == type)];

    public async ValueTask DisposeAsync()
    {
        await channel.QueueDeleteAsync(queue);
        await connection.CloseAsync();
        await connection.DisposeAsync();
    }
}
