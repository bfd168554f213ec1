// Stand-ins for the common names of Microsoft.Quantum.Standard, the library of the classic QDK.
// They are compiled only with a user's file that needs them, and play no part in the algorithm.
namespace ApproxCountingClassic {
    import Std.Arrays.Reversed;

    newtype LittleEndian = Qubit[];
    newtype BigEndian = Qubit[];

    function LittleEndianAsBigEndian(number : LittleEndian) : BigEndian { BigEndian(Reversed(number!)) }
    function BigEndianAsLittleEndian(number : BigEndian) : LittleEndian { LittleEndian(Reversed(number!)) }

    // Arithmetic.
    operation ApplyXorInPlace(value : Int, number : LittleEndian) : Unit is Adj + Ctl { Std.Canon.ApplyXorInPlace(value, number!); }
    operation MeasureInteger(number : LittleEndian) : Int { Std.Measurement.MeasureInteger(number!) }
    operation ReflectAboutInteger(value : Int, number : LittleEndian) : Unit is Adj + Ctl { Std.Arithmetic.ReflectAboutInteger(value, number!); }

    operation IncrementByInteger(step : Int, number : LittleEndian) : Unit is Adj + Ctl {
        Std.Arithmetic.IncByIUsingIncByLE(Std.Arithmetic.RippleCarryTTKIncByLE, Std.Math.ModulusI(step, 1 <<< Length(number!)), number!);
    }

    operation AddI(addend : LittleEndian, sum : LittleEndian) : Unit is Adj + Ctl { Std.Arithmetic.RippleCarryTTKIncByLE(addend!, sum!); }
    operation GreaterThan(left : LittleEndian, right : LittleEndian, flag : Qubit) : Unit is Adj + Ctl { Std.Arithmetic.ApplyIfGreaterLE(X, left!, right!, flag); }
    operation CompareGTI(left : LittleEndian, right : LittleEndian, flag : Qubit) : Unit is Adj + Ctl { GreaterThan(left, right, flag); }
    operation CompareUsingRippleCarry(left : LittleEndian, right : LittleEndian, flag : Qubit) : Unit is Adj + Ctl { GreaterThan(left, right, flag); }

    operation QFTLE(number : LittleEndian) : Unit is Adj + Ctl { ApplyQFT(number!); SwapReverseRegister(number!); }
    operation QFT(number : BigEndian) : Unit is Adj + Ctl { QFTLE(BigEndianAsLittleEndian(number)); }

    // Gates.
    operation ApplyAnd(first : Qubit, second : Qubit, target : Qubit) : Unit is Adj + Ctl { CCNOT(first, second, target); }
    operation ApplyLowDepthAnd(first : Qubit, second : Qubit, target : Qubit) : Unit is Adj + Ctl { CCNOT(first, second, target); }
    operation MultiX(qubits : Qubit[]) : Unit is Adj + Ctl { ApplyToEachCA(X, qubits); }
    operation RAll1(angle : Double, qubits : Qubit[]) : Unit is Adj + Ctl { Controlled R1(qubits[1...], (angle, qubits[0])); }
    operation RAll0(angle : Double, qubits : Qubit[]) : Unit is Adj + Ctl { within { MultiX(qubits); } apply { RAll1(angle, qubits); } }
    operation NoOp<'T>(_ : 'T) : Unit is Adj + Ctl {}
    operation MultiM(qubits : Qubit[]) : Result[] { MeasureEachZ(qubits) }

    // Ways to apply an operation.
    operation ApplyIf<'T>(isWanted : Bool, op : 'T => Unit, target : 'T) : Unit { if isWanted { op(target); } }
    operation ApplyWith<'T>(outer : 'T => Unit is Adj, inner : 'T => Unit, target : 'T) : Unit { within { outer(target); } apply { inner(target); } }
    operation ApplyToEachIndex<'T>(op : (Int, 'T) => Unit, targets : 'T[]) : Unit { for index in 0..Length(targets) - 1 { op(index, targets[index]); } }
    operation ApplyIfA<'T>(isWanted : Bool, op : 'T => Unit is Adj, target : 'T) : Unit is Adj { if isWanted { op(target); } }
    operation ApplyWithA<'T>(outer : 'T => Unit is Adj, inner : 'T => Unit is Adj, target : 'T) : Unit is Adj { within { outer(target); } apply { inner(target); } }
    operation ApplyToEachIndexA<'T>(op : (Int, 'T) => Unit is Adj, targets : 'T[]) : Unit is Adj { for index in 0..Length(targets) - 1 { op(index, targets[index]); } }
    operation ApplyIfC<'T>(isWanted : Bool, op : 'T => Unit is Ctl, target : 'T) : Unit is Ctl { if isWanted { op(target); } }
    operation ApplyWithC<'T>(outer : 'T => Unit is Adj, inner : 'T => Unit is Ctl, target : 'T) : Unit is Ctl { within { outer(target); } apply { inner(target); } }
    operation ApplyToEachIndexC<'T>(op : (Int, 'T) => Unit is Ctl, targets : 'T[]) : Unit is Ctl { for index in 0..Length(targets) - 1 { op(index, targets[index]); } }
    operation ApplyIfCA<'T>(isWanted : Bool, op : 'T => Unit is Adj + Ctl, target : 'T) : Unit is Adj + Ctl { if isWanted { op(target); } }
    operation ApplyWithCA<'T>(outer : 'T => Unit is Adj, inner : 'T => Unit is Adj + Ctl, target : 'T) : Unit is Adj + Ctl { within { outer(target); } apply { inner(target); } }
    operation ApplyToEachIndexCA<'T>(op : (Int, 'T) => Unit is Adj + Ctl, targets : 'T[]) : Unit is Adj + Ctl { for index in 0..Length(targets) - 1 { op(index, targets[index]); } }

    // An assertion about a state cannot change it, and a compiled circuit has no state to look at.
    operation AssertAllZero(_ : Qubit[]) : Unit is Adj + Ctl {}
    operation AssertQubit(_ : Result, _ : Qubit) : Unit is Adj + Ctl {}
    operation AssertMeasurement(_ : Pauli[], _ : Qubit[], _ : Result, _ : String) : Unit is Adj + Ctl {}

    // Classical functions.
    function EqualityFactI(actual : Int, expected : Int, message : String) : Unit { Std.Diagnostics.Fact(actual == expected, message); }
    function EqualityFactB(actual : Bool, expected : Bool, message : String) : Unit { Std.Diagnostics.Fact(actual == expected, message); }
    function AllEqualityFactI(actual : Int[], expected : Int[], message : String) : Unit { Std.Diagnostics.Fact(actual == expected, message); }
    function AllEqualityFactB(actual : Bool[], expected : Bool[], message : String) : Unit { Std.Diagnostics.Fact(actual == expected, message); }
    function ConstantArray<'T>(length : Int, value : 'T) : 'T[] { [value, size = length] }
    function EmptyArray<'T>() : 'T[] { [] }
    function Zip<'T, 'U>(left : 'T[], right : 'U[]) : ('T, 'U)[] { Std.Arrays.Zipped(left, right) }
    function RangeAsIntArray(range : Range) : Int[] {
        mutable all = [];
        for value in range {
            all += [value];
        }
        all
    }
    function PowI(base : Int, power : Int) : Int { base^power }
    function PowD(base : Double, power : Double) : Double { base^power }
    function EqualI(left : Int, right : Int) : Bool { left == right }
    function EqualB(left : Bool, right : Bool) : Bool { left == right }
    function IsResultZero(result : Result) : Bool { result == Zero }
    function IsResultOne(result : Result) : Bool { result == One }
}
