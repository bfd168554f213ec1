// Gates that Qiskit, Braket, Cirq or pytket write without defining, and on whose meaning those that know the name agree.

// Qiskit's.
gate r(turn, axis) q { rz(-axis) q; rx(turn) q; rz(axis) q; }
gate ryy(turn) a, b { cy a, b; ry(turn) a; cy a, b; }
gate rzx(turn) a, b { cz a, b; rx(turn) b; cz a, b; }
gate ecr a, b { rzx(pi / 2) a, b; x a; }
gate iswap a, b { s a; s b; cz a, b; swap a, b; }
gate dcx a, b { cx a, b; cx b, a; }
gate cs c, q { ctrl @ s c, q; }
gate csdg c, q { ctrl @ sdg c, q; }
gate ccz c, d, q { ctrl(2) @ z c, d, q; }
gate xx_plus_yy(turn, axis) a, b { rz(axis) a; cx a, b; crx(turn) b, a; cx a, b; rz(-axis) a; }
gate xx_minus_yy(turn, axis) a, b { x a; xx_plus_yy(turn, axis) a, b; x a; }

// Braket's.
gate i q {}
gate si q { sdg q; }
gate ti q { tdg q; }
gate v q { sx q; }
gate vi q { sxdg q; }
gate prx(turn, axis) q { r(turn, axis) q; }
gate phaseshift(turn) q { p(turn) q; }
gate cnot c, q { cx c, q; }
gate ccnot c, d, q { ccx c, d, q; }
gate cphaseshift(turn) a, b { cp(turn) a, b; }
gate cphaseshift00(turn) a, b { x a; x b; cp(turn) a, b; x a; x b; }
gate cphaseshift01(turn) a, b { x a; cp(turn) a, b; x a; }
gate cphaseshift10(turn) a, b { x b; cp(turn) a, b; x b; }
gate pswap(turn) a, b { cx a, b; p(turn) b; cx b, a; cx a, b; }

// Quantinuum's, from pytket.
gate Rz(turn) q { rz(turn) q; }
gate U1q(turn, axis) q { r(turn, axis) q; }
gate RZZ(turn) a, b { rzz(turn) a, b; }
gate ZZ a, b { rzz(pi / 2) a, b; }
gate Rxxyyzz(first, second, third) a, b { rxx(first) a, b; ryy(second) a, b; rzz(third) a, b; }
