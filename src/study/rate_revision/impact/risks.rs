//! Standard risks before and after, each with its worksheet.

use std::collections::HashSet;

use crate::diagnostic::Diagnostic;
use crate::document::{self, Both, Cell, Fact, Facts, Table, facts};
use crate::draft::Work;
use crate::figure::{Figure, Format, Shown};
use crate::input::{Key, Name, Reader, Records, every, in_words, slug};
use crate::manual::edition::{Action, Edition};
use crate::manual::pages::distinct_keys;
use crate::manual::rating::{Binding, OnFault, RatedBook, Rater, Rating, WorkedStep, Worksheet};
use crate::study::rate_revision::rerating::Rerating;

const MOST_RISKS: usize = 100;
/// A policy with more rows than this is no simple example.
const MOST_ROWS: usize = 10;

/// The risks that are rated in full.
pub struct Risks {
    risks: Vec<Risk>,
    /// Whether the filing gives none, so that the book's middle policy stands for them.
    is_from_the_book: bool,
}

struct Risk {
    key: String,
    name: String,
    current: Option<Shown>,
    proposed: Shown,
    difference: Option<Figure>,
    change: Option<Figure>,
    /// What it is, and then its steps.
    tables: Vec<Table>,
}

/// Whether a step leaves the premium as it is, in every edition that has it.
fn is_idle(both: &Both<&WorkedStep>) -> bool {
    let by_one = |it: &WorkedStep| {
        it.step.times.is_some() && it.step.round.is_none() && it.operand.is_some_and(|it| it.figure.value() == 1.0)
    };
    both.current().into_iter().chain(both.proposed()).all(|it| !it.applies || by_one(it))
}

fn value(worked: Option<&WorkedStep>) -> Cell {
    worked.and_then(|it| it.operand).into()
}

/// The steps of one coverage, or of the policy, in each edition.
fn steps_table(id: String, title: &str, steps: &[Vec<&WorkedStep>; 2], is_revision: bool) -> Table {
    let mut rows = document::aligned(steps, |it| Key::of(&it.step.name).to_string(), |_, _| false);
    rows.retain(|row| !is_idle(row));
    let numbers: Vec<usize> = (0..rows.len()).collect();
    let keys = distinct_keys(rows.iter().map(|row| row.latest().step.name.clone()), HashSet::new());
    let operation = |it: &WorkedStep| it.step.action().map_or("round", |(action, _)| Action::sign(action));
    let mut table = Table::of(id, &numbers, |at| &keys[*at])
        .column("step", "Step", |at| &rows[*at].latest().step.name)
        .column("row", "Table row", |at| rows[*at].latest().rows_taken())
        .column("operation", "", |at| operation(rows[*at].latest()));
    for (name, is_current) in [("Current", true), ("Proposed", false)].into_iter().skip(usize::from(!is_revision)) {
        let own = |at: &usize| if is_current { rows[*at].current() } else { rows[*at].proposed() };
        let key = name.to_lowercase();
        table = table.group_if(is_revision.then(|| name.to_owned()), |table| {
            let table = table.column(&format!("{key}-value"), "Value", |at| value(own(at))).carried();
            table.column(&key, "Premium", |at| own(at).and_then(|it| it.premium))
        });
    }
    table.build().titled(title)
}

/// A table of what the risk is, one for each coverage of each row, and one for the policy's steps.
fn tables(key: &str, worksheet: &Worksheet) -> Vec<Table> {
    let Worksheet { headings, rows, ratings, .. } = worksheet;
    let is_revision = ratings.len() > 1;
    let editions = [ratings.first().filter(|_| is_revision), ratings.last()];
    let columns: Vec<usize> = (0..headings.len()).collect();
    // The manual's tables have their own words for their keys.
    let keys = || ratings.iter().flat_map(|it| it.edition.tables.iter().flat_map(|listed| &listed.table.keys));
    let named = |heading: &String| {
        keys().find(|it| *it.name.key == *slug(heading)).map_or_else(|| in_words(heading), |it| it.words.clone())
    };
    let mut described =
        Table::of(format!("risk-{key}"), &columns, |at| at + 1).column("trait", "Trait", |at| named(&headings[*at]));
    for (number, row) in (1..).zip(rows) {
        let heading = if rows.len() == 1 { "Value".to_owned() } else { format!("Item {number}") };
        described = described.column(&format!("item-{number}"), heading, |at| &row.cells[*at]);
    }
    let mut tables = Vec::from_iter((!headings.is_empty()).then(|| Table { flows: true, ..described.build() }));
    let mut seen = HashSet::new();
    let coverages: Vec<&Name> =
        ratings.iter().rev().flat_map(|it| &it.edition.coverages).filter(|it| seen.insert(&it.key)).collect();
    let latest = ratings[ratings.len() - 1].edition;
    for (row, coverage) in (0..rows.len()).flat_map(|row| coverages.iter().map(move |coverage| (row, coverage))) {
        let steps = editions.map(|rating: Option<&Rating>| {
            let own = rating.and_then(|it| {
                Some(&it.rows[row][it.edition.coverages.iter().position(|own| own.key == coverage.key)?])
            });
            own.into_iter().flatten().collect::<Vec<_>>()
        });
        let item = (rows.len() > 1).then(|| format!("Item {}", row + 1));
        let title = item.into_iter().chain(latest.has_coverages.then(|| latest.coverage_title(&coverage.typed)));
        let title = title.collect::<Vec<_>>().join(", ");
        tables.push(steps_table(format!("risk-{key}-{}-{}", row + 1, coverage.key), &title, &steps, is_revision));
    }
    let steps = editions.map(|rating| rating.into_iter().flat_map(|it| &it.policy_steps).collect());
    let mut policy = steps_table(format!("risk-{key}-policy"), "The Policy", &steps, is_revision);
    let sums = ["current", "proposed"]
        .into_iter()
        .zip(editions)
        .filter_map(|(key, rating)| Some((key, Cell::from(rating?.sum))));
    policy = policy.row(document::RowKind::Body, "sum-of-parts", "Sum of the above", sums);
    policy.rows.rotate_right(1);
    let totals = ["current", "proposed"]
        .into_iter()
        .zip(editions)
        .filter_map(|(key, rating)| Some((key, Cell::from(*rating?.premium.as_ref().ok()?))));
    tables.push(policy.total("Policy premium", totals));
    tables.retain(|table| !table.rows.is_empty());
    tables
}

