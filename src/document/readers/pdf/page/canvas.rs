//! Records what each page draws, and leaves out what nobody sees: text that is invisible, clipped or covered.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use hayro::hayro_interpret::font::GlyphRun;
use hayro::hayro_interpret::{
    self as interpret, BlendMode, ClipPath, Context, Device, DrawMode, DrawProps, ImageDrawProps, InterpreterCache,
    InterpreterSettings, InterpreterWarning, Paint, SoftMask, TransformExt,
};
use hayro::hayro_syntax::object::{Array, Dict, Name};
use hayro::hayro_syntax::{self as syntax, Pdf};
use hayro::kurbo::{self, Affine, BezPath, PathEl, Point, Rect, Shape, Size};

use super::fonts::{Fonts, UNITS_PER_EM};
use super::{Glyph, Image, Page, Path, union};
use crate::document::DocumentError;
use crate::document::readers::pdf::refusal;
use crate::document::tree::Role;
use crate::limits::MAX_PIECES;

/// How far a curve's straight pieces may stray from it.
const TOLERANCE: f64 = 0.1;
/// A page with more paths is a drawing or handwriting as a whole.
const MOST_PATHS: usize = 6000;
/// Text that differs less from its ground, in each colour, cannot be seen.
const LEAST_CONTRAST: f32 = 0.04;
/// A viewer draws these even if the file does not say how.
const MARKUP: [&str; 5] = ["Ink", "FreeText", "StrikeOut", "Line", "Stamp"];

type Color = [f32; 3];

/// An area that is painted over.
struct Cover {
    bounds: Rect,
    /// Nothing for an image or a pattern.
    color: Option<Color>,
    /// Whether it hides all that was in its bounds before.
    is_opaque: bool,
    order: usize,
}

struct Canvas<'f> {
    page: Page,
    fonts: &'f mut Fonts,
    /// For each glyph.
    colors: Vec<Option<Color>>,
    covers: Vec<Cover>,
    clips: Vec<Rect>,
    opacities: Vec<f32>,
    order: usize,
}

pub fn record(pdf: &Pdf) -> Result<Vec<Page>, DocumentError> {
    let lacks_font = Arc::new(AtomicBool::new(false));
    let flag = lacks_font.clone();
    let warning_sink = Arc::new(move |warning| {
        flag.fetch_or(matches!(warning, InterpreterWarning::UnsupportedFont), Ordering::Relaxed);
    });
    let settings = InterpreterSettings { warning_sink, ..InterpreterSettings::default() };
    let (cache, mut fonts, mut pages, mut glyphs) = (InterpreterCache::new(), Fonts::default(), Vec::new(), 0);
    for page in pdf.pages().iter() {
        let (width, height) = page.render_dimensions();
        let size = Size::new(width.into(), height.into());
        let transform = page.initial_transform(true).to_kurbo();
        let mut canvas = Canvas {
            page: Page { size, ..Page::default() },
            fonts: &mut fonts,
            colors: Vec::new(),
            covers: Vec::new(),
            clips: vec![size.to_rect()],
            opacities: vec![1.0],
            order: 0,
        };
        let mut context = Context::new(transform, size.to_rect(), &cache, page.xref(), settings.clone());
        interpret::interpret_page(page, &mut context, &mut canvas);
        canvas.add_bare_markup(page, transform);
        glyphs += canvas.page.glyphs.len();
        if glyphs > MAX_PIECES {
            return Err(DocumentError::too_long());
        }
        pages.push(canvas.finish());
    }
    if lacks_font.load(Ordering::Relaxed) { Err(refusal("one of its fonts is damaged")) } else { Ok(pages) }
}

