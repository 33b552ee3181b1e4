//! Charts and the logo, set in the text.

use super::Writer;
use super::parts::Role;
use super::styles::Style;
use super::text::{Alignment, Look};
use crate::document::Chart;
use crate::render::picture::{Encoding, Painter, Picture};
use crate::render::svg;

/// Word measures a picture in these units, so many to the point.
const TO_A_POINT: f64 = 12_700.0;
const CHART_PIXELS: f32 = 1300.0;
const LOGO_PIXELS: f32 = 900.0;
/// In points, as are the two below.
const LOGO_HEIGHT: f64 = 40.0;
const WIDEST_LOGO: f64 = 160.0;
/// What marks the extension in which Word keeps a drawing beside its pixels.
const DRAWING_EXTENSION: &str = "{96DAC541-7B7A-43D3-8B79-37D633B846F1}";

/// A picture, with its width in points.
pub struct Placed {
    picture: Picture,
    pub width: f64,
    drawing: Option<String>,
}

impl Writer<'_> {
    fn painter(&self) -> &Painter {
        self.painter.get_or_init(|| Painter::new(&self.document.imprint))
    }

    pub(super) fn chart(&mut self, chart: &Chart) {
        let drawing = svg::render(chart, &self.document.imprint);
        self.open_paragraph(Style::Normal, Look::aligned(Alignment::Centre), None);
        match self.painter().picture(drawing.as_bytes(), CHART_PIXELS) {
            Some(picture) => self.picture(Placed { picture, width: svg::WIDTH, drawing: Some(drawing) }, &chart.title),
            None => self.line(&(&chart.title).into(), Look::default()),
        }
        self.xml.close();
    }

    pub(super) fn logo(&self) -> Option<Placed> {
        let bytes = self.document.imprint.logo.as_ref()?;
        let picture = self.painter().picture(bytes, LOGO_PIXELS)?;
        Some(Placed { width: (LOGO_HEIGHT * picture.shape).min(WIDEST_LOGO), picture, drawing: None })
    }

    pub(super) fn picture(&mut self, Placed { picture, width, drawing }: Placed, description: &str) {
        let [across, down] = [width, width / picture.shape].map(|points| (points * TO_A_POINT).round() as u64);
        let pixels = self.parts.add(Role::Image(Encoding::of(&picture.bytes)), picture.bytes);
        let id = self.next_id();
        let xml = self.xml.open("w:r", &[]).open("w:drawing", &[]);
        xml.open("wp:inline", &[("distT", &0), ("distB", &0), ("distL", &0), ("distR", &0)]);
        xml.empty("wp:extent", &[("cx", &across), ("cy", &down)]);
        xml.empty("wp:docPr", &[("id", &id), ("name", &pixels), ("descr", &description)]).open("a:graphic", &[]);
        xml.open("a:graphicData", &[("uri", &"http://schemas.openxmlformats.org/drawingml/2006/picture")]);
        xml.open("pic:pic", &[]).open("pic:nvPicPr", &[]).empty("pic:cNvPr", &[("id", &id), ("name", &pixels)]);
        xml.empty("pic:cNvPicPr", &[]).close().open("pic:blipFill", &[]).open("a:blip", &[("r:embed", &pixels)]);
        if let Some(drawing) = drawing {
            let drawing = self.parts.add(Role::Image(Encoding::Svg), drawing);
            let namespace = "http://schemas.microsoft.com/office/drawing/2016/SVG/main";
            xml.open("a:extLst", &[]).open("a:ext", &[("uri", &DRAWING_EXTENSION)]);
            xml.empty("asvg:svgBlip", &[("xmlns:asvg", &namespace), ("r:embed", &drawing)]).close().close();
        }
        xml.close().open("a:stretch", &[]).empty("a:fillRect", &[]).close().close();
        xml.open("pic:spPr", &[]).open("a:xfrm", &[]).empty("a:off", &[("x", &0), ("y", &0)]);
        xml.empty("a:ext", &[("cx", &across), ("cy", &down)]).close().empty("a:prstGeom", &[("prst", &"rect")]);
        xml.close().close().close().close().close().close().close();
    }
}
