//! What a filing of its own exhibits leaves to the next: the values of its rules' tables.

use super::inputs::{CustomRule, RuleColumn, RuleTable};
use crate::document::Table;
use crate::draft::next_year::{Carried, NextYear};
use crate::input::{Named, Typed};
use crate::manual::rule::Wording;

/// A key as a formula writes it.
fn as_name(key: &str) -> String {
    key.replace('-', "_")
}

/// Where the current values of a column of the manual stand.
pub enum Holder {
    /// It shows none.
    Nothing,
    Column(Typed),
    Line(Typed),
}

impl CustomRule {
    /// A figure that its text quotes may change again, and must then be redlined against what was `filed`.
    pub fn carry_text(&self, number: usize, filed: &[Wording], next: &mut NextYear) {
        let kept = || self.text.iter().zip(filed).filter(|(_, filed)| !filed.revised.is_empty());
        let paragraph = |(typed, filed): (&Wording, &Wording)| match typed.revised == filed.revised {
            true => Carried::from(&typed.revised),
            false => Carried::block([("current", (&filed.revised).into()), ("revised", (&typed.revised).into())]),
        };
        if kept().any(|(typed, filed)| typed.revised != filed.revised) {
            next.carry(&["rules", &number.to_string()], &["text"], Carried::List(kept().map(paragraph).collect()));
        }
    }
}

impl RuleTable {
    /// Gives the next filing an exhibit of the values in force. Whatever held the current values takes them from it.
    /// `block` has the keys that lead to this table, and `holders` one for each column.
    pub fn carry(&self, block: &[&str], published: &Table, holders: &[Holder], next: &mut NextYear) {
        let exhibit = as_name(&format!("in-force-{}", published.id));
        let (mut words, mut taken) = (Vec::new(), Vec::new());
        for (position, (column, holder)) in (1..).zip(self.columns.iter().zip(holders)) {
            let Named { key, typed, value: RuleColumn { proposed, .. }, .. } = column;
            let from = ("from", published.full_heading(position).into());
            let yes = || Carried::from("true".to_owned());
            let Some(first) = published.rows.iter().find_map(|row| row.cells[position].figure()) else {
                words.push((as_name(key), Carried::block([from, ("text", yes())])));
                continue;
            };
            let in_force = format!("{exhibit}.{}", as_name(key));
            let (is_line, current) = match holder {
                Holder::Nothing => (false, None),
                Holder::Column(name) => (false, Some(name)),
                Holder::Line(name) => (true, Some(name)),
            };
            let current = current.filter(|name| name.formula.text() != proposed.formula.text());
            match current.and_then(|name| name.formula.names.first()).map(|name| &name.parts[..]) {
                Some([own, line, ..]) if is_line => {
                    let line = ["exhibits", own, "lines", line];
                    next.carry(&line, &["value"], first);
                    ["formula", "selected", "stated"]
                        .into_iter()
                        .for_each(|key| next.carry(&line, &[key], Carried::Nothing));
                    continue;
                }
                Some([own, column]) => {
                    next.carry(&["exhibits", own, "columns", column], &["formula"], in_force);
                    next.carry(&["exhibits", own, "columns", column], &["from"], Carried::Nothing);
                    next.carry(&["exhibits", own, "columns", column], &["blanks"], yes());
                }
                _ if published.rows.len() == 1 => continue,
                _ => next.carry(block, &["columns", typed, "current"], in_force),
            }
            taken.push((
                as_name(key),
                Carried::block([from, ("format", first.format.code().into()), ("blanks", yes())]),
            ));
        }
        if !taken.is_empty() {
            let title = ("title", format!("{}, as Now in Force", self.title.revised).into());
            let data = ("data", Carried::table(&published.id));
            next.carry(
                &["exhibits"],
                &[&exhibit],
                Carried::block([title, data, ("columns", Carried::Block([words, taken].concat()))]),
            );
        }
    }
}
