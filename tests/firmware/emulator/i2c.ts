/**
 * SCL and SDA. The emulator's I2C block deals in whole bytes and moves no pin, so this draws the
 * wires from its events, at the clock that the firmware has set, and holds the block up meanwhile.
 */

import { I2CMode } from "rp2040js";
import { CYCLE_NS, type Pico } from "./pico.js";
import type { Trace } from "./trace.js";

/** What a device answers, given the first byte that was last written to it. */
export type Device = (register: number) => number;

/** Something to do, and how long to wait after it. */
type Step = readonly [action: () => void, ns: number];

/** The least hold time that rp2040-hal sets for SDA. */
const HOLD_NS = 300;

export function attachI2c(pico: Pico, trace: Trace, devices: ReadonlyMap<number, Device>): void {
  const block = pico.chip.i2c[0];
  if (block === undefined) {
    throw new Error("the emulator has no I2C block");
  }
  const [scl, sda] = [trace.wire("scl", true), trace.wire("sda", true)];
  const lowNs = () => block.sclLowPeriod * CYCLE_NS;
  const highNs = () => block.sclHighPeriod * CYCLE_NS;

  /** One pulse of SCL with SDA at a level. It ends with SCL high. */
  const pulse = (level: boolean): Step[] => [
    [() => scl(pico.nanos, false), HOLD_NS],
    [() => sda(pico.nanos, level), lowNs() - HOLD_NS],
    [() => scl(pico.nanos, true), highNs()],
  ];
  const byte = (value: number, acknowledged: boolean): Step[] => [
    ...[7, 6, 5, 4, 3, 2, 1, 0].flatMap((bit) => pulse(((value >> bit) & 1) === 1)),
    ...pulse(!acknowledged),
  ];
  const play = ([step, ...rest]: Step[], done: () => void): void => {
    if (step === undefined) {
      done();
    } else {
      step[0]();
      pico.after(step[1], () => play(rest, done));
    }
  };

  const start = (): Step => [() => sda(pico.nanos, false), highNs()];
  let target = { address: 0, mode: I2CMode.Write };
  let register: number | undefined;
  block.onStart = (repeated) => {
    play([...(repeated ? pulse(true) : []), start()], () => block.completeStart());
  };
  block.onConnect = (address, mode) => {
    target = { address, mode };
    if (mode === I2CMode.Write) {
      register = undefined;
    }
    const found = devices.has(address);
    play(byte((address << 1) | mode, found), () => block.completeConnect(found));
  };
  /** The real block starts again by itself when the direction changes; the emulator's does not. */
  const turn = (mode: I2CMode): Step[] => {
    const turns = mode !== target.mode;
    target.mode = mode;
    return turns ? [...pulse(true), start(), ...byte((target.address << 1) | mode, true)] : [];
  };
  block.onWriteByte = (value) => {
    register ??= value;
    play([...turn(I2CMode.Write), ...byte(value, true)], () => block.completeWrite(true));
  };
  block.onReadByte = (acknowledged) => {
    const value = devices.get(target.address)?.(register ?? 0) ?? 0xff;
    play([...turn(I2CMode.Read), ...byte(value, acknowledged)], () => block.completeRead(value));
  };
  block.onStop = () => {
    play([...pulse(false), [() => sda(pico.nanos, true), lowNs()]], () => block.completeStop());
  };
}
