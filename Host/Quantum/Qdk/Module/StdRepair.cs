using System.Text;
using ApproxCounting.Core;

namespace ApproxCounting.Quantum.Qdk;

/// <summary>
/// Mends one operation of the Std library, whose source lies as text in the compiler's WebAssembly. Under two controls or more, Std leaves
/// a part of R1's phase to an intrinsic that only its simulator applies, so the QIR of a user's <c>Controlled R1</c> is another gate.
/// </summary>
internal static class StdRepair
{
    // A phase under n controls is a rotation of the first under the others, and half that phase under the others.
    private const string Mended = """
        internal operation ControllableGlobalPhase(theta : Double) : Unit is Ctl {
            body ... { GlobalPhase([], theta); }
            controlled (ctls, ...) {
                mutable left = theta;
                for first in 0..Length(ctls) - 1 {
                    Controlled Rz(ctls[first + 1...], (left, ctls[first]));
                    left /= 2.0;
                }
                GlobalPhase([], left);
            }
        }
        """;

    /// <summary>The module with that text replaced in place, by one of the same length.</summary>
    /// <exception cref="BackendException">The text is not there, so this is another version of the compiler.</exception>
    public static byte[] Applied(byte[] module)
    {
        var start = module.AsSpan().IndexOf("// Global phase is not relevant for physical systems"u8);
        var length = start < 0 ? -1 : module.AsSpan(start).IndexOf("// Global phase intrinsic"u8);
        if (length <= Mended.Length || length > 2000)
            throw new BackendException("the embedded Q# compiler is not the version whose controlled R1 is known to need mending");
        Encoding.ASCII.GetBytes(Mended.PadRight(length - 1) + "\n").CopyTo(module, start);
        return module;
    }
}
