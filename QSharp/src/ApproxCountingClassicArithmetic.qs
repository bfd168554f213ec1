// Stand-ins for the adders, the modular arithmetic and the conversions of the classic QDK's library.
// They are compiled only with a user's file that needs them, and play no part in the algorithm.
namespace ApproxCountingClassicArithmetic {
    import ApproxCountingClassic.AddI, ApproxCountingClassic.BigEndian, ApproxCountingClassic.LittleEndian;
    import ApproxCountingClassic.BigEndianAsLittleEndian, ApproxCountingClassic.LittleEndianAsBigEndian;
    import ApproxCountingClassic.GreaterThan, ApproxCountingClassic.IncrementByInteger, ApproxCountingClassic.QFTLE;
    import Std.Arithmetic.ApplyIfGreaterL, Std.Arrays.IndexRange, Std.Arrays.Reversed, Std.Arrays.Tail, Std.Convert.IntAsBigInt, Std.Diagnostics.Fact;
    import Std.Math.InverseModI, Std.Math.ModulusI;

    // Adders. The three with a carry differ only in their gates.
    operation RippleCarryAdderTTK(addend : LittleEndian, sum : LittleEndian, carry : Qubit) : Unit is Adj + Ctl {
        RequireSameLength(addend, sum);
        AddI(addend, LittleEndian(sum! + [carry]));
    }

    operation RippleCarryAdderD(addend : LittleEndian, sum : LittleEndian, carry : Qubit) : Unit is Adj + Ctl { RippleCarryAdderTTK(addend, sum, carry); }
    operation RippleCarryAdderCDKM(addend : LittleEndian, sum : LittleEndian, carry : Qubit) : Unit is Adj + Ctl { RippleCarryAdderTTK(addend, sum, carry); }

    operation RippleCarryAdderNoCarryTTK(addend : LittleEndian, sum : LittleEndian) : Unit is Adj + Ctl {
        RequireSameLength(addend, sum);
        AddI(addend, sum);
    }

    // Of one column of an addition: its carry goes into the last qubit, and the second digit is left XORed with the first.
    operation Carry(below : Qubit, first : Qubit, second : Qubit, above : Qubit) : Unit is Adj + Ctl {
        CNOT(first, second);
        CCNOT(below, second, above);
        ApplyControlledOnBitString([true, false], X, [first, second], above);
    }

    operation Sum(below : Qubit, first : Qubit, second : Qubit) : Unit is Adj + Ctl { ApplyToEachCA(CNOT(_, second), [below, first]); }
    operation CopyMostSignificantBit(number : LittleEndian, target : Qubit) : Unit is Adj + Ctl { CNOT(Tail(number!), target); }

    operation MultiplyI(left : LittleEndian, right : LittleEndian, product : LittleEndian) : Unit is Adj + Ctl {
        Fact(Length(product!) == Length(left!) + Length(right!), "a product takes as many qubits as both its factors");
        let (bits, digits) = (left!, product!);
        for place in IndexRange(bits) {
            Controlled AddI([bits[place]], (right, LittleEndian(digits[place...])));
        }
    }

    operation SquareI(number : LittleEndian, square : LittleEndian) : Unit is Adj + Ctl {
        use copy = Qubit[Length(number!)];
        within {
            ApplyToEachCA(CNOT, Std.Arrays.Zipped(number!, copy));
        } apply {
            MultiplyI(number, LittleEndian(copy), square);
        }
    }

    // Modular arithmetic. The classic library leaves its result undefined for a number that is not under the modulus; here that stays as it is.
    // Three reversals rotate the numbers under the modulus.
    operation IncrementByModularInteger(step : Int, modulus : Int, number : LittleEndian) : Unit is Adj + Ctl {
        Fact(modulus >= 1 and modulus <= 1 <<< Length(number!), "the modulus must fit the register");
        let shift = ModulusI(step, modulus);
        if modulus == 1 <<< Length(number!) {
            IncrementByInteger(shift, number);
        } elif shift > 0 {
            for count in [modulus - shift, modulus, shift] {
                ReverseNumbersUnder(count, number);
            }
        }
    }

    operation MultiplyAndAddByModularInteger(factor : Int, modulus : Int, number : LittleEndian, sum : LittleEndian) : Unit is Adj + Ctl {
        let bits = number!;
        for place in IndexRange(bits) {
            Controlled IncrementByModularInteger([bits[place]], (Doubled(factor, place, modulus), modulus, sum));
        }
    }

    // The product goes into a second register and is swapped in. Its multiple by the factor's inverse then clears that register.
    operation MultiplyByModularInteger(factor : Int, modulus : Int, number : LittleEndian) : Unit is Adj + Ctl {
        let inverse = InverseModI(ModulusI(factor, modulus), modulus);
        use (isUnder, other) = (Qubit(), Qubit[Length(number!)]);
        FlipIfUnder(modulus, number, isUnder);
        Controlled MultiplyAndAddByModularInteger([isUnder], (factor, modulus, number, LittleEndian(other)));
        Controlled ApplyToEachCA([isUnder], (SWAP, Std.Arrays.Zipped(number!, other)));
        Controlled MultiplyAndAddByModularInteger([isUnder], (-inverse, modulus, number, LittleEndian(other)));
        FlipIfUnder(modulus, number, isUnder);
    }

