//! What the models take for granted where the datasheets are silent.

pub(super) const POWER_ON_RESET: &str = "power-on resets the chip without a pulse on rst";
pub(super) const EARLY_ACCESS: &str =
    "the chip is ready sooner after reset than the datasheet's longest time";
pub(super) const NIBBLE_ORDER: &str = "a 4-bit bus moves the high nibble first";
pub(super) const TRAILING_CLOCKS: &str = "clocks after the last bit of a serial frame are ignored";
pub(super) const CLOCK_IDLES_LOW: &str = "a serial frame may start with sck low";
pub(super) const I2C_REGISTER_BURST: &str =
    "further bytes of an I2C register write go to the same register";
pub(super) const READ_BACK: &str = "a write-only register reads back its value";
pub(super) const WRITE_WHILE_BUSY: &str = "a register may be written while a glyph is being drawn";
pub(super) const WRITE_WHILE_STOPPED: &str =
    "registers can be written while the oscillator is stopped or starting";
pub(super) const FLAG_KEPT: &str = "writing 1 to a flag in ISR leaves it as it is";
pub(super) const CLEAR_TIME: &str = "the RA8825 clears its memory within two oscillator clocks";
pub(super) const CLEAR_KEEPS_CURSOR: &str = "clearing the memory leaves the cursor where it was";
pub(super) const BOTTOM_WRAP: &str = "the cursor starts over after the last line";
pub(super) const BUFFER_WRAP: &str = "the cursor wraps inside a scroll buffer";
pub(super) const OUTSIDE_BMOD: &str = "the cursor reaches memory outside the range that BMOD picks";
pub(super) const NO_DUMMY_READ: &str = "reading memory needs no dummy read";
pub(super) const CUT_GLYPH: &str = "rows of a glyph below the end of memory are dropped";
pub(super) const SPLIT_GLYPH: &str =
    "the right half of a wide glyph in the last column goes to the next line";
pub(super) const HALF_CODE: &str = "setting the cursor or the mode discards half a two-byte code";
pub(super) const UNKNOWN_GLYPH: &str =
    "codes outside printable ASCII show Latin-1 stand-ins; the ROM's own are not documented";
pub(super) const SECOND_TABLE: &str = "the second 8x16 table has ASCII's layout";
pub(super) const BIG5_LEVEL_2: &str = "the Big5 ROM holds this level 2 character";
pub(super) const USER_GLYPH_ORDER: &str =
    "a user glyph is its 16 left bytes, then its 16 right bytes";
pub(super) const USER_GLYPH_WRAP: &str = "the 33rd byte of a user glyph is its first again";
pub(super) const CURSOR_SHAPE: &str = "the cursor inverts the bottom rows of a cell 8 dots wide";
pub(super) const BLINK_PHASES: &str = "blinking shows, then blanks, for BLT frames each at 60 Hz";
pub(super) const SCROLL_RING: &str =
    "scrolling turns the window, and the buffer if SBUF is set, as one ring, at 60 frames a second";
pub(super) const BUFFER_FOLLOWS: &str =
    "a scroll buffer's addresses reach the hidden part of the ring";
pub(super) const WINDOW_CLIPPED: &str = "a blink or invert window is clipped to the display";
pub(super) const MIRROR_WIDTH: &str = "SDIR mirrors within the width that SYSR sets";
pub(super) const KEY_RELEASE: &str = "releasing a key gives code 42h and raises KI";
pub(super) const SEVERAL_KEYS: &str =
    "of several keys, the automatic scan keeps the one it has, or takes the lowest";
pub(super) const KEY_POLARITY: &str = "a pressed key reads as 0 in the manual scan";
pub(super) const GPIO_TRIGGER: &str = "any change of a GPIO input interrupts or wakes the chip";
pub(super) const EL_RESTART: &str = "writing EL_EN again restarts the EL timer";
