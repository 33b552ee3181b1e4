//! The relativities of one of a manual's tables: indicated from experience, selected, and capped.

mod cap;
mod exhibits;
mod experience;
mod indicated;
mod inputs;

pub use inputs::RelativityInputs;

use std::collections::{HashMap, HashSet};

use super::base_rates::Target;
use crate::diagnostic::{Diagnostic, Place, suggest};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Series, Shown, about};
use crate::formula::{Call, Form, Formula, Term};
use crate::input::{Key, Matrix, Name, Named, Reader, every, optional};
use crate::manual::base_rates::Spot;
use crate::manual::edition::{Edition, Fit, RateTable, TableRow};
use crate::manual::pages::distinct_keys;
use cap::Capping;
use experience::Tally;
use indicated::Indication;
use inputs::Selection;

/// The format of a relativity that has yet to be selected.
const FINE: Format = Format::Number(4);

/// One row of the table.
pub struct Level {
    row: usize,
    key: String,
    label: String,
    current: Shown,
    /// As the proposed manual is written.
    written: Shown,
}

/// A table's study, with a figure for each level in every list.
pub struct Relativities<'a> {
    inputs: &'a Named<RelativityInputs>,
    subject: Subject,
    tallies: Option<Vec<Tally>>,
    base: usize,
    indication: Option<Indication>,
    /// From the experience, or as stated.
    indicated: Option<Vec<Figure>>,
    selected: Vec<Figure>,
    changes: Vec<Figure>,
    balance: Option<Balance>,
    capping: Option<Capping>,
}

/// The column that is studied.
struct Subject {
    table: usize,
    column: usize,
    title: String,
    heading: String,
    levels: Vec<Level>,
    /// Whether the current manual has no such table, so that every level is at 1 today.
    is_new: bool,
    /// The heading of its column, where the table has others.
    column_title: Option<String>,
    places: u8,
    change_format: Format,
}

/// What the selections do to premium as a whole.
struct Balance {
    /// Each level's premium, or else its exposure times its current relativity.
    weights: Vec<Figure>,
    change: Figure,
    /// Each level's change, once the base rate has made up for that.
    balanced: Vec<Figure>,
}

fn refuse<T>(place: &Place, message: String, hint: impl Into<String>, reader: &mut Reader) -> Option<T> {
    reader.fail(Diagnostic::error(message).at(place).hint(hint))
}

/// Whether a name is a factor of a whole formula.
fn is_factor(formula: &Formula, term: &Term, name: &Key) -> bool {
    match &term.form {
        Form::Name(own) => name.is(&formula.names[*own].parts[0]),
        Form::Binary(crate::figure::Operator::Multiply, left, right) => {
            [left, right].iter().any(|it| is_factor(formula, it, name))
        }
        Form::Binary(crate::figure::Operator::Divide, left, _) => is_factor(formula, left, name),
        Form::Call(Call::Round | Call::Product | Call::If, terms) => {
            terms.iter().any(|it| is_factor(formula, it, name))
        }
        _ => false,
    }
}

impl Subject {
    fn new(
        inputs: &Named<RelativityInputs>,
        current: Option<&Edition>,
        proposed: &Edition,
        reader: &mut Reader,
    ) -> Option<Self> {
        let name = inputs.table.clone().unwrap_or_else(|| inputs.name());
        let listed =
            name.find("table in the proposed manual called", &proposed.tables, |it| &it.table.name.key, reader)?;
        let table = &listed.table;
        let column = inputs.column.as_ref().map_or(table.sole_column(), |column| table.column_called(&column.typed));
        let Some(column) = column.filter(|_| !table.keys.is_empty()) else {
            let hint = format!(
                "it must have keys, and `column` must name its values: {}",
                suggest("", table.columns.iter().map(|it| &*it.heading.name.typed))
            );
            return refuse(
                &inputs.place,
                format!("it is not clear which relativities of `{}` are meant", name.typed),
                hint,
                reader,
            );
        };
        let steps = proposed
            .steps
            .iter()
            .chain(&proposed.policy_steps)
            .filter_map(|step| step.times.as_ref().or(step.start.as_ref()));
        if !steps
            .chain(proposed.variables.iter().map(|it| &it.value))
            .any(|it| is_factor(&it.formula, it.formula.root(), &name.key))
        {
            let warning =
                Diagnostic::warning(format!("no step multiplies by `{}` as it stands", name.typed)).at(&name.place);
            reader.report(warning.hint("relativities are factors: write a credit of 10% as 0.90"));
        }
        let before = current.and_then(|edition| Some(&edition.tables[edition.table_called(&name.typed)?].table));
        let values = &table.columns[column].heading;
        let is_level = |row: &TableRow| {
            table.interpolation.as_ref().is_none_or(|it| !matches!(row.labels[it.key].fit, Fit::Text(_)))
        };
        let rows: Vec<(usize, Shown)> = table
            .rows
            .iter()
            .enumerate()
            .filter(|(_, row)| is_level(row))
            .filter_map(|(at, row)| Some((at, row.values[column].number()?)))
            .collect();
        let keys =
            distinct_keys(rows.iter().map(|(row, _)| table.rows[*row].words()), HashSet::from(["total".to_owned()]));
        let levels = every(rows.into_iter().zip(keys).map(|((row, written), key)| {
            let current = match before {
                Some(before) => current_value(before, table, row, &values.name, reader)?,
                None => Figure::from(1.0).shown(written.format),
            };
            Some(Level { row, key, label: table.rows[row].words(), current, written })
        }))?;
        if levels.is_empty() {
            return refuse(
                &name.place,
                format!("the table `{}` has no numbers there", name.typed),
                "name a column of factors",
                reader,
            );
        }
        Some(Self {
            table: proposed.tables.element_offset(listed)?,
            column,
            title: if table.sole_column().is_some() {
                table.title.clone()
            } else {
                format!("{}, {}", table.title, values.words)
            },
            heading: table.keys.iter().map(|key| key.words.as_str()).collect::<Vec<_>>().join(", "),
            column_title: table.sole_column().is_none().then(|| values.words.clone()),
            is_new: before.is_none(),
            places: inputs
                .places
                .or(levels.iter().filter_map(|level| level.written.format.places()).max())
                .unwrap_or(2),
            change_format: Format::Change(inputs.change_places.unwrap_or(1)),
            levels,
        })
    }

