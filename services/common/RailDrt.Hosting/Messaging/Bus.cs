using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;
using MassTransit;

namespace RailDrt.Hosting.Messaging;

/// <summary>The names on the broker. Each queue carries one type of message.</summary>
internal static class Queues
{
    public const string Events = "raildrt.events";
    public const string JobReports = "raildrt.studies.reports";
    public const string BookingRequests = "raildrt.bookings.requests";

    public static string Solve(string kind) => $"raildrt.{kind}.solve";

    public static string Cancel(string kind) => $"raildrt.{kind}.cancel";
}

/// <summary>Sends messages. A send that the broker has not confirmed within a few seconds throws <see cref="TimeoutException"/>.</summary>
internal sealed class Bus(IBus bus)
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    /// <summary>To a queue, which keeps the message until some process takes it.</summary>
    public Task SendAsync<T>(string queue, T message)
        where T : class, IMessage => DeliverAsync($"queue:{queue}", message, "");

    /// <summary>To whoever has bound a queue to events of this type.</summary>
    public Task PublishAsync<T>(string type, T message)
        where T : class, IMessage => DeliverAsync($"exchange:{Queues.Events}?type=topic", message, type);

    private async Task DeliverAsync<T>(string address, T message, string routingKey)
        where T : class
    {
        using var timeout = new CancellationTokenSource(Patience);
        try
        {
            var endpoint = await bus.GetSendEndpoint(new Uri(address)).WaitAsync(timeout.Token);
            await endpoint.Send(message, context => context.TrySetRoutingKey(routingKey), timeout.Token).WaitAsync(timeout.Token);
        }
        catch (Exception error)
            when (error is OperationCanceledException or MassTransitException or IOException or RabbitMQ.Client.Exceptions.RabbitMQClientException)
        {
            throw new TimeoutException("The broker did not take the message.", error);
        }
    }
}

/// <summary>Puts the contracts' messages on the bus in their own JSON form, which any language can read.</summary>
internal sealed class ContractJson : JsonConverter<IMessage>
{
    private static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    public override bool CanConvert(Type typeToConvert) => typeToConvert.IsClass && typeof(IMessage).IsAssignableFrom(typeToConvert);

    public override IMessage Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        Parser.Parse(JsonElement.ParseValue(ref reader).GetRawText(), ((IMessage)Activator.CreateInstance(typeToConvert)!).Descriptor);

    public override void Write(Utf8JsonWriter writer, IMessage value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Formatter.Format(value), skipInputValidation: true);
}
