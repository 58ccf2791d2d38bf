/** Runs the Pico's RA8816 example with nothing on its I2C bus: `unplugged.js BINARIES`. */

import { join } from "node:path";
import { readImage } from "./elf.js";
import { attachI2c } from "./i2c.js";
import { Pico } from "./pico.js";
import { Trace } from "./trace.js";

const [binaries] = process.argv.slice(2);
if (binaries === undefined) {
  throw new Error("usage: unplugged.js BINARIES");
}

const pico = new Pico(readImage(join(binaries, "ra8816")));
attachI2c(pico, new Trace(), new Map());
const [block] = pico.chip.i2c;
if (block === undefined) {
  throw new Error("the emulator has no I2C block");
}

let transfers = 0;
const connect = block.onConnect;
block.onConnect = (address, mode) => {
  transfers++;
  connect(address, mode);
};
// The example unwraps the result of `init`, so an error ends at a breakpoint.
let stopped = false;
pico.chip.onBreak = () => {
  stopped = true;
};
pico.runUntil(() => stopped || transfers > 1);
if (transfers !== 1) {
  throw new Error(`with no chip, init must fail at its first transfer, not after ${transfers}`);
}
console.log("ra8816: with no chip, init fails at its first transfer");
