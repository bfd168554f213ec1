using System.Runtime.InteropServices;
using Microsoft.ClearScript.V8;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// V8 optimises the compiler's busy functions on other threads, which on few cores slows a short compilation by half before it can pay off.
/// This has it wait longer, and check each function only when it is first called. V8's flags are for the whole process, and changing one after V8 has started is fatal, so it is done only
/// for a program that sets <see cref="Switch"/> in its runtime configuration, as the tool does.
/// </summary>
internal static class V8Tuning
{
    private const string Switch = "ApproxCounting.TuneV8";

    // v8::V8::SetFlagsFromString, which ClearScript has no wrapper for. Where it is not exported, nothing is tuned.
    private const string SetFlagsSymbol = "_ZN2v82V818SetFlagsFromStringEPKc";

    private static readonly Lazy<bool> IsTuned = new(TryTune);

    private delegate void SetFlags([MarshalAs(UnmanagedType.LPUTF8Str)] string flags);

    /// <summary>To be called before every start of V8. It says whether the flag is set.</summary>
    public static bool Apply() => IsTuned.Value;

    private static bool TryTune()
    {
        var architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        if (
            !(AppContext.TryGetSwitch(Switch, out var isAllowed) && isAllowed && OperatingSystem.IsLinux())
            || !NativeLibrary.TryLoad($"ClearScriptV8.linux-{architecture}.so", typeof(V8Runtime).Assembly, null, out var library)
            || !NativeLibrary.TryGetExport(library, SetFlagsSymbol, out var address)
        )
        {
            return false;
        }
        Marshal.GetDelegateForFunctionPointer<SetFlags>(address)("--wasm-tiering-budget=2000000000 --wasm-lazy-validation");
        return true;
    }
}