    // The same on a number that QFTLE has turned into phases.
    newtype PhaseLittleEndian = Qubit[];

    operation IncrementPhaseByInteger(step : Int, phases : PhaseLittleEndian) : Unit is Adj + Ctl {
        within { Adjoint QFTLE(LittleEndian(phases!)); } apply { IncrementByInteger(step, LittleEndian(phases!)); }
    }

    operation IncrementPhaseByModularInteger(step : Int, modulus : Int, phases : PhaseLittleEndian) : Unit is Adj + Ctl {
        within { Adjoint QFTLE(LittleEndian(phases!)); } apply { IncrementByModularInteger(step, modulus, LittleEndian(phases!)); }
    }

    operation MultiplyAndAddPhaseByModularInteger(factor : Int, modulus : Int, number : LittleEndian, phases : PhaseLittleEndian) : Unit is Adj + Ctl {
        within { Adjoint QFTLE(LittleEndian(phases!)); } apply { MultiplyAndAddByModularInteger(factor, modulus, number, LittleEndian(phases!)); }
    }

    operation ApplyPhaseLEOperationOnLECA(op : PhaseLittleEndian => Unit is Adj + Ctl, number : LittleEndian) : Unit is Adj + Ctl {
        within { QFTLE(number); } apply { op(PhaseLittleEndian(number!)); }
    }

    // Their names of 2018.
    operation InPlaceXorLE(value : Int, number : LittleEndian) : Unit is Adj + Ctl { ApplyXorInPlace(value, number!); }
    operation InPlaceXorBE(value : Int, number : BigEndian) : Unit is Adj + Ctl { ApplyXorInPlace(value, Reversed(number!)); }
    operation IntegerIncrementLE(step : Int, number : LittleEndian) : Unit is Adj + Ctl { IncrementByInteger(step, number); }
    operation ModularIncrementLE(step : Int, modulus : Int, number : LittleEndian) : Unit is Adj + Ctl { IncrementByModularInteger(step, modulus, number); }
    operation ModularAddProductLE(factor : Int, modulus : Int, number : LittleEndian, sum : LittleEndian) : Unit is Adj + Ctl { MultiplyAndAddByModularInteger(factor, modulus, number, sum); }
    operation ModularMultiplyByConstantLE(factor : Int, modulus : Int, number : LittleEndian) : Unit is Adj + Ctl { MultiplyByModularInteger(factor, modulus, number); }
    operation ApplyRippleCarryComparatorLE(left : LittleEndian, right : LittleEndian, flag : Qubit) : Unit is Adj + Ctl { GreaterThan(left, right, flag); }

    // Conversions.
    operation ApplyReversedOpLECA(op : LittleEndian => Unit is Adj + Ctl, number : BigEndian) : Unit is Adj + Ctl { op(BigEndianAsLittleEndian(number)); }
    operation ApplyReversedOpBECA(op : BigEndian => Unit is Adj + Ctl, number : LittleEndian) : Unit is Adj + Ctl { op(LittleEndianAsBigEndian(number)); }
    function LittleEndianToBigEndian(number : LittleEndian) : BigEndian { LittleEndianAsBigEndian(number) }
    function BigEndianToLittleEndian(number : BigEndian) : LittleEndian { BigEndianAsLittleEndian(number) }
    function BoolArrFromPositiveInt(number : Int, bits : Int) : Bool[] { Std.Convert.IntAsBoolArray(number, bits) }
    function PositiveIntFromBoolArr(bits : Bool[]) : Int { Std.Convert.BoolArrayAsInt(bits) }
    function BoolArrayAsPauli(pauli : Pauli, wanted : Bool, bits : Bool[]) : Pauli[] { Std.Arrays.Mapped(bit -> bit == wanted ? pauli | PauliI, bits) }
    function ToDouble(number : Int) : Double { Std.Convert.IntAsDouble(number) }
    function IntAsString(number : Int) : String { $"{number}" }
    function ToStringI(number : Int) : String { $"{number}" }
    function BigIntAsString(number : BigInt) : String { $"{number}" }
    function DoubleAsString(number : Double) : String { $"{number}" }
    function BoolAsString(truth : Bool) : String { $"{truth}" }

    internal function RequireSameLength(first : LittleEndian, second : LittleEndian) : Unit {
        Fact(Length(first!) == Length(second!), "the two registers must be of one length");
    }

    internal function Doubled(number : Int, times : Int, modulus : Int) : Int {
        times == 0 ? ModulusI(number, modulus) | 2 * Doubled(number, times - 1, modulus) % modulus
    }

    internal operation FlipIfUnder(bound : Int, number : LittleEndian, flag : Qubit) : Unit is Adj + Ctl {
        ApplyIfGreaterL(X, IntAsBigInt(bound), number!, flag);
    }

    // Turns each x under the count into count − 1 − x, which is under it too.
    internal operation ReverseNumbersUnder(count : Int, number : LittleEndian) : Unit is Adj + Ctl {
        use isUnder = Qubit();
        FlipIfUnder(count, number, isUnder);
        Controlled ApplyToEachCA([isUnder], (X, number!));
        Controlled IncrementByInteger([isUnder], (count, number));
        FlipIfUnder(count, number, isUnder);
    }
}
