//! Adding up a file of experience by the rows of one table.

use super::inputs::{Method, RelativityInputs, Volume};
use super::{FINE, Level, Subject};
use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, round};
use crate::input::{Column, Fate, Fault, Header, Holds, Key, Name, Need, Reader, Records, Row, Wanted, every};
use crate::manual::edition::{Action, Edition, RateTable, Step};
use crate::manual::rating::{Keeping, OnFault, RatedRows, Rater};

/// One level's experience. Every level has the same parts.
pub struct Tally {
    pub exposure: Option<Figure>,
    /// The average of the other tables' factors, where it has exposure.
    pub other_factors: Option<Figure>,
    pub adjusted_exposure: Option<Figure>,
    pub premium: Option<Figure>,
    pub losses: Option<Figure>,
    pub claims: Option<Figure>,
}

impl Tally {
    /// The exposure that a pure premium is for.
    pub fn units(&self) -> Option<Figure> {
        self.adjusted_exposure.or(self.exposure)
    }

    /// Its premium at current rates, or something in proportion to that.
    pub fn weight(&self, level: &Level) -> Figure {
        self.premium.unwrap_or_else(|| self.units().map_or(0.0.into(), |units| units * level.current.figure))
    }
}

#[derive(Clone, Copy, Default)]
struct Sums {
    exposure: f64,
    adjusted: f64,
    premium: f64,
    losses: f64,
    claims: f64,
}

struct Columns {
    keys: Vec<Column>,
    exposure: Option<Column>,
    premium: Option<Column>,
    losses: Option<Column>,
    claims: Option<Column>,
}

impl Columns {
    fn find(
        inputs: &RelativityInputs,
        records: &Records,
        table: &RateTable,
        reader: &mut Reader,
    ) -> Option<(Header, Self)> {
        let amount = |is_needed: bool, names: &[&str]| {
            Wanted::new(Holds::Amounts, if is_needed { Need::Required } else { Need::Optional }, names)
        };
        let by_exposure = inputs.method.is_some_and(|method| method != Method::LossRatio)
            || inputs.volume() == Some(Volume::Exposure);
        let amounts = [
            amount(by_exposure, &["exposure", "exposures"]).or(&["earned exposure", "earned exposures"]),
            amount(false, &["premium"])
                .or(&["premium at current rates", "on level premium"])
                .suspecting(&["premium", "prem"]),
            amount(inputs.method.is_some(), &["losses", "loss"]).or(&[
                "incurred losses",
                "ultimate losses",
                "loss and alae",
            ]),
            amount(inputs.volume() == Some(Volume::Claims), &["claims"]).or(&["claim count"]),
        ];
        let keys: Vec<Wanted> =
            table.keys.iter().map(|key| Wanted::new(Holds::Labels, Need::Required, &[&key.name.typed])).collect();
        let mut header = records.header(&[&keys[..], &amounts].concat(), reader)?;
        let keys = every(keys.iter().map(|key| header.take(key, reader)))?;
        let [exposure, premium, losses, claims] = amounts.each_ref().map(|wanted| header.take(wanted, reader));
        (!reader.has_errors()).then_some((header, Self { keys, exposure, premium, losses, claims }))
    }
}

/// What an edition's steps make of each row.
struct Rated {
    by_line: foldhash::HashMap<u64, f64>,
    /// The columns that they read.
    columns: Vec<Column>,
}

fn by_line(edition: &Edition, coverage: Option<usize>, records: &Records, reader: &mut Reader) -> Option<Rated> {
    reader.aside(|reader| {
        let rater = Rater::new(&[edition], Keeping { by_coverage: true, measures: &[] }, reader)?;
        let binding = rater.bind(records, reader)?;
        let mut results = foldhash::HashMap::default();
        let mut fault = None;
        let see = |rows: &RatedRows| {
            fault = fault.take().or_else(|| rows.faults.first().map(|it| (rows.lines[it.row], it.words.clone())));
            results.extend(
                rows.lines
                    .iter()
                    .enumerate()
                    .map(|(row, line)| (*line, rater.premium_within(rows.results(row), 0, coverage))),
            );
        };
        rater.rate(records, &binding, OnFault::RowIsLeftOut, see, reader)?;
        let columns = binding.columns.into_values().map(|bound| bound.column).collect();
        let Some((line, words)) = fault else { return Some(Rated { by_line: results, columns }) };
        let error = Diagnostic::error(format!("the current manual cannot rate this experience: {words}"));
        reader.fail(error.at(&records.place_of_line(line)).hint("correct the row"))
    })
}

/// The factors of the other tables for each row, or else its premium at current rates where the file has none.
fn rated(
    inputs: &RelativityInputs,
    records: &Records,
    values: &Name,
    edition: &Edition,
    reader: &mut Reader,
) -> Option<Rated> {
    let coverage = edition.coverages.iter().position(|coverage| coverage.key == values.key);
    let mut edition = Edition { policy_steps: Vec::new(), ..edition.clone() };
    let Some(formula) = &inputs.adjust_for else { return by_line(&edition, coverage, records, reader) };
    edition.steps = vec![Step::made("Other factors", Action::Start, formula.clone())];
    edition.coverages =
        vec![coverage.map_or_else(|| Name::new("premium", &formula.place), |at| edition.coverages[at].clone())];
    edition.has_coverages = coverage.is_some();
    by_line(&edition, None, records, reader)
}

