//! Native charts, drawn from the cells of the chart data sheet.

use rust_xlsxwriter::{
    Chart, ChartFormat, ChartLegendPosition, ChartLine, ChartLineDashType, ChartMarker, ChartMarkerType, ChartSeries,
    ChartSolidFill, ChartType,
};

use super::grid::PlacedChart;
use crate::document::{Mark, Plot, Scale};
use crate::render::palette::{Colour, Palette};

/// A title that the library does not take for a reference to a cell.
fn literal(text: &str) -> String {
    text.replace('!', "\u{1c3}").replace('=', "\u{ff1d}")
}

pub fn native(placed: &PlacedChart, data_sheet: &str, palette: Palette) -> Chart {
    let plot: &Plot = &placed.plot;
    let has_bars = plot.marks.contains(&Mark::Bars);
    let lines = if plot.across == Scale::Logarithmic { ChartType::ScatterStraight } else { ChartType::Line };
    let mut chart = Chart::new(if has_bars { ChartType::Column } else { lines });
    let mut overlay: Option<Chart> = None;
    let (first, last): (u32, u32) = (placed.data.row + 1, placed.data.row + plot.data.rows.len() as u32);
    for column in 1..plot.data.columns.len() {
        let mark = plot.mark(column);
        let target =
            if has_bars && mark != Mark::Bars { overlay.get_or_insert_with(|| Chart::new(lines)) } else { &mut chart };
        let series = target.add_series();
        series.set_name((data_sheet, placed.data.row, column as u16));
        series.set_categories((data_sheet, first, 0, last, 0)).set_values((
            data_sheet,
            first,
            column as u16,
            last,
            column as u16,
        ));
        style(series, mark, palette.of_column(column));
    }
    if let Some(overlay) = &overlay {
        chart.combine(overlay);
    }
    chart.title().set_name(&literal(&placed.title)).set_font(rust_xlsxwriter::ChartFont::new().set_size(11).set_bold());
    chart.x_axis().set_name(&literal(&plot.data.heading(0).plain()));
    chart.y_axis().set_name(&literal(&plot.value_title));
    let format = |column: usize| {
        plot.data.rows.iter().find_map(|row| row.cells.get(column)?.figure()).map(|shown| shown.format.code())
    };
    format(0).into_iter().for_each(|format| _ = chart.x_axis().set_num_format(format));
    format(1).into_iter().for_each(|format| _ = chart.y_axis().set_num_format(format));
    if plot.across == Scale::Logarithmic {
        chart.x_axis().set_log_base(10);
    }
    if plot.up == Scale::Logarithmic {
        chart.y_axis().set_log_base(10);
    }
    chart.legend().set_position(ChartLegendPosition::Bottom);
    chart.set_alt_text(&placed.title).set_width(600).set_height(330);
    chart
}

fn style(series: &mut ChartSeries, mark: Mark, Colour(colour): Colour) {
    let mut line = ChartLine::new();
    line.set_color(colour).set_width(1.5);
    let mut fill = ChartSolidFill::new();
    fill.set_color(colour);
    match mark {
        Mark::Line => series.set_format(&mut line),
        Mark::Dashes => series.set_format(line.set_dash_type(ChartLineDashType::Dash)),
        Mark::Bars => series.set_format(&mut fill),
        Mark::Points => series
            .set_format(ChartFormat::new().set_no_line())
            .set_marker(ChartMarker::new().set_type(ChartMarkerType::Circle).set_size(5).set_format(&mut fill)),
    };
}
