OPENQASM 3.0;
include "stdgates.inc";
qubit[3] q;
h q[0];
cry(-1) q[0], q[2];
u3(1e-7, 0.2, 0.3) q[0];
