//! Points and rectangles, and the SVG element that frames them.

use std::fmt;
use std::ops::{Add, Mul, Sub};

use unicode_width::UnicodeWidthStr;

use crate::render::escape::Html;

/// Of the fixed-width font in `diagram.css`.
const CHARACTER_WIDTH: f64 = 7.9;
pub const LINE_HEIGHT: f64 = 17.0;
/// From the middle of a line of text down to its baseline.
pub const BASELINE: f64 = 4.5;
/// Below this share of its size a picture scrolls instead of shrinking further.
const SMALLEST_SCALE: f64 = 0.72;

pub fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

pub const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// Uses only operations that round alike on every machine, which `hypot` does not.
    pub fn length(self) -> f64 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub fn unit(self) -> Point {
        let length = self.length();
        if length > 0.0 { self * (1.0 / length) } else { point(1.0, 0.0) }
    }

    /// A quarter turn anticlockwise on the screen.
    pub fn normal(self) -> Point {
        point(self.y, -self.x)
    }

    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn towards(self, other: Point, share: f64) -> Point {
        self + (other - self) * share
    }

    /// Where a ray from the centre of an ellipse with these radii leaves it.
    pub fn rim(self, direction: Point) -> Point {
        let direction = direction.unit();
        direction * (1.0 / point(direction.x / self.x, direction.y / self.y).length())
    }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl fmt::Display for Point {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        Px(self.x).fmt(out)?;
        out.write_str(" ")?;
        Px(self.y).fmt(out)
    }
}

/// A length to a tenth of a pixel.
pub struct Px(pub f64);

impl fmt::Display for Px {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tenths = (self.0 * 10.0).round() as i64;
        let size = tenths.unsigned_abs();
        // A class's pages hold a million numbers, and `write!` would set each up anew.
        out.write_str(if tenths < 0 { "-" } else { "" })?;
        (size / 10).fmt(out)?;
        out.write_str(["", ".1", ".2", ".3", ".4", ".5", ".6", ".7", ".8", ".9"][(size % 10) as usize])
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Rect {
    pub low: Point,
    pub high: Point,
}

impl Rect {
    pub fn around(centre: Point, half: Point) -> Rect {
        Rect { low: centre - half, high: centre + half }
    }

    pub fn size(self) -> Point {
        self.high - self.low
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            low: point(self.low.x.min(other.low.x), self.low.y.min(other.low.y)),
            high: point(self.high.x.max(other.high.x), self.high.y.max(other.high.y)),
        }
    }

    /// The area that the two have in common.
    pub fn overlap(self, other: Rect) -> f64 {
        let width = self.high.x.min(other.high.x) - self.low.x.max(other.low.x);
        let height = self.high.y.min(other.high.y) - self.low.y.max(other.low.y);
        width.max(0.0) * height.max(0.0)
    }
}

/// A cubic Bézier curve.
pub type Curve = [Point; 4];

pub fn point_on([a, b, c, d]: Curve, t: f64) -> Point {
    let (ab, bc, cd) = (a.towards(b, t), b.towards(c, t), c.towards(d, t));
    ab.towards(bc, t).towards(bc.towards(cd, t), t)
}

/// An `<svg>` that shows `bounds` with a margin. A screen reader says `description`.
pub fn frame(bounds: Rect, description: &str, body: &str) -> String {
    let margin = point(8.0, 8.0);
    let (corner, size) = (bounds.low - margin, bounds.size() + margin * 2.0);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" role=\"img\" aria-label=\"{}\" \
         viewBox=\"{corner} {size}\" width=\"{}\" height=\"{}\" style=\"min-width:{}px\">{body}</svg>",
        Html(description),
        Px(size.x),
        Px(size.y),
        Px(size.x * SMALLEST_SCALE),
    )
}
