//! The manual's tables, from the columns of exhibits.

use std::collections::HashMap;

use super::inputs::{CustomRule, RuleColumn, RuleTable};
use super::next_year::Holder;
use crate::diagnostic::Diagnostic;
use crate::document::{Change, Facts, Line, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format};
use crate::formula::Value;
use crate::input::{LabelledColumn, Named, Reader, Typed, every, in_words, optional};
use crate::manual::revision::Revision;
use crate::manual::rule::Wording;
use crate::manual::table::{Entry, ManualTable, Status};
use crate::study::exhibits::{Phrase, Prose};

/// A column of an exhibit, in which a row is found by its key.
struct Source {
    whole: LabelledColumn,
    positions: HashMap<String, usize>,
}

/// A column of the manual, with the exhibits' columns that fill it.
struct Column<'a> {
    input: &'a Named<RuleColumn>,
    current: Option<Source>,
    proposed: Source,
}

struct Row<'a> {
    key: &'a str,
    label: &'a str,
}

impl CustomRule {
    /// Adds the rule's tables. `number` is its place among the rules, from 1.
    pub fn present(&self, number: usize, work: &mut Work, reader: &mut Reader) -> Option<Facts> {
        let id = format!("rule-{}", self.number.key);
        let tables = self.tables.as_deref().unwrap_or_default();
        let tables = every(tables.iter().enumerate().map(|(position, table)| {
            let letter = crate::document::letter(position).to_uppercase();
            let usual = || format!("{}.{letter}.", self.number.typed.trim_end_matches('.'));
            let caption = Line::from(format!("Table {} ", table.number.clone().unwrap_or_else(usual)));
            let columns = every(table.columns.iter().map(|input| Column::new(input, reader)))?;
            let manual = table.filled(format!("{id}-{}", table.key), &columns, work)?;
            let printed = manual.captioned(caption.and(table.title.line())).redlined();
            let holders: Vec<Holder> = columns.iter().map(Column::holder).collect();
            let block = ["rules", &number.to_string(), "tables", &table.typed];
            table.carry(&block, &printed.clone().accepted(), &holders, &mut work.next_year);
            Some(work.table(printed))
        }))?;
        let text = every(self.text.iter().map(|wording| {
            let current = self.with_figures(&wording.current, reader)?;
            Some(Wording { current, revised: self.with_figures(&wording.revised, reader)? })
        }))?;
        self.carry_text(number, &text, &mut work.next_year);
        let text: Vec<Facts> = text.iter().map(Wording::facts).collect();
        Some(facts! { id: id, number: &self.number.typed, title: self.title.facts(), text: text, tables: tables })
    }

    /// Some of its text, with each name in braces replaced by its figure.
    fn with_figures(&self, text: &str, reader: &mut Reader) -> Option<String> {
        let phrases = Prose::parse(text, &self.place, reader)?.0.into_iter();
        let words = |phrase: Phrase<Typed>| match phrase {
            Phrase::Words(words) => Some(words),
            Phrase::Quoted(name) => name.quoted(reader),
        };
        phrases.map(words).collect()
    }
}

impl RuleTable {
    fn filled(&self, id: String, columns: &[Column], work: &mut Work) -> Option<ManualTable> {
        let rows = rows(columns);
        let statuses: Vec<Status> = rows.iter().map(|row| status(row, columns)).collect();
        let mut table = ManualTable::new(id, rows.iter().map(|row| row.key));
        let corner = self.rows_heading.as_ref().unwrap_or(&columns.first()?.proposed.whole.corner);
        table.add_column("label", corner, rows.iter().map(|row| row.label));
        for column in columns {
            let heading = &column.input.heading.clone().unwrap_or_else(|| in_words(&column.input.typed));
            let entries = rows.iter().zip(&statuses).map(|(row, status)| column.entry(row, *status));
            table.add_column(&column.input.key, heading, entries);
            for row in &rows {
                let subject = format!("{heading} for {}", row.label);
                let change = column.revision(row).filter(|rate| rate.current.value() > 0.0).map(Revision::change);
                work.evidence
                    .extend(change.map(|it| Evidence::swing(subject, &column.input.place, it.shown(Format::CHANGE))));
            }
        }
        table.mark_rows(statuses);
        Some(table)
    }
}

