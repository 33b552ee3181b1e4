//! What a PDF page shows: its visible letters and its rules. Distances are points, down from the top.

use std::collections::HashMap;

use hayro_interpret::font::Glyph;
use hayro_interpret::hayro_cmap::BfString;
use hayro_interpret::{BlendMode, ClipPath, Device, GlyphDrawMode, Image, Paint, PathDrawMode, SoftMask};
use kurbo::{Affine, BezPath, PathSeg, Point, Rect, Shape};

/// A filled shape thinner than this is a rule.
const THICKEST_RULE: f64 = 2.6;
/// A page with more marks than this is a drawing, and would take too long to sort out.
const MOST_LETTERS: usize = 100_000;
const MOST_SHAPES: usize = 20_000;
/// A picture that covers more of the page than this could hold rates.
const LARGEST_LOGO: f64 = 0.04;

#[derive(Clone, Debug)]
pub struct Letter {
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub size: f64,
    pub is_bold: bool,
}

impl Letter {
    pub fn centre(&self) -> Point {
        Point::new((self.left + self.right) / 2.0, self.baseline - self.size * 0.3)
    }
}

/// A level or upright line: where it lies, and its two ends.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub at: f64,
    pub from: f64,
    pub to: f64,
}

struct Fill {
    area: Rect,
    colour: [f32; 4],
}

#[derive(Default)]
pub struct Marks {
    pub letters: Vec<Letter>,
    pub level: Vec<Rule>,
    pub upright: Vec<Rule>,
    /// Why some of the page cannot be read.
    pub fault: Option<&'static str>,
    page: Rect,
    clips: Vec<Rect>,
    opacities: Vec<f32>,
    fills: Vec<Fill>,
    pictured: f64,
    curved_shapes: usize,
    bold_fonts: HashMap<u128, bool>,
}

fn colour(paint: &Paint) -> Option<[f32; 4]> {
    if let Paint::Color(colour) = paint { Some(colour.to_rgba().components()) } else { None }
}

impl Marks {
    pub fn new(page: Rect) -> Self {
        Self { page, ..Self::default() }
    }

    /// Ends the page, and takes out the letters that a rule strikes through.
    pub fn finish(mut self) -> Self {
        if self.pictured > self.page.area() * LARGEST_LOGO {
            self.fault = Some(if self.letters.len() < 200 {
                "it is a scan or a picture, with no text that shows"
            } else {
                "part of it is a picture"
            });
        } else if self.curved_shapes > 100 && self.curved_shapes > self.letters.len() {
            self.fault = Some("its text is drawn as shapes");
        }
        self.level.sort_by(|a, b| a.at.total_cmp(&b.at));
        let level: &[Rule] = &self.level;
        self.letters.retain(|letter| {
            let from: usize = level.partition_point(|rule| rule.at < letter.baseline - letter.size * 0.48);
            let mut through = level[from..].iter().take_while(|rule| rule.at < letter.baseline - letter.size * 0.14);
            !through.any(|rule| (rule.from..=rule.to).contains(&letter.centre().x))
        });
        self
    }

    fn is_full(&mut self) -> bool {
        let is_full: bool =
            self.letters.len() > MOST_LETTERS || self.level.len() + self.upright.len() + self.fills.len() > MOST_SHAPES;
        self.fault = self.fault.or(is_full.then_some("it has too many marks to be a page of text"));
        is_full
    }

    fn opacity(&self, colour: Option<[f32; 4]>) -> f32 {
        self.opacities.last().unwrap_or(&1.0) * colour.map_or(1.0, |colour| colour[3])
    }

    fn clipped(&self, area: Rect) -> Rect {
        area.intersect(*self.clips.last().unwrap_or(&self.page))
    }

    fn rule(&mut self, area: Rect) {
        let area: Rect = self.clipped(area.inflate(0.01, 0.01));
        match (area.width() < THICKEST_RULE, area.height() < THICKEST_RULE) {
            _ if area.is_zero_area() => {}
            (false, true) => self.level.push(Rule { at: area.center().y, from: area.x0, to: area.x1 }),
            (true, false) => self.upright.push(Rule { at: area.center().x, from: area.y0, to: area.y1 }),
            _ => {}
        }
    }

