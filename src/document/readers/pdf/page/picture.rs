//! Draws regions of pages.

use base64::prelude::{BASE64_STANDARD, Engine};
use hayro::hayro_interpret::{InterpreterSettings, TransformExt};
use hayro::hayro_syntax::Pdf;
use hayro::kurbo::Affine;
use hayro::vello_cpu::color::palette::css::WHITE;
use hayro::vello_cpu::{Pixmap, RasterizerSettings, RenderContext, Resources, TargetInit};
use hayro::{RenderCache, RenderSettings};

use crate::document::pages::{Picture, Region};
use crate::limits::MAX_PAGES;

/// Around a region, in points.
const MARGIN: u16 = 5;
/// Pixels to a point. Subscripts are sharp at this.
const SCALE: f64 = 2.0;
/// A larger region gets a smaller scale, so that a photo does not swell the student's page.
const MOST_PIXELS: f64 = 900_000.0;
/// Handwriting on a whole page needs more.
const MOST_PIXELS_OF_PAGE: f64 = 2_100_000.0;

pub fn draw(pdf: &Pdf, regions: &[Region]) -> Option<Vec<Picture>> {
    let cache = RenderCache::new();
    let with_margin = |&Region { page, edges: [left, top, right, bottom] }: &Region| {
        let [left, top] = [left, top].map(|edge| edge.saturating_sub(MARGIN));
        Region { page, edges: [left, top, right.saturating_add(MARGIN), bottom.saturating_add(MARGIN)] }
    };
    regions.iter().map(|region| draw_region(pdf, &cache, with_margin(region), MOST_PIXELS)).collect()
}

pub fn sizes(pdf: &Pdf) -> Vec<[u16; 2]> {
    let sizes = pdf.pages().iter().take(MAX_PAGES).map(|page| page.render_dimensions());
    sizes.map(|(width, height)| [width, height].map(|points| (points as u16).max(1))).collect()
}

pub fn draw_page(pdf: &Pdf, page: usize) -> Option<Picture> {
    let [width, height] = *sizes(pdf).get(page.checked_sub(1)?)?;
    draw_region(pdf, &RenderCache::new(), Region { page, edges: [0, 0, width, height] }, MOST_PIXELS_OF_PAGE)
}

fn draw_region<'a>(pdf: &'a Pdf, cache: &RenderCache<'a>, region: Region, most_pixels: f64) -> Option<Picture> {
    let Region { page: number, edges: [left, top, right, bottom] } = region;
    let page = pdf.pages().get(number.checked_sub(1)?)?;
    let (width, height) = (right - left, bottom - top);
    let scale = SCALE.min((most_pixels / f64::from(width) / f64::from(height)).sqrt());
    let pixels = |points: u16| ((f64::from(points) * scale) as u16).max(1);
    let mut context = RenderContext::new(pixels(width), pixels(height));
    let shift = Affine::translate((-f64::from(left), -f64::from(top)));
    let transform = Affine::scale(scale) * shift * page.initial_transform(true).to_kurbo();
    let settings = (InterpreterSettings::default(), RenderSettings::default());
    hayro::render_into(page, cache, &settings.0, &settings.1, &mut context, transform);
    context.flush();
    let mut pixmap = Pixmap::new(context.width(), context.height());
    let settings = RasterizerSettings { target_init: TargetInit::Clear(WHITE), ..RasterizerSettings::default() };
    context.render_with(&mut pixmap, &mut Resources::default(), settings);
    Some(Picture { page: number, width, height, png: BASE64_STANDARD.encode(png(&pixmap)?) })
}

/// Most pages are black on white, and in grey they take a third of the room.
fn png(pixmap: &Pixmap) -> Option<Vec<u8>> {
    let is_grey = pixmap.data().iter().all(|pixel| pixel.r == pixel.g && pixel.g == pixel.b);
    let (color, channels) = if is_grey { (png::ColorType::Grayscale, 1) } else { (png::ColorType::Rgb, 3) };
    let samples: Vec<u8> =
        pixmap.data().iter().flat_map(|pixel| [pixel.r, pixel.g, pixel.b].into_iter().take(channels)).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, pixmap.width().into(), pixmap.height().into());
    encoder.set_color(color);
    encoder.set_deflate_compression(png::DeflateCompression::Level(3));
    encoder.set_filter(if is_grey { png::Filter::NoFilter } else { png::Filter::Up });
    let mut writer = encoder.write_header().ok()?;
    writer.write_image_data(&samples).and_then(|()| writer.finish()).ok()?;
    Some(file)
}
