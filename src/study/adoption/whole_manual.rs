//! Putting adopted loss costs, times their multipliers, into a whole manual.

use super::Adoption;
use super::rates::{Replaced, adopted_columns, base_rates, check_deviation};
use super::worksheet::Worksheet;
use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::figure::Figure;
use crate::input::{Key, Name, Reader, every};
use crate::manual::base_rates::{BaseRate, BaseRates, Spot};
use crate::manual::edition::Edition;

const CONSTANT: &str = "expense_constant";
const CENTS: u8 = 2;

/// The current edition's value for a cell of the proposed one.
fn current_value(spot: Spot, proposed: &Edition, current: &Edition) -> Option<Figure> {
    let Spot::Cell { table, row, column } = spot else { return None };
    let own = &proposed.tables[table].table;
    let before = &current.tables[current.table_called(&own.name.typed)?].table;
    let column = before.column_called(&own.columns[column].heading.name.typed)?;
    let is_same = |other: &&crate::manual::edition::TableRow| other.identity() == own.rows[row].identity();
    let same = before.rows.get(row).filter(is_same).or_else(|| before.rows.iter().find(is_same))?;
    Some(same.values[column].number()?.figure)
}

/// The label of a base rate's row, and the heading over it.
fn labelled<'e>(rate: &BaseRate, edition: &'e Edition, reader: &mut Reader) -> Option<(Name, &'e str)> {
    let found = || {
        let Spot::Cell { table, row, .. } = rate.spot else { return None };
        let table = &edition.tables[table].table;
        let keys: Vec<usize> = (0..table.keys.len()).filter(|key| !edition.is_by_coverage(table, *key)).collect();
        let [key] = keys[..] else { return None };
        Some((Name::new(&table.rows[row].labels[key].words, &table.rows[row].place), table.keys[key].words.as_str()))
    };
    let error =
        Diagnostic::error("loss costs are adopted into a table with one key, such as the territory or the class");
    found().or_else(|| reader.fail(error.at(&edition.place).hint("name that table with `base_rates.table`")))
}

/// Sets a coverage's expense constant, without which its multiplier would leave the fixed expenses unpaid.
fn set_constant(sheet: &Worksheet, is_alone: bool, editions: [&mut Edition; 2], reader: &mut Reader) -> Option<()> {
    let Some(constant) = sheet.constant else { return Some(()) };
    let own = format!("{CONSTANT}_{}", sheet.coverage.key.replace('-', "_"));
    let position = editions[0].constants.iter().position(|it| it.key.is(&own) || (is_alone && it.key.is(CONSTANT)));
    let error = Diagnostic::error(format!("the proposed manual has no constant `{own}`")).at(&sheet.coverage.place);
    let position =
        position.or_else(|| reader.fail(error.hint("add it, with a step that charges it for each exposure")))?;
    for (edition, figure) in editions.into_iter().zip([constant.selected, constant.formula]) {
        edition.set(Spot::Constant(position), figure, CENTS);
    }
    Some(())
}

/// Replaces the proposed edition's base rates, and gives the edition that the formulas' multipliers would make.
pub fn adopt(
    adoption: &mut Adoption,
    bases: &BaseRates,
    current: Option<&Edition>,
    proposed: &mut Edition,
    work: &mut Work,
    reader: &mut Reader,
) -> Option<Edition> {
    let Adoption { inputs, sheets, derivations, heading, decimals } = adoption;
    let advisory = &inputs.advisory.loss_costs;
    let for_classes = inputs.deviations.iter().flatten().find_map(|row| Some(&row.class.as_ref()?.place));
    if let Some(place) = inputs.advisory.class_factors.as_ref().map(|factors| &factors.place).or(for_classes) {
        let error = Diagnostic::error("a whole manual keeps its class factors in its own table").at(place);
        return reader
            .fail(error.hint("give them in the proposed manual. A deviation from a base rate is by `territory`"));
    }
    *decimals = bases.places;
    let columns = adopted_columns(advisory, sheets, reader)?;
    let rows: foldhash::HashMap<&Key, &[Figure]> =
        advisory.rows.iter().map(|row| (&row.label.key, &row.cells[..])).collect();
    let mut indicated = proposed.clone();
    for (sheet, column) in sheets.iter().zip(columns) {
        let coverage = sheet.coverage;
        let position = proposed.coverages.iter().position(|own| own.key == coverage.key || own.key.is(&coverage.name));
        let is_for_all = sheets.len() == 1
            && position.is_none()
            && bases.rates.iter().all(|it| it.coverage == bases.rates[0].coverage);
        let own: Vec<&BaseRate> =
            bases.rates.iter().filter(|it| is_for_all || (position.is_some() && it.coverage == position)).collect();
        if own.is_empty() {
            let error = Diagnostic::error(format!("the manual has no base rates for \"{}\" alone", coverage.name));
            return reader
                .fail(error.at(&coverage.place).hint("give this coverage the name that the manual has for it"));
        }
        let replaced = every(own.iter().map(|rate| {
            let (territory, key) = labelled(rate, proposed, reader)?;
            key.clone_into(heading);
            let error = || Diagnostic::error(format!("the advisory loss costs have no row `{}`", territory.typed));
            let cells = rows.get(&territory.key).or_else(|| {
                reader.fail(error().at(&territory.place).at(&advisory.place).hint("add it there, or withdraw it"))
            })?;
            let current = current.and_then(|current| current_value(rate.spot, proposed, current));
            Some(Replaced { loss_cost: cells[column], territory, current })
        }))?;
        let rates = base_rates(inputs, sheet, replaced, *decimals);
        for (rate, derived) in own.iter().zip(&rates) {
            proposed.set(rate.spot, derived.proposed, *decimals);
            indicated.set(rate.spot, derived.indicated, *decimals);
        }
        set_constant(sheet, sheets.len() == 1, [proposed, &mut indicated], reader)?;
        derivations.push(rates);
    }
    let territories: Vec<&Name> = derivations.iter().flatten().map(|rate| &rate.territory).collect();
    every(
        inputs.deviations.iter().flatten().map(|row| check_deviation(row, sheets, [&territories, &[]], work, reader)),
    )?;
    Some(indicated)
}
