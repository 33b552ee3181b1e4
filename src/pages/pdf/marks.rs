//! What a PDF page shows: its visible letters, its rules and its pictures. Distances are points, down from the top.

use std::collections::{HashMap, HashSet};

use hayro_interpret::font::Glyph;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::{BlendMode, CacheKey, ClipPath, Device, GlyphDrawMode, Image, Paint, PathDrawMode, SoftMask};
use kurbo::{Affine, BezPath, PathEl, PathSeg, Point, Rect, Shape, Vec2};

use crate::pages::archive::digest;

/// A filled shape thinner than this is a rule.
const THICKEST_RULE: f64 = 2.6;
/// A page with more marks than this is a drawing, and would take too long to sort out.
const MOST_LETTERS: usize = 100_000;
const MOST_SHAPES: usize = 20_000;
const MOST_SHADES: usize = 1_500;
/// The sizes of a tick or a dot, in points.
const SMALLEST_MARK: f64 = 1.0;
const LARGEST_MARK: f64 = 20.0;
/// A page is a scan if pictures cover this share of it, and it has few letters.
const SMALLEST_SCAN: f64 = 0.5;
/// A filled shape could be a letter if it is no taller than this, and has at least so many sides.
const TALLEST_LETTER: f64 = 72.0;
const FEWEST_SIDES: usize = 6;
/// A letter that its font does not name stands as a private character, the same for the same outline.
const UNNAMED: u32 = 0xf_0000;
const MOST_UNNAMED_KINDS: usize = 5;

type Colour = [f32; 4];

#[derive(Clone, Debug)]
pub struct Letter {
    pub text: String,
    pub origin: Point,
    /// From its origin to that of the next letter.
    pub advance: Vec2,
    /// The way that it is read, in degrees clockwise from the right.
    pub angle: f64,
    pub size: f64,
    pub is_bold: bool,
    pub is_pale: bool,
}

impl Letter {
    pub fn centre(&self) -> Point {
        let up = Vec2::from_angle((self.angle - 90.0).to_radians());
        self.origin + self.advance / 2.0 + up * self.size * 0.3
    }
}

/// A level or upright line.
#[derive(Clone, Copy, Debug)]
pub struct Stroke {
    pub area: Rect,
    pub kind: StrokeKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StrokeKind {
    Seen,
    /// It is the colour of what it is drawn on.
    Unseen,
    EdgeOfShade,
}

struct Fill {
    area: Rect,
    colour: Colour,
}

#[derive(Default)]
pub struct Marks {
    pub letters: Vec<Letter>,
    pub strokes: Vec<Stroke>,
    /// The digest of each picture.
    pub pictures: Vec<u64>,
    /// Where each small drawing or picture is: a tick, a dot, a filled box.
    pub small_marks: Vec<Rect>,
    /// Why some of the page cannot be read.
    pub fault: Option<&'static str>,
    /// Whether each font is bold.
    pub weights: HashMap<u128, bool>,
    /// The width of each letter that is drawn as a picture is.
    widths: HashMap<u128, Option<f32>>,
    page: Rect,
    clips: Vec<Rect>,
    opacities: Vec<f32>,
    fills: Vec<Fill>,
    /// Where the pictures are.
    pictured: Vec<Rect>,
    /// The digest of each shape that could be a letter.
    outlines: Vec<u64>,
    unnamed: HashSet<char>,
}

fn colour(paint: &Paint) -> Option<Colour> {
    if let Paint::Color(colour) = paint { Some(colour.to_rgba().components()) } else { None }
}

/// The same for the same shape, wherever it stands.
fn outline_digest(path: &BezPath) -> u64 {
    let area = path.bounding_box();
    let place = |segment: PathSeg| {
        let end = kurbo::ParamCurve::end(&segment) - area.origin();
        // Coarse, so that moving a shape seldom changes it.
        [end.x / area.width(), end.y / area.height()].map(|share| (share * 6.0 + 0.37) as u8)
    };
    digest(&path.segments().flat_map(place).collect::<Vec<u8>>())
}

impl Marks {
    pub fn new(page: Rect) -> Self {
        Self { page, ..Self::default() }
    }

