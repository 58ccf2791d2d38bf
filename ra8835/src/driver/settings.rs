//! The settings as the user wants them, and which of them are still to be sent.

#[twin]
use lcd_bus::AsyncBus;
use lcd_bus::Protocol;
use lcd_driver::LinkResult;
use lcd_driver::TextPosition;
use lcd_text::Area;
use lcd_twin::twin;

#[twin]
use super::Ra8835Async;
use super::{Cursor, SupportedBus};
use crate::config::{quotient, quotient_up};
use crate::registers::{Attributes, CursorForm, Overlay, Scroll, opcode};
use crate::{Config, Mix, Visibility};

/// One bit for each thing that the chip may lack, in the order of sending.
pub(super) mod pending {
    pub const SYSTEM: u8 = 1 << 0;
    /// Every parameter of SCROLL, where `STARTS` is only those that a scroll or a flip changes.
    pub const BLOCKS: u8 = 1 << 1;
    pub const STARTS: u8 = 1 << 2;
    pub const PIXELS: u8 = 1 << 3;
    pub const OVERLAY: u8 = 1 << 4;
    pub const CURSOR: u8 = 1 << 5;
    pub const GLYPHS: u8 = 1 << 6;
    pub const DISPLAY: u8 = 1 << 7;
}

/// The lower part of a split layer, which is the chip's third block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Split {
    pub is_second_layer: bool,
    pub line: u8,
    pub offset: u16,
}

/// What follows from the configuration, worked out once. For a constant one the compiler does
/// that, and links none of the arithmetic.
#[derive(Debug)]
pub(super) struct Geometry {
    system_set: [u8; 8],
    starts: [u16; 3],
    glyphs_start: u16,
    glyph_table: u16,
    /// The bytes in the text layer, if there is one.
    text_len: u16,
    /// The bytes in a page of graphics.
    page_len: u16,
    /// The bytes in the first layer's upper half, on a dual panel.
    half_len: u16,
    frame_ns: u32,
    protocol: Protocol,
}

impl Geometry {
    #[inline(always)]
    const fn of(config: &Config) -> Self {
        let half_rows = quotient_up(config.height as u32 / 2, config.row_height(0) as u32) as u16;
        Self {
            system_set: config.system_set().bytes(),
            starts: [
                config.start(0) as u16,
                config.start(1) as u16,
                config.start(2) as u16,
            ],
            glyphs_start: config.glyphs_start(),
            glyph_table: config.glyph_table(),
            text_len: config.page_len(0) as u16,
            page_len: config.page_len(config.layers.first_graphics()) as u16,
            half_len: half_rows.wrapping_mul(config.stride()),
            frame_ns: config.frame_ns(),
            protocol: config.protocol(),
        }
    }

    const fn stride(&self) -> u16 {
        let [.., low, high] = self.system_set;
        u16::from_le_bytes([low, high])
    }
}

#[derive(Debug)]
pub(super) struct Settings<'a> {
    geometry: Geometry,
    pub pending: u8,
    /// What the chip still has from an earlier run, after `resume`. That module has the bits.
    pub inherited: u8,
    pub display_on: bool,
    /// The parameters of OVLAY, DISP ON and CSRFORM.
    pub overlay: u8,
    pub attributes: u8,
    cursor_form: [u8; 2],
    /// How far into its page each layer is scrolled, in bytes, and then in pixels.
    pub offsets: [u16; 3],
    pub pixels: u8,
    pub split: Option<Split>,
    /// Bit `i` is set while layer `i` shows its second page.
    pub pages: u8,
    /// The scan may still be reading a page that is no longer the shown one.
    pub flipping: bool,
    /// Where a visible cursor stands between calls.
    pub cursor_address: u16,
    /// It is a graphics cursor, which does not follow the text position.
    pub is_cursor_fixed: bool,
    pub text: TextPosition,
    /// It is `None` while the chip has the glyphs of an earlier run.
    pub glyphs: Option<&'a [u8]>,
}

/// The cursor's bits in the parameter of DISP ON. Each block's two bits follow (page 22).
const CURSOR_BITS: u8 = 0b11;

const fn unused_cursor(config: &Config) -> CursorForm {
    CursorForm {
        width: config.cell_width,
        height: 8,
        block: true,
    }
}