/// The policy whose premium is the middle one.
fn middle_policy(rated: &RatedBook) -> Option<usize> {
    let mut premiums: Vec<(f64, usize)> =
        (0..rated.ledger.count()).filter_map(|policy| Some((rated.premiums(policy)?[0], policy))).collect();
    let middle = premiums.len().checked_sub(1)? / 2;
    Some(premiums.select_nth_unstable_by(middle, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))).1.1)
}

/// The names of the standard risks, and where their columns are.
fn standard(records: &Records, rater: &Rater, reader: &mut Reader) -> Option<(Vec<String>, Binding)> {
    let binding = rater.bind(records, reader)?;
    let rated = rater.rate(records, &binding, OnFault::PolicyIsUnrated, |_| {}, reader)?;
    for unrated in rated.unrated() {
        let error = Diagnostic::error(format!("this standard risk cannot be rated: {}", unrated.fault));
        reader.report(error.at(&records.place_of_line(unrated.line)).hint("correct it, or remove it"));
    }
    if rated.ledger.count() > MOST_RISKS {
        let error = Diagnostic::error(format!("the standard risks go past the limit of {MOST_RISKS}"));
        reader.report(error.at(&records.place).hint("each has a worksheet, so choose a few"));
    }
    (!reader.has_errors()).then(|| ((0..rated.ledger.count()).map(|policy| rated.name(policy)).collect(), binding))
}

impl Risks {
    /// Rates them traced, by the same rater as the book. There are none where the book's middle policy is a large one.
    pub fn new(
        rerating: &Rerating,
        rater: &Rater,
        editions: &[&Edition],
        rated: &RatedBook,
        reader: &mut Reader,
    ) -> Option<Option<Self>> {
        let given = rerating.book.standard_risks.as_ref();
        let records = given.unwrap_or(&rerating.book.policies);
        let (policies, binding) = match given {
            Some(records) => standard(records, rater, reader)?,
            None => (vec![rated.name(middle_policy(rated)?)], rerating.binding(rater)?),
        };
        let name = |policy: &String| match (given, &binding.policy) {
            (None, _) => "Middle premium".to_owned(),
            (_, None) => format!("Risk {policy}"),
            _ => policy.clone(),
        };
        let worksheet =
            |policy: &String, reader: &mut Reader| Worksheet::new(rater, editions, records, &binding, policy, reader);
        let worksheets = match given {
            Some(_) => reader.aside(|reader| every(policies.iter().map(|policy| worksheet(policy, reader))))?,
            None => {
                Vec::from_iter(worksheet(&policies[0], &mut reader.unheard()).filter(|it| it.rows.len() <= MOST_ROWS))
            }
        };
        let risk = |(worksheet, key): (&Worksheet, String)| {
            let premiums: Vec<Shown> =
                worksheet.ratings.iter().map(|it| it.premium.clone().ok()).collect::<Option<_>>()?;
            let (proposed, current) = (*premiums.last()?, premiums.first().filter(|_| premiums.len() > 1).copied());
            let difference = current.map(|current| proposed.figure - current.figure);
            let change =
                current.filter(|it| it.figure.value() > 0.0).map(|current| proposed.figure / current.figure - 1.0);
            Some(Risk {
                tables: tables(&key, worksheet),
                key,
                name: name(&worksheet.policy),
                current,
                proposed,
                difference,
                change,
            })
        };
        let keys = distinct_keys(policies.iter().map(name), HashSet::new());
        let risks: Vec<Risk> = worksheets.iter().zip(keys).filter_map(risk).collect();
        Some((!risks.is_empty()).then_some(Self { risks, is_from_the_book: given.is_none() }))
    }

    /// Adds the table of premiums, and each worksheet.
    pub fn present(&self, work: &mut Work) -> Facts {
        let premiums = self.risks.iter().flat_map(|risk| risk.current.into_iter().chain([risk.proposed]));
        let money = Format::Dollars(premiums.filter_map(|it| it.format.places()).max().unwrap_or_default().min(2));
        let mut table = Table::of("standard-risks", &self.risks, |it| &it.key).column("risk", "Risk", |it| &it.name);
        let is_revision = self.risks.iter().any(|risk| risk.current.is_some());
        if is_revision {
            table = table.figures("current", "Current premium", money, |it| Some(it.current?.figure)).carried();
        }
        table = table.figures("proposed", "Proposed premium", money, |it| it.proposed.figure).carried();
        if is_revision {
            table = table.figures("difference", "Difference", money, |it| it.difference);
            table = table.figures("change", "Change", Format::CHANGE, |it| it.change);
        }
        let summary = work.table(table.build());
        let worksheet = |risk: &Risk| {
            facts! { key: &risk.key, name: &risk.name, tables: Fact::list(risk.tables.iter().map(|it| work.table(it.clone()))) }
        };
        facts! { table: summary, is_from_the_book: self.is_from_the_book, worksheets: Fact::list(self.risks.iter().map(worksheet)) }
    }
}
