// Runs a test program built for wasm32-unknown-unknown. That target cannot print, so a failed test
// shows as a trap, with the test's name in the stack.
import { readFileSync } from "node:fs";

Error.stackTraceLimit = 40;
const { instance } = await WebAssembly.instantiate(readFileSync(process.argv[2]));
const status = instance.exports.main(0, 0);
console.log(status === 0 ? "ok" : `exit status ${status}`);
process.exit(status);
