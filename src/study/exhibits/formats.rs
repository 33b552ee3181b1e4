//! How a computed figure is printed where the filing does not say.

use super::sheet::{CellId, Sheet};
use crate::figure::{Figure, Format};

/// A format that shows these figures to about four digits, or to the places that they are rounded to.
pub fn fitting(figures: &[Figure], round: Option<u8>) -> Format {
    let most = match figures.iter().map(|figure| figure.value().abs()).fold(0.0, f64::max) {
        ..0.1 => 4,
        ..10.0 => 3,
        ..1000.0 => 2,
        _ => 0,
    };
    round.map_or_else(|| Format::WHOLE.for_all(figures.iter().copied()).at_most(most), Format::Number)
}

impl Sheet {
    /// Gives these cells one format where they have none. It is that of the others, if they have one. A label such
    /// as `0110` stays as it was typed.
    pub fn fill_formats(&mut self, cells: &[CellId]) {
        let figures: Vec<Figure> = cells.iter().filter_map(|cell| self.cells[*cell].figure()).collect();
        let round = cells.iter().find_map(|cell| self.rules[self.cells[*cell].rule?].round);
        let given = cells.iter().find_map(|cell| self.cells[*cell].format);
        let format = given.unwrap_or_else(|| fitting(&figures, round));
        for cell in cells {
            let cell = &mut self.cells[*cell];
            if cell.figure().is_some() {
                cell.format.get_or_insert(format);
            }
        }
    }
}
