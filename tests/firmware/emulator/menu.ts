/** What answers the RA8816 example on I2C. `check/src/expected.rs` expects the same story. */

import type { Device } from "./i2c.js";

const KEY_REGISTER = 0x07;
const NEWS = 0x80;
const RELEASED = 0x42;
/** The key code before each picture: "down" is tapped, and then "more". */
const KEYS = [RELEASED, 1, RELEASED, 3, RELEASED];
const ROOM_CELSIUS = 23;

/** The RA8816's keypad, and the sensor. `picture` says how many pictures have been shown. */
export function menuDevices(picture: () => number): Map<number, Device> {
  let lastRead = RELEASED;
  const keypad: Device = (register) => {
    if (register !== KEY_REGISTER) {
      return 0;
    }
    const code = KEYS[picture()] ?? RELEASED;
    const news = code === lastRead ? 0 : NEWS;
    lastRead = code;
    return code | news;
  };
  return new Map([
    [0x3f, keypad],
    [0x48, () => ROOM_CELSIUS],
  ]);
}
