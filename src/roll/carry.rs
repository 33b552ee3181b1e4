//! Writing one filing's results into the inputs of the next.

use std::path::Path;

use jiff::civil::Date;

use super::copy::Copy;
use super::inputs::Inputs;
use crate::diagnostic::{Diagnostic, Place};
use crate::document::Printed;
use crate::draft::next_year::{Carried, Carry, LAST_FILING, Taking};
use crate::figure::{Shown, calendar};
use crate::filing::Filing;
use crate::filing::link::ROW_HEADING;
use crate::input::paths::{named_from, real};
use crate::input::{Key, Lifetime, Marked, Yaml};

/// Applies what the old filing's marks and its calculation say of the next.
pub fn carry_all(old: &Filing, inputs: &mut Inputs) -> Result<(), Diagnostic> {
    // From the last, so that taking an item out of a list leaves the numbers of those before it.
    for Marked { key, lifetime } in old.marks.iter().rev().filter(|mark| !mark.key.starts_with("editions.")) {
        let path: Vec<&str> = key.split('.').collect();
        match lifetime {
            Lifetime::Once => inputs.remove(&path)?,
            Lifetime::Reworded(words) if words.is_empty() => inputs.remove(&path)?,
            Lifetime::Reworded(words) => inputs.set(&path, false, |_, _| words.into())?,
            Lifetime::Following if !inputs.text(&path).is_some_and(|text| text.starts_with('=')) => {
                let date = old.written.get(key).and_then(|written| calendar::date(written.amount()?));
                if let Some((date, effective)) = date.zip(old.effective_date()) {
                    inputs.set(&path, false, |_, _| following(date, effective).into())?;
                }
            }
            _ => {}
        }
    }
    old.next_year.carries.iter().try_for_each(|carry| apply(carry, old, inputs))
}

/// A formula for the date that is as far from any effective date as this one is from its own.
fn following(date: Date, effective: Date) -> String {
    let months =
        (i32::from(date.year()) - i32::from(effective.year())) * 12 + i32::from(date.month() - effective.month());
    let days = calendar::serial(date) - calendar::serial(effective);
    match (months, date.day() == effective.day()) {
        (0, true) => "=effective_date".to_owned(),
        (_, true) => format!("=edate(effective_date, {months})"),
        _ => format!("=effective_date {} {}", if days < 0.0 { '-' } else { '+' }, days.abs()),
    }
}

fn apply(Carry { path, value }: &Carry, old: &Filing, inputs: &mut Inputs) -> Result<(), Diagnostic> {
    let path: Vec<&str> = path.iter().map(String::as_str).collect();
    // An exhibit's column can be written as its heading alone.
    if let ["exhibits", _, "columns", _, _] = path[..]
        && let Some(heading) = inputs.text(&path[..4]).filter(|text| !text.starts_with('='))
    {
        inputs.set(&path[..4], true, |_, _| Yaml::block([("heading", heading.into())]))?;
    }
    match value {
        Carried::Nothing => inputs.remove(&path),
        _ => inputs.set(&path, true, |copy, file| Writer { old, path: &path, file }.write(value, copy)),
    }
}

/// What a carried value is written with.
struct Writer<'a> {
    old: &'a Filing,
    path: &'a [&'a str],
    /// The file that it goes in.
    file: &'a Path,
}

