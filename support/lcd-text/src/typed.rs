//! What the characters that people type mean to a display.

const FIRST_USER_GLYPH: u32 = 0xE000;

/// The private-use character, U+E000 + `slot`, that stands for a user glyph inside a string.
///
/// ```
/// const BATTERY: char = lcd_text::user_glyph(2);
/// assert_eq!(format!("{BATTERY} 80%"), "\u{E002} 80%");
/// ```
#[must_use]
pub const fn user_glyph(slot: u8) -> char {
    match char::from_u32(FIRST_USER_GLYPH + slot as u32) {
        Some(character) => character,
        None => char::REPLACEMENT_CHARACTER,
    }
}

/// The nearest Latin-1 to a character, for a display that has no ROM: nothing if it is invisible,
/// and the character itself if there is nothing nearer.
#[doc(hidden)]
pub fn plain(character: char) -> impl Iterator<Item = char> {
    let (spelling, itself) = match (role(character), stand_in(character)) {
        (Role::Invisible, _) => ([0; 3], None),
        (_, Some(spelling)) => (spelling, None),
        (_, None) => ([0; 3], Some(character)),
    };
    let spelt = spelling.into_iter().take_while(|&byte| byte != 0);
    spelt.map(char::from).chain(itself)
}

/// The part that a character plays, whatever the character set.
pub(crate) enum Role {
    Printable,
    Invisible,
    CarriageReturn,
    LineFeed,
    Tab,
    UserGlyph(u8),
}

pub(crate) const fn role(character: char) -> Role {
    match character {
        '\r' => Role::CarriageReturn,
        '\n' | '\u{2028}' | '\u{2029}' => Role::LineFeed,
        '\t' => Role::Tab,
        // Soft hyphen, zero-width spaces and joiners, direction marks, variation selectors
        // and the byte-order mark.
        '\u{AD}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}'
        | '\u{FE00}'..='\u{FE0F}'
        | '\u{FEFF}' => Role::Invisible,
        '\u{E000}'..='\u{E0FF}' => Role::UserGlyph((character as u32 - FIRST_USER_GLYPH) as u8),
        _ => Role::Printable,
    }
}

/// Up to three Latin-1 characters, padded with zeros, to print for one that the ROM lacks.
pub(crate) const fn stand_in(character: char) -> Option<[u8; 3]> {
    const DEGREE: u8 = 0xB0;
    const FULL_WIDTH_OFFSET: u32 = '！' as u32 - '!' as u32;
    let single = match character {
        '…' | '⋯' => return Some(*b"..."),
        '℃' => return Some([DEGREE, b'C', 0]),
        '℉' => return Some([DEGREE, b'F', 0]),
        '！'..='～' => (character as u32 - FULL_WIDTH_OFFSET) as u8,
        '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => b' ',
        '‘'..='‛' | '′' | '\u{2BC}' => b'\'',
        '“'..='‟' | '″' | '「'..='』' => b'"',
        // Hyphens, dashes and the minus sign.
        '\u{2010}'..='\u{2015}' | '\u{2212}' => b'-',
        // The fraction and division slashes.
        '\u{2044}' | '\u{2215}' => b'/',
        // The ring above and the ordinal indicator, which many keyboards have in its place.
        '\u{2DA}' | '\u{BA}' => DEGREE,
        '。' => b'.',
        '、' => b',',
        '【' | '〔' | '〖' => b'[',
        '】' | '〕' | '〗' => b']',
        '《' | '〈' => b'<',
        '》' | '〉' => b'>',
        '〜' => b'~',
        '×' => b'x',
        _ => return None,
    };
    Some([single, 0, 0])
}
