//! Pictures as C source: XBM files, and the arrays that image converters write.

use image::{DynamicImage, GrayImage, Luma};

use crate::error::{Error, Result};

/// The first array of numbers in some source, taken as rows of pixels in which 1 is on.
pub struct CArray {
    bytes: Vec<u8>,
    /// From `#define`s of the width and the height, or else from a comment such as `128x64px`.
    pub size: Option<(u32, u32)>,
    /// An XBM file has the lowest bit leftmost.
    is_xbm: bool,
}

impl CArray {
    /// Gives `None` if the text has no array.
    pub fn parse(source: &str) -> Result<Option<Self>> {
        let (code, comments) = without_comments(source);
        let Some((declarations, body)) = code
            .split_once('{')
            .filter(|it| it.1.contains(|it: char| it.is_ascii_digit()))
        else {
            return Ok(None);
        };
        let body = body.split(';').next().unwrap_or_default();
        if !body.trim_end().trim_end_matches(',').ends_with('}') {
            return Err(Error::new(
                "the C array has no closing brace; is the file cut short?",
            ));
        }
        let words = body
            .split(|it: char| it.is_whitespace() || "{},".contains(it))
            .filter(|word| !word.is_empty());
        let not_a_byte = |word: &str| {
            Error::new(format_args!(
                "the C array holds {:?}, which is not a byte",
                String::from_iter(word.chars().take(20))
            ))
        };
        let bytes = words
            .map(|word| byte(word).ok_or_else(|| not_a_byte(word)))
            .collect::<Result<_>>()?;
        let defined = |suffix: &str| {
            let mut words = declarations
                .split_whitespace()
                .skip_while(|word| !word.to_ascii_lowercase().ends_with(suffix));
            words.nth(1)?.trim_matches(['(', ')']).parse().ok()
        };
        let size = defined("width").zip(defined("height"));
        Ok(Some(Self {
            bytes,
            size: size.or_else(|| {
                comments
                    .split([' ', ',', '(', ')', '\n', '\r', '\t', ':'])
                    .find_map(stated_size)
            }),
            is_xbm: size.is_some()
                && declarations
                    .split('[')
                    .next()
                    .is_some_and(|it| it.contains("_bits")),
        }))
    }

    /// The picture, with the size `otherwise` if the source gives none.
    pub fn image(&self, otherwise: (u32, u32)) -> Result<DynamicImage> {
        let (width, height) = self.size.unwrap_or(otherwise);
        let (row, given) = (width.div_ceil(8) as usize, self.bytes.len());
        if given != row * height as usize {
            let advice = if self.size.is_none() {
                "; the file names no size, so give it with --size"
            } else {
                ""
            };
            return Err(Error::new(format_args!(
                "the C array has {given} bytes, and a picture of {width}x{height} in rows has {}{advice}",
                row * height as usize
            )));
        }
        let pixel = |x: u32, y: u32| {
            let bit = if self.is_xbm { x % 8 } else { 7 - x % 8 };
            let on = self.bytes[y as usize * row + x as usize / 8] >> bit & 1 != 0;
            Luma([if on { 0 } else { 255 }])
        };
        Ok(GrayImage::from_fn(width, height, pixel).into())
    }
}

/// The code, and the comments.
fn without_comments(mut source: &str) -> (String, String) {
    let (mut code, mut comments) = (String::new(), String::new());
    while let Some((before, after)) = source.split_once('/') {
        code += before;
        code.push(' ');
        let comment = match after.split_at_checked(1) {
            Some(("/", text)) => text.split_once(['\n', '\r']).unwrap_or((text, "")),
            Some(("*", text)) => text.split_once("*/").unwrap_or((text, "")),
            _ => {
                code.push('/');
                ("", after)
            }
        };
        comments += comment.0;
        comments.push(' ');
        source = comment.1;
    }
    (code + source, comments)
}

/// Reads the likes of `128x64px`.
fn stated_size(word: &str) -> Option<(u32, u32)> {
    let (width, height) = word.trim_end_matches("px").split_once(['x', 'X', '×'])?;
    // `0x40` is a byte.
    width
        .parse()
        .ok()
        .filter(|&width| width > 0)
        .zip(height.parse().ok())
}

/// Reads a byte in any of C's bases, or as Arduino's `B0101`.
fn byte(word: &str) -> Option<u8> {
    let word = word.trim_end_matches(['u', 'U']);
    let (digits, radix) = match word.as_bytes() {
        [b'0', b'x' | b'X', ..] => (&word[2..], 16),
        [b'0', b'b' | b'B', ..] => (&word[2..], 2),
        [b'B', ..] => (&word[1..], 2),
        [b'0', ..] => (word, 8),
        _ => (word, 10),
    };
    u8::from_str_radix(digits, radix).ok()
}
