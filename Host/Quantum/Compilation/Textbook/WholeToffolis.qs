// Takes the place of Std's X in a textbook oracle that is simulated or drawn.
operation X(target : Qubit) : Unit is Adj + Ctl {
    body ... {
        Std.Intrinsic.X(target);
    }
    controlled (controls, ...) {
        let n = Length(controls);
        if n <= 2 {
            Controlled Std.Intrinsic.X(controls, target);
        } else {
            use work = Qubit[n - 2];
            let sofar = [controls[0]] + work;
            within {
                for index in 0..n - 3 {
                    CCNOT(sofar[index], controls[index + 1], work[index]);
                }
            } apply {
                CCNOT(work[n - 3], controls[n - 1], target);
            }
        }
    }
    adjoint self;
}
