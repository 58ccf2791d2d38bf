/** Running one benchmark program. */

import { join } from "node:path";
import { readImage } from "./elf.js";
import { measure } from "./measure.js";
import { Pico } from "./pico.js";
import { Trace } from "./trace.js";
import { type Bus, WIRING } from "./wiring.js";

export interface Options {
  args?: readonly number[];
  /** Where the trace goes, as `OUT/PICTURE/CHIP.BUS.NAME.vcd`: `check` knows each PICTURE. */
  trace?: { picture: string; chip: string; bus: Bus; name: string };
}

export class Runner {
  constructor(
    readonly binaries: string,
    readonly out: string,
  ) {}

  run(program: string, { args = [], trace }: Options = {}) {
    const image = readImage(join(this.binaries, program));
    const pico = new Pico(image);
    const pins = new Trace();
    pins.watch(pico, trace === undefined ? {} : WIRING[trace.bus]);
    const figures = measure(pico, image, args);
    if (trace !== undefined) {
      const file = `${trace.chip}.${trace.bus}.${trace.name}.vcd`;
      pins.save(join(this.out, trace.picture, file), pico.nanos);
    }
    const figure = (name: string) => {
      const value = figures.get(name);
      if (value === undefined) {
        throw new Error(`${program} did not report ${name}`);
      }
      return value;
    };
    const names = [...figures.keys()].filter((name) => !name.endsWith(".asleep"));
    return { image, pico, figure, names };
  }
}

export function table<K extends string, V>(
  keys: readonly K[],
  row: (key: K) => V,
): Record<string, V> {
  return Object.fromEntries(keys.map((key) => [key, row(key)]));
}

export const rounded = (value: number) => Number(value.toFixed(3));
