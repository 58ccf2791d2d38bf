/** The figures for whole screens: `bench/src/bin/screens.rs`, `shapes.rs` and `pio.rs`. */

import { CYCLE_NS } from "./pico.js";
import { type Runner, rounded, table } from "./program.js";

const [COMPARED, FAST_TEXT, BANDED, AWKWARD] = [1, 2, 4, 8];

const MODES = {
  marked: 0,
  marked_fast_text: FAST_TEXT,
  compared: COMPARED,
  compared_fast_text: COMPARED | FAST_TEXT,
  banded_fast_text: BANDED | FAST_TEXT,
};

const ms = (cycles: number) => rounded((cycles * CYCLE_NS) / 1e6);

function screen(runner: Runner, chip: string, picture: string, name: string, bits: number) {
  const args = [Number.parseInt(chip.slice(2), 16), bits];
  return runner.run("screens", { args, trace: { picture, chip, bus: "8080", name } });
}

/** One update of the dashboard, for each chip and mode. The parts are in cycles. */
export function dashboard(runner: Runner, chips: readonly string[]): Record<string, object> {
  const rows = chips.flatMap((chip) =>
    Object.entries(MODES).map(([mode, bits]) => {
      const { figure, names } = screen(runner, chip, "dashboard", mode, bits);
      const total = names.reduce((sum, name) => sum + figure(name), 0);
      return [`${chip}.${mode}`, { ...table(names, figure), total, ms: ms(total) }];
    }),
  );
  return Object.fromEntries(rows);
}

/** The slowest flush of an awkward change, against a marked flush of every byte. */
export function worstFlush(runner: Runner, chips: readonly string[]): Record<string, object> {
  const rows = chips.flatMap((chip) => {
    const marked = screen(runner, chip, "changes", "marked", AWKWARD);
    const compared = screen(runner, chip, "changes", "compared", AWKWARD | COMPARED);
    const whole = marked.figure("every_byte");
    return Object.entries({ marked, compared }).map(([mode, { figure, names }]) => {
      const worst = names.reduce((a, b) => (figure(b) > figure(a) ? b : a));
      const cycles = figure(worst);
      return [
        `${chip}.${mode}`,
        { every_byte: whole, worst, cycles, ratio: rounded(cycles / whole) },
      ];
    });
  });
  return Object.fromEntries(rows);
}

/** The cycles of each shape, in each orientation and beside ROM text. */
export function shapes(runner: Runner): Record<string, object> {
  const settings = ["upright", "rotate_90", "rotate_180", "with_rom_text"];
  const runs = settings.map((name, index) => ({
    name,
    ...runner.run("shapes", { args: [index] }),
  }));
  return table(runs[0]?.names ?? [], (shape) =>
    Object.fromEntries(runs.map(({ name, figure }) => [name, figure(shape)])),
  );
}

/** A whole RA8835 picture by PIO and DMA. */
export function pioFrame(runner: Runner, floorNs: number): Record<string, object> {
  return table(["blocking", "async"], (name) => {
    const trace = { picture: "minimal", chip: "ra8835", bus: "8080", name: `pio_${name}` } as const;
    const { figure } = runner.run("pio", { args: [Number(name === "async")], trace });
    const ns = figure("flush") * CYCLE_NS;
    const free = rounded(figure("flush.asleep") / figure("flush"));
    return { ns, floor_ns: floorNs, ratio: rounded(ns / floorNs), processor_free: free };
  });
}
