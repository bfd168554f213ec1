namespace ApproxCounting.Networks {
    import Std.Arrays.Subarray;
    import Std.Math.MinI;
    import ApproxCounting.CheapGates.FlipByBranch, ApproxCounting.CheapGates.NegateByTable;
    import ApproxCounting.Literals.*;
    import ApproxCounting.Products.*;

    export Node, Network, NegateWhereTrue;

    /// # Summary
    /// The XOR of some products of literals. Clauses that cannot fail together make one node: their OR is their XOR.
    ///
    /// # Remarks
    /// A node may need local ones, which are computed before it and undone after. So it comes as a tree: an array of itself and then
    /// the trees of its local nodes. Its literals name its inputs, and after them its local nodes.
    struct Node {
        /// The wires that it reads, among those of the network or of the node above.
        Inputs : Int[],
        /// The length of its tree.
        Size : Int,
        Products : Int[][],
        /// More products, sorted by a variable that they share.
        Branches : Branch[],
    }

    /// # Summary
    /// A Boolean function of the items. Its wires are the items and then the `Kept` nodes.
    /// It is true where every factor is, and an odd number of the products; or with `IsNegated`, everywhere else.
    struct Network {
        Kept : Node[][],
        /// Nodes that take turns on `NumJoinQubits` work qubits, rather than keep one each.
        Factors : Node[][],
        NumJoinQubits : Int,
        Products : Int[][],
        IsNegated : Bool,
        /// Whether a long product takes one work qubit rather than many.
        FewQubits : Bool,
        /// If it is cheaper as a truth table of at most four items: those items, and the table.
        TableItems : Int[],
        Table : Int,
    }

    /// # Summary
    /// Negates the items on which the network is true.
    operation NegateWhereTrue(network : Network, items : Qubit[]) : Unit is Adj + Ctl {
        body ... {
            Controlled NegateWhereTrue([], (network, items));
        }
        controlled (controls, ...) {
            if Length(controls) == 0 and Length(network.TableItems) > 0 {
                NegateByTable(network.Table, Subarray(network.TableItems, items));
            } else {
                use (values, joins) = (Qubit[Length(network.Kept)], Qubit[network.NumJoinQubits]);
                let wires = items + values;
                let flags = joins[...Length(Shares(Length(network.Factors), Length(joins))) - 1];
                within {
                    FlipByNodes(network.FewQubits, network.Kept, wires, values);
                    ComputeFlags(network.FewQubits, network.Factors, wires, joins);
                } apply {
                    for product in network.Products {
                        within {
                            FlipNegated(product, wires);
                        } apply {
                            NegateIfAll(network.FewQubits, flags + QubitsOf(product, wires) + controls);
                        }
                    }
                }
                if network.IsNegated {
                    NegateIfAll(network.FewQubits, controls);
                }
            }
        }
        adjoint self;
    }

    /// # Summary
    /// Flips each target where its node is true, up to a phase.
    operation FlipByNodes(fewQubits : Bool, trees : Node[][], wires : Qubit[], targets : Qubit[]) : Unit is Adj {
        // The compiler looks at every argument of every call, so each node is handed only its own wires.
        let inputs = InputsOf(trees, wires);
        for index in 0..Length(trees) - 1 {
            let tree = trees[index];
            if Length(tree) == 1 {
                FlipBySum(fewQubits, tree[0], inputs[index], targets[index]);
            } else {
                let locals = LocalsOf(tree);
                use values = Qubit[Length(locals)];
                within {
                    FlipByNodes(fewQubits, locals, inputs[index] + values, values);
                } apply {
                    FlipBySum(fewQubits, tree[0], inputs[index] + values, targets[index]);
                }
            }
        }
    }

    operation FlipBySum(fewQubits : Bool, node : Node, wires : Qubit[], target : Qubit) : Unit is Adj {
        for product in node.Products {
            within {
                FlipNegated(product, wires);
            } apply {
                FlipIfAllUpToPhase(fewQubits, QubitsOf(product, wires), target);
            }
        }
        for branch in node.Branches {
            FlipByBranch(branch, wires, target);
        }
    }

    /// # Summary
    /// Computes up to three flags, on the first work qubits, that are all 1 exactly where every factor is true.
    ///
    /// # Remarks
    /// Nothing is undone on the way. Where the factors so far are true, the qubits that they used are known to be 1, and an X
    /// frees them. Where one is false its flag stays 0, and what the later ones leave does not matter.
    /// So w work qubits serve about 1.84ʷ factors, for no more gates than one qubit each would take.
    operation ComputeFlags(fewQubits : Bool, factors : Node[][], wires : Qubit[], work : Qubit[]) : Unit is Adj {
        let shares = Shares(Length(factors), Length(work));
        for index in 0..Length(shares) - 1 {
            let (share, flag, spare) = (factors[shares[index]], work[index], work[index + 1...]);
            if Length(share) == 1 {
                FlipByNodes(fewQubits, share, wires, [flag]);
            } else {
                let inner = spare[...Length(Shares(Length(share), Length(spare))) - 1];
                ComputeFlags(fewQubits, share, wires, spare);
                FlipIfAllUpToPhase(true, inner, flag);
                ApplyToEachA(X, inner);
            }
        }
    }

    function InputsOf(trees : Node[][], wires : Qubit[]) : Qubit[][] {
        mutable all = [];
        for tree in trees {
            mutable inputs = [];
            for wire in tree[0].Inputs {
                inputs += [wires[wire - 1]];
            }
            all += [inputs];
        }
        all
    }

    function LocalsOf(tree : Node[]) : Node[][] {
        mutable (locals, first) = ([], 1);
        while first < Length(tree) {
            locals += [tree[first..first + tree[first].Size - 1]];
            first += tree[first].Size;
        }
        locals
    }

    /// # Summary
    /// Which factors each flag takes: as many as the work qubits after it can serve, but one at least for the second.
    function Shares(numFactors : Int, numWork : Int) : Range[] {
        mutable (shares, first) = ([], 0);
        while first < numFactors {
            let count = MinI(Capacity(numWork - 1 - Length(shares)), numFactors - first - (first == 0 and numFactors > 1 ? 1 | 0));
            shares += [first..first + count - 1];
            first += count;
        }
        shares
    }

    /// # Summary
    /// How many factors one flag can take with so many more work qubits: 1, 1, 2, 4, 7, 13, each the sum of the three before.
    function Capacity(numWork : Int) : Int {
        mutable (older, old, latest) = (0, 0, 1);
        for _ in 1..numWork {
            (older, old, latest) = (old, latest, older + old + latest);
        }
        latest
    }
}
