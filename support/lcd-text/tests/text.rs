//! Which codes each kind of text turns into, and how bad text is refused.

use core::fmt;

use lcd_text::{
    Area, Charset, Codes, Encoding, Error, Formatted, Layout, Pen, Rom, Text, big5, gb2312,
    user_glyph,
};

const ASCII: Rom = Rom::new(Charset::ASCII);
const GB: Rom = Rom::new(Charset::GB2312).with_user_glyphs(&[0xFFF0..=0xFFF7]);
const GB_LITERALS: Rom = Rom::new(Charset::GB2312_LITERALS).with_user_glyphs(&[0xFFF0..=0xFFF7]);
const BIG5_LEVEL_1: Rom = Rom::new(Charset::BIG5).with_last_code(0xC67E);
const RA8835: Rom = Rom::new(Charset::RA8835).with_user_glyphs(&[0x80..=0x9F, 0xE0..=0xFF]);
const LAYOUT: Layout = Layout::new(Area::new(0, 0, 40, 240), 1, 16);

fn sent(text: impl Text, rom: Rom) -> Result<Vec<u8>, Error> {
    let glyphs = LAYOUT.place(text, rom, Pen::default())?;
    Ok(glyphs.flat_map(|glyph| glyph.bytes().to_vec()).collect())
}

fn message(text: impl Text, rom: Rom) -> String {
    sent(text, rom).unwrap_err().to_string()
}

#[test]
fn every_kind_of_text_gives_the_same_codes() {
    let expected = Ok(b"\xCB\xAE\xCE\xC2 25\xA1\xE6".to_vec());
    let (owned, degrees) = (String::from("水温 25℃"), 25);
    assert_eq!(sent("水温 25℃", GB), expected);
    assert_eq!(sent(&owned, GB), expected);
    assert_eq!(sent(format_args!("水温 {degrees}℃"), GB), expected);
    assert_eq!(
        sent(Formatted::<12>::new(format_args!("{owned}")).unwrap(), GB),
        expected
    );
    assert_eq!(sent(gb2312!("水温 25℃"), GB_LITERALS), expected);
    assert_eq!(
        sent(Codes::new(b"\xCB\xAE\xCE\xC2 25\xA1\xE6"), GB_LITERALS),
        expected
    );
    assert_eq!(sent('水', GB).unwrap(), b"\xCB\xAE");
    assert_eq!(
        sent(big5!("水溫"), BIG5_LEVEL_1).unwrap(),
        b"\xA4\xF4\xB7\xC5"
    );
    assert_eq!(sent(gb2312!(""), GB).unwrap(), b"");
}

#[test]
fn a_literal_is_placed_like_its_string() {
    const TEXT: &str = "\u{FEFF}水\r\n\t温\u{A0}℉\r\u{E007}·・—―\n~";
    let literal = LAYOUT
        .place(gb2312!(TEXT), GB_LITERALS, Pen::default())
        .unwrap();
    let string = LAYOUT.place(TEXT, GB, Pen::default()).unwrap();
    assert_eq!(literal.clone().count(), 15);
    assert!(literal.eq(string));
}

#[test]
fn a_literal_needs_its_own_rom() {
    let (text, rom) = (Encoding::Big5, Encoding::Gb2312);
    assert_eq!(
        sent(big5!("水"), GB),
        Err(Error::WrongEncoding { text, rom })
    );
    assert_eq!(
        message(gb2312!("水"), ASCII),
        "the text is in GB2312 but the font is in ASCII"
    );
}

#[test]
#[should_panic(expected = "GB2312 has no code for '溫' (U+6EAB)")]
fn the_build_error_names_the_character() {
    lcd_text::__private::encoded_len(Charset::GB2312, "水溫");
}

#[test]
#[should_panic(expected = "Big5 has no code for '😀' (U+1F600)")]
fn the_build_error_names_a_character_beyond_the_basic_plane() {
    lcd_text::__private::encoded_len(Charset::BIG5, "😀");
}

#[test]
fn typed_text_uses_the_roms_glyph_or_else_ascii() {
    let typed = "\u{FEFF}“a”\u{A0}b\u{200B}，‘c’\u{3000}（１）—…。";
    assert_eq!(sent(typed, ASCII).unwrap(), b"\"a\" b,'c' (1)-....");
    assert_eq!(
        sent("“，\u{3000}–", GB).unwrap(),
        b"\xA1\xB0\xA3\xAC\xA1\xA1-"
    );
    assert_eq!(sent("25℃ ¥→", RA8835).unwrap(), b"25\xDFC \x5C\x7E");
    assert_eq!(
        sent("é\u{AD}\u{A0}℉", Rom::new(Charset::LATIN_1)).unwrap(),
        b"\xE9 \xB0F"
    );
}

#[test]
fn a_narrow_set_comes_before_the_chinese_one() {
    assert_eq!(sent("é水", GB).unwrap(), b"\xA8\xA6\xCB\xAE");
    assert_eq!(
        sent("é水", GB.with_narrow(Charset::LATIN_1)).unwrap(),
        b"\xE9\xCB\xAE"
    );
}

