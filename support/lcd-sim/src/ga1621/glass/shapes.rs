//! The outlines of segments, points and icons.

use std::f32::consts::TAU;

pub(super) type Point = (f32, f32);

pub(super) const DIGIT_HEIGHT: f32 = 150.0;
/// The height of a caption, and of a gauge.
pub(super) const LINE_HEIGHT: f32 = 32.0;
/// The room that a minus sign takes before a digit.
pub(super) const MINUS_WIDTH: f32 = 64.0;
const DIGIT_WIDTH: f32 = 80.0;
/// How far a digit leans to the right for each pixel of height.
const SLANT: f32 = 0.1;
/// Half the clear space between two segments.
const GAP: f32 = 3.2;

/// Everything within `radius` of a line through `points`, and what the line encloses if `filled`.
#[derive(Clone)]
pub(super) struct Shape {
    pub points: Vec<Point>,
    pub radius: f32,
    pub filled: bool,
}

impl Shape {
    fn line(points: impl IntoIterator<Item = Point>, radius: f32) -> Self {
        Self {
            points: points.into_iter().collect(),
            radius,
            filled: false,
        }
    }

    /// `corners` go once round a convex outline.
    fn solid(corners: impl IntoIterator<Item = Point>, radius: f32) -> Self {
        let mut points: Vec<_> = corners.into_iter().collect();
        points.extend(points.first().copied());
        Self {
            points,
            radius,
            filled: true,
        }
    }

    fn moved(mut self, by: Point) -> Self {
        for (x, y) in &mut self.points {
            (*x, *y) = (*x + by.0, *y + by.1);
        }
        self
    }

    fn in_digit(mut self, origin: Point) -> Self {
        for (x, y) in &mut self.points {
            *x += (DIGIT_HEIGHT - *y) * SLANT;
        }
        self.moved(origin)
    }

    /// How far `at` lies outside the shape; negative inside it.
    pub fn distance(&self, at: Point) -> f32 {
        let mut nearest = f32::MAX;
        let mut inside = false;
        for edge in self.points.windows(2) {
            let (from, to) = (edge[0], edge[1]);
            let (dx, dy) = (to.0 - from.0, to.1 - from.1);
            let (px, py) = (at.0 - from.0, at.1 - from.1);
            let along = ((px * dx + py * dy) / (dx * dx + dy * dy).max(1e-6)).clamp(0.0, 1.0);
            nearest = nearest.min((px - along * dx).hypot(py - along * dy));
            inside ^= (from.1 > at.1) != (to.1 > at.1) && px < py * dx / dy;
        }
        (if inside && self.filled {
            -nearest
        } else {
            nearest
        }) - self.radius
    }
}

/// A bar with pointed ends between two joints of a digit.
fn bar(from: Point, to: Point, half: f32) -> Shape {
    let length = (to.0 - from.0).hypot(to.1 - from.1);
    let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    let (start, end) = (GAP, length - GAP);
    let corners = [
        (start, 0.0),
        (start + half, -half),
        (end - half, -half),
        (end, 0.0),
        (end - half, half),
        (start + half, half),
    ];
    let place = |(along, across): Point| {
        (
            from.0 + along * dx - across * dy,
            from.1 + along * dy + across * dx,
        )
    };
    Shape::solid(corners.map(place), 1.0)
}

/// A diagonal of a 14-segment character, between two opposite corners of the space it has.
fn diagonal(outer: Point, inner: Point) -> Shape {
    let dx = 5.0_f32.copysign(inner.0 - outer.0);
    let dy = 14.0_f32.copysign(inner.1 - outer.1);
    let corners = [
        outer,
        (outer.0 + dx, outer.1),
        (inner.0, inner.1 - dy),
        inner,
        (inner.0 - dx, inner.1),
        (outer.0, outer.1 + dy),
    ];
    Shape::solid(corners, 0.8)
}

