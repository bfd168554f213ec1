// A Monte Carlo integral: the mean of sin²(x) for x uniform in [0, 1], which is 1/2 − sin(2)/4 = 0.272676.
// The register holds the midpoints of 256 strips. The payoff qubit is turned by x, so that it reads 1
// with probability sin²(x). The integral is then the square of the amplitude of payoff = 1.
OPENQASM 3.0;
include "stdgates.inc";

const int bits = 8;
const float strip = 1.0 / 2 ** bits;

qubit[bits] position;
qubit[1] payoff;

h position;
ry(strip) payoff[0];
for int k in [0:bits - 1] {
  cry(2 * strip * 2 ** k) position[k], payoff[0];
}
