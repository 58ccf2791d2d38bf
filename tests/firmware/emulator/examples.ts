/** Runs the Pico examples and records their pins: `examples.js BINARIES OUT PICTURES`. */

import { join } from "node:path";
import { readImage } from "./elf.js";
import { attachI2c } from "./i2c.js";
import { menuDevices } from "./menu.js";
import { Pico } from "./pico.js";
import { Trace } from "./trace.js";
import { CHIPS, WIRING } from "./wiring.js";

const EXAMPLES = [
  ...Object.entries(CHIPS).map(([chip, { example }]) => ({
    program: chip,
    trace: `${chip}.${example}`,
    bus: example,
  })),
  { program: "ra8835_pio", trace: "ra8835.8080.pio", bus: "8080" } as const,
];

const [binaries, out, count] = process.argv.slice(2);
const pictures = Number(count);
if (binaries === undefined || out === undefined || !Number.isInteger(pictures) || pictures < 1) {
  throw new Error("usage: examples.js BINARIES OUT PICTURES");
}

for (const { program, trace: name, bus } of EXAMPLES) {
  const image = readImage(join(binaries, program));
  const pause = image.routines.find(({ name }) => /pico_examples.*5pause/.test(name));
  if (pause === undefined) {
    throw new Error(`${program} has no function pico_examples::pause to count pictures by`);
  }
  const pico = new Pico(image);
  const trace = new Trace();
  trace.watch(pico, WIRING[bus]);

  let shown = 0;
  if (bus === "i2c") {
    attachI2c(
      pico,
      trace,
      menuDevices(() => shown),
    );
  }
  pico.runUntil((address) => address === pause.address && ++shown === pictures);
  trace.save(join(out, `${name}.vcd`), pico.nanos);
  console.log(`${program}: ${shown} pictures in ${(pico.nanos / 1e6).toFixed(0)} emulated ms`);
}
