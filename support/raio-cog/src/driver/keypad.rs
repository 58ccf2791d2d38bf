//! The 4x5 keypad.

use core::num::NonZeroU8;

#[twin]
use lcd_bus::{AsyncBus, AsyncReadBus};
use lcd_driver::LinkResult;
use lcd_twin::twin;

#[twin]
use super::CogAsync;
use super::Outcome;
use super::resume::Inherited;
use crate::registers::{KeyControl, Register};
use crate::{Debounce, Error, Interrupts, ScanPeriod, Variant};

/// How the keypad is scanned.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[must_use]
pub struct Keypad {
    debounce: Debounce,
    period: ScanPeriod,
}

impl Keypad {
    /// A scan each millisecond, and keys that have to be still for 16 scans.
    pub const fn new() -> Self {
        Self {
            debounce: Debounce::Scans16,
            period: ScanPeriod::Ms1,
        }
    }

    /// Sets how long a key has to be still.
    pub const fn with_debounce(self, debounce: Debounce) -> Self {
        Self { debounce, ..self }
    }

    /// Sets how long a scan takes.
    pub const fn with_period(self, period: ScanPeriod) -> Self {
        Self { period, ..self }
    }
}

/// One of the 20 keys.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Key(u8);

impl Key {
    /// The key between a strobe (KST0 to KST3) and an input (KIN0 to KIN4).
    pub const fn new(strobe: u8, input: u8) -> Option<Self> {
        if strobe < 4 && input < 5 {
            Some(Self(5 * strobe + input))
        } else {
            None
        }
    }

    /// The datasheet's number, 0 to 19: five times the strobe, plus the input.
    pub const fn number(self) -> u8 {
        self.0
    }

    /// Its KST line.
    pub const fn strobe(self) -> u8 {
        self.0 / 5
    }

    /// Its KIN line.
    pub const fn input(self) -> u8 {
        self.0 % 5
    }
}

/// What a key did. Each press is followed by its release.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum KeyEvent {
    /// It went down.
    Press(Key),
    /// It has been down for about a second.
    LongPress(Key),
    /// It came up.
    Release(Key),
}

/// The keys that are down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Keys(u32);

impl Keys {
    /// Whether a key is down.
    pub const fn contains(self, key: Key) -> bool {
        self.0 >> key.0 & 1 != 0
    }

    /// Whether no key is down.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The keys, by their numbers.
    pub fn iter(self) -> impl Iterator<Item = Key> {
        (0..20).map(Key).filter(move |&key| self.contains(key))
    }
}

/// The key whose press has been reported, and whose release has not.
#[derive(Clone, Copy, Debug)]
pub(super) struct Held {
    key: Key,
    stage: Stage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Pressed,
    /// Its long press has been reported too.
    Long,
    /// The chip's scan was stopped, so the chip will not report its release.
    Forgotten,
}

/// What the chip's key register says.
#[derive(Clone, Copy)]
enum Code {
    Down(Key),
    Long(Key),
    /// The datasheets print the release as "42", which may be 42h or 2Ah. Neither is a key.
    Up,
}

impl Code {
    /// Keys are numbered in BCD, and from 20 when held (register 07h).
    fn decode(register: u8) -> Self {
        match (register >> 4 & 7, register & 0x0F) {
            (tens @ 0..=1, units @ 0..=9) => Self::Down(Key(10 * tens + units)),
            (tens @ 2..=3, units @ 0..=9) => Self::Long(Key(10 * (tens - 2) + units)),
            _ => Self::Up,
        }
    }
}

/// The next event, and whether it uses up the chip's news.
///
/// The chip keeps only its latest code, so a slow poll can miss one. A missed press or release is
/// reported first, and the code is left for the next poll.
fn next_event(held: Option<Held>, code: Code, news: bool) -> (Option<KeyEvent>, bool) {
    match (held, code) {
        (None, Code::Down(key)) if news => (Some(KeyEvent::Press(key)), true),
        (None, Code::Long(key)) if news => (Some(KeyEvent::Press(key)), false),
        (None, _) => (None, true),
        (Some(held), _) if held.stage == Stage::Forgotten => {
            (Some(KeyEvent::Release(held.key)), false)
        }
        (Some(held), Code::Up) => (Some(KeyEvent::Release(held.key)), true),
        (Some(held), Code::Down(key)) if key == held.key && !news => (None, true),
        (Some(held), Code::Long(key)) if key == held.key => (
            (held.stage == Stage::Pressed).then_some(KeyEvent::LongPress(key)),
            true,
        ),
        (Some(held), _) => (Some(KeyEvent::Release(held.key)), false),
    }
}