/// The segment called `letter` of the digit at `origin`.
pub(super) fn segment(letter: char, starburst: bool, origin: Point) -> Shape {
    let half = if starburst { 4.4 } else { 7.5 };
    let (left, centre, right) = (half, DIGIT_WIDTH / 2.0, DIGIT_WIDTH - half);
    let (top, middle, bottom) = (half, DIGIT_HEIGHT / 2.0, DIGIT_HEIGHT - half);
    let clear = half + 4.0;
    let quarter = |x: f32, y: f32| {
        let (inwards, down) = (clear.copysign(centre - x), clear.copysign(middle - y));
        diagonal((x + inwards, y + down), (centre - inwards, middle - down))
    };
    let shape = match letter {
        'a' => bar((left, top), (right, top), half),
        'b' => bar((right, top), (right, middle), half),
        'c' => bar((right, middle), (right, bottom), half),
        'd' => bar((left, bottom), (right, bottom), half),
        'e' => bar((left, middle), (left, bottom), half),
        'f' => bar((left, top), (left, middle), half),
        'g' if starburst => bar((left, middle), (centre, middle), half),
        'g' => bar((left, middle), (right, middle), half),
        'G' => bar((centre, middle), (right, middle), half),
        'h' => quarter(left, top),
        'i' => bar((centre, top + half + 1.0), (centre, middle), half),
        'j' => quarter(right, top),
        'k' => quarter(left, bottom),
        'l' => bar((centre, middle), (centre, bottom - half - 1.0), half),
        _ => quarter(right, bottom),
    };
    shape.in_digit(origin)
}

/// A dot in the space after the digit at `origin`, `height` of the way down.
pub(super) fn dot(origin: Point, height: f32) -> Shape {
    Shape::line([(DIGIT_WIDTH + 16.0, height * DIGIT_HEIGHT); 2], 8.0).in_digit(origin)
}

/// The minus sign before the digit at `origin`.
pub(super) fn minus(origin: Point) -> Shape {
    let middle = DIGIT_HEIGHT / 2.0;
    bar((-MINUS_WIDTH, middle), (-6.0, middle), 7.5).in_digit(origin)
}

/// The two pieces that make the minus sign before the digit at `origin` into a plus.
pub(super) fn upright_bar(origin: Point) -> Vec<Shape> {
    let (x, middle) = (-MINUS_WIDTH / 2.0 - 3.0, DIGIT_HEIGHT / 2.0);
    let piece = |way: f32| block(x - 6.0, middle + 11.0 * way, x + 6.0, middle + 28.0 * way);
    [-1.0, 1.0].map(|way| piece(way).in_digit(origin)).into()
}

/// A whole plus sign before the digit at `origin`, above any minus sign.
pub(super) fn plus(origin: Point) -> Vec<Shape> {
    let (x, y) = (-MINUS_WIDTH / 2.0 - 3.0, DIGIT_HEIGHT / 5.0);
    let stroke = |(dx, dy): Point| Shape::line([(x - dx, y - dy), (x + dx, y + dy)], 5.5);
    [(18.0, 0.0), (0.0, 18.0)]
        .map(|it| stroke(it).in_digit(origin))
        .into()
}

/// The decimal point before the digit at `origin`.
pub(super) fn leading_point(origin: Point) -> Shape {
    dot((origin.0 - DIGIT_WIDTH - 32.0, origin.1), 0.95)
}

/// Part of an ellipse, clockwise from three o'clock, between two fractions of a turn.
fn arc(centre: Point, radii: Point, from: f32, to: f32) -> Vec<Point> {
    let point = |step: u8| {
        let (sin, cos) = ((from + (to - from) * f32::from(step) / 24.0) * TAU).sin_cos();
        (centre.0 + radii.0 * cos, centre.1 + radii.1 * sin)
    };
    (0..=24).map(point).collect()
}

fn ring(centre: Point, radius: f32) -> Vec<Point> {
    arc(centre, (radius, radius), 0.0, 1.0)
}

pub(super) fn degree(centre: Point) -> Shape {
    Shape::line(ring(centre, 13.0), 4.0)
}

/// A triangle on `base` that points up (`direction` -1) or down (1).
pub(super) fn pointer(base: Point, direction: f32) -> Shape {
    Shape::solid([(-11.0, 0.0), (11.0, 0.0), (0.0, 13.0 * direction)], 1.5).moved(base)
}

fn block(left: f32, top: f32, right: f32, bottom: f32) -> Shape {
    Shape::solid(
        [(left, top), (right, top), (right, bottom), (left, bottom)],
        2.0,
    )
}

pub(super) fn battery_outline(at: Point) -> Vec<Shape> {
    let case = Shape {
        filled: false,
        radius: 2.5,
        ..block(0.0, 10.0, 52.0, 106.0)
    };
    vec![case.moved(at), block(17.0, 1.0, 35.0, 8.0).moved(at)]
}