    fn position(&self, name: &Name, reader: &mut Reader) -> Option<usize> {
        let found = self.levels.iter().position(|level| name.key.is(&level.label));
        let hint = || suggest(&name.typed, self.levels.iter().map(|level| level.label.as_str()));
        found.or_else(|| {
            refuse(&name.place, format!("\"{}\" has no level `{}`", self.title, name.typed), hint(), reader)
        })
    }

    /// Each level's figure in a table that is given beside the study.
    fn column_of(&self, given: &Matrix<Name, Figure>, reader: &mut Reader) -> Option<Vec<Figure>> {
        if given.columns.len() > 1 {
            return refuse(
                &given.place,
                "this table has several columns of figures".to_owned(),
                "keep the levels and one column",
                reader,
            );
        }
        let rows: HashMap<&Key, Figure> = given.rows.iter().map(|row| (&row.label.key, row.cells[0])).collect();
        every(self.levels.iter().map(|level| {
            let found = rows.get(&Key::of(&level.label)).copied();
            found.or_else(|| {
                refuse(
                    &given.place,
                    format!("this table has no row `{}`", level.label),
                    "give it one for every level",
                    reader,
                )
            })
        }))
    }
}

/// What the current table charges the risks of one of the proposed table's rows.
fn current_value(
    before: &RateTable,
    table: &RateTable,
    row: usize,
    column: &Name,
    reader: &mut Reader,
) -> Option<Shown> {
    let column = before.column_called(&column.typed).or(before.sole_column());
    let value = before
        .row_for(table, &table.rows[row])
        .zip(column)
        .and_then(|(row, column)| before.rows[row].values[column].number());
    value.filter(|value| value.figure.value() > 0.0).or_else(|| {
        let message = format!(
            "the current `{}` has no one relativity above 0 for `{}`",
            before.name.typed,
            table.rows[row].words()
        );
        refuse(
            &table.rows[row].place,
            message,
            "give the current table that row, with what those risks are charged today",
            reader,
        )
    })
}

