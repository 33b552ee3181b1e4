//! Lines, points and bars on two axes.

use super::axis::Axis;
use super::{Canvas, INK, Point, TEXT_SIZE, WIDTH};
use crate::document::{Cell, Mark, Plot, Row, Scale};
use crate::figure::{Format, Shown};
use crate::render::metrics::width;
use crate::render::palette::{Colour, Palette};

const LEFT: f64 = 62.0;
const RIGHT: f64 = WIDTH - 20.0;
const TOP: f64 = 26.0;
const BOTTOM: f64 = 160.0;
const LINE: f64 = 9.0;
const GRID: Colour = Colour(0xd9d9d9);
const THIN: &str = "stroke-width=\"0.5\"";

fn value(cell: &Cell) -> Option<f64> {
    cell.figure().map(|shown| shown.figure.value())
}

/// Draws the plot and gives the height that it took.
pub fn draw(plot: &Plot, palette: Palette, canvas: &mut Canvas) -> f64 {
    let series: std::ops::Range<usize> = 1..plot.data.columns.len();
    let bars: Vec<usize> = series.clone().filter(|column| plot.mark(*column) == Mark::Bars).collect();
    let figures: Vec<Shown> =
        plot.data.rows.iter().flat_map(|row| row.cells.iter().skip(1)).filter_map(Cell::figure).collect();
    let values = figures.iter().map(|shown| shown.figure.value()).chain(bars.first().map(|_| 0.0));
    let up = Axis::covering(values, plot.up);
    let height = |value: f64| up.share(value).map(|share| BOTTOM - share * (BOTTOM - TOP));
    for (tick, y) in up.ticks.iter().filter_map(|tick| Some((*tick, height(*tick)?))) {
        canvas.line(&[Point { x: LEFT, y }, Point { x: RIGHT, y }], GRID, THIN);
        canvas.text(
            LEFT - 4.0,
            y + 2.8,
            "end",
            "",
            &up.label(tick, figures.first().map_or(Format::WHOLE, |shown| shown.format)),
        );
    }
    canvas.text(-(TOP + BOTTOM) / 2.0, 11.0, "middle", "transform=\"rotate(-90)\"", &plot.value_title);
    let labels = stacked_labels(plot);
    let drop = LINE * (labels.iter().map(Vec::len).max().unwrap_or(1) - 1) as f64;
    let across = draw_across(plot, &labels, drop, canvas);
    let bar_width: f64 = 0.75 * (RIGHT - LEFT) / (plot.data.rows.len() * bars.len()).max(1) as f64;
    for column in series {
        let point = |(row, x): (&Row, &Option<f64>)| Some(Point { x: (*x)?, y: height(value(&row.cells[column])?)? });
        let points: Vec<Point> = plot.data.rows.iter().zip(&across).filter_map(point).collect();
        let Some(position) = bars.iter().position(|bar| *bar == column) else {
            draw_series(&points, plot.mark(column), palette.of_column(column), canvas);
            continue;
        };
        let (base, shift): (f64, f64) =
            (height(0.0).unwrap_or(BOTTOM), (position as f64 - bars.len() as f64 / 2.0) * bar_width);
        for Point { x, y } in points {
            canvas.rectangle(
                Point { x: x + shift, y: y.min(base) },
                bar_width,
                (y - base).abs(),
                &format!("fill=\"{}\"", palette.of_column(column)),
            );
        }
    }
    draw_legend(plot, palette, drop, canvas)
}

/// The lines of each row's label. Bars all have their labels, on up to three lines, if they fit that way.
fn stacked_labels(plot: &Plot) -> Vec<Vec<String>> {
    let labels: Vec<String> = plot.data.rows.iter().filter_map(|row| Some(row.cells.first()?.line().plain())).collect();
    let fits = |line: &str| width(line) * TEXT_SIZE + 3.0 <= (RIGHT - LEFT) / labels.len() as f64;
    let stack = |label: &String| {
        let mut lines: Vec<String> = Vec::new();
        for word in label.split(' ') {
            match lines.last_mut().filter(|last| fits(&format!("{last} {word}"))) {
                Some(last) => *last = format!("{last} {word}"),
                None => lines.push(word.to_owned()),
            }
        }
        (lines.len() <= 3 && lines.iter().all(|line| fits(line))).then_some(lines)
    };
    let has_bars = (1..plot.data.columns.len()).any(|column| plot.mark(column) == Mark::Bars);
    let stacked: Option<Vec<Vec<String>>> = labels.iter().map(stack).collect();
    stacked.filter(|_| has_bars).unwrap_or_else(|| labels.iter().map(|label| vec![label.clone()]).collect())
}