    /// Ends the page.
    pub fn finish(mut self) -> Self {
        if self.pictured.iter().map(Rect::area).sum::<f64>() > self.page.area() * SMALLEST_SCAN
            && self.letters.len() < 200
        {
            self.fault = Some("it is a scan or a picture, with no text that shows");
        } else if self.outlines.len() > 100 && self.outlines.len() > self.letters.len() {
            self.fault = Some("its text is drawn as shapes");
        } else if self.unnamed.len() > MOST_UNNAMED_KINDS {
            self.fault = Some("a font does not say which letters it draws");
        }
        self.find_shades();
        if !self.outlines.is_empty() {
            self.pictures.push(digest(&self.outlines.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<u8>>()));
        }
        self
    }

    /// Adds the top and bottom of each fill, where the colour changes there.
    fn find_shades(&mut self) {
        let fills = if self.fills.len() <= MOST_SHADES { &self.fills[..] } else { &[] };
        let edges =
            fills.iter().flat_map(|fill| [fill.area.y0, fill.area.y1].map(|y| Rect { y0: y, y1: y, ..fill.area }));
        let differs = |edge: &Rect| {
            let [above, below] = [-1.5, 1.5].map(|step| edge.center() + Vec2::new(0.0, step));
            self.contrast(above, Some(self.paper(below))) > 0.015
        };
        let edges: Vec<_> = edges.filter(differs).map(|area| Stroke { area, kind: StrokeKind::EdgeOfShade }).collect();
        self.strokes.extend(edges);
    }

    fn paper(&self, at: Point) -> Colour {
        self.fills.iter().rfind(|fill| fill.area.contains(at)).map_or([1.0; 4], |fill| fill.colour)
    }

    fn is_full(&mut self) -> bool {
        let is_full = self.letters.len() > MOST_LETTERS
            || self.strokes.len() + self.fills.len() + self.pictured.len() > MOST_SHAPES;
        self.fault = self.fault.or(is_full.then_some("it has too many marks to be a page of text"));
        is_full
    }

    fn opacity(&self, colour: Option<Colour>) -> f32 {
        self.opacities.last().unwrap_or(&1.0) * colour.map_or(1.0, |colour| colour[3])
    }

    fn clipped(&self, area: Rect) -> Rect {
        area.intersect(*self.clips.last().unwrap_or(&self.page))
    }

    /// How far an ink differs from what lies under a point, from 0 to 1.
    fn contrast(&self, at: Point, ink: Option<Colour>) -> f32 {
        let paper = self.paper(at);
        let apart =
            |ink: Colour| ink.iter().zip(paper).take(3).map(|(ink, paper)| (ink - paper).abs()).fold(0.0, f32::max);
        self.opacity(ink) * ink.map_or(1.0, apart)
    }

    fn rule(&mut self, area: Rect, ink: Option<Colour>) {
        let area = self.clipped(area.inflate(0.01, 0.01));
        if !area.is_zero_area() && (area.width() < THICKEST_RULE) != (area.height() < THICKEST_RULE) {
            let kind = if self.contrast(area.center(), ink) > 0.05 { StrokeKind::Seen } else { StrokeKind::Unseen };
            self.strokes.push(Stroke { area, kind });
        }
    }

    fn small_mark(&mut self, area: Rect) {
        let is_stroke =
            area.width().min(area.height()) < THICKEST_RULE && area.width().max(area.height()) > THICKEST_RULE;
        if area.width().max(area.height()) < LARGEST_MARK && !is_stroke && self.small_marks.len() < MOST_SHADES {
            self.small_marks.push(area);
        }
    }

