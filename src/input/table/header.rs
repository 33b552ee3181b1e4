//! A table's header, and what each of its columns is used for.

use std::ops::Range;

use super::account::{ColumnAccount, read_as};
use super::headings::Headings;
use super::line::Medium;
use super::source::Source;
use super::wanted::{Holds, Need, Wanted, is_heading};
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::input::node::repeated;
use crate::input::{Key, Name, Named, Reader, every};

/// As many as a sheet can have.
const MOST_COLUMNS: usize = 16_384;

/// A column that a reader has taken.
#[derive(Clone, Debug)]
pub struct Column {
    pub(super) position: usize,
    /// Its own heading, or the one that `columns` gives it.
    pub heading: String,
    pub place: Place,
}

impl Column {
    /// Whether it is the same column of the table as another.
    pub fn is(&self, other: &Self) -> bool {
        self.position == other.position
    }
}

/// One column of the table as it was saved.
#[derive(Clone, Debug)]
pub(super) struct Slot {
    pub heading: String,
    pub place: Place,
    /// What it holds, if a reader has taken it.
    pub holds: Option<Holds>,
    /// What it is read as, or why it is not read.
    remarks: Vec<String>,
    /// Whether `where` or a control total reads it.
    is_consulted: bool,
}

#[derive(Clone, Debug)]
pub struct Header {
    /// The positions of its lines among the table's first.
    pub(super) lines: Range<usize>,
    pub(super) slots: Vec<Slot>,
    /// The columns that a reader can take, under the headings that it sees.
    offered: Vec<Column>,
    /// The column of each condition in `where`, and of each control total.
    pub(super) filtered: Vec<usize>,
    pub(super) controlled: Vec<usize>,
    /// What was looked for, and whether it was found.
    sought: Vec<(Wanted, bool)>,
    /// Whether every row is data, as in a rate table, where Total can be a key like any other.
    pub has_no_totals: bool,
    place: Place,
}

fn listed(source: &Source) -> &[Named<Name>] {
    source.options.columns.as_deref().unwrap_or_default()
}

/// The headings that the filing itself gives for the table.
fn own_headings(source: &Source) -> impl Iterator<Item = &str> {
    listed(source).iter().map(|column| column.value.typed.as_str())
}

impl Source {
    /// Whether `columns` gives a column one of these headings.
    pub fn renames_to(&self, names: &[&str]) -> bool {
        listed(self).iter().any(|column| names.iter().any(|name| is_heading(&column.typed, name)))
    }

    fn headings_among(&self, wanted: &[Wanted]) -> Option<Headings> {
        let names: Vec<&str> = wanted.iter().flat_map(Wanted::headings).chain(own_headings(self)).collect();
        Headings::having(&names, &self.content.opening)
    }

    /// Whether the table has a heading for each of these.
    pub fn has_columns(&self, wanted: &[Wanted]) -> bool {
        let texts = self.headings_among(wanted).map(|found| found.texts).unwrap_or_default();
        let has = |name: &str| self.renames_to(&[name]) || texts.iter().any(|text| is_heading(text, name));
        wanted.iter().all(|column| column.headings().any(has))
    }

    /// The header of a table whose columns the program knows.
    pub fn header(&self, wanted: &[Wanted], reader: &mut Reader) -> Option<Header> {
        let Some(headings) = self.headings_among(wanted) else {
            let needed: Vec<&str> = wanted.iter().filter(|it| it.need != Need::Optional).map(Wanted::name).collect();
            let hint = format!(
                "give it the headings `{}`, or name its own with `columns: {{{}: ...}}`",
                needed.join(" | "),
                needed.first().unwrap_or(&"wanted")
            );
            return reader.fail(
                Diagnostic::error(format!("the table `{}` has no header", self.key)).at(self.place()).hint(hint),
            );
        };
        let is_listed = |column: &Wanted| self.renames_to(&column.headings().collect::<Vec<_>>());
        let lists_all = wanted.iter().all(|column| column.need == Need::Optional || is_listed(column));
        Header::new(self, headings, lists_all, reader)
    }

    /// The header of a table whose headings are the user's own, if it has one. `shapeless` says what it lacks if not.
    pub fn own_header(&self, shapeless: impl Fn() -> Diagnostic, reader: &mut Reader) -> Option<Header> {
        let lines = &self.content.opening;
        let headings = Headings::having(&own_headings(self).collect::<Vec<_>>(), lines);
        let headings = reader.accept(headings.or_else(|| Headings::over_figures(lines)).ok_or_else(shapeless))?;
        self.headed_by(headings, reader)
    }

