//! The picture in the microcontroller's RAM.

use core::convert::Infallible;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::draw_target::DrawTarget;
use embedded_graphics_core::geometry::{OriginDimensions, Point, Size};
use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::primitives::Rectangle;

use crate::memory::{ADDRESSES, Memory};
use crate::text::{Line, MeantUnits};
use crate::{Align, Digit, Field, Gauge, Glass, Marquee, Reading, Segment, TextError, Writer};

/// What a glass is to show: a shadow of the chip's RAM. Nothing here touches the bus.
///
/// It is also a `DrawTarget` of 32 by 4 pixels, where x is the SEG line and y the COM line.
///
/// ```
/// use ga1621::{Frame, Glass};
///
/// let mut frame = Frame::new(&Glass::PDC_6X1);
/// frame.print_fixed(-12_345, 3)?;
/// assert_eq!(frame.nibbles()[..6], [0xA, 0xD, 0x6, 0xC, 0xF, 0x5]);
/// # Ok::<(), ga1621::TextError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Frame {
    pub(crate) memory: Memory,
    meant: MeantUnits,
    glass: &'static Glass,
    strict_text: bool,
}

impl Frame {
    /// A blank framebuffer.
    pub const fn new(glass: &'static Glass) -> Self {
        Self {
            memory: Memory::BLANK,
            meant: MeantUnits::NONE,
            glass,
            strict_text: false,
        }
    }

    /// Refuses the characters that a digit can only approximate, such as `W` on seven segments.
    /// It also refuses to leave out a unit that looks like a numeral.
    #[must_use]
    pub const fn with_strict_text(self, strict_text: bool) -> Self {
        Self {
            strict_text,
            ..self
        }
    }

