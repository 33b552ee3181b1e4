//! One method run on one table, outside any filing.

use super::increased_limits::claims::fit_one_file;
use crate::actuarial::development::Average;
use crate::diagnostic::{Diagnostic, Result};
use crate::document::{Cell, Table};
use crate::draft::doubts;
use crate::figure::Record;
use crate::input::{Account, AnyTriangle, Files, Key, Read, Reader, Records, TableSource};
use crate::study::development::{Development, DevelopmentStudy};
use crate::study::fits::{Extras, Fits, History};

/// An exhibit, and what must be said of it.
#[derive(Default)]
pub struct Worked {
    pub tables: Vec<Table>,
    pub notes: Vec<String>,
    pub warnings: Vec<Diagnostic>,
    pub accounts: Vec<Account>,
}

fn work<T: Read>(source: &TableSource, method: impl FnOnce(T::Value, &mut Reader) -> Option<Worked>) -> Result<Worked> {
    let mut reader = Reader::new(Files::unconfined(), Vec::new());
    let calculate =
        || reader.within("table", |reader| T::read(source.node(), reader).and_then(|table| method(table, reader)));
    let (worked, _): (Option<Worked>, Record) = Record::capture(calculate);
    let accounts = std::mem::take(&mut reader.accounts);
    let (worked, warnings) = reader.finish(worked)?;
    if worked
        .tables
        .iter()
        .flat_map(Table::cells)
        .filter_map(Cell::figure)
        .any(|shown| !shown.figure.value().is_finite())
    {
        return Err(Diagnostic::error("the values are too large or too small to calculate with")
            .at(&source.node().place)
            .into());
    }
    Ok(Worked { warnings, accounts, ..worked })
}

pub fn development(source: &TableSource, average: Average) -> Result<Worked> {
    work::<AnyTriangle>(source, |triangle, reader| {
        let study = DevelopmentStudy::plain(triangle, average);
        let development = Development::new(&Key::of("calc"), &study, reader)?;
        if let Some(factor) = development.to_ultimate.first().copied().flatten() {
            doubts::factor_to_ultimate("the first age", factor, &study.place, reader);
        }
        let mut tables = development.tables("calc");
        let marks = development.mark_used(&mut tables[1]);
        let is_undefined = |cell: &Cell| cell.line().plain() == "undefined";
        let note = "A ratio is undefined where the earlier value is zero. A simple average leaves it out, and a volume-weighted one counts its losses.";
        let undefined = tables.iter().flat_map(Table::cells).any(is_undefined).then(|| note.to_owned());
        let notes = marks.into_iter().chain(undefined).collect();
        Some(Worked { tables: tables.into(), notes, ..Worked::default() })
    })
}

pub fn trend(source: &TableSource, points: &[usize]) -> Result<Worked> {
    work::<History>(source, |data, reader| {
        let all: [usize; 1] = [data.rows.len()];
        let fits = Fits::new(&data, if points.is_empty() { &all } else { points }, reader)?;
        Some(Worked {
            tables: vec![fits.table("calc", Extras { fitted: true, r_squared: true }).titled("Exponential trend")],
            ..Worked::default()
        })
    })
}

pub fn severity(source: &TableSource, limits: &[f64]) -> Result<Worked> {
    work::<Records>(source, |records, reader| {
        let fit = fit_one_file(&records, limits, reader)?;
        Some(Worked { tables: vec![fit.table()], notes: vec![fit.note()], ..Worked::default() })
    })
}
