// The gates that everything else is built from, as a device gets them. Most are right only up to a phase that depends on the
// basis state. That phase cancels when the gate is undone by `within`, as long as its qubits then hold what they held before.
// Simulation/ToffoliGates.qs has the same operations without the phases.
namespace ApproxCounting.CheapGates {
    import Std.Convert.IntAsDouble;
    import Std.Math.AbsD, Std.Math.HammingWeightI, Std.Math.PI, Std.Math.TrailingZeroCountI;
    import ApproxCounting.Literals.*;

    export ApplyAnd, FlipByBranch, NegateIfThree, NegateByTable, RotateIfAll;

    /// # Summary
    /// Sets a target that is |0⟩ to the AND of two qubits, in 3 two-qubit gates rather than a Toffoli gate's 6.
    /// On any other target it flips too, but with a phase.
    operation ApplyAnd(first : Qubit, second : Qubit, target : Qubit) : Unit is Adj {
        within {
            TurnByPivot(second, target);
        } apply {
            CNOT(first, target);
        }
    }

    /// # Summary
    /// Flips the target, up to a phase, by each product of `ifOne` where the pivot is 1, and by each of `ifZero` where it is 0.
    /// A product of one literal takes 1 two-qubit gate, a product of two takes 4, and the pivot 2 for all of them.
    operation FlipByBranch(branch : Branch, wires : Qubit[], target : Qubit) : Unit is Adj {
        within {
            TurnByPivot(wires[branch.Pivot - 1], target);
        } apply {
            for product in branch.IfZero {
                ApplyZUpToPhase(product, wires, target);
            }
            if Length(branch.IfOne) > 0 {
                within {
                    H(target);
                } apply {
                    for product in branch.IfOne {
                        ApplyZUpToPhase(product, wires, target);
                    }
                }
            }
        }
    }

    /// # Summary
    /// Negates where three qubits are all 1. This is the one place where a whole Toffoli gate is needed.
    operation NegateIfThree(first : Qubit, second : Qubit, third : Qubit) : Unit is Adj {
        within {
            H(third);
        } apply {
            CCNOT(first, second, third);
        }
    }

    /// # Summary
    /// Negates basis state x wherever bit x of the table is 1, up to a global phase: 2ⁿ − 2 two-qubit gates and no work qubit.
    /// Each qubit in turn takes the difference between its two phases, and leaves their mean to the qubits below.
    operation NegateByTable(table : Int, qubits : Qubit[]) : Unit is Adj {
        for last in 0..Length(qubits) - 1 {
            RotateByControls(Rz, PhaseDifferences(table, Length(qubits), last), qubits[...last - 1], qubits[last]);
        }
    }

    /// # Summary
    /// Turns the target about Y or Z where all of up to four controls are 1, in 2ⁿ two-qubit gates and no work qubit.
    operation RotateIfAll(rotate : (Double, Qubit) => Unit is Adj + Ctl, angle : Double, controls : Qubit[], target : Qubit) : Unit is Adj {
        RotateByControls(rotate, [0.0, size = 2^Length(controls) - 1] + [angle], controls, target);
    }

    /// # Summary
    /// Seen through this, X on the target is a flip where the pivot is 1, and Z is one where it is 0. Otherwise both are only phases.
    operation TurnByPivot(pivot : Qubit, target : Qubit) : Unit is Adj {
        Ry(PI() / 4.0, target);
        CNOT(pivot, target);
        Ry(PI() / 4.0, target);
    }

    /// # Summary
    /// Z on the target where one or two literals hold. With two it comes with a factor i (Maslov, arXiv:1508.03273).
    operation ApplyZUpToPhase(product : Int[], wires : Qubit[], target : Qubit) : Unit is Adj {
        let controls = QubitsOf(product, wires);
        within {
            FlipNegated(product, wires);
        } apply {
            if Length(controls) == 1 {
                CZ(controls[0], target);
            } else {
                for _ in 1..2 {
                    CNOT(controls[0], target);
                    T(target);
                    CNOT(controls[1], target);
                    Adjoint T(target);
                }
            }
        }
    }

    /// # Summary
    /// Turns the target about Y or Z by `angles[x]` where the controls hold x. A CNOT reverses such a turn, so walking
    /// through the Gray code gives every parity of the controls a turn of its own, with one CNOT each.
    operation RotateByControls(rotate : (Double, Qubit) => Unit is Adj + Ctl, angles : Double[], controls : Qubit[], target : Qubit) : Unit is Adj {
        for step in 0..Length(angles) - 1 {
            let angle = WalshCoefficient(angles, step ^^^ (step >>> 1));
            if AbsD(angle) > 0.0 {
                rotate(angle, target);
            }
            if Length(controls) > 0 {
                CNOT(controls[step + 1 == Length(angles) ? Length(controls) - 1 | TrailingZeroCountI(step + 1)], target);
            }
        }
    }

    function WalshCoefficient(values : Double[], parity : Int) : Double {
        mutable sum = 0.0;
        for x in 0..Length(values) - 1 {
            sum += HammingWeightI(x &&& parity) % 2 == 0 ? values[x] | -values[x];
        }
        sum / IntAsDouble(Length(values))
    }

    /// # Summary
    /// For each value of the qubits below `last`: the phase with that qubit 1, less that with it 0, averaged over the qubits above.
    function PhaseDifferences(table : Int, numQubits : Int, last : Int) : Double[] {
        mutable differences = [0.0, size = 2^last];
        for x in 0..2^numQubits - 1 {
            let share = IntAsDouble((table >>> x) &&& 1) * PI() / IntAsDouble(2^(numQubits - 1 - last));
            differences[x % 2^last] += (x >>> last) % 2 == 1 ? share | -share;
        }
        differences
    }
}
