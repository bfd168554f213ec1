// Braket's meaning of names that have another elsewhere: IonQ's own tools count these angles in turns, and pytket's cv has another phase.

gate cv c, q { csx c, q; }
gate xx(turn) a, b { rxx(turn) a, b; }
gate yy(turn) a, b { ryy(turn) a, b; }
gate zz(turn) a, b { rzz(turn) a, b; }
gate xy(turn) a, b { xx_plus_yy(-turn, 0) a, b; }
gate gpi(axis) q { rz(-axis) q; x q; rz(axis) q; }
gate gpi2(axis) q { r(pi / 2, axis) q; }
gate ms(first, second, turn) a, b { rz(-first) a; rz(-second) b; rxx(turn) a, b; rz(first) a; rz(second) b; }
