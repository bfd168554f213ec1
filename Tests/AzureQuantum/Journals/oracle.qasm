OPENQASM 2.0;
include "qelib1.inc";
qreg a[3];
qreg f[1];
qreg w[1];
rccx a[0], a[2], w[0];
cx w[0], f[0];
rccx a[0], a[2], w[0];
