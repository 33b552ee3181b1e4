//! The width of a letter of a Type 3 font, which the interpreter draws and does not measure.

use hayro_interpret::font::{Glyph, Type3Glyph};
use hayro_interpret::{BlendMode, ClipPath, Device, GlyphDrawMode, Image, Paint, PathDrawMode, SoftMask};
use kurbo::{Affine, BezPath, Rect, Shape};

/// In thousandths of the type size.
const SPACE: f32 = 250.0;
const LEAST_BEARING: f64 = 20.0;

/// Where a drawing leaves ink.
#[derive(Default)]
struct Ink(Option<Rect>);

/// In thousandths of the type size, with as much room after its ink as before.
pub fn width<'a>(glyph: &Type3Glyph<'a>, paint: &Paint<'a>) -> Option<f32> {
    let mut ink = Ink::default();
    glyph.interpret(&mut ink, Affine::IDENTITY, Affine::IDENTITY, paint);
    Some(ink.0.map_or(SPACE, |area| (area.x1 + area.x0.max(LEAST_BEARING)) as f32))
        .filter(|width| (1.0..3000.0).contains(width))
}

impl Ink {
    fn add(&mut self, area: Rect) {
        self.0 = Some(self.0.map_or(area, |known| known.union(area)));
    }
}

impl<'a> Device<'a> for Ink {
    fn draw_path(&mut self, path: &BezPath, transform: Affine, _: &Paint<'a>, _: &PathDrawMode) {
        self.add(transform.transform_rect_bbox(path.bounding_box()));
    }

    fn draw_image(&mut self, image: Image<'a, '_>, transform: Affine) {
        self.add(transform.transform_rect_bbox(Rect::new(0.0, 0.0, image.width().into(), image.height().into())));
    }

    fn draw_glyph(&mut self, _: &Glyph<'a>, _: Affine, _: Affine, _: &Paint<'a>, _: &GlyphDrawMode) {}
    fn push_clip_path(&mut self, _: &ClipPath) {}
    fn pop_clip_path(&mut self) {}
    fn push_transparency_group(&mut self, _: f32, _: Option<SoftMask<'a>>, _: BlendMode) {}
    fn pop_transparency_group(&mut self) {}
    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}
    fn set_blend_mode(&mut self, _: BlendMode) {}
}
