// The gates of stdgates.inc and of Qiskit's qelib1.inc, in terms of those that Gates.qs applies:
// x, z, h, rx, ry, rz and p. Global phases are exact, since "ctrl @" makes them visible.

gate id q {}
gate u0(duration) q {}
gate s q { p(pi / 2) q; }
gate sdg q { p(-pi / 2) q; }
gate t q { p(pi / 4) q; }
gate tdg q { p(-pi / 4) q; }
gate y q { z q; x q; gphase(pi / 2); }
gate sx q { h q; s q; h q; }
gate sxdg q { inv @ sx q; }
gate phase(turn) q { p(turn) q; }
gate u1(turn) q { p(turn) q; }
gate u3(tilt, last, first) q { rz(first) q; ry(tilt) q; rz(last) q; }
gate u2(last, first) q { u3(pi / 2, last, first) q; }
gate u(tilt, last, first) q { u3(tilt, last, first) q; gphase((last + first) / 2); }
gate U(tilt, last, first) q { u(tilt, last, first) q; gphase(tilt / 2); }

gate CX c, q { ctrl @ x c, q; }
gate cx c, q { ctrl @ x c, q; }
gate cy c, q { ctrl @ y c, q; }
gate cz c, q { ctrl @ z c, q; }
gate ch c, q { ctrl @ h c, q; }
gate csx c, q { h q; ctrl @ s c, q; h q; }
gate crx(turn) c, q { ctrl @ rx(turn) c, q; }
gate cry(turn) c, q { ctrl @ ry(turn) c, q; }
gate crz(turn) c, q { ctrl @ rz(turn) c, q; }
gate cp(turn) c, q { ctrl @ p(turn) c, q; }
gate cphase(turn) c, q { cp(turn) c, q; }
gate cu1(turn) c, q { cp(turn) c, q; }
gate cu3(tilt, last, first) c, q { ctrl @ u(tilt, last, first) c, q; }
gate cu(tilt, last, first, overall) c, q { cu3(tilt, last, first) c, q; p(overall) c; }
gate swap a, b { cx a, b; cx b, a; cx a, b; }
gate rzz(turn) a, b { cx a, b; rz(turn) b; cx a, b; }
gate rxx(turn) a, b { cx a, b; rx(turn) a; cx a, b; }

gate ccx c, d, q { ctrl(2) @ x c, d, q; }
gate c3x c, d, e, q { ctrl(3) @ x c, d, e, q; }
gate c4x c, d, e, f, q { ctrl(4) @ x c, d, e, f, q; }
gate c3sqrtx c, d, e, q { h q; ctrl(3) @ s c, d, e, q; h q; }
gate c3sx c, d, e, q { c3sqrtx c, d, e, q; }
gate cswap c, a, b { cx b, a; ccx c, a, b; cx b, a; }

// Toffoli gates up to relative phases.
gate rccx c, d, q { cz c, q; ccx c, d, q; ctrl @ s c, d; }
gate rc3x c, d, e, q { ctrl @ s c, d; ctrl(2) @ z c, d, q; c3x c, d, e, q; ctrl(2) @ s c, d, e; }
gate rcccx c, d, e, q { rc3x c, d, e, q; }