/// The rows of all the columns. One that a later column alone has follows the row that it follows there.
fn rows<'a>(columns: &'a [Column]) -> Vec<Row<'a>> {
    let mut rows: Vec<Row> = Vec::new();
    let proposed = columns.iter().map(|column| &column.proposed);
    for source in proposed.chain(columns.iter().filter_map(|column| column.current.as_ref())) {
        let known: HashMap<&str, usize> = rows.iter().map(|row| row.key).zip(0..).collect();
        let mut places = Vec::new();
        let mut next = 0;
        for (key, label) in source.whole.column.rows.iter().zip(&source.whole.labels) {
            match known.get(key.as_str()) {
                Some(position) => next = position + 1,
                None => places.push((next, Row { key, label })),
            }
        }
        places.extend(rows.into_iter().enumerate());
        places.sort_by_key(|(position, _)| *position);
        rows = places.into_iter().map(|(_, row)| row).collect();
    }
    rows
}

/// A row is added where no revised column has a value for it now, and withdrawn where none will have.
fn status(row: &Row, columns: &[Column]) -> Status {
    let revised = || columns.iter().filter_map(|column| Some([column.current.as_ref()?, &column.proposed]));
    let has = |side: usize| revised().any(|sources| sources[side].value(row).is_some());
    match [has(0), has(1)] {
        [false, true] => Status::Added,
        [true, false] => Status::Withdrawn,
        _ => Status::Kept,
    }
}

impl Source {
    fn of(name: &Typed, reader: &mut Reader) -> Option<Self> {
        let whole = name.column(reader)?;
        Some(Self { positions: whole.column.rows.iter().cloned().zip(0..).collect(), whole })
    }

    fn value(&self, row: &Row) -> Option<&Value<Figure>> {
        self.whole.column.values.get(*self.positions.get(row.key)?).filter(|value| !matches!(value, Value::Blank))
    }
}

impl<'a> Column<'a> {
    fn new(input: &'a Named<RuleColumn>, reader: &mut Reader) -> Option<Self> {
        if input.key.is("label") {
            let error = Diagnostic::error("`label` is the name of the table's first column").at(&input.place);
            return reader.fail(error.hint("give this column another name"));
        }
        let current = optional(&input.current, |name| Source::of(name, reader));
        let proposed = Source::of(&input.proposed, reader);
        Some(Self { input, current: current?, proposed: proposed? })
    }

    fn holder(&self) -> Holder {
        match self.current.as_ref().zip(self.input.current.clone()) {
            None => Holder::Nothing,
            Some((source, name)) if source.whole.is_line => Holder::Line(name),
            Some((_, name)) => Holder::Column(name),
        }
    }

    /// A row's rate, where it has one both now and as proposed.
    fn revision(&self, row: &Row) -> Option<Revision> {
        match (self.current.as_ref()?.value(row)?, self.proposed.value(row)?) {
            (Value::Number(current), Value::Number(revised)) => Some(Revision { current: *current, revised: *revised }),
            _ => None,
        }
    }

    fn entry(&self, row: &Row, status: Status) -> Entry {
        let format = |source: &Source| self.input.format.unwrap_or(source.whole.format);
        let entry = |source: &Source| match source.value(row) {
            Some(Value::Number(figure)) => Entry::Rate(figure.shown(format(source))),
            Some(Value::Text(text)) => Entry::from(&*text.words),
            _ => Entry::Blank,
        };
        let proposed = entry(&self.proposed);
        let Some(current) = self.current.as_ref() else { return proposed };
        match (entry(current), proposed, status) {
            (_, proposed, Status::Added) => proposed,
            (current, _, Status::Withdrawn) => current,
            (Entry::Rate(current), Entry::Rate(proposed), _) => {
                // A rate that has more places now than it will have must not seem to stand.
                let in_full = proposed.format.in_full(current.displayed());
                Entry::Revised { current: current.figure.shown(in_full), proposed }
            }
            (Entry::Words(current), Entry::Words(proposed), _) => {
                Line::revised(&current.plain(), &proposed.plain()).into()
            }
            (current, proposed, _) => line(current, Change::Removed).and(line(proposed, Change::Added)).into(),
        }
    }
}

/// An entry that is struck out or put in whole.
fn line(entry: Entry, change: Change) -> Line {
    let line = match entry {
        Entry::Rate(shown) | Entry::Revised { proposed: shown, .. } | Entry::Replacing { proposed: shown, .. } => {
            shown.into()
        }
        Entry::Words(words) => words,
        Entry::Blank => Line::default(),
    };
    line.changed(Some(change))
}