impl Settings<'_> {
    #[inline(always)]
    pub const fn new(config: &Config) -> Self {
        let columns = quotient(config.virtual_width as u32, config.cell_width as u32);
        let lines = config.virtual_height - 2 * config.text_gap();
        let rows = quotient(lines as u32, config.cell_height as u32);
        let mut blocks = [Visibility::Steady; 3];
        if config.layers.count() == 1 {
            blocks[1] = Visibility::Hidden;
        }
        if config.layers.count() < 3 && !config.dual_panel {
            blocks[2] = Visibility::Hidden;
        }
        Self {
            geometry: Geometry::of(config),
            pending: 0,
            inherited: 0,
            display_on: true,
            overlay: Overlay {
                mix: Mix::Or,
                content: config.layers.content(),
            }
            .bits(),
            attributes: Attributes {
                cursor: None,
                blocks,
            }
            .bits(),
            cursor_form: unused_cursor(config).bytes(),
            offsets: [0; 3],
            pixels: 0,
            split: None,
            pages: 0,
            flipping: false,
            cursor_address: config.start(0) as u16,
            is_cursor_fixed: false,
            text: TextPosition::new(
                Area::new(0, 0, columns as u16, rows as u16),
                [config.cell_width, config.cell_height],
            ),
            glyphs: Some(&[]),
        }
    }

    pub const fn protocol(&self) -> &Protocol {
        &self.geometry.protocol
    }

    /// A time in which the scan is sure to start a new refresh.
    pub const fn frame_ns(&self) -> u32 {
        self.geometry.frame_ns
    }

    /// Where a layer's shown page starts, or with `hidden` its other page.
    pub fn page(&self, layer: usize, hidden: bool) -> u16 {
        let second = (self.pages >> layer & 1 != 0) != hidden;
        self.start(layer)
            .wrapping_add(if second { self.geometry.page_len } else { 0 })
    }

    pub fn start(&self, layer: usize) -> u16 {
        self.geometry.starts.get(layer).copied().unwrap_or(0)
    }

    /// The opcode and the parameters that send one setting.
    fn command<'s>(
        &'s self,
        config: &Config,
        setting: u8,
        spare: &'s mut [u8; 10],
    ) -> (u8, &'s [u8]) {
        let (opcode, [first, second], count) = match setting {
            pending::SYSTEM => return (opcode::SYSTEM_SET, &self.geometry.system_set),
            pending::BLOCKS | pending::STARTS => {
                // A new command may cut the list of parameters short (page 12).
                let count = match config.layers.count() {
                    _ if setting == pending::BLOCKS || config.dual_panel => 10,
                    _ if self.split.is_some() => 8,
                    layers => 3 * layers - 1,
                };
                *spare = self.scroll(config).bytes();
                return (opcode::SCROLL, spare.get(..count).unwrap_or(spare));
            }
            pending::PIXELS => (opcode::HDOT_SCR, [self.pixels, 0], 1),
            pending::OVERLAY => (opcode::OVLAY, [self.overlay, 0], 1),
            pending::CURSOR => (opcode::CSRFORM, self.cursor_form, 2),
            pending::GLYPHS => (
                opcode::CGRAM_ADR,
                self.geometry.glyph_table.to_le_bytes(),
                2,
            ),
            _ => (
                opcode::DISP_OFF | u8::from(self.display_on),
                [self.attributes, 0],
                1,
            ),
        };
        (spare[0], spare[1]) = (first, second);
        (opcode, spare.get(..count).unwrap_or(spare))
    }

    pub fn scroll(&self, config: &Config) -> Scroll {
        let lines = config.height >> u8::from(config.dual_panel);
        let mut scroll = Scroll {
            starts: [0; 4],
            lines: [lines; 2],
        };
        let layers = self
            .offsets
            .iter()
            .zip(&mut scroll.starts)
            .take(config.layers.count());
        for (layer, (offset, start)) in layers.enumerate() {
            *start = self.page(layer, false).wrapping_add(*offset);
        }
        let [first, second, third, fourth] = &mut scroll.starts;
        if config.dual_panel {
            *third = first.wrapping_add(self.geometry.half_len);
            *fourth = second.wrapping_add(lines.wrapping_mul(self.geometry.stride()));
        } else if let Some(split) = self.split {
            // The third block goes on from the layer that ends first (page 25).
            *third = self
                .page(split.is_second_layer.into(), false)
                .wrapping_add(split.offset);
            let [first, second] = &mut scroll.lines;
            *if split.is_second_layer { second } else { first } = split.line.into();
        }
        scroll
    }

    /// Says how block 0, 1 or 2 shows.
    pub const fn show_block(&mut self, block: usize, visibility: Visibility) {
        let shift = 2 * block + 2;
        self.attributes = self.attributes & !(0b11 << shift) | (visibility as u8) << shift;
    }

    /// Has the third block show as the first or the second does.
    pub const fn show_third_block_as(&mut self, block: usize) {
        self.attributes = self.attributes & 0x3F | self.attributes >> (2 * block + 2) << 6;
    }

    pub fn set_cursor(&mut self, config: &Config, cursor: Option<Cursor>) {
        self.cursor_form = cursor.map_or(unused_cursor(config), |it| it.form).bytes();
        self.attributes = self.attributes & !CURSOR_BITS | cursor.map_or(0, |it| it.blink as u8);
    }

    pub const fn has_cursor(&self) -> bool {
        self.attributes & CURSOR_BITS != 0
    }

    pub const fn text_len(&self) -> u16 {
        self.geometry.text_len
    }

    /// The address of a byte in a layer's shown page.
    pub fn address(&self, layer: usize, column: u16, row: u16) -> u16 {
        let offset = row
            .wrapping_mul(self.geometry.stride())
            .wrapping_add(column);
        offset.wrapping_add(self.page(layer, false))
    }
}

