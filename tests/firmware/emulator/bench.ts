/** Runs the benchmark programs and writes `bench.json`: `bench.js BINARIES OUT`. */

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flashBytes, type Image, readImage } from "./elf.js";
import { CYCLE_NS } from "./pico.js";
import { Runner, rounded, table } from "./program.js";
import { dashboard, pioFrame, shapes, worstFlush } from "./screens.js";
import { CHIPS } from "./wiring.js";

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

const runner = new Runner(binaries, out);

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

const drawing = runner.run("drawing").figure;
const cycles = table(CASES, (name) =>
  table(["ours", "ssd1306"], (who) => drawing(`cycles.${name}.${who}`)),
);

const flushing = runner.run("flushing").figure;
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
for (const [chip, { minimal: bus, floorNs }] of Object.entries(CHIPS)) {
  const trace = { picture: "minimal", chip, bus, name: "pins" };
  const { image, pico, figure } = runner.run(`minimal_${chip}`, { trace });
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

const trace = { picture: "minimal", chip: "ra8835", bus: "8080", name: "async" } as const;
const { image, pico } = runner.run("async_ra8835", { trace });
const asyncProgram = {
  flash_bytes: flashBytes(image) - emptyFlash,
  stack_bytes: pico.stackDepth,
  ...links(image),
};

const dotMatrix = Object.entries(CHIPS).flatMap(([chip, { minimal }]) =>
  minimal === "8080" ? [chip] : [],
);
const speedup = table(CASES, (name) =>
  rounded(drawing(`cycles.${name}.ssd1306`) / drawing(`cycles.${name}.ours`)),
);
const report = {
  dashboard: dashboard(runner, dotMatrix),
  worst_flush: worstFlush(runner, dotMatrix),
  shapes: shapes(runner),
  frame_cycles: table(["clear", "clear_noise", "identical_redraw", "scroll_noise"], (name) =>
    flushing(`frame_cycles.${name}`),
  ),
  pio_frame_time: pioFrame(runner, CHIPS.ra8835.floorNs),
  cycles,
  speedup,
  frame_time: frameTime,
  flush_cycles: flushCycles,
  cycles_per_byte: cyclesPerByte,
  minimal_program: minimal,
  async_program: { ra8835: asyncProgram },
};
writeFileSync(join(out, "bench.json"), `${JSON.stringify(report, null, 2)}\n`);
for (const [title, figures] of Object.entries(report)) {
  console.log(title);
  console.table(figures);
}
