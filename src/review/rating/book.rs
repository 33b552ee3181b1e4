//! What is said of a rated book.

use serde_json::{Value as Json, json};

use super::{headed, json_amount};
use crate::diagnostic::Diagnostic;
use crate::document::{Cell, Row, RowKind, Table};
use crate::figure::{Figure, Format, counted, round};
use crate::input::{Name, Records};
use crate::manual::edition::Edition;
use crate::manual::rating::{Against, Difference, RatedBook, Summary, change};
use crate::render::markdown;

/// So many unrated policies get a warning each, and so many are listed in JSON.
const MOST_WARNINGS: usize = 20;
const MOST_LISTED: usize = 1000;

/// A rated book, ready to be printed.
pub struct BookReport<'a> {
    pub editions: &'a [&'a Edition],
    pub book: &'a Records,
    pub rated: &'a RatedBook,
    pub summary: Summary,
    pub differing: Option<(&'a Against, Vec<Difference>)>,
}

fn cell(value: Option<f64>, format: Format) -> Cell {
    value.map(|value| Figure::from(value).shown(format)).into()
}

/// Whole dollars where every amount is in them, and otherwise cents.
fn money(mut amounts: impl Iterator<Item = f64>) -> Format {
    Format::Number(if amounts.all(|amount| amount.fract() == 0.0) { 0 } else { 2 })
}

fn add_row(table: &mut Table, kind: RowKind, cells: Vec<Cell>) {
    table.rows.push(Row { key: table.rows.len().to_string(), kind, cells, change: None });
}

