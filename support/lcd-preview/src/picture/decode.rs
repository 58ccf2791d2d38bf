//! Reads picture files, whatever they are named.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use encoding_rs::Encoding;
use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::c_array::CArray;
use crate::error::{Error, Result};

const MAX_FILE_MIB: u64 = 256;
const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 50_000_000;

/// `size` is for a C array that does not give its own.
pub fn read(path: &Path, size: (u32, u32)) -> Result<DynamicImage> {
    let file = File::open(path)?;
    check_length(file.metadata()?.len())?;
    // A pipe has no length to check, so the reading is bounded too.
    let mut file = file.take((MAX_FILE_MIB << 20) + 1);
    let mut bytes = Vec::new();
    file.by_ref().take(32).read_to_end(&mut bytes)?;
    let format = format(&unmarked(bytes.clone()))?;
    file.read_to_end(&mut bytes)?;
    check_length(bytes.len() as u64)?;
    let Some((format, name)) = format else {
        let array = CArray::parse(&String::from_utf8_lossy(&unmarked(bytes)))?;
        let array = array.ok_or_else(|| other_format("the file's format is unknown"))?;
        check_size(array.size.unwrap_or(size))?;
        return array.image(size);
    };

    let unreadable = |cause| match cause {
        ImageError::IoError(cause) if cause.kind() == io::ErrorKind::UnexpectedEof => {
            Error::new(format_args!("the {name} file is truncated"))
        }
        cause => Error::new(format_args!("unreadable {name} file: {cause}")),
    };
    // The decoder would make up the missing part of a JPEG. Some cameras add data after its end.
    if format == ImageFormat::Jpeg && !has_jpeg_end(&bytes) {
        return Err(Error::new("the JPEG file is truncated"));
    }
    let bytes = without_header_cr(uncommented(unmarked(bytes)));
    let reader = ImageReader::with_format(Cursor::new(bytes), format);
    let mut decoder = reader.into_decoder().map_err(unreadable)?;
    check_size(decoder.dimensions())?;
    // A camera stores its picture as the sensor saw it, and says in EXIF how to turn it.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(unreadable)?;
    image.apply_orientation(orientation);
    Ok(image)
}

/// Whether an end-of-image marker follows the last start of a scan.
fn has_jpeg_end(bytes: &[u8]) -> bool {
    let last = |marker: u8| bytes.windows(2).rposition(|pair| pair == [0xFF, marker]);
    // A motion photo has a video after its end, in which any bytes may come.
    last(0xD9) > last(0xDA) || bytes.windows(4).any(|it| it == b"ftyp")
}

/// Windows tools save a plain PBM with a byte-order mark, and often as UTF-16.
fn unmarked(bytes: Vec<u8>) -> Vec<u8> {
    match Encoding::for_bom(&bytes) {
        Some((encoding, _)) => encoding.decode(&bytes).0.into_owned().into_bytes(),
        None => bytes,
    }
}

/// People put comments among the pixels of a plain PBM too, where the decoder takes none.
fn uncommented(mut bytes: Vec<u8>) -> Vec<u8> {
    if bytes.starts_with(b"P1") {
        let mut comment = false;
        bytes.retain(|&byte| {
            comment = byte == b'#' || comment && !b"\r\n".contains(&byte);
            !comment
        });
    }
    bytes
}

/// A raw PBM's header ends with one byte, so after CRLF the line feed would count as eight pixels.
fn without_header_cr(mut bytes: Vec<u8>) -> Vec<u8> {
    if let Some(at) = header_cr(&bytes) {
        bytes.remove(at);
    }
    bytes
}

/// Where the carriage return is, if exactly a whole raster follows a CRLF.
fn header_cr(bytes: &[u8]) -> Option<usize> {
    let reader = ImageReader::with_format(Cursor::new(bytes), ImageFormat::Pnm);
    let (width, height) = bytes
        .starts_with(b"P4")
        .then(|| reader.into_dimensions())?
        .ok()?;
    let raster = (width.div_ceil(8) as usize).checked_mul(height as usize)?;
    let at = bytes.len().checked_sub(raster)?.checked_sub(2)?;
    matches!(bytes.get(..at + 2)?, [.., b'0'..=b'9', b'\r', b'\n']).then_some(at)
}

/// The format of a file that starts so, or `None` if it may be a C array.
fn format(start: &[u8]) -> Result<Option<(ImageFormat, &'static str)>> {
    let Ok(format) = image::guess_format(start) else {
        return match start {
            [] => Err(other_format("the file is empty")),
            _ if start.contains(&0) => Err(other_format("the file's format is unknown")),
            _ => Ok(None),
        };
    };
    let name = match format {
        ImageFormat::Png => "PNG",
        ImageFormat::Jpeg => "JPEG",
        ImageFormat::Gif => "GIF",
        ImageFormat::Bmp => "BMP",
        ImageFormat::Pnm => "PBM",
        _ => {
            return Err(other_format(&format!(
                "the file is {}",
                format.to_mime_type()
            )));
        }
    };
    Ok(Some((format, name)))
}

fn other_format(what: &str) -> Error {
    Error::new(format_args!(
        "{what}; a picture must be PNG, JPEG, GIF, BMP, PBM, XBM or a C array"
    ))
}

fn check_length(bytes: u64) -> Result {
    if bytes > MAX_FILE_MIB << 20 {
        return Err(Error::new(format_args!(
            "the file is too large; the limit is {MAX_FILE_MIB} MiB"
        )));
    }
    Ok(())
}

fn check_size((width, height): (u32, u32)) -> Result {
    let pixels = u64::from(width) * u64::from(height);
    if pixels == 0 {
        Err(Error::new(format_args!(
            "the picture is {width}x{height}, which is empty"
        )))
    } else if width.max(height) > MAX_SIDE || pixels > MAX_PIXELS {
        Err(Error::new(format_args!(
            "the picture is too large at {width}x{height}; the limit is {MAX_SIDE} pixels a side \
             and {} million in all",
            MAX_PIXELS / 1_000_000
        )))
    } else {
        Ok(())
    }
}
