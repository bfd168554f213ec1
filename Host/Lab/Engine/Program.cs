using System.Runtime.Versioning;
using ApproxCounting.Lab;
using ApproxCounting.Quantum.Qdk;

[assembly: SupportedOSPlatform("browser")]

// A state of 24 qubits fits, and any phone has that much to spare.
Machine.GivenMemory = 512 << 20;
IQSharpCompiler.Current = await BrowserCompiler.StartAsync();
