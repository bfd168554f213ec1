using System.Runtime.InteropServices;
using System.Text;
using ApproxCounting.AzureQuantum;
using ApproxCounting.Cli;

// On Windows the encoding is the console's own code page, which outlives the process.
var encoding = Console.OutputEncoding;
AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = encoding;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var stop = new CancellationTokenSource();

// The first signal ends the run with the bounds reached. A second one ends the process.
void OnSignal(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    if (!signal.Cancel)
        Console.OutputEncoding = encoding;
    stop.Cancel();
}
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);

if (args is [ClientSession.Argument])
{
    await new ClientSession(new StreamReader(Console.OpenStandardInput()), Console.Out).RunAsync(stop);
    return 0;
}

var terminal = new Terminal(Console.Out, Console.Error, Workspace.FromEnvironment)
{
    ShowsProgress = !Console.IsErrorRedirected,
    ReadAnswer = Console.IsInputRedirected ? null : Console.ReadLine,
};
return await App.RunAsync(args, terminal, stop.Token);