#[test]
fn a_character_without_a_glyph_is_named() {
    assert_eq!(
        message("水溫", GB),
        "no glyph for '溫' (U+6EAB) at position 1"
    );
    assert_eq!(
        message("25℃", ASCII),
        "no glyph for '℃' (U+2103) at position 2"
    );
    assert_eq!(
        message("＼", RA8835),
        "no glyph for '＼' (U+FF3C) at position 0"
    );
    assert_eq!(
        message("a\x1B", GB_LITERALS),
        "no glyph for control character U+001B at position 1"
    );
    assert_eq!(
        sent("a水", GB_LITERALS),
        Err(Error::NoTable {
            character: '水',
            position: 1
        })
    );
    for character in ['\0', '\x7F', '\u{85}', '~', '\\'] {
        assert_eq!(
            sent(character, RA8835),
            Err(Error::NoGlyph {
                character,
                position: 0
            })
        );
    }
}

#[test]
fn a_replacement_is_used_only_where_needed() {
    let with = |replacement| GB.with_replacement(Some(replacement));
    assert_eq!(sent("a溫\0", with('?')).unwrap(), b"a??");
    assert_eq!(sent("溫", with('□')).unwrap(), b"\xA1\xF5");
    assert_eq!(sent("溫", with(user_glyph(1))).unwrap(), b"\xFF\xF1");
    for character in ['😀', '\n', user_glyph(8)] {
        assert_eq!(
            sent("溫", with(character)),
            Err(Error::InvalidReplacement { character })
        );
    }
}

#[test]
fn the_rom_stops_at_its_last_code() {
    // 籲 is the last of level 1 and 乂 the first of level 2.
    let beyond = Err(Error::CodeBeyondRom {
        code: 0xC940,
        position: 1,
    });
    assert_eq!(sent("籲", BIG5_LEVEL_1).unwrap(), b"\xC6\x7E");
    assert_eq!(
        sent("籲乂", BIG5_LEVEL_1),
        Err(Error::NoGlyph {
            character: '乂',
            position: 1
        })
    );
    assert_eq!(sent(big5!("籲乂"), BIG5_LEVEL_1), beyond);
    assert_eq!(sent(Codes::new(b"a\xC9\x40"), BIG5_LEVEL_1), beyond);
    assert_eq!(
        sent(big5!("乂"), BIG5_LEVEL_1.with_replacement(Some('?'))).unwrap(),
        b"?"
    );
}

#[test]
fn user_glyphs_follow_the_chips_rule() {
    assert_eq!(sent("\u{E000}\u{E007}", GB).unwrap(), b"\xFF\xF0\xFF\xF7");
    assert_eq!(
        sent("\u{E000}\u{E01F}\u{E020}\u{E03F}", RA8835).unwrap(),
        b"\x80\x9F\xE0\xFF"
    );
    for (slot, rom) in [(8, GB), (255, GB_LITERALS), (64, RA8835), (0, ASCII)] {
        let character = user_glyph(slot);
        assert_eq!(
            sent(character, rom),
            Err(Error::NoGlyph {
                character,
                position: 0
            })
        );
    }
}

#[test]
fn raw_codes_are_checked_but_not_interpreted() {
    assert_eq!(
        sent(Codes::new(b"\0\n\x9F\xFF\xF0"), GB).unwrap(),
        b"\0\n\x9F\xFF\xF0"
    );
    assert_eq!(sent(Codes::new(b"\xB1"), RA8835).unwrap(), b"\xB1");
    assert_eq!(sent(Codes::narrow(b"\xCB"), GB).unwrap(), b"\xCB");
    assert_eq!(
        sent(Codes::new(b"\xCB\xAE\xCE"), GB),
        Err(Error::DanglingLeadByte { position: 2 })
    );
    for code in [0xCB41_u16, 0xA0A1, 0xFFF8] {
        let error = Error::InvalidCode { code, position: 0 };
        assert_eq!(sent(Codes::new(&code.to_be_bytes()), GB), Err(error));
    }
}

#[test]
fn formatting_is_whole_or_an_error() {
    struct Fails;
    impl fmt::Display for Fails {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    struct IgnoresErrors;
    impl fmt::Display for IgnoresErrors {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.pad(&"a".repeat(200)).or(Ok(()))
        }
    }
    let too_long = Err(Error::TooLong { capacity: 128 });
    assert_eq!(sent(format_args!("{:128}", 1), GB).unwrap().len(), 128);
    assert_eq!(sent(format_args!("{:129}", 1), GB), too_long);
    assert_eq!(sent(format_args!("{IgnoresErrors}"), GB), too_long);
    assert_eq!(sent(format_args!("{Fails}"), GB), Err(Error::Format));
}

#[test]
fn a_character_map_comes_first_and_serves_stand_ins_and_the_replacement() {
    let rom = ASCII.with_character_map(&[('°', 0), ('ß', 0xDF), ('ß', 1), ('$', 0xA4)]);
    assert_eq!(sent("aß$℃", rom).unwrap(), b"a\xDF\xA4\0C");
    assert_eq!(sent("ö", rom.with_replacement(Some('ß'))).unwrap(), b"\xDF");
    assert!(matches!(
        sent("aö", rom),
        Err(Error::NoGlyph {
            character: 'ö',
            position: 1
        })
    ));
    // An ellipsis must not come out as fewer dots.
    assert!(sent("…", ASCII.with_character_map(&[('.', 0)])).is_err());
}