/// The flag in the key register that says that its code is new (register 07h).
const NEWS: u8 = 0x80;
/// A strobe gets a whole scan at the fastest rate to stabilise (table 5-8).
const STROBE_NS: u32 = 1_100_000;

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// Turns the keypad on for [`poll_key`](Self::poll_key) and for waking, or off. Turning
    /// it off discards a key press that has not been polled.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn set_keypad(&mut self, keypad: Option<Keypad>) -> Outcome<B> {
        let on = (KeyControl::ENABLE | KeyControl::AUTOMATIC).bits();
        let bits = keypad.map_or(0, |keypad| on | keypad.debounce as u8 | keypad.period as u8);
        self.chip.link.check_awake()?;
        self.chip.claim(Inherited::KEYPAD, &[Register::Keys]);
        self.chip
            .update(Register::Keys, !KeyControl::INTERRUPT.bits(), bits);
        if keypad.is_none() {
            // A later scan reports a held key again, and the old flag would make that two presses.
            self.let_key_go();
            self.restart_scan().await?;
        }
        Ok(self.chip.send_settings().await?)
    }

    /// Notes that the key register is about to get another value than the user's. The shadow keeps
    /// the user's, so the next call restores it if this one does not end.
    pub(super) fn interrupt_scan(&mut self) {
        self.chip.shadow.forget(Register::Keys as u8);
        self.is_scan_spoilt = true;
    }

    /// Stops the scan, clears its flag, and sets it up as the user has it. A key that is down is
    /// then reported anew.
    pub(super) async fn restart_scan(&mut self) -> LinkResult<B> {
        self.interrupt_scan();
        self.chip.wait_until_free().await;
        let register = Register::Keys;
        self.chip.link.write_register(register as u8, 0).await?;
        // A press during a manual scan raises the flag, which would make an old code look new.
        self.lower_flags(Interrupts::KEY).await?;
        self.is_scan_spoilt = false;
        self.chip.refresh_all(&[register]).await
    }

    /// Reads the code of the automatic scan.
    async fn read_key_code(&mut self) -> LinkResult<B, u8>
    where
        B: AsyncReadBus,
    {
        self.chip.link.check()?;
        if self.is_scan_spoilt {
            self.restart_scan().await?;
        }
        self.chip.send_settings().await?;
        self.chip.link.read_register(Register::Keys as u8).await
    }

    /// Keeps a new press for `poll_key`, before its release can replace it in the chip. It returns
    /// whether the chip's scan has found a key that is down.
    pub(super) async fn catch_key(&mut self) -> LinkResult<B, bool>
    where
        B: AsyncReadBus,
    {
        let is_automatic = self.chip.has(Register::Keys, KeyControl::AUTOMATIC.bits());
        if !is_automatic && !self.has_inherited_keypad() {
            return Ok(false);
        }
        let register = self.read_key_code().await?;
        let is_new = register & NEWS != 0 && !matches!(Code::decode(register), Code::Up);
        if is_new {
            self.unreported = self.unreported.or(NonZeroU8::new(register));
        }
        Ok(is_new || self.held.is_some_and(|held| held.stage != Stage::Forgotten))
    }

    /// Has the next poll report the release of a held key, for a scan that is about to stop.
    pub(super) fn let_key_go(&mut self) {
        self.unreported = None;
        self.chip.inherited.remove(Inherited::HELD_KEY);
        if let Some(held) = &mut self.held {
            held.stage = Stage::Forgotten;
        }
    }
}

