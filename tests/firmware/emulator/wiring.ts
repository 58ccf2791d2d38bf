/** The wiring tables of the Pico examples: a GPIO number for each wire, or what it is tied to. */

const DATA = { d0: 0, d1: 1, d2: 2, d3: 3, d4: 4, d5: 5, d6: 6, d7: 7 };

export type Wiring = Readonly<Record<string, number | "high" | "low">>;

export const WIRING = {
  "8080": { cs: 11, rs: 8, wr: 9, rd: "high", ...DATA, rst: 12 },
  "6800": { cs: 11, rs: 8, e: 9, rw: "low", ...DATA, rst: 12 },
  "3wire": { cs: 11, sck: 9, sda: 8, rst: 12 },
  "1621": { cs: 11, wr: 9, rd: "high", data: 8 },
  // SCL and SDA are not plain pins: see i2c.ts.
  i2c: { rst: 12 },
} satisfies Record<string, Wiring>;

export type Bus = keyof typeof WIRING;

/** The bus of each chip's example and of its minimal program, and the least time that the bytes or
 * clocks of a whole picture can take. */
export const CHIPS = {
  ra8835: { example: "8080", minimal: "8080", floorNs: 9_600 * 550 },
  ra8802: { example: "6800", minimal: "8080", floorNs: 9_600 * 375 },
  ra8816: { example: "i2c", minimal: "8080", floorNs: 1_152 * 400 },
  ra8825: { example: "3wire", minimal: "8080", floorNs: 512 * 400 },
  ga1621: { example: "1621", minimal: "1621", floorNs: (57 * 1e9) / 150_000 },
} satisfies Record<string, { example: Bus; minimal: Bus; floorNs: number }>;
