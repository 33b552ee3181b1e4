//! The package's figures and manual tables, for other programs to read.

use crate::diagnostic::Diagnostic;
use crate::document::{Catalog, Table, as_text};
use crate::figure::{Format, Record};

/// `figures.csv`: a row for each printed figure.
pub fn figures(catalog: &Catalog, record: &Record) -> Result<Vec<u8>, Diagnostic> {
    let header: Vec<String> = ["id", "value", "shown", "exhibit", "label", "role"].map(str::to_owned).to_vec();
    let rows = catalog.figures.iter().map(|printed| {
        let (value, format): (f64, Format) = (printed.shown.figure.value(), printed.shown.format);
        let value = if format.is_date() { format.bare(value) } else { significant(value) };
        let role = record.step(printed.shown.figure.id()).role().name();
        vec![
            as_text(&printed.id),
            value,
            printed.shown.to_string(),
            as_text(&printed.exhibit),
            as_text(&printed.label()),
            role.to_owned(),
        ]
    });
    write(std::iter::once(header).chain(rows))
}

/// A rate table, with its figures bare.
pub fn rates(table: &Table) -> Result<Vec<u8>, Diagnostic> {
    let rows = table.flattened().into_iter();
    write(rows.map(|row| {
        row.into_iter().map(|cell| if cell.id.is_some() { cell.text } else { as_text(&cell.text) }).collect()
    }))
}

/// Twelve significant digits, which leaves out the noise that differs from one processor to another.
fn significant(value: f64) -> String {
    (format!("{value:.11e}").parse::<f64>().unwrap_or(value) + 0.0).to_string()
}

fn write(rows: impl IntoIterator<Item = Vec<String>>) -> Result<Vec<u8>, Diagnostic> {
    let failed = |cause: &dyn std::fmt::Display| Diagnostic::error(format!("cannot write CSV: {cause}"));
    let mut writer: csv::Writer<Vec<u8>> = csv::Writer::from_writer(Vec::new());
    rows.into_iter().try_for_each(|row| writer.write_record(row)).map_err(|cause| failed(&cause))?;
    writer.into_inner().map_err(|cause| failed(&cause))
}