    /// The glass.
    pub const fn glass(&self) -> &'static Glass {
        self.glass
    }

    /// The nibble at each address, with D0 in bit 0.
    pub fn nibbles(&self) -> [u8; 32] {
        core::array::from_fn(|address| self.memory.nibble(address as u8))
    }

    /// Whether a segment is on.
    pub fn is_lit(&self, segment: Segment) -> bool {
        self.memory.get(segment)
    }

    /// Turns any one segment on or off.
    pub fn set_segment(&mut self, segment: Segment, on: bool) {
        self.memory.set(segment, on);
    }

    /// The pixel at `point`, if that is inside the framebuffer.
    pub fn pixel(&self, point: Point) -> Option<BinaryColor> {
        segment_at(point).map(|segment| self.is_lit(segment).into())
    }

    /// One row of digits, counted from 0 at the top, for more control than `print` gives.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no such row.
    pub fn row(&mut self, index: usize) -> Result<Field<'_>, TextError> {
        let digits = self.glass.rows().get(index).ok_or(TextError::NoSuchRow)?;
        Ok(self.field(index, digits, &[]))
    }

    fn all_rows(&mut self) -> Field<'_> {
        match self.glass.rows() {
            [first, below @ ..] => self.field(0, first, below),
            [] => self.field(0, &[], &[]),
        }
    }

    fn field(
        &mut self,
        row: usize,
        digits: &'static [Digit],
        below: &'static [&'static [Digit]],
    ) -> Field<'_> {
        let line = Line {
            glass: self.glass,
            row,
            digits,
            ends_early: false,
            align: Align::Right,
            strict: self.strict_text,
        };
        Field::new(&mut self.memory, &mut self.meant, line, below)
    }

    /// Replaces the text of the whole glass, with a line for each row, aligned right.
    ///
    /// # Errors
    ///
    /// As for [`Field::print`].
    pub fn print(&mut self, text: &str) -> Result<(), TextError> {
        self.all_rows().print(text)
    }

    /// A target for `write!` that replaces the text of the whole glass.
    pub fn writer(&mut self) -> Writer<'_> {
        self.all_rows().writer()
    }

    /// Shows a whole number in the first row.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_integer`].
    pub fn print_integer(&mut self, value: impl Into<i64>) -> Result<(), TextError> {
        self.row(0)?.print_integer(value)
    }

    /// Shows `value` / 10<sup>`decimals`</sup> in the first row.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_fixed`].
    pub fn print_fixed(&mut self, value: impl Into<i64>, decimals: u8) -> Result<(), TextError> {
        self.row(0)?.print_fixed(value, decimals)
    }

    /// Shows `value` in the first row, with as many of `decimals` as fit.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_float`].
    pub fn print_float(&mut self, value: f32, decimals: u8) -> Result<(), TextError> {
        self.row(0)?.print_float(value, decimals)
    }

    /// Shows a reading and its unit in the first row, or dashes if it is missing, NaN or too large.
    ///
    /// # Errors
    ///
    /// As for [`Field::print_or_dashes`].
    pub fn print_or_dashes(
        &mut self,
        value: impl Reading,
        decimals: u8,
        unit: &str,
    ) -> Result<(), TextError> {
        self.row(0)?.print_or_dashes(value, decimals, unit)
    }

    /// Shows the next step of a long text in the first row, and says whether it was the last of a
    /// pass.
    ///
    /// # Errors
    ///
    /// As for [`Field::scroll`].
    pub fn scroll(&mut self, marquee: &mut Marquee<'_>) -> Result<bool, TextError> {
        self.row(0)?.scroll(marquee)
    }

    /// Fills the first row with dashes, for a number that does not fit.
    pub fn print_overflow(&mut self) {
        self.all_rows().print_overflow();
    }

    /// Turns an icon on or off.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no icon of that name.
    pub fn set_icon(&mut self, name: &str, on: bool) -> Result<(), TextError> {
        let icon = self.glass.icons().iter().find(|icon| icon.name() == name);
        icon.ok_or(TextError::NoSuchIcon)?
            .draw(&mut self.memory, on);
        Ok(())
    }

    /// Lights the first `level` bars of a gauge and no others. Like a needle at its stop, a level
    /// above the number of bars lights them all.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no gauge of that name.
    pub fn set_gauge(&mut self, name: &str, level: usize) -> Result<(), TextError> {
        for (index, segment) in self.gauge(name)?.segments().enumerate() {
            self.set_segment(segment, index < level);
        }
        Ok(())
    }

    /// Turns one bar of a gauge on or off, counting from 0.
    ///
    /// # Errors
    ///
    /// Fails if the glass has no gauge of that name, or the gauge no such bar.
    pub fn set_bar(&mut self, name: &str, bar: usize, on: bool) -> Result<(), TextError> {
        let segment = self.gauge(name)?.segments().nth(bar);
        self.set_segment(segment.ok_or(TextError::NoSuchSegment)?, on);
        Ok(())
    }

    fn gauge(&self, name: &str) -> Result<&'static Gauge, TextError> {
        let mut gauges = self.glass.gauges().iter();
        let found = gauges.find(|gauge| gauge.name() == name);
        found.ok_or(TextError::NoSuchGauge)
    }
}

fn segment_at(point: Point) -> Option<Segment> {
    Segment::new(point.x.try_into().ok()?, point.y.try_into().ok()?)
}

impl GetPixel for Frame {
    type Color = BinaryColor;

    fn pixel(&self, point: Point) -> Option<BinaryColor> {
        self.pixel(point)
    }
}

impl OriginDimensions for Frame {
    fn size(&self) -> Size {
        Size::new(ADDRESSES.into(), 4)
    }
}

impl DrawTarget for Frame {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            if let Some(segment) = segment_at(point) {
                self.set_segment(segment, color.is_on());
            }
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let columns = span(area.top_left.x, area.size.width);
        self.memory.fill(
            columns,
            span(area.top_left.y, area.size.height),
            color.is_on(),
        );
        if self.memory == Memory::BLANK {
            // A glass that has been cleared has no units, and none of them may come back.
            self.meant = MeantUnits::NONE;
        }
        Ok(())
    }
}

/// A bit for each of the coordinates 0 to 31 that lies in the `length` from `start` on.
fn span(start: i32, length: u32) -> u32 {
    let below = |limit: i64| ((1_u64 << limit.clamp(0, 32)) - 1) as u32;
    below(i64::from(start) + i64::from(length)) & !below(start.into())
}