impl BookReport<'_> {
    /// Whether every policy is rated, and none differs from the book's own premium.
    pub fn is_clean(&self) -> bool {
        self.summary.unrated == 0 && self.differing.as_ref().is_none_or(|(_, differing)| differing.is_empty())
    }

    /// A warning for each of the first unrated policies. `is_listed` says whether a file has them all.
    pub fn warnings(&self, is_listed: bool) -> Vec<Diagnostic> {
        let first = self.rated.unrated().take(MOST_WARNINGS).map(|unrated| {
            let name = self.rated.name(unrated.policy);
            let whose = if self.rated.ledger.number(unrated.policy).is_empty() {
                "this row".to_owned()
            } else {
                format!("the policy `{name}`")
            };
            Diagnostic::warning(format!("{whose} cannot be rated: {}", unrated.fault))
                .at(&self.book.place_of_line(unrated.line))
        });
        let more = self.summary.unrated.checked_sub(MOST_WARNINGS).filter(|more| *more > 0).map(|more| {
            let hint =
                if is_listed { "the output's column `fault` says why of each" } else { "`-o FILE` lists them all" };
            Diagnostic::warning(format!("{} cannot be rated", counted(more, "more policy", "more policies"))).hint(hint)
        });
        let free = self.summary.free_policies(self.rated).map(|(words, line)| {
            Diagnostic::warning(words).at(&self.book.place_of_line(line)).hint("`--policy` shows its worksheet")
        });
        first.chain(more).chain(free).collect()
    }

    /// The coverages of all the editions, each once.
    fn coverages(&self) -> Vec<&Name> {
        let mut coverages: Vec<&Name> = Vec::new();
        for coverage in
            self.editions.iter().filter(|edition| edition.has_coverages).flat_map(|edition| &edition.coverages)
        {
            if coverages.iter().all(|earlier| earlier.key != coverage.key) {
                coverages.push(coverage);
            }
        }
        coverages
    }

    fn premium_of(&self, edition: usize, coverage: &Name) -> Option<f64> {
        let position = self.editions[edition].coverages.iter().position(|own| own.key == coverage.key)?;
        Some(self.summary.editions[edition].by_coverage[position])
    }

    fn premiums(&self) -> Table {
        let totals = &self.summary.editions;
        let format = money(totals.iter().flat_map(|it| it.by_coverage.iter().copied().chain([it.premium])));
        let mut table = match totals.len() {
            1 => headed("", &["", "Premium"]),
            _ => headed("", &["", "Current", "Proposed", "Change"]),
        };
        let mut add = |label: &str, kind: RowKind, amounts: Vec<Option<f64>>| {
            let mut cells: Vec<Cell> =
                [label.into()].into_iter().chain(amounts.iter().map(|it| cell(*it, format))).collect();
            if let [current, proposed] = amounts[..] {
                cells.push(cell(
                    current.zip(proposed).and_then(|(current, proposed)| change(current, proposed)),
                    Format::CHANGE,
                ));
            }
            add_row(&mut table, kind, cells);
        };
        for coverage in self.coverages() {
            add(
                &self.editions[self.editions.len() - 1].coverage_title(&coverage.typed),
                RowKind::Body,
                (0..totals.len()).map(|it| self.premium_of(it, coverage)).collect(),
            );
        }
        if !self.coverages().is_empty() && self.editions.iter().any(|edition| !edition.policy_steps.is_empty()) {
            let added = totals.iter().map(|it| Some(round(it.premium - it.by_coverage.iter().sum::<f64>(), 4)));
            add("Policy steps", RowKind::Body, added.collect());
        }
        add("Total", RowKind::Total, totals.iter().map(|it| Some(it.premium)).collect());
        table
    }

    fn differences(&self, against: &Against, differing: &[Difference]) -> String {
        let rated = self.summary.policies - self.summary.unrated;
        let verdict = format!(
            "{} with `{}`, and {}.",
            counted(rated - differing.len(), "premium agrees", "premiums agree"),
            against.column,
            counted(differing.len(), "differs", "differ")
        );
        if differing.is_empty() {
            return verdict;
        }
        let format = money(differing.iter().flat_map(|it| it.own.into_iter().chain([it.premium])));
        let mut table = headed("", &["Policy", "Premium", &against.column, "Difference"]);
        for Difference { policy, premium, own, difference } in differing {
            let amounts = [Some(*premium), *own, *difference].map(|amount| cell(amount, format));
            add_row(&mut table, RowKind::Body, [self.rated.name(*policy).into()].into_iter().chain(amounts).collect());
        }
        format!("{}\n\n{verdict}", markdown::plain_table(&table).trim_start())
    }

    /// The report for a terminal.
    pub fn text(&self) -> String {
        let Summary { policies, unrated, rising, falling, largest, smallest, .. } = self.summary;
        let mut count = counted(policies, "policy", "policies");
        if unrated > 0 {
            count += &format!(
                ", of which {} in none of these figures",
                counted(unrated, "is unrated and", "are unrated and")
            );
        }
        let mut parts = vec![count + &markdown::plain_table(&self.premiums())];
        if self.editions.len() > 1 {
            let same = policies - unrated - rising - falling;
            let moves =
                [(rising, "rises", "rise"), (falling, "falls", "fall"), (same, "stays the same", "stay the same")];
            let mut lines = vec![moves.map(|(count, one, several)| counted(count, one, several)).join(", ")];
            for (name, extreme) in [("Maximum", largest), ("Minimum", smallest)] {
                let line = extreme.map(|it| {
                    format!("{name} change: {}, policy {}", Format::CHANGE.text(it.change), self.rated.name(it.policy))
                });
                lines.extend(line);
            }
            parts.push(lines.join("\n"));
        }
        parts.extend(self.differing.iter().map(|(against, differing)| self.differences(against, differing)));
        parts.join("\n\n")
    }

    /// The report for a program.
    pub fn json(&self) -> Json {
        let summary = &self.summary;
        let by_coverage = |edition: usize| -> Json {
            let amount =
                |coverage: &Name| Some((coverage.typed.clone(), json_amount(self.premium_of(edition, coverage)?)));
            self.coverages().into_iter().filter_map(amount).collect()
        };
        let mut report = json!({
            "policies": summary.policies,
            "unrated": summary.unrated,
            "premium": json_amount(summary.editions[0].premium),
            "coverages": by_coverage(0),
        });
        if let Some(proposed) = summary.editions.get(1) {
            report["proposed_premium"] = json_amount(proposed.premium);
            report["proposed_coverages"] = by_coverage(1);
            report["change"] = summary.change().into();
            report["maximum_change"] = summary.largest.map(|it| it.change).into();
            report["minimum_change"] = summary.smallest.map(|it| it.change).into();
            report["rising"] = summary.rising.into();
            report["falling"] = summary.falling.into();
        }
        if let Some((_, differing)) = &self.differing {
            let difference = |it: &Difference| json!({ "policy": self.rated.name(it.policy), "premium": json_amount(it.premium), "book_premium": it.own.map(json_amount) });
            report["differing"] = differing.len().into();
            report["differences"] = differing.iter().map(difference).collect();
        }
        let faults = self.rated.unrated().take(MOST_LISTED);
        report["faults"] = faults
            .map(|it| json!({ "policy": self.rated.name(it.policy), "line": it.line, "fault": it.fault }))
            .collect();
        report
    }
}