    /// The header of a table that can hold anything: the line with the most of these headings, or else the one that
    /// stands over its figures, or else its first.
    pub fn any_header(&self, sought: &[&str], reader: &mut Reader) -> Option<Header> {
        let lines = &self.content.opening;
        let sought: Vec<&str> = own_headings(self).chain(sought.iter().copied()).collect();
        let headings = Headings::having(&sought, lines).or_else(|| {
            Headings::over_figures(lines).inspect(|found| {
                if found.may_be_data(lines) {
                    let warning =
                        Diagnostic::warning("this row is taken for the headings, and the one above for a title");
                    let hint = "if it is data, give every column a heading. If not, list the exhibit's `columns`";
                    reader.report(warning.at(&self.content.medium.place(&lines[found.main], 0)).hint(hint));
                }
            })
        });
        let empty = || Diagnostic::error(format!("the table `{}` is empty", self.key)).at(self.place());
        let headings = reader.accept(headings.or_else(|| Headings::first(lines)).ok_or_else(empty))?;
        self.headed_by(headings, reader)
    }

    fn headed_by(&self, headings: Headings, reader: &mut Reader) -> Option<Header> {
        let mut header = Header::new(self, headings, listed(self).len() > 1, reader)?;
        // A column that `where` holds to one value has nothing more to say.
        let conditions = self.options.r#where.iter().flatten().zip(header.filtered.clone());
        for (_, position) in conditions.filter(|(condition, _)| condition.takes_one_value() && listed(self).len() < 2) {
            header.offered.retain(|column| column.position != position);
        }
        Some(header)
    }
}

impl Header {
    /// `lists_all` says whether `columns` names all that the table needs. If it does, it also picks the columns.
    fn new(source: &Source, headings: Headings, lists_all: bool, reader: &mut Reader) -> Option<Self> {
        let (lines, medium) = (&source.content.opening, &source.content.medium);
        let Headings { lines: own_lines, main, mut texts } = headings;
        if !matches!(medium, Medium::Text { .. }) {
            texts.resize(lines.iter().map(|line| line.fields.len()).fold(texts.len(), usize::max), String::new());
        }
        if texts.len() > MOST_COLUMNS {
            let error = Diagnostic::error(format!("the table goes past the limit of {MOST_COLUMNS} columns"));
            return reader.fail(error.at(source.place()));
        }
        let slot = |(position, heading)| Slot {
            heading,
            place: medium.place(&lines[main], position),
            holds: None,
            remarks: Vec::new(),
            is_consulted: false,
        };
        let mut header = Self {
            slots: texts.into_iter().enumerate().map(slot).collect(),
            offered: Vec::new(),
            has_no_totals: false,
            filtered: Vec::new(),
            controlled: Vec::new(),
            sought: Vec::new(),
            place: medium.place(&lines[main], 0),
            lines: own_lines,
        };
        let renamed = every(listed(source).iter().map(|column| {
            let position = header.position_of(&column.value, reader)?;
            Some(Column { position, heading: column.typed.clone(), place: column.place.clone() })
        }))?;
        if lists_all && !renamed.is_empty() && !source.options.keep_others {
            let unlisted = |(position, _): &(usize, &mut Slot)| renamed.iter().all(|it| it.position != *position);
            for (_, slot) in header.slots.iter_mut().enumerate().filter(unlisted) {
                slot.remarks.push("not in `columns`".to_owned());
            }
            header.offered = renamed;
        } else {
            for (position, Slot { heading, place, remarks, .. }) in header.slots.iter_mut().enumerate() {
                let count = header.offered.len();
                header.offered.extend(renamed.iter().filter(|column| column.position == position).cloned());
                if source.renames_to(&[heading]) && header.offered.len() == count {
                    remarks.push("`columns` gives its heading to another".to_owned());
                } else if header.offered.len() == count {
                    header.offered.push(Column { position, heading: heading.clone(), place: place.clone() });
                }
            }
        }
        let conditions = source.options.r#where.iter().flatten().map(Named::name);
        header.filtered = every(conditions.map(|name| header.consult(&name, "to choose rows", reader)))?;
        let controls = source.options.control_totals.iter().flatten().map(Named::name);
        header.controlled = every(controls.map(|name| header.consult(&name, "for a control total", reader)))?;
        Some(header)
    }