/// Each level's experience.
pub(super) fn tally(
    inputs: &RelativityInputs,
    records: &Records,
    subject: &Subject,
    current: Option<&Edition>,
    proposed: &Edition,
    reader: &mut Reader,
) -> Option<Vec<Tally>> {
    let table = &proposed.tables[subject.table].table;
    let (mut header, columns) = Columns::find(inputs, records, table, reader)?;
    let needs_premium = inputs.method == Some(Method::LossRatio) || columns.exposure.is_none();
    let is_rerated = needs_premium && columns.premium.is_none();
    let values = &table.columns[subject.column].heading.name;
    let rated = match current {
        _ if !is_rerated && inputs.adjust_for.is_none() => None,
        None if is_rerated => {
            let error =
                Diagnostic::error("the experience has no `premium`, and there is no current manual to rate it by");
            return reader.fail(error.at(&records.place).hint("add that column, or use the pure premium method"));
        }
        _ => Some(rated(inputs, records, values, current.unwrap_or(proposed), reader)?),
    };
    let own = || {
        columns
            .keys
            .iter()
            .chain([&columns.exposure, &columns.premium, &columns.losses, &columns.claims].into_iter().flatten())
    };
    for column in rated.iter().flat_map(|rated| &rated.columns).filter(|column| own().all(|own| !own.is(column))) {
        header.claim(column, &column.heading, Holds::Labels);
    }
    let level_of_row: foldhash::HashMap<usize, usize> =
        subject.levels.iter().enumerate().map(|(at, level)| (level.row, at)).collect();
    let mut levels: foldhash::HashMap<Vec<Key>, usize> = foldhash::HashMap::default();
    for (position, level) in subject.levels.iter().enumerate() {
        levels.insert(table.rows[level.row].labels.iter().map(|label| Key::of(&label.words)).collect(), position);
    }
    let mut sums = vec![Sums::default(); subject.levels.len()];
    let take = |row: &Row| {
        let texts: Vec<_> = columns.keys.iter().map(|column| row.text(column)).collect();
        let keys: Vec<Key> = texts.iter().map(|text| Key::of(text)).collect();
        let by_value =
            || level_of_row.get(&table.row_with(&keys, columns.keys.iter().map(|column| row.number(column)))?);
        let level = levels.get(&keys).or_else(by_value);
        let level = level
            .ok_or_else(|| Fault(format!("`{}` is no level of the table `{}`", texts.join(", "), table.name.typed)))?;
        let amount = |column: &Option<Column>| column.as_ref().map_or(Ok(0.0), |column| row.required(column));
        let result =
            rated.as_ref().and_then(|rated| rated.by_line.get(&row.line_number())).copied().unwrap_or(f64::NAN);
        let (exposure, premium) = (amount(&columns.exposure)?, amount(&columns.premium)?);
        let sums = &mut sums[*level];
        sums.losses += row.amount(columns.losses.as_ref())?.unwrap_or_default();
        sums.claims += row.amount(columns.claims.as_ref())?.unwrap_or_default();
        sums.exposure += exposure;
        sums.adjusted += exposure * result;
        sums.premium += match current {
            // A manual that reads the exposure has multiplied by it already.
            Some(edition) if is_rerated && columns.exposure.is_some() && !edition.reads("exposure") => {
                result * exposure
            }
            _ if is_rerated => result,
            _ => premium,
        };
        Ok(Fate::Used)
    };
    records.all(&header, take, reader)?;
    let rounding = reader.rounding;
    let tally = |(level, sums): (&Level, Sums)| {
        let figure = |name: &str, is_given: bool, value: f64| {
            let value = round(value, 9);
            is_given.then(|| {
                records.result(&format!("{}.{name}", level.key), value, Format::WHOLE.in_full(value).at_most(4))
            })
        };
        let exposure = figure("exposure", columns.exposure.is_some(), sums.exposure);
        let other_factors =
            figure("other_factors", inputs.adjust_for.is_some() && sums.exposure > 0.0, sums.adjusted / sums.exposure);
        let other_factors = other_factors.map(|factor| rounding.of(factor, FINE));
        let adjusted = |exposure: Figure| {
            other_factors.map_or(exposure, |factor| rounding.of(exposure * factor, Format::Number(2)))
        };
        Tally {
            exposure,
            other_factors,
            adjusted_exposure: exposure.filter(|_| inputs.adjust_for.is_some()).map(adjusted),
            premium: figure("premium", is_rerated || columns.premium.is_some(), sums.premium),
            losses: figure("losses", columns.losses.is_some(), sums.losses),
            claims: figure("claims", columns.claims.is_some(), sums.claims),
        }
    };
    Some(subject.levels.iter().zip(sums).map(tally).collect())
}
