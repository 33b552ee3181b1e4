//! A flow chart: questions down the left, and what a yes leads to on the right.

use super::{Canvas, INK, Point, TEXT_SIZE, WIDTH};
use crate::document::{Flow, Line};
use crate::render::metrics::wrap;
use crate::render::palette::Colour;

const BOX_WIDTH: f64 = 195.0;
const MARGIN: f64 = 14.0;
const LEADING: f64 = 11.0;
const DROP: f64 = 26.0;

/// Draws the chart and gives the height that it took.
pub fn draw(flow: &Flow, colour: Colour, canvas: &mut Canvas) -> f64 {
    let outline = format!("stroke=\"{colour}\" stroke-width=\"0.8\"");
    let (asking, answering): (String, String) =
        (format!("rx=\"9\" fill=\"#ffffff\" {outline}"), format!("fill=\"{}\" {outline}", colour.tint()));
    let lines = |line: &Line| wrap(&line.plain(), (BOX_WIDTH - 12.0) / TEXT_SIZE);
    let height = |count: usize| count as f64 * LEADING + 14.0;
    let (right, middle): (f64, f64) = (WIDTH - MARGIN - BOX_WIDTH, MARGIN + BOX_WIDTH / 2.0);
    let mut top: f64 = 28.0;
    for question in &flow.questions {
        let (asks, then): (Vec<String>, Vec<String>) = (lines(&question.asks), lines(&question.then));
        let tall = height(asks.len().max(then.len()));
        draw_box(Point { x: MARGIN, y: top }, tall, &asks, &asking, canvas);
        draw_box(Point { x: right, y: top }, tall, &then, &answering, canvas);
        let y = top + tall / 2.0;
        draw_arrow(Point { x: MARGIN + BOX_WIDTH, y }, Point { x: right, y }, canvas);
        canvas.text(WIDTH / 2.0, y - 4.0, "middle", "", "Yes");
        draw_arrow(Point { x: middle, y: top + tall }, Point { x: middle, y: top + tall + DROP }, canvas);
        canvas.text(middle + 6.0, top + tall + DROP / 2.0 + 2.0, "start", "", "No");
        top += tall + DROP;
    }
    let otherwise = lines(&flow.otherwise);
    draw_box(Point { x: MARGIN, y: top }, height(otherwise.len()), &otherwise, &answering, canvas);
    top + height(otherwise.len()) + 6.0
}

fn draw_box(corner: Point, height: f64, lines: &[String], style: &str, canvas: &mut Canvas) {
    canvas.rectangle(corner, BOX_WIDTH, height, style);
    let first = corner.y + (height - lines.len() as f64 * LEADING) / 2.0 + 8.3;
    for (number, line) in lines.iter().enumerate() {
        canvas.text(corner.x + BOX_WIDTH / 2.0, first + number as f64 * LEADING, "middle", "", line);
    }
}

/// An arrow that points right or down.
fn draw_arrow(from: Point, to: Point, canvas: &mut Canvas) {
    let barb = |side: f64| {
        if to.x > from.x { Point { x: to.x - 5.0, y: to.y + side } } else { Point { x: to.x + side, y: to.y - 5.0 } }
    };
    canvas.line(&[from, to], INK, "stroke-width=\"0.8\"");
    canvas.line(&[barb(-3.0), to, barb(3.0)], INK, "stroke-width=\"0.8\"");
}
