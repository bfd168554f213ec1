namespace ApproxCounting.Items {
    import Std.Arrays.Subarray;
    import Std.Math.BitSizeI, Std.Math.MinI, Std.Math.TrailingZeroCountI;

    export MarkRanges, MarkPattern;

    /// # Summary
    /// Flips the flag on the items in `ranges`, which include both ends, ascend and do not overlap.
    /// Qubit 0 is an item's least significant bit.
    ///
    /// # Remarks
    /// `matches[k]` holds whether the item agrees with the current block from bit k up.
    /// Neighbouring blocks share their high bits, so only the matches below those are redone.
    operation MarkRanges(ranges : (Int, Int)[], items : Qubit[], flag : Qubit) : Unit is Adj {
        let (blocks, numBits) = (AlignedBlocks(ranges), Length(items));
        use matches = Qubit[numBits + 1];
        within {
            X(matches[numBits]);
        } apply {
            for index in 0..Length(blocks) - 1 {
                let (start, freeBits) = blocks[index];
                for bit in BitsNotShared(blocks, index - 1, numBits) - 1..-1..freeBits {
                    ToggleMatch(start, bit, items, matches);
                }
                CNOT(matches[freeBits], flag);
                for bit in freeBits..BitsNotShared(blocks, index, numBits) - 1 {
                    ToggleMatch(start, bit, items, matches);
                }
            }
        }
    }

    /// # Summary
    /// Flips the flag where the qubits at `positions` hold `bits`: the good states of amplitude estimation.
    operation MarkPattern(positions : Int[], bits : Bool[], items : Qubit[], flag : Qubit) : Unit is Adj {
        ApplyControlledOnBitString(bits, X, Subarray(positions, items), flag);
    }

    operation ToggleMatch(start : Int, bit : Int, items : Qubit[], matches : Qubit[]) : Unit is Adj {
        CCNOT(matches[bit + 1], items[bit], matches[bit]);
        if (start >>> bit) % 2 == 0 {
            CNOT(matches[bit + 1], matches[bit]);
        }
    }

    /// # Summary
    /// Cuts ranges into blocks of items that differ only in their low bits: a range has at most two of each size.
    function AlignedBlocks(ranges : (Int, Int)[]) : (Int, Int)[] {
        mutable blocks = [];
        for (first, last) in ranges {
            mutable start = first;
            while start <= last {
                let fitting = BitSizeI(last - start + 1) - 1;
                let freeBits = start == 0 ? fitting | MinI(fitting, TrailingZeroCountI(start));
                blocks += [(start, freeBits)];
                start += 1 <<< freeBits;
            }
        }
        blocks
    }

    /// # Summary
    /// How many low bits lie under the common prefix of a block and the next: all, if either is missing.
    function BitsNotShared(blocks : (Int, Int)[], index : Int, numBits : Int) : Int {
        if index < 0 or index + 1 >= Length(blocks) {
            numBits
        } else {
            let ((start, _), (next, _)) = (blocks[index], blocks[index + 1]);
            BitSizeI(start ^^^ next)
        }
    }
}
