// The library's operations for an oracle that flips a flag, as the plain textbook ones in this folder do.
// They are for Q# programs of your own. The tool calls nothing in this folder: its oracles need no flag, and far fewer gates.
namespace ApproxCounting.Grover {
    import ApproxCounting.Layouts.Layout;
    import ApproxCounting.Products.NegateByFlag;

    export TossCoin, SampleRegister, PrepareGroverState, ApplyGroverIteration, ApplyPhaseOracle, MeasureMarked;

    operation TossCoin(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, r : Int) : Result {
        Toss(layout, prepare, NegateByFlag(mark, _), r)
    }

    operation SampleRegister(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, r : Int) : Result[] {
        Sample(layout, prepare, NegateByFlag(mark, _), r)
    }

    operation PrepareGroverState(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, r : Int, register : Qubit[]) : Unit is Adj {
        PrepareAmplifiedState(layout, prepare, NegateByFlag(mark, _), r, register);
    }

    operation ApplyGroverIteration(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, register : Qubit[]) : Unit is Adj + Ctl {
        ApplyIteration(layout, prepare, NegateByFlag(mark, _), register);
    }

    operation ApplyPhaseOracle(layout : Layout, mark : (Qubit[], Qubit) => Unit is Adj, register : Qubit[]) : Unit is Adj + Ctl {
        ApplyOracle(layout, NegateByFlag(mark, _), register);
    }

    operation MeasureMarked(layout : Layout, mark : (Qubit[], Qubit) => Unit is Adj, register : Qubit[]) : Result {
        MeasureHeads(layout, NegateByFlag(mark, _), register)
    }
}

namespace ApproxCounting.PhaseEstimation {
    import ApproxCounting.Layouts.Layout;
    import ApproxCounting.Products.NegateByFlag;

    export MeasureGroverPhase, ApplyControlledRotation;

    operation MeasureGroverPhase(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, numBits : Int) : Result[] {
        MeasureRotationPhase(layout, prepare, NegateByFlag(mark, _), numBits)
    }

    operation ApplyControlledRotation(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj, register : Qubit[], control : Qubit) : Unit {
        RotateUnderControl(layout, prepare, NegateByFlag(mark, _), register, control);
    }
}

namespace ApproxCounting.Sections {
    import ApproxCounting.Layouts.Layout;
    import ApproxCounting.Products.NegateByFlag;

    export EmitCoin, EmitIteration, EmitControlledRotation;

    operation EmitCoin(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj) : Result[] {
        EmitTossParts(layout, prepare, NegateByFlag(mark, _))
    }

    operation EmitIteration(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj) : Result[] {
        EmitIterationParts(layout, prepare, NegateByFlag(mark, _))
    }

    operation EmitControlledRotation(layout : Layout, prepare : Qubit[] => Unit is Adj, mark : (Qubit[], Qubit) => Unit is Adj) : Result[] {
        EmitRotationUnderControl(layout, prepare, NegateByFlag(mark, _))
    }
}
