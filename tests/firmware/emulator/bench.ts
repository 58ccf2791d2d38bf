/** Runs the benchmark programs and writes `bench.json`: `bench.js BINARIES OUT`. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flashBytes, type Image, readImage } from "./elf.js";
import { measure } from "./measure.js";
import { CYCLE_NS, Pico } from "./pico.js";
import { Trace } from "./trace.js";
import { type Bus, WIRING } from "./wiring.js";

/** The bus of each minimal program, and the least time that its frame's bytes or clocks can take. */
const CHIPS: Record<string, { bus: Bus; floorNs: number }> = {
  ra8835: { bus: "8080", floorNs: 9_600 * 550 },
  ra8802: { bus: "8080", floorNs: 9_600 * 375 },
  ra8816: { bus: "8080", floorNs: 1_152 * 400 },
  ra8825: { bus: "8080", floorNs: 512 * 400 },
  ga1621: { bus: "1621", floorNs: (57 * 1e9) / 150_000 },
};

const PANELS = [
  [128, 64],
  [320, 240],
  [640, 240],
] as const;

const CASES = ["fill", "circle", "image", "opaque_text", "line", "text", "blit"];

const [binaries, out] = process.argv.slice(2);
if (binaries === undefined || out === undefined) {
  throw new Error("usage: bench.js BINARIES OUT");
}

const run = (program: string, bus?: Bus) => {
  const image = readImage(join(binaries, program));
  const pico = new Pico(image);
  const trace = new Trace();
  trace.watch(pico, bus === undefined ? {} : WIRING[bus]);
  const figures = measure(pico, image);
  const figure = (name: string) => {
    const value = figures.get(name);
    if (value === undefined) {
      throw new Error(`${program} did not report ${name}`);
    }
    return value;
  };
  return { image, pico, trace, figure };
};

function table<K extends string, V>(keys: readonly K[], row: (key: K) => V): Record<string, V> {
  return Object.fromEntries(keys.map((key) => [key, row(key)]));
}

const rounded = (value: number) => Number(value.toFixed(3));

function links(image: Image) {
  const has = (pattern: RegExp) => image.routines.some(({ name }) => pattern.test(name));
  return { panic: has(/panic|rust_begin_unwind/), core_fmt: has(/4core3fmt|core\.\.fmt/) };
}

/** The bytes of `memcpy` and its like, which most programs have anyway. */
function runtimeBytes(image: Image): number {
  const routines = image.routines.filter(({ name }) => /compiler_builtins|^__aeabi_/.test(name));
  const sizes = new Map(routines.map(({ address, size }) => [address, size]));
  return [...sizes.values()].reduce((sum, size) => sum + size, 0);
}

const drawing = run("drawing").figure;
const cycles = table(CASES, (name) =>
  table(["ours", "ssd1306"], (who) => drawing(`cycles.${name}.${who}`)),
);

const flushing = run("flushing").figure;
const flushCycles = table(["unchanged", "one_cell", "two_corners"], (name) =>
  flushing(`flush_cycles.${name}`),
);
const cyclesPerByte = Object.fromEntries(
  PANELS.map(([width, height]) => [
    `${width}x${height}`,
    table(["fill", "flush"], (work) =>
      rounded(flushing(`sizes.${width}x${height}.${work}`) / ((width / 8) * height)),
    ),
  ]),
);

// The examples format text and can panic, so a search that finds neither in them is broken.
const control = links(readImage(join(binaries, "ra8835")));
if (!control.panic || !control.core_fmt) {
  throw new Error("the search for panic and core::fmt symbols misses those of the RA8835 example");
}

const emptyFlash = flashBytes(readImage(join(binaries, "minimal_empty")));
const frameTime: Record<string, object> = {};
const minimal: Record<string, object> = {};
for (const [chip, { bus, floorNs }] of Object.entries(CHIPS)) {
  const { image, pico, trace, figure } = run(`minimal_${chip}`, bus);
  trace.save(join(out, "minimal", `${chip}.${bus}.vcd`), pico.nanos);
  const ns = figure("flush") * CYCLE_NS;
  frameTime[chip] = { bus, ns, floor_ns: floorNs, ratio: rounded(ns / floorNs) };
  minimal[chip] = {
    flash_bytes: flashBytes(image) - emptyFlash,
    of_which_runtime: runtimeBytes(image),
    ram_bytes: figure("ram"),
    stack_bytes: pico.stackDepth,
    ...links(image),
  };
}

const speedup = table(CASES, (name) =>
  rounded(drawing(`cycles.${name}.ssd1306`) / drawing(`cycles.${name}.ours`)),
);
const report = {
  cycles,
  speedup,
  frame_time: frameTime,
  flush_cycles: flushCycles,
  cycles_per_byte: cyclesPerByte,
  minimal_program: minimal,
};
writeFileSync(join(out, "bench.json"), `${JSON.stringify(report, null, 2)}\n`);
for (const [title, figures] of Object.entries(report)) {
  console.log(title);
  console.table(figures);
}