impl Writer<'_> {
    fn write(&self, value: &Carried, copy: &mut Copy) -> Yaml {
        let last_filing = copy.name_in(self.file, LAST_FILING);
        let link =
            |key: &str, id: &str| vec![("filing".to_owned(), (&last_filing).into()), (key.to_owned(), id.into())];
        match value {
            Carried::Nothing => Yaml::Nothing,
            Carried::Words(words) => words.into(),
            Carried::Named(name) => copy.name_in(self.file, name).into(),
            Carried::Header(key) => Yaml::Block(link("figure", key)),
            Carried::Figure(shown) | Carried::Filed(shown) => {
                let as_filed = self.as_filed(*shown).filter(|_| matches!(value, Carried::Filed(_)));
                // A link takes a figure as it is printed, which may be with fewer places than it was filed with.
                let is_whole =
                    |printed: &&Printed| shown.format.displayed(printed.shown.displayed()) == shown.displayed();
                let printed = as_filed.or(self.old.catalog.home(shown.figure.id())).filter(is_whole);
                let typed = || shown.to_string().replace(',', "").into();
                printed.map_or_else(typed, |printed| Yaml::Block(link("figure", &printed.id)))
            }
            Carried::Table { id, columns } => {
                let taken: Vec<_> = columns.iter().map(|it| (it.wanted, self.heading(id, it).into())).collect();
                let taken = (!taken.is_empty()).then(|| ("columns".to_owned(), Yaml::block(taken)));
                Yaml::Block(link("table", id).into_iter().chain(taken).collect())
            }
            Carried::Cells(rows) => self.cells(rows, copy),
            Carried::List(items) => Yaml::List(items.iter().map(|item| self.write(item, copy)).collect()),
            Carried::Block(entries) => {
                Yaml::block(entries.iter().map(|(key, it)| (key.as_str(), self.write(it, copy))))
            }
            Carried::Folder { name, file, holds } => {
                copy.put(copy.folder.join(name).join(file), format!("{}\n", holds.entries(0)).into());
                copy.name_in(self.file, name).into()
            }
        }
    }

    /// Where a figure is printed as what is filed.
    fn as_filed(&self, shown: Shown) -> Option<&Printed> {
        let all = self.old.catalog.figures.iter();
        let named =
            |words: &'static [&str]| all.clone().filter(move |it| words.iter().any(|word| it.id.contains(word)));
        let same = named(&["selected", "filed"]).find(|it| it.shown.figure.id() == shown.figure.id());
        same.or_else(|| named(&["rate-impact"]).find(|it| it.shown.figure.value() == shown.figure.value()))
    }

    /// The heading of a column: as printed in a rate table, and its part of an id in any other.
    fn heading(&self, id: &str, taking: &Taking) -> String {
        let tables = self.old.document.rate_tables();
        let printed = tables.iter().find(|table| table.id == id).and_then(|table| {
            let position = taking.column.map_or(Some(0), |key| table.columns.iter().position(|it| it.key == key))?;
            Some(table.full_heading(position))
        });
        printed.unwrap_or_else(|| taking.column.unwrap_or(ROW_HEADING).to_owned())
    }

    /// A table that was a file stays one, and any other is pasted.
    fn cells(&self, rows: &[Vec<String>], copy: &mut Copy) -> Yaml {
        let key = Key::of(&self.path.join("."));
        let place = self.old.accounts.iter().find(|account| key.is(&account.input)).map(|account| &account.place);
        let original = match place {
            Some(Place::Text { file, .. }) if file.to_lowercase().ends_with(".csv") => real(Path::new(&**file)).ok(),
            _ => None,
        };
        let readers = self.old.files.references().into_iter().filter(|it| real(&it.path).ok() == original);
        let is_alone = readers.map(|it| it.written_at.to_string()).collect::<std::collections::HashSet<_>>().len() == 1;
        let copied = original.and_then(|original| copy.read.get(&original).cloned());
        let Some(file) = copied.filter(|file| is_alone && file.starts_with(&copy.folder)) else { return pasted(rows) };
        let mut text = csv::Writer::from_writer(Vec::new());
        // Writing to memory cannot fail.
        rows.iter().for_each(|row| drop(text.write_record(row)));
        copy.put(file.clone(), text.into_inner().unwrap_or_default());
        named_from(self.file.parent().unwrap_or(self.file), &file).into()
    }
}

/// Cells parted by bars and set in columns.
fn pasted(rows: &[Vec<String>]) -> Yaml {
    let quoted = |cell: &String| {
        if cell.contains(['|', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
    };
    let rows: Vec<Vec<String>> = rows.iter().map(|row| row.iter().map(quoted).collect()).collect();
    if rows.iter().any(|row| row.first().is_none_or(String::is_empty)) {
        return Yaml::List(rows.into_iter().map(|row| Yaml::List(row.into_iter().map(Yaml::from).collect())).collect());
    }
    let width =
        |column: usize| rows.iter().filter_map(|row| row.get(column)).map(|it| it.chars().count()).max().unwrap_or(0);
    let set = |(column, cell): (usize, &String)| match (column, width(column)) {
        (0, width) => format!("{cell:<width$}"),
        (_, width) => format!("{cell:>width$}"),
    };
    Yaml::Lines(rows.iter().map(|row| row.iter().enumerate().map(set).collect::<Vec<_>>().join(" | ")).collect())
}
