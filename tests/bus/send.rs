//! Every driver's futures are `Send` when its parts are. That this file compiles is the test.
#![allow(dead_code)]

use core::convert::Infallible;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_hal::digital::{ErrorType, InputPin, OutputPin};
use lcd_bus::*;

/// A pin and a delay that can go to another thread.
struct Part;

impl ErrorType for Part {
    type Error = Infallible;
}

macro_rules! answers {
    ($($trait:ty { $($($keyword:ident)+ ($($argument:ty)?) $(-> $output:ty)? = $value:expr;)* })*) => {$(
        impl $trait for Part {
            $($($keyword)+(&mut self $(, _: $argument)?) $(-> $output)? { $value })*
        }
    )*};
}

type Done<T = ()> = Result<T, Infallible>;

answers! {
    OutputPin { fn set_low() -> Done = Ok(()); fn set_high() -> Done = Ok(()); }
    InputPin { fn is_low() -> Done<bool> = Ok(true); fn is_high() -> Done<bool> = Ok(false); }
    embedded_hal::delay::DelayNs { fn delay_ns(u32) = {}; }
    embedded_hal_async::delay::DelayNs { async fn delay_ns(u32) = {}; }
    embedded_hal_async::digital::Wait {
        async fn wait_for_high() -> Done = Ok(());
        async fn wait_for_low() -> Done = Ok(());
        async fn wait_for_rising_edge() -> Done = Ok(());
        async fn wait_for_falling_edge() -> Done = Ok(());
        async fn wait_for_any_edge() -> Done = Ok(());
    }
}

type Pins = Slowed<
    WithBusy<
        WithReset<Parallel8080<OpenDrainPort<[Part; 8]>, Part, Part, Part, Part, Part>, Part>,
        Part,
    >,
>;
type Serial = ThreeWire<Part, Part, OpenDrain<Part>, Part>;
type Segments = SegmentPins<Part, Part, OpenDrain<Part>, Part, Part>;

/// Defines a function whose future holds each of these calls, and has to be `Send`.
macro_rules! sendable {
    ($name:ident($bus:ident: $type:ty) -> $lcd:ident = $init:expr; $($call:expr;)*) => {
        fn $name($bus: $type) -> impl Future<Output = ()> + Send + 'static {
            async move {
                let Ok(mut $lcd) = $init.await else { return };
                $(let _ = $call.await;)*
            }
        }
    };
}

const AREA: Rectangle = Rectangle::new(Point::zero(), Size::new(16, 16));

sendable! { ra8835(bus: Pins) -> lcd = ra8835::Ra8835Async::init_unbuffered(bus, &ra8835::Config::PANEL_320X240);
    lcd.flush(); lcd.flush_without_snow(); lcd.draw_banded(&mut [], |_| Ok(())); lcd.restore(); lcd.self_test();
    lcd.sleep(); lcd.wake(); lcd.print("a"); lcd.clear_text(); lcd.set_user_glyphs(&[[0; 8]]);
    lcd.scroll_to(Point::zero()); lcd.split(1, Point::zero()); lcd.write_raw(0, &[]); lcd.read_cursor_address();
    lcd.write_memory(0, Default::default(), &[]); lcd.read_memory(0, Default::default(), &mut []);
}

sendable! { ra8802(bus: Pins) -> lcd = ra8802::Ra8802Async::init_unbuffered(bus, &ra8802::Config::PANEL_320X240);
    lcd.flush(); lcd.draw_banded(&mut [], |_| Ok(())); lcd.restore(); lcd.soft_reset(); lcd.self_test();
    lcd.sleep(); lcd.print("a"); lcd.read_glyph('a'); lcd.clear_memory(); lcd.set_text_window(&AREA);
    lcd.write_memory(&AREA, &[]); lcd.read_memory(&AREA, &mut []); lcd.is_touched();
    lcd.write_register(ra8802::registers::Register::Misc, 0); lcd.wait_for_interrupt(&mut Part, 1);
}

sendable! { ra8816(bus: Serial) -> lcd = ra8816::Ra8816Async::init_unbuffered(bus, &ra8816::Config::PANEL_144X64);
    lcd.flush(); lcd.draw_banded(&mut [], |_| Ok(())); lcd.restore(); lcd.self_test(); lcd.sleep(); lcd.poll_wake();
    lcd.print("a"); lcd.print_polled("a"); lcd.set_user_glyphs(&[]); lcd.invert_window(&AREA);
    lcd.write_memory(&AREA, &[]); lcd.read_memory(&AREA, &mut []); lcd.write_register(0, 0);
    lcd.poll_key(); lcd.scan_keys(); lcd.read_gpio(ra8816::Gpio::Io0); lcd.set_interrupts(Default::default());
    lcd.start_marquee(&mut marquee()); lcd.feed_marquee(&mut marquee()); lcd.stop_scroll();
    lcd.write_scroll_buffer(&ra8816::Scroll::new(AREA, Default::default()), &Default::default());
    lcd.wait_for_interrupt(&mut Part, 1);
}

fn marquee() -> ra8816::Marquee<'static> {
    ra8816::Marquee::new(
        AREA,
        Default::default(),
        Default::default(),
        ra8816::Speed::FASTEST,
    )
}

sendable! { ra8825(bus: Pins) -> lcd = ra8825::Ra8825Async::init(bus, &ra8825::Config::PANEL_128X32, &mut []);
    lcd.flush(); lcd.restore(); lcd.self_test(); lcd.wait_for_interrupt(&mut Part, 1);
}

sendable! { ga1621(bus: Segments) -> lcd = ga1621::Ga1621Async::init(bus, &ga1621::Config::PDC_6X1);
    lcd.flush(); lcd.restore(); lcd.self_test(); lcd.sleep(); lcd.wake(); lcd.write_commands(&[]);
    lcd.write_memory(0, &[]); lcd.read_memory(0, &mut []); lcd.modify_memory(0, 1, |_, nibble| nibble);
    lcd.wait_for_interrupt(&mut Part, 1); lcd.wait_for_tick(&mut Part, 1);
}