impl Canvas<'_> {
    fn finish(self) -> Page {
        let Canvas { mut page, colors, covers, .. } = self;
        let mut colors = colors.into_iter();
        page.glyphs.retain(|glyph| is_seen(glyph, colors.next().flatten(), &covers));
        if page.paths.len() > MOST_PATHS {
            let paths = std::mem::take(&mut page.paths);
            page.images.push(Image { bounds: union(paths.iter().map(|path| path.bounds)), order: self.order });
            page.glyphs.iter_mut().for_each(|glyph| glyph.role = Role::Unknown);
        }
        page
    }

    /// Each is taken for a stroke of the pen across its box.
    fn add_bare_markup(&mut self, page: &syntax::page::Page, transform: Affine) {
        for markup in page.raw().get::<Array>(b"Annots").iter().flat_map(Array::iter::<Dict>) {
            let is_bare = !markup.contains_key(b"AP")
                && markup.get::<Name>(b"Subtype").is_some_and(|kind| MARKUP.contains(&kind.as_str()));
            if let Some(own) = markup.get::<syntax::object::Rect>(b"Rect").filter(|_| is_bare) {
                let bounds = transform.transform_rect_bbox(Rect::new(own.x0, own.y0, own.x1, own.y1));
                let points = vec![Point::new(bounds.x0, bounds.y0), Point::new(bounds.x1, bounds.y1)];
                let order = self.next_order();
                self.page.paths.push(Path {
                    points,
                    bounds,
                    is_closed: false,
                    stroke: Some(1.0),
                    lightness: 0.0,
                    order,
                });
            }
        }
    }

    fn next_order(&mut self) -> usize {
        self.order += 1;
        self.order
    }

    fn clip(&self) -> Rect {
        self.clips[self.clips.len() - 1]
    }

    /// The colour, unless it is a pattern, and how much of the ground it hides.
    fn paint(&self, props: &DrawProps) -> (Option<Color>, f32) {
        let through = if props.blend_mode == BlendMode::Normal && props.soft_mask.is_none() { 1.0 } else { 0.9 };
        let opacity = through * self.opacities[self.opacities.len() - 1];
        match &props.paint {
            Paint::Color(color) => {
                let [red, green, blue, alpha] = color.to_rgba().components();
                (Some([red, green, blue]), opacity * alpha)
            }
            Paint::Pattern(_) => (None, 0.9 * opacity),
        }
    }
}

fn is_seen(glyph: &Glyph, color: Option<Color>, covers: &[Cover]) -> bool {
    let (before, after) = covers.split_at(covers.partition_point(|cover| cover.order < glyph.order));
    let ground = before.iter().rfind(|cover| cover.bounds.contains(glyph.ink.center()));
    // A shape need not fill its bounds, so only a rectangle or the paper is a sure ground.
    let ground = ground.map_or(Some([1.0; 3]), |cover| cover.color.filter(|_| cover.is_opaque));
    let is_like = |(own, ground): (Color, Color)| {
        own.iter().zip(ground).all(|(own, ground)| (own - ground).abs() < LEAST_CONTRAST)
    };

    !color.zip(ground).is_some_and(is_like)
        && !after.iter().any(|cover| cover.is_opaque && cover.bounds.inflate(0.5, 0.5).contains_rect(glyph.ink))
}

/// The points of each connected part, and whether it is closed.
fn parts(path: impl IntoIterator<Item = PathEl>) -> Vec<(Vec<Point>, bool)> {
    let mut parts: Vec<(Vec<Point>, bool)> = Vec::new();
    kurbo::flatten(path, TOLERANCE, |element| match (element, parts.last_mut()) {
        (PathEl::MoveTo(point), _) => parts.push((vec![point], false)),
        (PathEl::LineTo(point), Some((points, _))) => points.push(point),
        (PathEl::ClosePath, Some((points, is_closed))) => {
            points.push(points[0]);
            *is_closed = true;
        }
        _ => {}
    });
    parts.retain(|(points, _)| {
        points.iter().any(|point| *point != points[0]) && points.iter().all(|point| point.is_finite())
    });
    parts
}

