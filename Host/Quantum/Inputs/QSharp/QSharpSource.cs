using System.Text.RegularExpressions;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum;

/// <summary>Problems given by an operation in a Q# file, or in a folder with a qsharp.json.</summary>
public static partial class QSharpSource
{
    /// <summary>How long the compiler may unroll a user's operation before it is taken never to end.</summary>
    internal static readonly TimeSpan DefaultCompileTime = TimeSpan.FromSeconds(15);

    /// <summary>Counts the items on which an operation <c>(Qubit[], Qubit) => Unit is Adj</c> flips the flag.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="operation">The operation's name, with its namespace if need be.</param>
    /// <param name="qubits">The length of the array that it takes.</param>
    /// <param name="compileTime">How long it may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The operation is not found. Errors in the code show when it is compiled.</exception>
    public static Problem ReadOracle(string path, string operation, int qubits, TimeSpan? compileTime = null)
    {
        var user = Find(path, operation, "(Qubit[], Qubit) => Unit is Adj", compileTime);
        return new Problem(user.Place, Problem.CountOf(qubits, "--qubits"), qubits, new QSharpOracle(user)) { Title = operation };
    }

    /// <summary>Estimates the amplitude of the good states that an operation <c>Qubit[] => Unit is Adj</c> prepares from |0…0⟩.</summary>
    /// <param name="path">The file or folder.</param>
    /// <param name="operation">The operation's name, with its namespace if need be.</param>
    /// <param name="qubits">The length of the array that it takes.</param>
    /// <param name="flag">The good states, such as "2=1" or "0=1,3=0".</param>
    /// <param name="compileTime">How long it may take to compile; 15 seconds by default.</param>
    /// <exception cref="InputException">The operation is not found. Errors in the code show when it is compiled.</exception>
    public static Problem ReadUnitary(string path, string operation, int qubits, string flag, TimeSpan? compileTime = null)
    {
        if (qubits is < 1 or > Problem.MostAmplitudeQubits)
            throw new InputException($"--qubits: {qubits} is outside the limits of 1 to {Problem.MostAmplitudeQubits}");
        var user = Find(path, operation, "Qubit[] => Unit is Adj", compileTime);
        var oracle = new PatternOracle([.. FlagPattern.Parse(flag, qubits, null).Select(pair => (pair.Key, pair.Value))]);
        return new Problem(user.Place, Quantity.Amplitude(), qubits, oracle)
        {
            Preparation = new QSharpPreparation(user),
            Title = operation,
        };
    }

    // The name that goes into generated code is put together from identifiers in the sources, never taken from the caller.
    private static UserOperation Find(string path, string operation, string signature, TimeSpan? compileTime)
    {
        var package = QSharpPackageReader.Read(path);
        var declared = package.Sources.SelectMany(Operations).ToList();
        var matches = declared.FindAll(found =>
            $".{found.FullName}".EndsWith($".{operation}", StringComparison.Ordinal) || found.Alias == operation
        );
        if (matches.Exists(found => found.FullName == operation))
            matches.RemoveAll(found => found.FullName != operation);
        var names = string.Join(
            ", ",
            (matches.Count > 0 ? matches.Select(found => found.FullName) : declared.Select(found => found.FullName.Split('.')[^1])).Take(20)
        );
        return matches.DistinctBy(found => found.FullName).ToList() switch
        {
            [var only] when Path().IsMatch(only.FullName) => new UserOperation(
                package,
                operation,
                only.FullName,
                only.Place,
                signature,
                compileTime ?? DefaultCompileTime
            ),
            [var only] => throw new InputException(
                $"{only.Place}: this file's path does not make a Q# namespace: rename it with letters, digits and underscores"
            ),
            [] => throw new InputException(
                $"{TextInput.NameOf(path)}: there is no operation {TextInput.Quote(operation)}; "
                    + $"{(names == "" ? "none is declared" : $"it declares {names}")}"
            ),
            _ => throw new InputException(
                $"{TextInput.NameOf(path)}: {TextInput.Quote(operation)} could be any of {names}: give its namespace too"
            ),
        };
    }

    private static IEnumerable<(string FullName, string Alias, string Place)> Operations(SourceFile source)
    {
        var (space, line, counted) = (source.ImplicitNamespace, 1, 0);
        foreach (Match match in Declaration().Matches(source.Text))
        {
            (line, counted) = (line + source.Text.AsSpan(counted..match.Index).Count('\n'), match.Index);
            if (match.Groups["space"].Success)
            {
                space = match.Groups["space"].Value;
            }
            else if (match.Groups["name"] is { Success: true, Value: var name })
            {
                yield return (
                    $"{space}.{name}",
                    $"{System.IO.Path.GetFileNameWithoutExtension(source.UserPath)}.{name}",
                    $"{source.UserPath}:{line}"
                );
            }
        }
    }

    [GeneratedRegex("""//.*|"(?:\\.|[^"\\])*"?|\bnamespace\s+(?<space>[\w.]+)|\boperation\s+(?<name>\w+)""")]
    private static partial Regex Declaration();

    [GeneratedRegex(@"^[\p{L}_]\w*(\.[\p{L}_]\w*)*\z")]
    private static partial Regex Path();
}