/// One of three bars, counted from the top.
pub(super) fn battery_bar(at: Point, index: u8) -> Shape {
    let top = 20.0 + 28.5 * f32::from(index);
    block(10.0, top, 42.0, top + 19.0).moved(at)
}

pub(super) fn gauge_bar(at: Point) -> Shape {
    block(2.0, 4.0, 12.0, LINE_HEIGHT - 4.0).moved(at)
}

/// A character's rows in Unifont, with the leftmost pixel in the highest bit, and its width.
fn caption_glyph(character: char) -> ([u16; 16], u8) {
    match crate::font::glyph_8x16(character) {
        Some(rows) => (rows.map(|row| u16::from(row) << 8), 8),
        None => (crate::font::glyph_16x16(character).unwrap_or_default(), 16),
    }
}

pub(super) fn caption_width(text: &str) -> f32 {
    text.chars()
        .map(|it| 2.0 * f32::from(caption_glyph(it).1))
        .sum()
}

/// Any text, as a dot for each pixel of its glyphs at twice their size.
pub(super) fn caption(text: &str, mut at: Point) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for (rows, width) in text.chars().map(caption_glyph) {
        for (y, row) in (0_u8..).zip(rows) {
            let centre = |x| {
                (
                    at.0 + 2.0 * f32::from(x) + 1.0,
                    at.1 + 2.0 * f32::from(y) + 1.0,
                )
            };
            shapes.extend(
                (0..width)
                    .filter(|x| row << x >= 0x8000)
                    .map(|x| Shape::line([centre(x); 2], 1.5)),
            );
        }
        at.0 += 2.0 * f32::from(width);
    }
    shapes
}

/// The width of a printed character and its pen strokes, 30 pixels tall.
fn strokes(character: char) -> (f32, Vec<Vec<Point>>) {
    let stem = vec![(0.0, 0.0), (0.0, 30.0)];
    match character {
        'A' => (
            24.0,
            vec![
                vec![(0.0, 30.0), (12.0, 0.0), (24.0, 30.0)],
                vec![(4.0, 21.0), (20.0, 21.0)],
            ],
        ),
        'C' => (22.0, vec![arc((13.0, 15.0), (13.0, 15.0), 0.13, 0.87)]),
        'F' => (
            18.0,
            vec![
                stem,
                vec![(0.0, 0.0), (18.0, 0.0)],
                vec![(0.0, 14.0), (14.0, 14.0)],
            ],
        ),
        'H' => (
            20.0,
            vec![
                stem,
                vec![(0.0, 15.0), (20.0, 15.0)],
                vec![(20.0, 0.0), (20.0, 30.0)],
            ],
        ),
        'R' => {
            let bowl = [
                vec![(0.0, 0.0)],
                arc((11.0, 8.0), (8.0, 8.0), -0.25, 0.25),
                vec![(0.0, 16.0)],
            ];
            (
                20.0,
                vec![stem, bowl.concat(), vec![(10.0, 16.0), (19.0, 30.0)]],
            )
        }
        'V' => (24.0, vec![vec![(0.0, 0.0), (12.0, 30.0), (24.0, 0.0)]]),
        'W' => (
            34.0,
            vec![vec![
                (0.0, 0.0),
                (8.0, 30.0),
                (17.0, 3.0),
                (26.0, 30.0),
                (34.0, 0.0),
            ]],
        ),
        'h' => (
            16.0,
            vec![
                stem,
                [arc((8.0, 18.0), (8.0, 8.0), 0.5, 1.0), vec![(16.0, 30.0)]].concat(),
            ],
        ),
        'k' => (
            14.0,
            vec![
                stem,
                vec![(14.0, 10.0), (0.0, 22.0)],
                vec![(6.0, 17.0), (15.0, 30.0)],
            ],
        ),
        '%' => (
            28.0,
            vec![
                ring((5.0, 6.0), 5.5),
                ring((23.0, 24.0), 5.5),
                vec![(23.0, 0.0), (5.0, 30.0)],
            ],
        ),
        _ => (9.0, vec![ring((5.0, 5.0), 5.0)]),
    }
}

/// A unit as it is printed on a glass. Only the characters of the units in use have strokes.
pub(super) fn label(text: &str, mut at: Point) -> Vec<Shape> {
    let mut shapes = Vec::new();
    for (width, lines) in text.chars().map(strokes) {
        shapes.extend(
            lines
                .into_iter()
                .map(|line| Shape::line(line, 2.2).moved(at)),
        );
        at.0 += width + 9.0;
    }
    shapes
}
