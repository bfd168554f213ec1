// A runner that hands its input and output to the test on a loopback port, which plays the device.
import { connect } from "node:net";

const socket = connect(Number(process.argv[2]), "127.0.0.1");
process.stdin.pipe(socket);
socket.pipe(process.stdout);
socket.on("close", () => process.stdout.write("", () => process.exit(7)));
socket.on("error", () => {});
