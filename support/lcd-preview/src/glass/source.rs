//! A glass as Rust source.

use lcd_sim::ga1621::{DescribedDigit, DescribedIcon, Description, Place};

use super::{bias, commons};

/// A constant that is named after the glass. Its imports come with it.
pub fn constant(glass: &Description) -> String {
    let row = |row: &Vec<_>| list("", row.iter().flat_map(digits), 2);
    let gauge = |(name, bars): &(String, Vec<_>)| format!("Gauge::new({name:?}, &{bars:?})");
    let fields = [
        Some(format!("name: {:?}", glass.name)),
        Some(list("rows: ", glass.rows.iter().map(row), 1)),
        (!glass.icons.is_empty()).then(|| list("icons: ", glass.icons.iter().map(icon), 1)),
        (!glass.gauges.is_empty()).then(|| list("gauges: ", glass.gauges.iter().map(gauge), 1)),
        glass
            .commons
            .map(|count| format!("commons: Commons::{:?}", commons(count))),
        glass
            .bias
            .map(|divisor| format!("bias: Bias::{:?}", bias(divisor))),
    ];
    let fields = String::from_iter(
        fields
            .into_iter()
            .flatten()
            .map(|field| format!("    {field},\n")),
    );
    let types = ["Bias", "Commons", "Digit", "Gauge", "Glass", "Icon"];
    let types = Vec::from_iter(
        types
            .into_iter()
            .filter(|&it| it == "Glass" || fields.contains(&format!("{it}::"))),
    );
    let name = glass
        .name
        .to_ascii_uppercase()
        .replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    let name = if name.starts_with(|it: char| it.is_ascii_alphabetic()) {
        &name
    } else {
        "GLASS"
    };
    format!(
        "use ga1621::{{{}}};\n\npub const {name}: Glass = ga1621::glass! {{\n{fields}}};\n",
        types.join(", ")
    )
}

/// Items in brackets, one to a line, where the brackets are indented by `depth`.
fn list(label: &str, items: impl Iterator<Item = String>, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let items = String::from_iter(items.map(|item| format!("{indent}    {item},\n")));
    format!("{label}[\n{items}{indent}]")
}

/// A digit, after the point that stands before it, if any. The signs go on the first of the two.
fn digits(digit: &DescribedDigit) -> Vec<String> {
    let (shape, signs, marks) = (shape(digit), signs(digit), marks(digit));
    match digit.leading_point {
        Some(place) => vec![
            format!("Digit::leading_point({place:?}){signs}"),
            shape + &marks,
        ],
        None => vec![shape + &signs + &marks],
    }
}

fn shape(digit: &DescribedDigit) -> String {
    let place = |letter: char| {
        Some(
            digit
                .segments
                .iter()
                .find(|it| it.0.chars().eq([letter]))?
                .1,
        )
    };
    let places: Option<Vec<_>> = "abcdefgGhijklm"
        .chars()
        .take(digit.segments.len())
        .map(place)
        .collect();
    match (places, &digit.segments[..]) {
        (Some(places), _) if places.len() == 7 => format!("Digit::seven({places:?})"),
        (Some(places), _) if places.len() == 14 => format!("Digit::fourteen({places:?})"),
        (_, [(letters, place)]) if letters == "bc" => format!("Digit::half({place:?})"),
        (_, parts) => format!("Digit::parts(&{parts:?})"),
    }
}

fn call(name: &str, place: Option<Place>) -> String {
    place.map_or(String::new(), |place| format!(".{name}({place:?})"))
}

fn signs(digit: &DescribedDigit) -> String {
    match (digit.plus, digit.minus) {
        (Some(upright), Some(minus)) if digit.split_plus => {
            format!(".with_split_plus({upright:?}, {minus:?})")
        }
        (plus, minus) => call("with_minus", minus) + &call("with_plus", plus),
    }
}

fn marks(digit: &DescribedDigit) -> String {
    let point = call("with_point", digit.point);
    match (digit.colon, digit.point, digit.lower_dot) {
        (Some(upper), Some(lower), _) if digit.split_colon => {
            format!(".with_split_colon({upper:?}, {lower:?})")
        }
        (Some(upper), _, Some(lower)) => format!("{point}.with_colon_dots({upper:?}, {lower:?})"),
        (colon, ..) => point + &call("with_colon", colon),
    }
}

fn icon(
    DescribedIcon {
        name,
        places,
        units,
        ..
    }: &DescribedIcon,
) -> String {
    let source = match places[..] {
        [place] => format!("Icon::new({name:?}, {place:?})"),
        _ => format!("Icon::parts({name:?}, &{places:?})"),
    };
    match &units[..] {
        [] => source,
        [(row, text)] => format!("{source}.with_unit({row}, {text:?})"),
        _ => format!("{source}.with_units(&{units:?})"),
    }
}