#[twin]
impl<C: Variant, B: AsyncBus, const FRAMES: usize> CogAsync<'_, C, B, FRAMES> {
    /// The next thing that a key has done, which also clears [`Interrupts::KEY`]. Call it until it
    /// gives `None`, on that interrupt or every few tens of milliseconds.
    ///
    /// The chip follows one key at a time, and forgets a whole tap that falls between two polls.
    /// Leave the flag to this call: a press whose flag was cleared elsewhere is missed.
    ///
    /// A key may be held across `resume`. Its press then counts as reported by the earlier run, so
    /// the first event can be a long press. Its release is reported only after an event of this
    /// run, because the chip does not say which key came up.
    ///
    /// ```
    /// # use ra8825::{Key, KeyEvent, Keypad};
    /// # let bench = lcd_sim::Bench::new(lcd_sim::cog::Ra8825::new(lcd_sim::Interface::ThreeWire)?);
    /// # let mut lcd = ra8825::Ra8825::init_unbuffered(bench.bus_3wire(), &ra8825::Config::PANEL_128X32)?;
    /// const ENTER: Key = Key::new(1, 2).unwrap();
    ///
    /// lcd.set_keypad(Some(Keypad::new()))?;
    /// # bench.with_model(|chip| chip.press(lcd_sim::cog::Key::new(1, 2).unwrap()));
    /// # bench.advance(50_000_000);
    /// while let Some(event) = lcd.poll_key()? {
    ///     if event == KeyEvent::Press(ENTER) {
    ///         lcd.set_backlight_timer(Some(10))?;
    ///     }
    /// }
    /// # assert!(bench.model().is_el_on());
    /// # bench.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Gives `Unsupported` while the keypad is off. It also fails if the chip is out of step, or if
    /// the bus fails.
    ///
    /// # Cancellation
    ///
    /// If this is dropped or fails, the next call reports the event. Make that call without waiting
    /// for INT, which may have gone high already.
    pub async fn poll_key(&mut self) -> Outcome<B, Option<KeyEvent>>
    where
        B: AsyncReadBus,
    {
        if !self.chip.has(Register::Keys, KeyControl::AUTOMATIC.bits()) {
            return Err(Error::Unsupported("a keypad that is turned on"));
        }
        let latest = self.read_key_code().await?;
        let register = self.unreported.map_or(latest, NonZeroU8::get);
        let news = register & NEWS != 0;
        let code = Code::decode(register);
        if let (Code::Long(key), true) = (code, news)
            && self.chip.inherited.contains(Inherited::HELD_KEY)
        {
            let stage = Stage::Pressed;
            self.held = Some(Held { key, stage });
        }
        if news {
            self.chip.inherited.remove(Inherited::HELD_KEY);
        }
        let (event, used) = next_event(self.held, code, news);
        if news && used {
            // If the chip has newer news, its flag stays for the next poll.
            if latest == register {
                // A write that fails or is dropped may have cleared the flag all the same.
                self.unreported = NonZeroU8::new(register);
                self.clear_interrupts(Interrupts::KEY).await?;
            }
            self.unreported = None;
        }
        self.held = match event {
            Some(KeyEvent::Press(key)) => Some(Held {
                key,
                stage: Stage::Pressed,
            }),
            Some(KeyEvent::LongPress(key)) => Some(Held {
                key,
                stage: Stage::Long,
            }),
            Some(KeyEvent::Release(_)) => None,
            None => self.held,
        };
        Ok(event)
    }

    /// Reads all 20 keys as they are now, with no debouncing. It takes about 5 ms, and works
    /// whether or not the keypad is on. Without diodes, three keys can feign a fourth.
    ///
    /// It starts the keypad's own scan afresh: [`poll_key`](Self::poll_key) reports a key that was
    /// down as released, and as pressed again if it still is.
    ///
    /// # Errors
    ///
    /// Fails if the chip is asleep or out of step, or the bus fails.
    pub async fn scan_keys(&mut self) -> Outcome<B, Keys>
    where
        B: AsyncReadBus,
    {
        self.chip.link.check_awake()?;
        self.chip.send_settings().await?;
        let (register, mut keys) = (Register::Keys as u8, 0);
        self.chip.inherited.remove(Inherited::KEYPAD);
        self.interrupt_scan();
        self.let_key_go();
        for strobe in 0..4 {
            let choose = (KeyControl::ENABLE | KeyControl::CHOOSE_STROBE).bits() | strobe;
            self.chip.link.write_register(register, choose).await?;
            self.chip.link.wait_ns(STROBE_NS).await;
            // The inputs have pull-ups, so a key reads as 0.
            keys |=
                u32::from(!self.chip.link.read_register(register).await? & 0x1F) << (5 * strobe);
        }
        self.restart_scan().await?;
        Ok(Keys(keys))
    }
}
