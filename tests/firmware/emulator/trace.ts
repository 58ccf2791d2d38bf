/** A logic analyser on the Pico's pins. */

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { GPIOPinState } from "rp2040js";
import type { Pico } from "./pico.js";
import type { Wiring } from "./wiring.js";

/** Sets a wire's level at a time in nanoseconds, which never goes back. */
export type Probe = (nanos: number, high: boolean) => void;

export class Trace {
  readonly #declarations: string[] = [];
  readonly #changes: string[] = [];
  #nanos = -1;

  /** Adds a wire. Add them all before the firmware starts. */
  wire(name: string, startsHigh: boolean): Probe {
    const code = String.fromCharCode("A".charCodeAt(0) + this.#declarations.length);
    this.#declarations.push(`$var wire 1 ${code} ${name} $end`);
    let level: boolean | undefined;
    const probe: Probe = (nanos, high) => {
      if (high !== level) {
        level = high;
        this.#advance(nanos);
        this.#changes.push(`${Number(high)}${code}`);
      }
    };
    probe(0, startsHigh);
    return probe;
  }

  /** Records GPIO pins. One that nothing drives follows its pull resistor. */
  watch(pico: Pico, wiring: Wiring): void {
    const isHigh = (state: GPIOPinState) =>
      state === GPIOPinState.High || state === GPIOPinState.InputPullUp;
    for (const [name, number] of Object.entries(wiring)) {
      if (typeof number === "string") {
        this.wire(name, number === "high");
        continue;
      }
      const pin = pico.chip.gpio[number];
      if (pin === undefined) {
        throw new Error(`there is no GP${number} for ${name}`);
      }
      const probe = this.wire(name, isHigh(pin.value));
      pin.addListener((state) => probe(pico.nanos, isHigh(state)));
    }
  }

  /** Writes a VCD file that ends at `nanos`. */
  save(path: string, nanos: number): void {
    this.#advance(nanos);
    const header = ["$timescale 1 ns $end", "$scope module lcd $end", ...this.#declarations];
    const lines = header.concat("$upscope $end", "$enddefinitions $end", this.#changes, "");
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, lines.join("\n"));
  }

  #advance(nanos: number): void {
    if (nanos < this.#nanos) {
      throw new Error(`time went back from ${this.#nanos} ns to ${nanos} ns`);
    }
    if (nanos > this.#nanos) {
      this.#nanos = nanos;
      this.#changes.push(`#${nanos}`);
    }
  }
}