    fn fill(&mut self, shape: &BezPath, colour: Option<[f32; 4]>) {
        let area: Rect = shape.bounding_box();
        if shape.segments().any(|segment| !matches!(segment, PathSeg::Line(_))) {
            self.curved_shapes += 1;
        } else if area.width().min(area.height()) < THICKEST_RULE {
            self.rule(area);
        } else if let Some(colour) =
            colour.filter(|_| self.opacity(colour) > 0.95 && shape.area().abs() > area.area() * 0.95)
        {
            // What was under it no longer shows.
            let area: Rect = self.clipped(area);
            self.letters.retain(|letter| !area.contains(letter.centre()));
            self.fills.push(Fill { area, colour });
        }
    }

    fn stands_out(&self, letter: &Letter, ink: Option<[f32; 4]>) -> bool {
        let paper: [f32; 4] =
            self.fills.iter().rfind(|fill| fill.area.contains(letter.centre())).map_or([1.0; 4], |fill| fill.colour);
        self.opacity(ink) > 0.05
            && ink.is_none_or(|ink| ink.iter().zip(paper).take(3).any(|(ink, paper)| (ink - paper).abs() > 0.05))
    }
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
        // A glyph is a thousand units to the em.
        let place: Affine = transform * glyph_transform;
        let (origin, [across, rise, _, up, ..]) = (place * Point::ORIGIN, place.as_coeffs());
        let (advance, is_bold): (Option<f32>, bool) = match glyph {
            Glyph::Outline(outline) => {
                let is_bold = || {
                    outline
                        .font_data()
                        .is_some_and(|font| font.postscript_name.is_some_and(|name| name.contains("Bold")))
                };
                (outline.advance_width(), *self.bold_fonts.entry(outline.font_cache_key()).or_insert_with(is_bold))
            }
            Glyph::Type3(_) => (None, false),
        };
        let text: Option<String> = glyph.as_unicode().map(|text| match text {
            BfString::Char(c) => c.to_string(),
            BfString::String(text) => text,
        });
        let right: f64 = origin.x + across * f64::from(advance.unwrap_or(500.0));
        let letter: Letter = Letter {
            text: text.clone().unwrap_or_default(),
            left: origin.x,
            right,
            baseline: origin.y,
            size: up.abs() * 1000.0,
            is_bold,
        };
        let is_shown: bool = self.clipped(self.page).contains(letter.centre())
            && across.hypot(rise) >= 0.001
            && self.stands_out(&letter, colour(paint));
        if matches!(mode, GlyphDrawMode::Invisible) || !is_shown || self.is_full() {
            return;
        }
        match rise.atan2(across).abs().to_degrees() {
            ..3.0 if text.is_some() => self.letters.push(letter),
            ..3.0 => self.fault = Some("a font does not say which letters it draws"),
            // Slanting text is a watermark.
            ..80.0 => {}
            _ => self.fault = Some("some of its text is on its side"),
        }
    }

    fn draw_path(&mut self, path: &BezPath, transform: Affine, paint: &Paint<'a>, mode: &PathDrawMode) {
        if self.is_full() || self.opacity(colour(paint)) <= 0.05 {
            return;
        }
        let path: BezPath = transform * path;
        match mode {
            PathDrawMode::Stroke(_) => path
                .segments()
                .filter(|segment| matches!(segment, PathSeg::Line(_)))
                .for_each(|line| self.rule(line.bounding_box())),
            PathDrawMode::Fill(_) => {
                let shapes = path.elements().chunk_by(|_, next| !matches!(next, kurbo::PathEl::MoveTo(_)));
                shapes
                    .filter(|shape| matches!(shape[0], kurbo::PathEl::MoveTo(_)))
                    .take(MOST_SHAPES)
                    .for_each(|shape| self.fill(&shape.iter().copied().collect(), colour(paint)));
            }
        }
    }

    fn draw_image(&mut self, image: Image<'a, '_>, transform: Affine) {
        let area: Rect = self.clipped(transform.transform_rect_bbox(Rect::new(
            0.0,
            0.0,
            image.width().into(),
            image.height().into(),
        )));
        self.pictured += area.area();
        if self.letters.iter().any(|letter| area.contains(letter.centre())) {
            self.fault = Some("a picture lies over its text");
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
