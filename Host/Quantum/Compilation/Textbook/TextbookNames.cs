namespace ApproxCounting.Quantum.Compilation;

/// <summary>Makes Q# names of a problem's variables. Only letters, digits and underscores pass, so no text of a user's can become code.</summary>
internal static class TextbookNames
{
    // Q#'s keywords, and the names that the oracle uses itself.
    private const string Reserved =
        "_ adjoint Adjoint Adj and apply as auto body borrow controlled Controlled Ctl distribute elif else export fail false fixup for "
        + "function if import in internal intrinsic invert is let mutable namespace new newtype not One open operation or PauliI PauliX "
        + "PauliY PauliZ Qubit repeat return self set struct true until use while within Zero break continue "
        + "items flag part holds X Is Not FlipIfAll FlipIfAny FlipIfOdd";

    public static List<string> Of(IEnumerable<string> variables)
    {
        var taken = Reserved.Split(' ').ToHashSet();
        var names = new List<string>();
        foreach (var variable in variables)
        {
            var name = string.Concat(variable.TrimEnd(']').Select(letter => char.IsLetterOrDigit(letter) ? letter : '_'));
            while (!taken.Add(name))
                name += "_";
            names.Add(name);
        }
        return names;
    }
}
