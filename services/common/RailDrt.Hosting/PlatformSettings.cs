using System.Globalization;
using System.Net;

namespace RailDrt.Hosting;

/// <summary>A setting is missing or wrong. Its message never repeats a value that may be a secret.</summary>
internal sealed class SettingException(string message) : Exception(message);

/// <summary>How a process is set up. docs/deploying.md describes each <c>RAILDRT_</c> variable.</summary>
internal sealed record PlatformSettings
{
    private const int ShortestKey = 16;

    private readonly Func<string, string?> _read;

    /// <param name="read">Gives a variable by its whole name.</param>
    public PlatformSettings(Func<string, string?> read)
    {
        _read = name => read($"RAILDRT_{name}") is { Length: > 0 } value ? value : null;
        Address = IPAddress.TryParse(_read("ADDRESS") ?? "127.0.0.1", out var address)
            ? address
            : throw new SettingException("RAILDRT_ADDRESS must be an IP address.");
        Port = (int)Number("PORT", 8080, 1, 65_534);
        ApiKeys = _read("API_KEYS")?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];
        (RabbitMq, MongoDb, DataFolder) = (Url("RABBITMQ", "amqp"), _read("MONGODB"), _read("DATA"));
        Cores = (int)Number("CORES", Environment.ProcessorCount, 1, 1_024);
        Lease = TimeSpan.FromSeconds(Number("LEASE_S", 15, 1, 3_600));
        LongestDelivery = TimeSpan.FromSeconds(Number("DELIVERY_S", 1_200, 0.1, 86_400));
        MostRequestBytes = (int)(Number("MAX_REQUEST_MB", 64, 0.001, 256) * (1 << 20));
        MostQueued = (int)Number("MAX_QUEUED", 10_000, 1, 10_000_000);
        if (ApiKeys.Any(key => key.Length < ShortestKey || key.Any(c => c is <= ' ' or > '~')))
        {
            throw new SettingException($"Each key in RAILDRT_API_KEYS must have {ShortestKey} or more ASCII characters, and no space.");
        }

        if (!IPAddress.IsLoopback(Address) && ApiKeys.Count == 0)
        {
            throw new SettingException($"Other machines can reach {Address}, so RAILDRT_API_KEYS must be set. `openssl rand -hex 24` makes a key.");
        }
    }

    public IPAddress Address { get; }

    /// <summary>For HTTP. gRPC has the next one.</summary>
    public int Port { get; init; }

    /// <summary>All are accepted, and the first is sent to other services.</summary>
    public IReadOnlyList<string> ApiKeys { get; }

    /// <summary>Null for the bus in memory.</summary>
    public Uri? RabbitMq { get; init; }

    public string? MongoDb { get; init; }

    /// <summary>Where the SQLite files are, if there is no MongoDB.</summary>
    public string? DataFolder { get; init; }

    public int Cores { get; }

    /// <summary>How long a job may be silent before it is taken for lost.</summary>
    public TimeSpan Lease { get; }

    /// <summary>How long a worker holds a message unacknowledged. RabbitMQ takes it back after 30 minutes.</summary>
    public TimeSpan LongestDelivery { get; }

    public int MostRequestBytes { get; }

    /// <summary>The files of one study together, which is the most that one service sends another.</summary>
    public int MostStudyBytes => 4 * MostRequestBytes;

    public int MostQueued { get; }

    /// <summary>Whether every service is in this process.</summary>
    public bool IsWhole { get; init; }

    /// <summary>Where this machine reaches one of this process's ports.</summary>
    public Uri OwnUrl(int port) =>
        new($"http://{new IPEndPoint(Address.Equals(IPAddress.Any) || Address.Equals(IPAddress.IPv6Any) ? IPAddress.Loopback : Address, port)}");

    /// <summary>The gRPC address of a service.</summary>
    public Uri UrlOf(string service) => IsWhole
        ? OwnUrl(Port + 1)
        : Url($"{service.ToUpperInvariant()}_URL", "http")
            ?? throw new SettingException($"Set RAILDRT_{service.ToUpperInvariant()}_URL to the gRPC address of the {service} service.");

    public override string ToString() => nameof(PlatformSettings);

    private double Number(string name, double preset, double least, double most) =>
        _read(name) is not { } text ? preset
        : double.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most ? number
        : throw new SettingException($"RAILDRT_{name} must be a number from {least} to {most}.");

    private Uri? Url(string name, string scheme) =>
        _read(name) is not { } text ? null
        : Uri.TryCreate(text, UriKind.Absolute, out var url) && (url.Scheme == scheme || url.Scheme == scheme + "s") ? url
        : throw new SettingException($"RAILDRT_{name} must be a URL that starts with {scheme}:// or {scheme}s://.");
}