/// How long an S1D13700's oscillator gets to start after the opcode that wakes it (its page 52).
/// No figure is given, and this is the wait in serdisplib.
pub(super) const S1D13700_START_NS: u32 = 10_000_000;
/// Twice the wait after a reset (page 81). Page 87 has no figure for waking, so that gets the same.
pub(super) const START_UP_NS: u32 = 6_000_000;

#[twin]
impl<B: AsyncBus<Kind: SupportedBus>, const FRAMES: usize> Ra8835Async<'_, B, FRAMES> {
    /// Sends `more`, whatever an earlier call failed to send, and whatever can be sent after
    /// `resume`.
    pub(super) async fn send_settings(&mut self, more: u8) -> LinkResult<B> {
        self.settings.pending |= more;
        self.take_over().await?;
        self.send_changes(0).await
    }

    /// As `send_settings`, but leaves an earlier run's settings alone.
    pub(super) async fn send_changes(&mut self, more: u8) -> LinkResult<B> {
        self.settings.pending |= more;
        self.send_pending().await?;
        self.park_cursor().await
    }

    /// Sends the pending settings, which may include waking the chip, and leaves the cursor alone.
    pub(super) async fn send_pending(&mut self) -> LinkResult<B> {
        while self.settings.pending != 0 {
            let next = self.settings.pending & self.settings.pending.wrapping_neg();
            self.send_setting(next).await?;
            self.settings.pending &= !next;
        }
        if self.settings.flipping {
            self.chip.link.wait_ns(self.settings.frame_ns()).await;
            self.settings.flipping = false;
        }
        Ok(())
    }

    async fn send_setting(&mut self, setting: u8) -> LinkResult<B> {
        let (chip, config, settings) = (&mut self.chip, self.config, &self.settings);
        let starts_s1d13700 = setting == pending::SYSTEM && config.chip.is_s1d13700();
        if setting == pending::SYSTEM {
            chip.forget();
        } else if setting == pending::GLYPHS && !config.layers.has_text() {
            return Ok(());
        }
        if starts_s1d13700 {
            chip.send(opcode::SYSTEM_SET, &[]).await?;
            chip.link.wait_ns(S1D13700_START_NS).await;
        }
        let mut spare = [0; 10];
        let (opcode, parameters) = settings.command(config, setting, &mut spare);
        chip.send(opcode, parameters).await?;
        if setting == pending::SYSTEM {
            chip.link.wait_ns(START_UP_NS).await;
        } else if let (pending::GLYPHS, Some(mut glyphs)) = (setting, settings.glyphs) {
            let len = 32 * config.glyph_height();
            for half in 0..config.glyph_count() / 32 {
                let given = glyphs
                    .split_off(..len.min(glyphs.len()))
                    .unwrap_or_default();
                let address = settings
                    .geometry
                    .glyphs_start
                    .wrapping_add(config.glyph_offset(32 * half) as u16);
                chip.store(address, given, 0, (len - given.len()) as u32)
                    .await?;
            }
        }
        if starts_s1d13700 {
            // One bit for each pixel. Only the S1D13700 has this command.
            chip.send(opcode::GRAYSCALE, &[0]).await?;
        }
        Ok(())
    }

    /// The cursor shows wherever memory was last touched, so a visible one goes back to its place.
    pub(super) async fn park_cursor(&mut self) -> LinkResult<B> {
        if self.settings.has_cursor() {
            self.chip.seek(self.settings.cursor_address).await?;
        }
        Ok(())
    }
}
