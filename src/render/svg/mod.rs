//! Charts as SVG, for the Markdown and the PDF.

mod axis;
mod flow;
mod plot;

use super::palette::{Colour, Palette};
use super::xml_text;
use crate::document::{Chart, Drawing, Imprint};

/// In points.
pub const WIDTH: f64 = 468.0;
const TEXT_SIZE: f64 = 8.0;
const INK: Colour = Colour(0x222222);

pub fn render(chart: &Chart, imprint: &Imprint) -> String {
    let (mut canvas, palette): (Canvas, Palette) = (Canvas::default(), Palette::led_by(&imprint.colour));
    canvas.text(WIDTH / 2.0, 14.0, "middle", "font-size=\"10\" font-weight=\"bold\"", &chart.title);
    let height: f64 = match &chart.drawing {
        Drawing::Plot(plot) => plot::draw(plot, palette, &mut canvas),
        Drawing::Flow(flow) => flow::draw(flow, palette.lead(), &mut canvas),
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}pt\" height=\"{height}pt\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"Liberation Sans, Arial, sans-serif\" font-size=\"{TEXT_SIZE}\" fill=\"{INK}\">\n\
         <title>{}</title>\n<rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#ffffff\"/>\n{}</svg>\n",
        xml_text(&chart.title),
        canvas.0,
    )
}

#[derive(Clone, Copy)]
struct Point {
    x: f64,
    y: f64,
}

#[derive(Default)]
struct Canvas(String);

impl Canvas {
    fn text(&mut self, x: f64, y: f64, anchor: &str, style: &str, text: &str) {
        self.0 +=
            &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style}>{}</text>\n", xml_text(text));
    }

    fn line(&mut self, points: &[Point], colour: Colour, style: &str) {
        let points: Vec<String> = points.iter().map(|point| format!("{:.1},{:.1}", point.x, point.y)).collect();
        self.0 += &format!("<polyline points=\"{}\" fill=\"none\" stroke=\"{colour}\" {style}/>\n", points.join(" "));
    }

    fn rectangle(&mut self, corner: Point, width: f64, height: f64, style: &str) {
        self.0 += &format!(
            "<rect x=\"{:.1}\" y=\"{:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {style}/>\n",
            corner.x, corner.y
        );
    }

    fn dot(&mut self, at: Point, colour: Colour) {
        self.0 += &format!("<circle cx=\"{:.1}\" cy=\"{:.1}\" r=\"2\" fill=\"{colour}\"/>\n", at.x, at.y);
    }
}