    fn fill(&mut self, shape: &BezPath, colour: Option<Colour>, is_alone: bool) {
        let area = shape.bounding_box();
        let is_straight = shape.segments().all(|segment| matches!(segment, PathSeg::Line(_)));
        let is_solid = shape.area().abs() > area.area() * 0.95;
        if area.width().min(area.height()) > SMALLEST_MARK && self.contrast(area.center(), colour) > 0.3 {
            self.small_mark(area);
        }
        if is_straight
            && area.width().min(area.height()) < THICKEST_RULE
            && (is_solid || shape.segments().count() < FEWEST_SIDES)
        {
            self.rule(area, colour);
        } else if !is_solid
            && area.height() < TALLEST_LETTER
            && area.width() < TALLEST_LETTER
            && shape.segments().count() >= FEWEST_SIDES
            && !is_dot(shape)
        {
            self.outlines.push(outline_digest(shape));
        } else if let Some(colour) = colour.filter(|_| self.opacity(colour) > 0.95 && (is_solid || !is_straight)) {
            // What was under it no longer shows.
            let area = self.clipped(area);
            if is_solid && is_straight && is_alone {
                self.letters.retain(|letter| {
                    !area.contains(letter.origin + letter.advance / 2.0) || !area.contains(letter.centre())
                });
            }
            self.fills.push(Fill { area, colour });
        }
    }

    fn letter_text(&mut self, glyph: &Glyph) -> String {
        match (glyph.as_unicode(), glyph) {
            (Some(BfString::Char(c)), _) if c != '\0' && c != char::REPLACEMENT_CHARACTER => c.to_string(),
            (Some(BfString::String(text)), _) if !text.is_empty() => text,
            (_, Glyph::Outline(outline)) if outline.outline().is_empty() => " ".to_owned(),
            (_, Glyph::Outline(outline)) => self.unnamed(outline_digest(&outline.outline())),
            (_, Glyph::Type3(drawn)) => self.unnamed(drawn.cache_key() as u64),
        }
    }

    fn unnamed(&mut self, digest: u64) -> String {
        let c = char::from_u32(UNNAMED + (digest % 0xfffd) as u32).unwrap_or(char::REPLACEMENT_CHARACTER);
        self.unnamed.insert(c);
        c.to_string()
    }
}

/// Whether a shape is a round bullet.
fn is_dot(shape: &BezPath) -> bool {
    let area = shape.bounding_box();
    (area.width() - area.height()).abs() < 0.3
        && (shape.area().abs() / area.area() - std::f64::consts::FRAC_PI_4).abs() < 0.02
}

impl<'a> Device<'a> for Marks {
    fn draw_glyph(
        &mut self,
        glyph: &Glyph<'a>,
        transform: Affine,
        glyph_transform: Affine,
        paint: &Paint<'a>,
        mode: &GlyphDrawMode,
    ) {
        if matches!(mode, GlyphDrawMode::Invisible) || self.is_full() {
            return;
        }
        // A glyph is a thousand units to the em.
        let place = transform * glyph_transform;
        let [across, down, ..] = place.as_coeffs();
        let along = Vec2::new(across, down);
        let (width, is_bold) = match glyph {
            Glyph::Outline(outline) => {
                let is_bold = self
                    .weights
                    .entry(outline.font_cache_key())
                    .or_insert_with(|| super::interpret::is_bold_program(outline));
                (outline.advance_width(), *is_bold)
            }
            Glyph::Type3(drawn) => {
                (*self.widths.entry(drawn.cache_key()).or_insert_with(|| super::ink::width(drawn, paint)), false)
            }
        };
        let mut letter = Letter {
            text: String::new(),
            origin: place * Point::ORIGIN,
            advance: along * f64::from(width.unwrap_or(500.0)),
            angle: along.atan2().to_degrees(),
            size: (place.determinant() / along.hypot()).abs() * 1000.0,
            is_bold,
            is_pale: false,
        };
        let contrast = self.contrast(letter.centre(), colour(paint));
        if !self.clipped(self.page).contains(letter.centre())
            || (contrast <= 0.03 && !self.pictured.iter().any(|it| it.contains(letter.centre())))
        {
            return;
        }
        if letter.size < 1.0 {
            self.fault =
                self.fault.or(matches!(glyph, Glyph::Type3(_)).then_some("a font does not say how large it is"));
            return;
        }
        (letter.text, letter.is_pale) = (self.letter_text(glyph), contrast < 0.55);
        self.letters.push(letter);
    }

