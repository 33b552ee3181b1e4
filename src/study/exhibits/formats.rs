//! How a computed figure is printed where the filing does not say.

use super::names::Meaning;
use super::outside::Found;
use super::sheet::{CellId, RuleId, Sheet};
use crate::figure::{self, Figure, Format, PERCENT_PLACES};
use crate::formula::Unit;

/// A column's unit is that of the first figure in so many rows.
const ROWS_FOR_UNIT: usize = 50;

/// A format that shows these figures to about four digits, or to the places that they are rounded to.
pub fn fitting(figures: &[Figure], round: Option<u8>, unit: Unit) -> Format {
    let values = || figures.iter().map(|figure| figure.value());
    let most = match values().map(f64::abs).fold(0.0, f64::max) {
        largest @ ..0.01 => (2.0 - largest.log10().floor()).min(10.0) as u8,
        ..1.0 => 4,
        ..10.0 => 3,
        ..1000.0 => 2,
        _ => 0,
    };
    let is_enough = |places: &u8| values().all(|value| figure::round(value, *places) == figure::round(value, 12));
    let places = round.or_else(|| (0..most).find(is_enough)).unwrap_or(most);
    match unit {
        Unit::Plain => Format::Number(places),
        Unit::Percent => Format::Percent(places.saturating_sub(PERCENT_PLACES).max(1)),
        Unit::Dollars => Format::Dollars(if places == 0 { 0 } else { places.max(2) }),
        Unit::Date => Format::Date,
    }
}

impl Sheet {
    /// The unit of a formula's result, from those of the figures that it names.
    pub fn unit_of(&self, rule: RuleId) -> Unit {
        let of_cell = |cell: CellId| self.cells[cell].format.map_or(self.cells[cell].unit, Unit::from);
        let rule = &self.rules[rule];
        rule.typed.formula.unit(&|name| match &rule.meanings[name] {
            Meaning::Cell(cell) => of_cell(*cell),
            Meaning::SameRow(column) | Meaning::Column(column) => {
                let mut cells = self.columns[*column].cells().take(ROWS_FOR_UNIT);
                cells.find(|cell| self.cells[*cell].figure().is_some()).map(of_cell).unwrap_or_default()
            }
            Meaning::Outside(name) => match self.outside.known(name) {
                Some(Found::Figure(shown, _)) => shown.format.into(),
                Some(Found::Column(column)) => column.whole.format.into(),
                None => Unit::Plain,
            },
        })
    }

    /// Gives these cells one format where they have none. It is that of the others, if they have one. A label such
    /// as `0110` stays as it was typed.
    pub fn fill_formats(&mut self, cells: &[CellId]) {
        let figures: Vec<Figure> = cells.iter().filter_map(|cell| self.cells[*cell].figure()).collect();
        let round = cells.iter().find_map(|cell| self.rules[self.cells[*cell].rule?].round);
        let unit =
            cells.iter().map(|cell| &self.cells[*cell]).find(|cell| cell.figure().is_some()).map(|cell| cell.unit);
        let given = cells.iter().find_map(|cell| self.cells[*cell].format);
        let format = given.unwrap_or_else(|| fitting(&figures, round, unit.unwrap_or_default()));
        for cell in cells {
            let cell = &mut self.cells[*cell];
            if cell.figure().is_some() {
                cell.format.get_or_insert(format);
            }
        }
    }
}