impl<'a> Relativities<'a> {
    /// Studies one table. A cap takes into account the change that the base rates are to bring.
    pub fn new(
        inputs: &'a Named<RelativityInputs>,
        current: Option<&Edition>,
        proposed: &Edition,
        target: Option<&Target>,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Self> {
        let subject = Subject::new(inputs, current, proposed, reader)?;
        about(subject.title.clone(), || {
            let tallies = optional(&inputs.experience, |records| {
                experience::tally(inputs, records, &subject, current, proposed, reader)
            })?;
            let weights: Option<Vec<Figure>> = tallies
                .as_ref()
                .map(|it| it.iter().zip(&subject.levels).map(|(tally, level)| tally.weight(level)).collect());
            let base = match &inputs.base {
                Some(name) => subject.position(name, reader)?,
                None => usual_base(&subject.levels, weights.as_deref()),
            };
            let indication = optional(&inputs.method, |method| {
                Indication::new(*method, inputs, &subject, tallies.as_deref()?, base, reader)
            })?;
            let stated = optional(&inputs.stated, |stated| subject.column_of(stated, reader))?;
            let indicated =
                stated.or(indication.as_ref().map(|it| it.levels.iter().map(|level| level.at_base).collect()));
            let selected = select(inputs, &subject, indicated.as_deref(), reader)?;
            let (rounding, format) = (reader.rounding, subject.change_format);
            let changes = selected
                .iter()
                .zip(&subject.levels)
                .map(|(selected, level)| rounding.of(*selected / level.current.figure - 1.0, format));
            let changes: Vec<Figure> = changes.collect();
            let balance = weights.map(|weights| {
                let change =
                    rounding.of(Series::of(&changes, |it| *it).weighted_by(Series::of(&weights, |it| *it)), format);
                Balance {
                    balanced: changes.iter().map(|own| (1.0 + *own) / (1.0 + change) - 1.0).collect(),
                    weights,
                    change,
                }
            });
            let values = &proposed.tables[subject.table].table.columns[subject.column].heading.name;
            let coverage = proposed.coverages.iter().position(|coverage| coverage.key == values.key);
            let overall = target.and_then(|target| target.change(coverage));
            let capping = match balance.as_ref().filter(|_| inputs.has_cap()) {
                Some(balance) => {
                    Some(Capping::new(inputs, &subject, &selected, &balance.weights, base, overall, reader)?)
                }
                None => None,
            };
            let study =
                Self { inputs, subject, tallies, base, indication, indicated, selected, changes, balance, capping };
            study.give_evidence(work);
            Some(study)
        })
    }

    fn format(&self) -> Format {
        Format::Number(self.subject.places)
    }

    /// The first level whose selection is not its indicated relativity.
    fn departure(&self) -> Option<usize> {
        let departs = |(indicated, selected): (&Figure, &Figure)| {
            self.format().displayed(indicated.value()) != self.format().displayed(selected.value())
        };
        self.indicated.as_ref()?.iter().zip(&self.selected).position(departs)
    }

    fn give_evidence(&self, work: &mut Work) {
        let inputs = self.inputs;
        if let Some((level, indicated)) = self.departure().zip(self.indicated.as_ref()) {
            let subject =
                format!("the relativity of {} in \"{}\"", self.subject.levels[level].label, self.subject.title);
            let [indicated, selected] = [indicated[level], self.selected[level]].map(|it| it.shown(self.format()));
            work.evidence.push(Evidence::selection(
                subject,
                &inputs.place,
                indicated,
                selected,
                inputs.reason.as_ref(),
            ));
        }
        if let Some(source) = inputs.source.as_ref().filter(|_| inputs.stated.is_some()) {
            work.support.push(Named::new(Name::new(&format!("{}.stated", inputs.key), &inputs.place), source.clone()));
        }
    }

    /// Where its figures come from, if it sets the table at this position.
    pub fn source(&self, table: usize) -> Option<String> {
        let by_method = || {
            Some(format!(
                "Selected from our experience, by the {} method.",
                self.inputs.method?.word().replace('-', " ")
            ))
        };
        let source = self.inputs.source.clone().or_else(by_method).filter(|_| table == self.subject.table)?;
        Some(self.subject.column_title.as_ref().map_or(source.clone(), |column| format!("{column} only: {source}")))
    }
}

/// The largest of the levels that are at 1 today, or else of them all.
fn usual_base(levels: &[Level], weights: Option<&[Figure]>) -> usize {
    let rank =
        |level: &usize| (levels[*level].current.figure.value() == 1.0, weights.map_or(0.0, |it| it[*level].value()));
    (0..levels.len())
        .rev()
        .max_by(|a, b| rank(a).partial_cmp(&rank(b)).unwrap_or(std::cmp::Ordering::Equal))
        .unwrap_or_default()
}

fn select(
    inputs: &RelativityInputs,
    subject: &Subject,
    indicated: Option<&[Figure]>,
    reader: &mut Reader,
) -> Option<Vec<Figure>> {
    let is_rewritten = |level: &Level| level.written.figure.value() != level.current.figure.value();
    let mut selected: Vec<Figure> = match (indicated, inputs.select) {
        (None, _) | (_, Some(Selection::Manual)) => subject.levels.iter().map(|level| level.written.figure).collect(),
        (Some(_), None) if subject.levels.iter().any(is_rewritten) => {
            let message =
                format!("the proposed manual changes \"{}\", and so would its indicated relativities", subject.title);
            return refuse(
                &inputs.place,
                message,
                "say which to file, with `select: manual` or `select: indicated`",
                reader,
            );
        }
        (Some(indicated), _) => indicated.iter().map(|figure| figure.round(subject.places)).collect(),
    };
    for given in inputs.selected.iter().flatten() {
        selected[subject.position(&given.name(), reader)?] = given.value;
    }
    match subject.levels.iter().zip(&selected).find(|(_, figure)| figure.value().is_nan() || figure.value() <= 0.0) {
        Some((level, _)) => {
            let message = format!("the relativity of {} in \"{}\" comes to nothing", level.label, subject.title);
            refuse(&inputs.place, message, "give the study `credibility`, or select that level", reader)
        }
        None => Some(selected),
    }
}

/// Puts every study's relativities into the proposed edition.
pub fn apply(studies: &[Relativities], edition: &mut Edition, reader: &mut Reader) -> Option<()> {
    for (position, study) in studies.iter().enumerate() {
        let Subject { table, column, levels, places, title, .. } = &study.subject;
        if studies[..position].iter().any(|other| [other.subject.table, other.subject.column] == [*table, *column]) {
            return refuse(&study.inputs.place, format!("two studies set \"{title}\""), "keep one", reader);
        }
        let proposed = study.capping.as_ref().map_or_else(|| study.selected.clone(), Capping::proposed);
        for (level, figure) in levels.iter().zip(proposed) {
            edition.set(Spot::Cell { table: *table, row: level.row, column: *column }, figure, *places);
        }
    }
    Some(())
}
