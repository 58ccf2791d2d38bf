/** A Pico at 125 MHz, stepped one instruction at a time. */

import { ConsoleLogger, LogLevel, type RP2040, Simulator } from "rp2040js";
import type { Image } from "./elf.js";

export const CYCLE_NS = 8;

export const FLASH = 0x1000_0000;
/** The emulator has no boot ROM, so firmware starts from the vector table behind the boot loader. */
const VECTORS = FLASH + 0x100;
/** Firmware that is not done after this long never will be. */
const PATIENCE_NS = 10e9;

/** The loop of `SpinDelay` at 125 MHz: `subs Rn, #24`, and `bhi` back to it. */
const SPIN = { subs: 0x3818, subsMask: 0xf8ff, bhi: 0xd8fd, turnNs: 24, turnCycles: 3 };

const SEV = 0xbf40;

export class Pico {
  readonly #simulator = new Simulator();
  readonly chip: RP2040 = this.#simulator.rp2040;
  readonly #flash = new Uint16Array(this.chip.flash.buffer);
  readonly #stackTop: number;
  #lowestStack: number;
  /** The cycles that the processor has spent waiting for an event. */
  cyclesAsleep = 0;
  /** Called with each instruction's address and the cycles that it took. */
  onStep: ((address: number, cycles: number) => void) | undefined;

  constructor(image: Image) {
    const { chip } = this;
    chip.logger = new ConsoleLogger(LogLevel.Error, true);
    for (const { address, bytes } of image.segments) {
      chip.flash.set(bytes, address - FLASH);
    }
    chip.core.VTOR = VECTORS;
    chip.core.SP = this.#stackTop = this.#lowestStack = chip.readUint32(VECTORS);
    chip.core.PC = chip.readUint32(VECTORS + 4) & ~1;
    // As shipped, the PIO runs from a timer of the host's, so its strobes would last no time.
    for (const block of chip.pio) {
      block.run = () => {};
    }
    chip.onBreak = () => {
      throw new Error("the firmware stopped at a breakpoint: it has probably panicked");
    };
  }

  get nanos(): number {
    return this.#simulator.clock.nanos;
  }

  /** The most stack that has been in use, in bytes. */
  get stackDepth(): number {
    return this.#stackTop - this.#lowestStack;
  }

  /** Calls `action` when some emulated time has passed. */
  after(ns: number, action: () => void): void {
    this.#simulator.clock.createAlarm(action).schedule(ns);
  }

  /** Runs until `done`, which is asked before each instruction and given its address. */
  runUntil(done: (address: number) => boolean): void {
    const { core } = this.chip;
    const { clock } = this.#simulator;
    for (let address = core.PC; !done(address); address = core.PC) {
      let cycles = 1;
      if (core.waiting) {
        this.cyclesAsleep++;
      } else {
        // The emulator ignores SEV.
        core.eventRegistered ||= this.#flash[(address - FLASH) >> 1] === SEV;
        cycles = core.executeInstruction();
        if (core.PC === address - 2) {
          cycles += this.#skipSpin();
        }
      }
      this.#pass(cycles);
      this.onStep?.(address, cycles);
      this.#lowestStack = Math.min(this.#lowestStack, core.SP);
      if (clock.nanos > PATIENCE_NS) {
        throw new Error(`the firmware is stuck near 0x${address.toString(16)}`);
      }
    }
  }

  /** Lets time pass, cycle by cycle while the first state machine has work. */
  #pass(cycles: number): void {
    const { clock } = this.#simulator;
    const [block] = this.chip.pio;
    const machine = block?.machines[0];
    let left = cycles;
    if (machine !== undefined && !machine.enabled) {
      // A stopped machine that still counted as stalled would take from its FIFO.
      machine.waiting = false;
    }
    for (; left > 0 && machine?.enabled; left--) {
      block?.checkChangedPins();
      clock.tick(CYCLE_NS);
      machine.step();
      block?.checkChangedPins();
      if (machine.waiting && machine.txFIFO.empty && left < cycles) {
        left--;
        break;
      }
    }
    clock.tick(left * CYCLE_NS);
  }

  /** At the top of a delay loop, does all turns but the last at once, and returns their cycles. */
  #skipSpin(): number {
    const { chip } = this;
    const { PC, registers } = chip.core;
    const subs = chip.readUint16(PC);
    if ((subs & SPIN.subsMask) !== SPIN.subs || chip.readUint16(PC + 2) !== SPIN.bhi) {
      return 0;
    }
    const register = (subs >> 8) & 7;
    const left = registers[register] ?? 0;
    const turns = Math.ceil(left / SPIN.turnNs) - 1;
    registers[register] = left - turns * SPIN.turnNs;
    return turns * SPIN.turnCycles;
  }
}
