using System.CommandLine;
using Microsoft.Extensions.Hosting;
using RailDrt.Bookings.Service;
using RailDrt.Capacity.Service;
using RailDrt.Catalog.Service;
using RailDrt.Cli.Screen;
using RailDrt.Common.Problems;
using RailDrt.Demand.Service;
using RailDrt.Hosting;
using RailDrt.Studies.Service;
using RailDrt.Timetable.Service;

namespace RailDrt.Cli.Commands;

internal sealed class ServeCommand : ExampleCommand
{
    private readonly Terminal _terminal;
    private readonly Option<string> _data =
        new("--data") { Description = "Where studies are kept.", HelpName = "DIR", DefaultValueFactory = _ => "raildrt-data" };
    private readonly Option<int> _port =
        new("--port") { Description = "For the workbench and REST. gRPC has the next one.", HelpName = "N", DefaultValueFactory = _ => 8080 };

    public ServeCommand(Terminal terminal)
        : base("serve", "Run the workbench and every service in this process, with nothing else to install.", "serve --data my-data --port 8080")
    {
        _terminal = terminal;
        Add(_data);
        Add(_port);
    }

    protected override async Task<int> RunAsync(ParseResult call, CancellationToken cancellation)
    {
        try
        {
            var port = call.GetValue(_port) is > 0 and < ushort.MaxValue and var given ? given : throw new SettingException("--port must be from 1 to 65534.");
            var settings = new PlatformSettings(Environment.GetEnvironmentVariable)
            {
                Port = port,
                DataFolder = call.GetValue(_data) is { Length: > 0 } data && !File.Exists(data) ? data : throw new SettingException("--data must be a folder."),
                MongoDb = null,
                RabbitMq = null,
                IsWhole = true,
            };
            await using var app = ServiceHost.Build(settings, CatalogApi.Module, DemandApi.Module,
                CapacityApi.Module, TimetableApi.Module, BookingApi.Module, StudiesModule.Module);
            await app.StartAsync(cancellation);
            _terminal.Out.WriteLine(Wording.Printable(
                $"Open {settings.OwnUrl(port)} in a browser. gRPC is on port {port + 1}, and the data is in {settings.DataFolder}. Ctrl-C stops it."));
            await app.WaitForShutdownAsync(cancellation);
            return ExitCode.Done;
        }
        catch (SettingException wrong)
        {
            _terminal.Error.WriteLine($"error: {wrong.Message}");
            return ExitCode.BadInput;
        }
    }
}
