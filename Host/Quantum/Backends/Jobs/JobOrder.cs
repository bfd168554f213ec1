namespace ApproxCounting.Quantum.Backends;

/// <summary>One job that a round needs.</summary>
/// <param name="Name">Names the circuit, such as "r=5", and so fixes what its results mean.</param>
/// <param name="Shots">The shots to ask for.</param>
/// <param name="Width">How many results a shot returns.</param>
/// <param name="Size">The circuit's size.</param>
/// <param name="Compiled">Compiles the circuit, if it has to be submitted.</param>
internal sealed record JobOrder(string Name, long Shots, int Width, CircuitSize Size, Lazy<Task<Circuit>> Compiled);