/// Draws the bottom axis and gives each row's place along it.
fn draw_across(plot: &Plot, stacks: &[Vec<String>], drop: f64, canvas: &mut Canvas) -> Vec<Option<f64>> {
    let labels: Vec<&Cell> = plot.data.rows.iter().filter_map(|row| row.cells.first()).collect();
    let at = |share: f64| LEFT + share * (RIGHT - LEFT);
    canvas.line(&[Point { x: LEFT, y: BOTTOM }, Point { x: RIGHT, y: BOTTOM }], INK, THIN);
    if !plot.data.columns.is_empty() {
        canvas.text(at(0.5), BOTTOM + 25.0 + drop, "middle", "", &plot.data.heading(0).plain());
    }
    let mut tick = |x: f64, lines: &[String]| {
        canvas.line(&[Point { x, y: BOTTOM }, Point { x, y: BOTTOM + 3.0 }], INK, THIN);
        for (line, label) in lines.iter().enumerate() {
            canvas.text(x, BOTTOM + 12.0 + LINE * line as f64, "middle", "", label);
        }
    };
    if plot.across == Scale::Logarithmic {
        let axis = Axis::covering(labels.iter().copied().filter_map(value), Scale::Logarithmic);
        let format = labels.iter().find_map(|cell| cell.figure()).map_or(Format::WHOLE, |shown| shown.format);
        axis.ticks.iter().for_each(|value| tick(at(axis.share(*value).unwrap_or(0.0)), &[axis.label(*value, format)]));
        return labels.iter().map(|cell| axis.share(value(cell)?).map(at)).collect();
    }
    let place = |position: usize| at((position as f64 + 0.5) / labels.len() as f64);
    let gap = if drop > 0.0 { 0.0 } else { 6.0 };
    let widest = stacks.iter().flatten().map(|line| width(line) * TEXT_SIZE + gap).fold(1.0, f64::max);
    let every = (widest * labels.len() as f64 / (RIGHT - LEFT)).ceil().max(1.0) as usize;
    stacks.iter().enumerate().rev().step_by(every).for_each(|(position, lines)| tick(place(position), lines));
    (0..labels.len()).map(|position| Some(place(position))).collect()
}

fn draw_series(points: &[Point], mark: Mark, colour: Colour, canvas: &mut Canvas) {
    match mark {
        Mark::Line => canvas.line(points, colour, "stroke-width=\"1.3\""),
        Mark::Dashes => canvas.line(points, colour, "stroke-width=\"1.3\" stroke-dasharray=\"4 2\""),
        Mark::Bars => canvas.line(points, colour, "stroke-width=\"6\""),
        Mark::Points => points.iter().for_each(|point| canvas.dot(*point, colour)),
    }
}

fn draw_legend(plot: &Plot, palette: Palette, drop: f64, canvas: &mut Canvas) -> f64 {
    let mut at = Point { x: LEFT, y: BOTTOM + 39.0 + drop };
    for column in 1..plot.data.columns.len() {
        let name = plot.data.full_heading(column);
        let room: f64 = 26.0 + width(&name) * TEXT_SIZE;
        if at.x > LEFT && at.x + room > WIDTH {
            at = Point { x: LEFT, y: at.y + 12.0 };
        }
        let ends: &[f64] = if plot.mark(column) == Mark::Points { &[10.0] } else { &[0.0, 14.0] };
        let sample: Vec<Point> = ends.iter().map(|end| Point { x: at.x + end, y: at.y - 2.8 }).collect();
        draw_series(&sample, plot.mark(column), palette.of_column(column), canvas);
        canvas.text(at.x + 18.0, at.y, "start", "", &name);
        at.x += room;
    }
    at.y + 7.0
}
