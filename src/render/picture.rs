//! Logos and charts as pictures that any program can show.

use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, fontdb};

use crate::document::{Imprint, Templates};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Encoding {
    Png,
    Jpeg,
    Svg,
}

impl Encoding {
    pub fn of(bytes: &[u8]) -> Self {
        match bytes {
            [0x89, b'P', b'N', b'G', ..] => Self::Png,
            [0xff, 0xd8, ..] => Self::Jpeg,
            _ => Self::Svg,
        }
    }

    pub fn ending(self) -> &'static str {
        match self {
            Self::Png => "png",
            Self::Jpeg => "jpeg",
            Self::Svg => "svg",
        }
    }

    pub fn media_type(self) -> &'static str {
        match self {
            Self::Png => "image/png",
            Self::Jpeg => "image/jpeg",
            Self::Svg => "image/svg+xml",
        }
    }
}

/// A PNG or JPEG picture.
pub struct Picture {
    pub bytes: Vec<u8>,
    /// Its width over its height.
    pub shape: f64,
}

/// Turns drawings into pixels, with the fonts that the PDF has.
pub struct Painter(usvg::Options<'static>);

impl Painter {
    pub fn new(imprint: &Imprint) -> Self {
        let mut options = usvg::Options { font_family: "Liberation Sans".to_owned(), ..usvg::Options::default() };
        // A drawing may name no other file.
        options.image_href_resolver.resolve_string = Box::new(|_, _| None);
        let fonts = options.fontdb_mut();
        Templates::fonts().for_each(|font| drop(fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)))));
        imprint.fonts.iter().for_each(|font| fonts.load_font_data(font.clone()));
        fonts.set_sans_serif_family("Liberation Sans");
        fonts.set_serif_family("Liberation Serif");
        Self(options)
    }

    /// A picture as it is, or a drawing with so many pixels along its longer side. There is none if it is damaged.
    pub fn picture(&self, bytes: &[u8], pixels: f32) -> Option<Picture> {
        if Encoding::of(bytes) != Encoding::Svg {
            let size = imagesize::blob_size(bytes).ok().filter(|size| size.width > 0 && size.height > 0)?;
            return Some(Picture { bytes: bytes.to_owned(), shape: size.width as f64 / size.height as f64 });
        }
        let drawing = usvg::Tree::from_data(bytes, &self.0).ok()?;
        let (width, height) = (drawing.size().width(), drawing.size().height());
        let scale = pixels / width.max(height);
        let mut canvas = Pixmap::new((width * scale).ceil() as u32, (height * scale).ceil() as u32)?;
        resvg::render(&drawing, Transform::from_scale(scale, scale), &mut canvas.as_mut());
        Some(Picture { bytes: canvas.encode_png().ok()?, shape: f64::from(width / height) })
    }
}