    fn draw_path(&mut self, path: &BezPath, transform: Affine, paint: &Paint<'a>, mode: &PathDrawMode) {
        let ink = colour(paint);
        if self.is_full() || self.opacity(ink) <= 0.05 {
            return;
        }
        let path = transform * path;
        match mode {
            PathDrawMode::Stroke(_) => {
                if path.segments().any(|segment| segment.bounding_box().size().min_side() > SMALLEST_MARK) {
                    self.small_mark(path.bounding_box());
                }
                let lines = path.segments().filter(|segment| matches!(segment, PathSeg::Line(_))).take(MOST_SHAPES);
                lines.for_each(|line| self.rule(line.bounding_box(), ink));
            }
            PathDrawMode::Fill(_) => {
                let shapes = path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
                let shapes =
                    shapes.filter(|shape| matches!(shape[0], PathEl::MoveTo(_)) && shape.len() > 2).take(MOST_SHAPES);
                let shapes: Vec<BezPath> = shapes.map(|shape| shape.iter().copied().collect()).collect();
                match &shapes[..] {
                    [outer, inner] if is_frame(outer.bounding_box(), inner.bounding_box()) => {
                        outer
                            .bounding_box()
                            .to_path(0.1)
                            .segments()
                            .for_each(|side| self.rule(side.bounding_box(), ink));
                    }
                    _ => shapes.iter().for_each(|shape| self.fill(shape, ink, shapes.len() == 1)),
                }
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, transform: Affine) {
        let area = transform.transform_rect_bbox(Rect::new(0.0, 0.0, image.width().into(), image.height().into()));
        // Some programs draw a rule as a picture of one dot.
        if area.width().min(area.height()) < THICKEST_RULE && image.width().min(image.height()) <= 2 {
            return self.rule(area, None);
        }
        if self.clipped(area).is_zero_area() || self.is_full() {
            return;
        }
        self.pictured.push(self.clipped(area));
        self.small_mark(area);
        let is_masked = match &image {
            Image::Raster(raster) => ["SMask", "Mask"].iter().any(|key| raster.stream().dict().contains_key(key)),
            Image::Stencil(_) => true,
        };
        if !is_masked
            && self.letters.iter().any(|it| !it.text.trim().is_empty() && self.clipped(area).contains(it.centre()))
        {
            self.fault = Some("a picture lies over its text");
        }
        match image {
            Image::Raster(raster) => {
                let stream = raster.stream();
                let mask = stream.dict().get::<hayro_interpret::hayro_syntax::object::Stream>("SMask");
                self.pictures
                    .push(digest(&stream.raw_data()) ^ mask.map_or(0, |mask| digest(&mask.raw_data()).rotate_left(1)));
            }
            Image::Stencil(stencil) => stencil.with_stencil(|dots, _| self.pictures.push(digest(&dots.data)), None),
        }
    }

    fn push_clip_path(&mut self, clip: &ClipPath) {
        self.clips.push(self.clipped(clip.path.bounding_box()));
    }

    fn pop_clip_path(&mut self) {
        self.clips.pop();
    }

    fn push_transparency_group(&mut self, opacity: f32, _: Option<SoftMask<'a>>, _: BlendMode) {
        self.opacities.push(self.opacity(None) * opacity);
    }

    fn pop_transparency_group(&mut self) {
        self.opacities.pop();
    }

    fn set_soft_mask(&mut self, _: Option<SoftMask<'a>>) {}

    fn set_blend_mode(&mut self, _: BlendMode) {}
}

/// Whether filling between two shapes draws a thin box.
fn is_frame(outer: Rect, inner: Rect) -> bool {
    let sides = [outer.x0 - inner.x0, outer.y0 - inner.y0, outer.x1 - inner.x1, outer.y1 - inner.y1];
    sides.iter().all(|side| side.abs() < THICKEST_RULE) && outer.width().min(outer.height()) > THICKEST_RULE * 3.0
}
