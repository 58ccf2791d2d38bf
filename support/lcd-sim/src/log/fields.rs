//! Tables that put the fields of a command or a register into words.

#[derive(Clone, Copy, Debug)]
enum Words {
    /// Said if the field is not 0.
    Flag(&'static str),
    /// One text for each value. An empty or missing one says nothing.
    Choice(&'static [&'static str]),
    /// A text whose `{}` is `(value + plus) * times`.
    Number {
        text: &'static str,
        plus: u32,
        times: u32,
    },
    /// A text whose `{}` is the value in four hex digits.
    Address(&'static str),
    /// Made from all of the bytes.
    Computed(fn(&[u8]) -> Option<String>),
}

/// Some bits of a byte, and what they mean. A mask above FF reaches into the next byte.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    byte: usize,
    mask: u16,
    words: Words,
}

const fn field(mask: u16, words: Words) -> Field {
    Field {
        byte: 0,
        mask,
        words,
    }
}

pub(crate) const fn flag(mask: u16, text: &'static str) -> Field {
    field(mask, Words::Flag(text))
}

pub(crate) const fn choice(mask: u16, texts: &'static [&'static str]) -> Field {
    field(mask, Words::Choice(texts))
}

pub(crate) const fn number(mask: u16, text: &'static str) -> Field {
    field(
        mask,
        Words::Number {
            text,
            plus: 0,
            times: 1,
        },
    )
}

/// A count that is stored less one.
pub(crate) const fn count(mask: u16, text: &'static str) -> Field {
    count_of(mask, 1, text)
}

/// A count that is stored less one, in units of `times`.
pub(crate) const fn count_of(mask: u16, times: u32, text: &'static str) -> Field {
    field(
        mask,
        Words::Number {
            text,
            plus: 1,
            times,
        },
    )
}

/// An address in two bytes, the low one first.
pub(crate) const fn address(text: &'static str) -> Field {
    field(0xFFFF, Words::Address(text))
}

pub(crate) const fn computed(words: fn(&[u8]) -> Option<String>) -> Field {
    field(0xFF, Words::Computed(words))
}

impl Field {
    /// The same field in another byte than the first.
    pub(crate) const fn at(self, byte: usize) -> Self {
        Self { byte, ..self }
    }

    /// What the field says, if its bytes have come and it has anything to say.
    fn say(&self, bytes: &[u8]) -> Option<String> {
        let high = if self.mask > 0xFF {
            *bytes.get(self.byte + 1)?
        } else {
            0
        };
        let word = u16::from_le_bytes([*bytes.get(self.byte)?, high]);
        let value = (word & self.mask) >> self.mask.trailing_zeros();
        match self.words {
            Words::Flag(text) => (value != 0).then(|| text.to_owned()),
            Words::Choice(texts) => {
                let text = texts.get(usize::from(value))?;
                (!text.is_empty()).then(|| (*text).to_owned())
            }
            Words::Number { text, plus, times } => {
                Some(text.replace("{}", &((u32::from(value) + plus) * times).to_string()))
            }
            Words::Address(text) => Some(text.replace("{}", &format!("{value:04X}"))),
            Words::Computed(words) => words(bytes),
        }
    }
}

/// A colon and what `fields` say about `bytes`, or nothing if they say nothing.
pub(super) fn explain(fields: &[Field], bytes: &[u8]) -> String {
    let said: Vec<_> = fields.iter().filter_map(|it| it.say(bytes)).collect();
    if said.is_empty() {
        String::new()
    } else {
        format!(": {}", said.join(", "))
    }
}
