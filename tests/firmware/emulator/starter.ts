/** Runs the Pico starter from its UF2 and records its pins: `starter.js UF2 TRACE MILLISECONDS`. */

import { Pico } from "./pico.js";
import { Trace } from "./trace.js";
import { readUf2 } from "./uf2.js";
import { WIRING } from "./wiring.js";

const [uf2, out, duration] = process.argv.slice(2);
const ms = Number(duration);
if (uf2 === undefined || out === undefined || !(ms > 0)) {
  throw new Error("usage: starter.js UF2 TRACE MILLISECONDS");
}

const pico = new Pico(readUf2(uf2));
const trace = new Trace();
trace.watch(pico, WIRING["8080"]);
pico.runUntil(() => pico.nanos >= ms * 1e6);
trace.save(out, pico.nanos);
console.log(`${uf2}: ran for ${(pico.nanos / 1e6).toFixed(0)} emulated ms`);