    /// The column that the filing names by its own heading.
    fn position_of(&self, name: &Name, reader: &mut Reader) -> Option<usize> {
        let matching = |matches: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.slots.len()).filter(|position| matches(&self.slots[*position].heading)).collect()
        };
        let exact = Some(matching(&|heading| name.key == Key::of(heading))).filter(|found| !found.is_empty());
        match exact.unwrap_or_else(|| matching(&|heading| is_heading(heading, &name.typed)))[..] {
            [position] => Some(position),
            [first, second, ..] => {
                reader.fail(repeated(&name.typed, &self.slots[first].place, &self.slots[second].place))
            }
            [] => reader.fail(
                Diagnostic::error(format!("the table has no column `{}`", name.typed))
                    .at(&name.place)
                    .hint(suggest(&name.typed, self.headings())),
            ),
        }
    }

    fn consult(&mut self, name: &Name, purpose: &str, reader: &mut Reader) -> Option<usize> {
        let renamed = self.offered.iter().find(|column| name.key.is(&column.heading)).map(|column| column.position);
        let position = renamed.or_else(|| self.position_of(name, reader))?;
        let slot = &mut self.slots[position];
        if !std::mem::replace(&mut slot.is_consulted, true) {
            slot.remarks.clear();
        }
        slot.remarks.push(purpose.to_owned());
        Some(position)
    }

    fn headings(&self) -> impl Iterator<Item = &str> {
        self.slots.iter().map(|slot| slot.heading.as_str()).filter(|heading| !heading.is_empty())
    }

    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The columns that can be taken, in order.
    pub fn offered(&self) -> &[Column] {
        &self.offered
    }

    /// Whether the table has this column.
    pub fn has(&self, wanted: &Wanted) -> bool {
        self.offered.iter().any(|column| wanted.is(column))
    }

    /// Whether `where` or a control total reads a column.
    pub(in crate::input) fn is_consulted(&self, column: &Column) -> bool {
        self.slots[column.position].is_consulted
    }

    /// Takes a column for use, under a name.
    pub fn claim(&mut self, column: &Column, name: &str, holds: Holds) {
        let slot = &mut self.slots[column.position];
        slot.holds = Some(holds);
        slot.remarks.extend((!is_heading(&slot.heading, name) && slot.heading != name).then(|| read_as(name)));
    }

    /// Says why a column is not used.
    pub(in crate::input) fn leave(&mut self, column: &Column, why: &str) {
        let slot = &mut self.slots[column.position];
        if slot.holds.is_none() && !slot.is_consulted {
            slot.remarks = vec![why.to_owned()];
        }
    }

    /// Takes the column that is wanted, if the table has it. A required one that it lacks is reported.
    pub fn take(&mut self, wanted: &Wanted, reader: &mut Reader) -> Option<Column> {
        let under = |name: &str| self.offered.iter().filter(|it| is_heading(&it.heading, name)).collect::<Vec<_>>();
        let mut found = match wanted.is_sole {
            true => wanted.names.iter().flat_map(|name| under(name)).collect(),
            false => wanted.names.iter().map(|name| under(name)).find(|found| !found.is_empty()).unwrap_or_default(),
        };
        if found.is_empty() {
            found = wanted.synonyms.iter().flat_map(|name| under(name)).collect();
        }
        let column = found.first().map(|column| (*column).clone());
        match found[..] {
            [first, second, ..] => reader.report(rivals(wanted.name(), first, second)),
            [] if wanted.need == Need::Required => {
                let hint = format!(
                    "its headings are `{}`: say which it is with `columns: {{{}: ...}}`",
                    self.headings().collect::<Vec<_>>().join("`, `"),
                    wanted.name()
                );
                let message = format!("the table has no column `{}`", wanted.name());
                reader.report(Diagnostic::error(message).at(&self.place).hint(hint));
            }
            _ => {}
        }
        self.sought.push((wanted.clone(), column.is_some()));
        column.inspect(|column| self.claim(column, wanted.name(), wanted.holds))
    }

    /// A warning for each column that is not used, and could be one that was looked for.
    pub(super) fn suspects(&self) -> impl Iterator<Item = Diagnostic> {
        let suspect = |slot: &Slot| {
            let is_rival = |wanted: &Wanted| wanted.is_sole && wanted.resembles(&slot.heading);
            let (wanted, _) = (self.sought.iter())
                .find(|(wanted, found)| if *found { is_rival(wanted) } else { wanted.resembles(&slot.heading) })?;
            let (name, heading) = (wanted.name(), &slot.heading);
            let hint =
                format!("if it is the `{name}`, say so with `columns: {{{name}: {heading}}}`, beside any others");
            Some(Diagnostic::warning(format!("the column `{heading}` is not used")).at(&slot.place).hint(hint))
        };
        self.slots.iter().filter(|slot| slot.holds.is_none() && !slot.is_consulted).filter_map(suspect)
    }

    /// The account of each column that has a heading or, as `is_filled` says, a value.
    pub(super) fn accounts(&self, is_filled: impl Fn(usize) -> bool) -> Vec<ColumnAccount> {
        let account = |(position, slot): (usize, &Slot)| ColumnAccount {
            heading: if slot.heading.is_empty() { format!("column {}", position + 1) } else { slot.heading.clone() },
            used: slot.holds.is_some() || slot.is_consulted,
            remark: slot.remarks.join(", "),
        };
        let slots = self.slots.iter().enumerate();
        slots.filter(|(position, slot)| !slot.heading.is_empty() || is_filled(*position)).map(account).collect()
    }
}

/// The error for two columns that could each be the one that is wanted.
pub fn rivals(wanted: &str, first: &Column, second: &Column) -> Diagnostic {
    let error = match Key::of(&first.heading).is(&second.heading) {
        true => Diagnostic::error(format!("the column `{}` is given twice", first.heading)).hint("keep one of the two"),
        false => Diagnostic::error(format!("`{}` and `{}` could each be the {wanted}", first.heading, second.heading))
            .hint("remove one, or name the columns to take with `columns`"),
    };
    error.at(&first.place).at(&second.place)
}
