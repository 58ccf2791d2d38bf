//! What is worth telling and is no violation: near misses, likely causes and a missing start-up.

use std::fmt;

use super::Log;

/// How many rules' near misses are kept. No model has as many rules.
const KEPT_RULES: usize = 32;
/// How many I2C addresses a remark names.
const NAMED_ADDRESSES: usize = 8;

/// A timing rule that was missed by no more than the tolerance.
#[derive(Clone, Debug)]
struct NearMiss {
    what: String,
    worst: u64,
    count: u64,
}

/// The I2C transfers that were not for the chip.
#[derive(Clone, Copy, Debug, Default)]
struct Strays {
    own_address: u8,
    /// One bit for each address.
    addresses: u128,
    count: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Remarks {
    strays: Strays,
    counted: Vec<(&'static str, u64)>,
    near_misses: Vec<NearMiss>,
    memory_written: bool,
}

/// How often something happened, in words.
pub(super) struct Times(pub u64);

impl fmt::Display for Times {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            1 => f.write_str("once"),
            count => write!(f, "{count} times"),
        }
    }
}

impl fmt::Display for NearMiss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (what, worst, times) = (&self.what, self.worst, Times(self.count));
        write!(f, "{what} was too short by at most {worst} ns ({times})")
    }
}

impl fmt::Display for Strays {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut addresses = (0..128).filter(|address| self.addresses >> address & 1 != 0);
        let named: Vec<_> = (addresses.by_ref().take(NAMED_ADDRESSES))
            .map(|address| format!("{address:02X}h"))
            .collect();
        write!(f, "I2C transfers went to {}", named.join(", "))?;
        if let more @ 1.. = addresses.count() {
            write!(f, " and {more} more")?;
        }
        let (times, own) = (Times(self.count), self.own_address);
        write!(f, " ({times}), but the chip's address is {own:02X}h")
    }
}

impl Log {
    /// What is worth telling and is no violation, one line each: likely causes of a bad picture,
    /// then the timing rules that were missed within the [tolerance](Self::set_tolerance).
    pub fn remarks(&self) -> Vec<String> {
        let remarks = &self.remarks;
        let strays = (remarks.strays.count > 0).then(|| remarks.strays.to_string());
        let counted = remarks.counted.iter();
        (strays.into_iter())
            .chain(counted.map(|&(text, count)| format!("{text} ({})", Times(count))))
            .chain(remarks.near_misses.iter().map(NearMiss::to_string))
            .collect()
    }

    /// Makes a timing miss of at most `ns`, beyond the [resolution](Self::set_resolution), a
    /// [remark](Self::remarks) instead of a violation. The default is 0.
    ///
    /// Any tolerance above 0 also allows `cs` to rise before the end of a parallel write strobe,
    /// and an access during the time that the RA8802's model only guesses for scaled text.
    pub fn set_tolerance(&mut self, ns: u64) {
        self.tolerance = ns;
    }

    /// Whether the host wrote display memory and has never set the chip up, as in a capture of a
    /// device that was already running. A set-up that follows the write counts.
    ///
    /// | Chip | What sets it up |
    /// |---|---|
    /// | RA8835 | SYSTEM SET with more than the one parameter that wakes it |
    /// | RA8802 | a write to the display window or SCCR |
    /// | RA8816, RA8825 | a write to SYSR or DRCR_B |
    /// | GA1621 | SYS EN |
    pub fn lacks_start_up(&self) -> bool {
        self.remarks.memory_written && !self.set_up
    }

    pub(crate) fn note_set_up(&mut self) {
        self.set_up = true;
    }

    /// Notes that the host wrote display memory, whether or not the chip took it.
    #[inline]
    pub(crate) fn note_memory_write(&mut self) {
        self.remarks.memory_written = true;
    }

    /// Whether what works in the field is allowed, though the rules forbid it.
    pub(crate) fn is_tolerant(&self) -> bool {
        self.tolerance > 0
    }

    /// Whether `what` passes although it was `short` ns too short. A near miss is counted.
    #[inline]
    pub(crate) fn forgives(&mut self, what: &str, short: u64) -> bool {
        let certain = short.saturating_sub(self.resolution);
        if (1..=self.tolerance).contains(&certain) {
            self.near_miss(what, short);
        }
        certain <= self.tolerance
    }

    #[cold]
    fn near_miss(&mut self, what: &str, short: u64) {
        let misses = &mut self.remarks.near_misses;
        if let Some(miss) = misses.iter_mut().find(|it| it.what == what) {
            miss.worst = miss.worst.max(short);
            miss.count += 1;
        } else if misses.len() < KEPT_RULES {
            misses.push(NearMiss {
                what: what.to_owned(),
                worst: short,
                count: 1,
            });
        }
    }

    /// Counts one more case of a remark.
    pub(crate) fn remark(&mut self, text: &'static str) {
        let counted = &mut self.remarks.counted;
        match counted.iter_mut().find(|it| it.0 == text) {
            Some((_, count)) => *count += 1,
            None => counted.push((text, 1)),
        }
    }

    /// Counts an I2C transfer to the 7-bit `address`, which is not the chip's.
    pub(crate) fn stray_transfer(&mut self, address: u8, own_address: u8) {
        let strays = &mut self.remarks.strays;
        strays.own_address = own_address;
        strays.addresses |= 1 << address;
        strays.count += 1;
    }
}
