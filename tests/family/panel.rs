//! One program on every chip, through the trait alone.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use lcd_sim::{Bench, Interface::I8080, Model, Picture, block_on};
use lcd_twin::twin;
#[twin(always)]
use ra8835::AsyncPanel;

/// Draws a pattern whose first pixel is on for every seed.
fn draw(panel: &mut impl DrawTarget<Color = BinaryColor>, seed: u32) -> Picture {
    let (area, Size { width, height }) = (panel.bounding_box(), panel.bounding_box().size);
    let picture = Picture::from_fn(width, height, |x, y| (seed * x + y).is_multiple_of(5));
    let colours = area
        .points()
        .map(|it| picture.get(it.x as u32, it.y as u32).into());
    assert!(panel.fill_contiguous(&area, colours).is_ok());
    picture
}

#[twin(always)]
async fn exercise_async<P: AsyncPanel>(
    bench: &Bench<impl Model>,
    panel: &mut P,
) -> Result<(), P::PanelError> {
    let picture = draw(panel, 1);
    let blank = Picture::new(picture.width(), picture.height());
    panel.flush().await?;
    bench.assert_shows(&picture);
    panel.set_display_on(false).await?;
    bench.assert_shows(&blank);
    panel.set_display_on(true).await?;
    panel.sleep().await?;
    bench.assert_shows(&blank);
    panel.wake().await?;
    bench.assert_shows(&picture);
    bench.brown_out();
    panel.restore().await?;
    bench.assert_shows(&picture);
    Ok(())
}

/// Replays the recording up to each of many moments since `start`, and checks that the glass is
/// lit.
fn assert_never_dark<M: Model>(bench: &Bench<M>, start: u64, fresh: impl Fn() -> M) {
    let mut recording = Vec::new();
    bench.write_vcd(&mut recording).unwrap();
    let recording = String::from_utf8(recording).unwrap();
    let time = |at: usize| {
        recording[at + 2..]
            .lines()
            .next()
            .unwrap()
            .parse::<u64>()
            .unwrap()
    };
    let cuts = Vec::from_iter(
        recording
            .match_indices("\n#")
            .map(|it| it.0)
            .filter(|&at| time(at) > start),
    );
    assert!(!cuts.is_empty());
    for &cut in cuts.iter().step_by(cuts.len().div_ceil(40)) {
        let mut model = fresh();
        lcd_sim::replay::Replay::new()
            .play(&mut model, &recording.as_bytes()[..=cut])
            .unwrap();
        assert!(model.picture().get(0, 0), "dark at {} ns", time(cut));
    }
}

macro_rules! on_chips {
    ($($name:ident: $model:expr, $bus:ident, $blocking:ident, $async:ident, $config:expr $(, $buffer:expr)?;)*) => {$(
        #[test]
        fn $name() {
            use ::$name::{$async, $blocking, Config};
            const CONFIG: Config = $config;
            let bench = Bench::recording($model);
            exercise(&bench, &mut $blocking::init(bench.$bus(), &CONFIG $(, $buffer)?).unwrap()).unwrap();
            let bench = Bench::recording($model);
            let mut lcd = block_on($async::init(bench.$bus(), &CONFIG $(, $buffer)?)).unwrap();
            block_on(exercise_async(&bench, &mut lcd)).unwrap();
            bench.assert_clean();

            // The microcontroller sleeps, and loses its RAM.
            let bench = Bench::recording($model);
            let mut lcd = $blocking::init(bench.$bus(), &CONFIG $(, $buffer)?).unwrap();
            let before = draw(&mut lcd, 1);
            lcd.flush().unwrap();
            bench.advance(50_000_000);
            let start = bench.now();
            let mut lcd = $blocking::resume(bench.$bus(), &CONFIG $(, $buffer)?).unwrap();
            bench.assert_shows(&before);
            // Most of this one's bytes are those of a blank framebuffer, and must be sent all the
            // same.
            Pixel(Point::zero(), BinaryColor::On).draw(&mut lcd).unwrap();
            lcd.flush().unwrap();
            bench.assert_shows(&Picture::from_fn(before.width(), before.height(), |x, y| x + y == 0));
            assert!(bench.now() - start < 4_000_000);
            bench.assert_clean();
            assert_never_dark(&bench, start, || $model);
        }
    )*};
}

fn buffer(len: usize) -> &'static mut [u8] {
    vec![0xA5; len].leak()
}

on_chips! {
    ra8835: lcd_sim::ra8835::Ra8835::new(lcd_sim::ra8835::Config::new(I8080).size(32, 16)).unwrap(),
        bus_8080, Ra8835, Ra8835Async, Config::new(32, 16), buffer(CONFIG.buffer_len());
    ra8802: lcd_sim::ra8802::Ra8802::new(lcd_sim::ra8802::Config::new(I8080).size(32, 16)).unwrap(),
        bus_8080, Ra8802, Ra8802Async, Config::new(32, 16), buffer(CONFIG.buffer_len());
    ra8816: lcd_sim::cog::Ra8816::new(I8080).unwrap().with_size(32, 32).unwrap(),
        bus_8080, Ra8816, Ra8816Async, Config::new(32, 32), buffer(CONFIG.buffer_len());
    ra8825: lcd_sim::cog::Ra8825::new(I8080).unwrap().with_size(32, 16).unwrap(),
        bus_8080, Ra8825, Ra8825Async, Config::new(32, 16), buffer(CONFIG.buffer_len());
    ga1621: lcd_sim::ga1621::Ga1621::new(), bus_1621, Ga1621, Ga1621Async, Config::PDC_6X1;
}
