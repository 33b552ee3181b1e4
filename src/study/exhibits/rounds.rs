//! Running the calculation until every input's formula has the figures that it names.

use std::collections::{HashMap, HashSet};

use super::Reached;
use super::names::{Meaning, as_name};
use super::outside::Found;
use super::results::{Results, Unfound};
use super::sheet::{Rule, Sheet};
use super::work::circle;
use crate::diagnostic::Diagnostic;
use crate::figure::{Circle, Record, StepId};
use crate::formula::{Mistake, Reference};
use crate::input::Reader;

/// The most runs of one filing's calculation.
const MOST_RUNS: usize = 10;
/// How many unknown names are reported. Finding the nearest to each takes a while.
const MOST_UNKNOWN: usize = 20;

/// What one run of the calculation leaves for the next.
#[derive(Default)]
pub struct Rounds {
    expected: HashMap<String, Found>,
    runs: usize,
    needs_another: bool,
}

impl Rounds {
    /// Whether the last run must be set aside, with all that it reported, and the calculation run again.
    pub fn take_another(&mut self) -> bool {
        std::mem::take(&mut self.needs_another)
    }

    pub(super) fn take_expected(&mut self) -> HashMap<String, Found> {
        std::mem::take(&mut self.expected)
    }

    /// Gives the sheet the kind's figures. It fails where the run cannot stand.
    pub(super) fn conclude(
        &mut self,
        sheet: &mut Sheet,
        results: &Results,
        reached: Reached,
        reader: &mut Reader,
    ) -> Option<()> {
        let names: HashSet<&String> = sheet.rules.iter().flat_map(outside_names).map(|(_, name)| name).collect();
        let found: HashMap<String, Found> =
            names.into_iter().filter_map(|name| Some((name.clone(), results.find(name).ok()?))).collect();
        let early = &sheet.outside.early;
        let pairs = early.iter().filter_map(|(name, early)| Some((name, early.as_ref()?, found.get(name)?)));
        reader.accept(tie(pairs))?;
        let has_moved = |(name, early): &(&String, &Option<Found>)| {
            found.get(*name).is_some_and(|late| early.as_ref().is_none_or(|early| !early.agrees_with(late)))
        };
        if let Some((name, _)) = early.iter().find(has_moved) {
            self.runs += 1;
            self.needs_another = self.runs < MOST_RUNS;
            let users = sheet.rules.iter().filter(|rule| outside_names(rule).any(|(_, used)| used == name));
            let error =
                Diagnostic::error(format!("`{name}` has not settled after {MOST_RUNS} runs of the calculation"));
            let error = users.take(1).fold(error, |error, rule| error.at(&rule.typed.place));
            self.expected = std::mem::take(&mut sheet.outside.expected);
            self.expected.extend(found);
            return reader.fail(error.hint("it rests on itself, or on too long a chain of inputs that are formulas"));
        }
        sheet.report_unknown(&found, results, reached, reader);
        sheet.outside.found = Some(found);
        Some(())
    }
}

fn outside_names(rule: &Rule) -> impl Iterator<Item = (&Reference, &String)> {
    let names = rule.typed.formula.names.iter().zip(&rule.meanings).filter(|_| !rule.is_wrong);
    names.filter_map(
        |(name, meaning)| if let Meaning::Outside(outside) = meaning { Some((name, outside)) } else { None },
    )
}

/// Ties each awaited figure to the one that it stood for, unless that closes a circle.
fn tie<'a>(pairs: impl Iterator<Item = (&'a String, &'a Found, &'a Found)>) -> Result<(), Diagnostic> {
    let mut names: HashMap<StepId, &String> = HashMap::new();
    let mut ties = Vec::new();
    for (name, early, late) in pairs {
        for (early, late) in early.figures().into_iter().zip(late.figures()) {
            names.insert(early.id(), name);
            ties.push([early.id(), late.id()]);
        }
    }
    if ties.is_empty() {
        return Ok(());
    }
    Record::tie(&ties).map_err(|Circle(steps)| {
        Record::so_far(|record| {
            let written =
                |id: &StepId| record.step(*id).origin().and(record.step(*id).name.as_deref()).map(str::to_owned);
            let mut members: Vec<String> = steps
                .iter()
                .filter_map(|id| names.get(id).map(|name| (*name).clone()).or_else(|| written(id)))
                .collect();
            members.dedup_by(|later, earlier| as_name(later) == as_name(earlier));
            let places = steps.iter().filter_map(|id| record.step(*id).origin()).map(|source| &source.place);
            places.take(5).fold(circle(&members), Diagnostic::at)
        })
    })
}

impl Sheet {
    fn report_unknown(&self, found: &HashMap<String, Found>, results: &Results, reached: Reached, reader: &mut Reader) {
        // Where the calculation stopped at an error, a name may be sound and its figure only missing.
        let may_be_missing = reached == Reached::Error && reader.has_errors();
        let used =
            self.rules.iter().flat_map(|rule| outside_names(rule).map(move |(name, outside)| (rule, name, outside)));
        for (rule, name, outside) in used.filter(|(_, _, outside)| !found.contains_key(*outside)).take(MOST_UNKNOWN) {
            let mut message = format!("nothing is called `{outside}`");
            let own = self.nearest_own(outside, rule.home);
            let hint = match (results.find(outside), own) {
                (Err(Unfound::Ambiguous), _) => {
                    message = format!("`{outside}` is both a figure and a different input");
                    format!("write `figures.{outside}` or `inputs.{outside}`")
                }
                (_, None) if may_be_missing => continue,
                (_, own) => match own
                    .iter()
                    .map(String::as_str)
                    .chain(results.nearest(outside))
                    .take(3)
                    .collect::<Vec<_>>()[..]
                {
                    [] => "name a column or a line of an exhibit, an id from figures.csv or an input, with `_` for `-`"
                        .to_owned(),
                    ref near => format!("did you mean `{}`?", near.join("`, `")),
                },
            };
            reader.report(rule.typed.error(&Mistake::new(&name.span, message, hint)));
        }
        if reached == Reached::Error {
            reader.report_stand_ins();
        }
    }
}