impl<'a> Device<'a> for Canvas<'_> {
    fn draw_path(&mut self, path: &BezPath, props: DrawProps<'a>, mode: &DrawMode) {
        let ((color, opacity), order) = (self.paint(&props), self.next_order());
        let stroke = match mode {
            DrawMode::Stroke(line) | DrawMode::FillAndStroke(_, line) => {
                Some(f64::from(line.line_width) * props.transform.determinant().abs().sqrt())
            }
            DrawMode::Fill(_) => None,
            DrawMode::Invisible => return,
        };
        let luma = color.map_or(0.9, |[red, green, blue]| 0.3 * red + 0.59 * green + 0.11 * blue);
        let lightness = f64::from(1.0 - opacity * (1.0 - luma));
        let parts = parts(path.iter().map(|element| props.transform * element));
        let is_whole = parts.len() == 1;
        for (points, is_closed) in parts.into_iter().filter(|_| opacity > 0.0) {
            let bounds = union(points.iter().map(|&point| Rect::from_points(point, point)));
            if !bounds.overlaps(self.clip()) || self.page.paths.len() > MOST_PATHS {
                continue;
            }
            if stroke.is_none() && bounds.width().min(bounds.height()) > 3.0 {
                let is_corner = |point: &Point| {
                    [bounds.x0, bounds.x1].contains(&point.x) && [bounds.y0, bounds.y1].contains(&point.y)
                };
                let is_opaque = is_whole && opacity == 1.0 && points.len() > 3 && points.iter().all(is_corner);
                self.covers.push(Cover { bounds: bounds.intersect(self.clip()), color, is_opaque, order });
            }
            self.page.paths.push(Path {
                points,
                bounds,
                is_closed: is_closed || stroke.is_none(),
                stroke,
                lightness,
                order,
            });
        }
    }

    fn draw_glyph_run(&mut self, run: &GlyphRun<'_, 'a>, props: DrawProps<'a>, mode: &DrawMode) {
        let (color, opacity) = self.paint(&props);
        // A scan may have a layer of invisible text, which is only a program's guess.
        if matches!(mode, DrawMode::Invisible) || opacity < LEAST_CONTRAST {
            return;
        }
        for glyph in run.glyphs() {
            let (metrics, transform) = (self.fonts.metrics(glyph), props.transform * glyph.transform());
            let [x, y, ..] = transform.as_coeffs();
            let size = transform.determinant().abs() / x.hypot(y) * UNITS_PER_EM;
            let ink = metrics.ink.map(|ink| transform.transform_rect_bbox(ink));
            let Some(ink) = ink.filter(|ink| size > 1.0 && size.is_finite() && self.clip().contains(ink.center()))
            else {
                continue;
            };
            let role = if metrics.text.is_some() { Role::Text } else { Role::Unknown };
            let glyph = Glyph {
                text: metrics.text.unwrap_or_else(|| "glyph".to_owned()),
                origin: transform * Point::ZERO,
                width: metrics.advance * x.hypot(y),
                size,
                angle: y.atan2(x),
                ink,
                weight: metrics.weight,
                is_bold: metrics.is_calligraphic,
                role,
                order: self.next_order(),
                ..Glyph::default()
            };
            if self.page.glyphs.len() <= MAX_PIECES {
                self.page.glyphs.push(glyph);
                self.colors.push(color);
            }
        }
    }

    fn draw_image(&mut self, image: interpret::Image<'a, '_>, props: ImageDrawProps<'a>) {
        let pixels = Rect::new(0.0, 0.0, image.width().into(), image.height().into());
        let (bounds, order) = (props.transform.transform_rect_bbox(pixels).intersect(self.clip()), self.next_order());
        let is_opaque = match &image {
            interpret::Image::Raster(raster) => {
                ["SMask", "Mask"].iter().all(|key| !raster.stream().dict().contains_key(key))
            }
            interpret::Image::Stencil(_) => false,
        };
        let is_plain = props.blend_mode == BlendMode::Normal && props.soft_mask.is_none();
        if bounds.area() > 0.0 && self.page.images.len() < MOST_PATHS {
            let is_opaque = is_opaque && is_plain && self.opacities.last() == Some(&1.0);
            self.covers.push(Cover { bounds, color: None, is_opaque, order });
            self.page.images.push(Image { bounds, order });
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(clip.path.bounding_box().intersect(self.clip()));
    }

    fn pop_clip(&mut self) {
        self.clips.truncate(self.clips.len().max(2) - 1);
    }

    fn push_transparency_group(&mut self, opacity: f32, mask: Option<SoftMask<'a>>, blend_mode: BlendMode) {
        let through = if blend_mode == BlendMode::Normal && mask.is_none() { 1.0 } else { 0.9 };
        self.opacities.push(self.opacities[self.opacities.len() - 1] * opacity * through);
    }

    fn pop_transparency_group(&mut self) {
        self.opacities.truncate(self.opacities.len().max(2) - 1);
    }
}
