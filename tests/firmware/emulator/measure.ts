/** The emulator's half of `bench/src/lib.rs`. */

import type { Image } from "./elf.js";
import type { Pico } from "./pico.js";

const BREAKPOINT = { start: 1, stop: 2, report: 3, finish: 4, argument: 5 };

/** Runs a benchmark program to its end, and returns its figures by name. Each measurement also
 * has a figure `NAME.asleep`, for those of its cycles in which the processor slept. */
export function measure(pico: Pico, image: Image, args: readonly number[]): Map<string, number> {
  const { chip } = pico;
  const register = (index: number) => chip.core.registers[index] ?? 0;
  const name = () =>
    String.fromCharCode(
      ...Array.from({ length: register(1) }, (_, index) => chip.readUint8(register(0) + index)),
    );
  const figures = new Map<string, number>();
  const cyclesAt = new Map<number, number>();
  const count = (address: number, cycles: number) => {
    cyclesAt.set(address, (cyclesAt.get(address) ?? 0) + cycles);
  };
  let finished = false;
  let asleepAtStart = 0;

  chip.onBreak = (code) => {
    if (code === BREAKPOINT.start) {
      cyclesAt.clear();
      asleepAtStart = pico.cyclesAsleep;
      pico.onStep = count;
    } else if (code === BREAKPOINT.stop) {
      pico.onStep = undefined;
      figures.set(
        name(),
        [...cyclesAt.values()].reduce((sum, cycles) => sum + cycles, 0),
      );
      figures.set(`${name()}.asleep`, pico.cyclesAsleep - asleepAtStart);
      if (process.env.PROFILE !== undefined) {
        printProfile(name(), cyclesAt, image);
      }
    } else if (code === BREAKPOINT.report) {
      figures.set(name(), register(2));
    } else if (code === BREAKPOINT.argument) {
      chip.core.registers[0] = args[register(0)] ?? 0;
    } else if (code === BREAKPOINT.finish) {
      finished = true;
    } else {
      throw new Error(`a benchmark failed near 0x${chip.core.PC.toString(16)}`);
    }
  };
  pico.runUntil(() => finished);
  return figures;
}

/** Says which routines a measurement's cycles went to. */
function printProfile(title: string, cyclesAt: Map<number, number>, image: Image): void {
  const totals = new Map<string, number>();
  for (const [at, cycles] of cyclesAt) {
    const routine = image.routines.find(
      ({ address, size }) => at >= address && at < address + size,
    );
    const name = routine?.name ?? "?";
    totals.set(name, (totals.get(name) ?? 0) + cycles);
  }
  console.log(title);
  for (const [name, cycles] of [...totals].sort(([, a], [, b]) => b - a).slice(0, 8)) {
    console.log(`${String(cycles).padStart(10)} ${name}`);
  }
}
