// The gates to which Qiskit gives other global phases than OpenQASM 3 does. They only show whether a phase oracle's sign is in doubt.

gate U(tilt, last, first) q { u(tilt, last, first) q; }
gate u3(tilt, last, first) q { u(tilt, last, first) q; }
gate u2(last, first) q { u(pi / 2, last, first) q; }
