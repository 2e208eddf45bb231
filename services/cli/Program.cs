using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using RailDrt.Cli;
using RailDrt.Cli.Screen;

CultureInfo.CurrentCulture = CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(false);

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, StopGently);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, StopGently);
return await CommandLine.RunAsync(args, Terminal.OfProcess(), stop.Token);

// The first signal lets the work end with what it has. A second one ends the process.
void StopGently(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    _ = stop.CancelAsync();
}
