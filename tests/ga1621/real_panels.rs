//! The default configuration, on every chip and HAL that fits the evidence.

use ga1621::{Config, Frame, Ga1621, Glass};
use lcd_sim::ga1621::{Oscillator, Quirk};
use lcd_sim::wiring::{Bus1621, Bus1621Spi};
use lcd_tests::Hardship;

use crate::rig::*;

fn bring_up<B: Wiring>(hardship: &Hardship<Quirk>) {
    println!("{hardship:?}");
    let bench = afflicted(hardship);
    let mut lcd = Ga1621::init(B::wire(&bench), &Config::PDC_6X1).unwrap();
    assert_eq!(bench.model().ram(), [0; 32]);
    lcd.print("123456").unwrap();
    lcd.flush().unwrap();
    lcd.write_memory(30, &[0xF; 2]).unwrap();
    lcd.sleep().unwrap();
    lcd.wake().unwrap();
    lcd.print("123856").unwrap();
    lcd.flush().unwrap();
    let chip = bench.model();
    assert_eq!(chip.face().text(), "123856");
    assert_eq!(
        (chip.oscillator(), chip.tone(), chip.is_irq_enabled()),
        (Oscillator::Rc, None, false)
    );
    bench.assert_clean();
}

#[test]
fn the_number_shows_under_every_hardship() {
    for hardship in Hardship::all(Quirk::ALL) {
        bring_up::<Bus1621>(&hardship);
        bring_up::<Bus1621Spi>(&hardship);
    }
}

#[test]
fn double_buffering_works() {
    let (bench, mut lcd) = start_unwatched::<Bus1621>(Config::PDC_6X1);
    let mut back = Frame::new(&Glass::PDC_6X1);
    lcd.print("111111").unwrap();
    back.print("222222").unwrap();
    for expected in ["111111", "222222", "111111"] {
        lcd.flush().unwrap();
        assert_eq!(bench.model().face().text(), expected);
        std::mem::swap(lcd.frame_mut(), &mut back);
    }
}
