//! A manual's steps and formulas in words.

use crate::document::{Line, Piece, Style};
use crate::formula::{Formula, Part};
use crate::input::{Name, Typed, in_words};
use crate::manual::edition::{Action, Edition, ListedTable, Step};

/// A name within a sentence.
pub fn spaced(name: &str) -> String {
    name.replace('_', " ")
}

/// `A, B and C`.
pub fn listed(words: &[String]) -> String {
    match words {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    }
}

/// What follows "round" or "rounded".
pub fn to_places(places: u8, is_money: bool) -> String {
    match places {
        0 if is_money => "to the nearest dollar".to_owned(),
        2 if is_money => "to the nearest cent".to_owned(),
        0 => "to a whole number".to_owned(),
        1 => "to 1 decimal place".to_owned(),
        _ => format!("to {places} decimal places"),
    }
}

impl Edition {
    /// The names of some coverages, as a list.
    pub fn coverages_in_words(&self, names: &[Name]) -> String {
        listed(&names.iter().map(|name| self.coverage_title(&name.typed)).collect::<Vec<_>>())
    }

    /// The step that has an id, with its number where another has the same name.
    fn cited_step(&self, id: &str) -> Option<String> {
        let steps = || self.steps.iter().chain(&self.policy_steps);
        let (number, step) = (1..).zip(steps()).find(|(_, step)| step.id.as_ref().is_some_and(|own| own.key.is(id)))?;
        let is_shared = steps().filter(|other| other.name == step.name).count() > 1;
        Some(format!(
            "{}\u{201c}{}\u{201d}",
            if is_shared { format!("step {number}, ") } else { String::new() },
            step.name
        ))
    }

    fn listed_table(&self, name: &str) -> Option<&ListedTable> {
        Some(&self.tables[self.table_called(name)?])
    }

    /// A table's title in italics, with its name where another has the same title.
    fn cited(&self, listed: &ListedTable) -> Line {
        let table = &listed.table;
        let is_shared = self.tables.iter().filter(|other| other.table.title == table.title).count() > 1;
        let mut line = Line::default();
        line.push(Piece::Words(table.title.clone()), Style { emphasis: true, ..Style::default() });
        if is_shared { line.and(format!(" ({})", spaced(&table.name.typed))) } else { line }
    }

    fn name_in_words(&self, parts: &[String]) -> Line {
        let parts: Vec<&str> = parts.iter().map(String::as_str).collect();
        let whose =
            |rest: &[&str]| rest.first().map(|name| format!("{} ", self.coverage_title(name))).unwrap_or_default();
        match parts[..] {
            ["risk", name] => spaced(name).into(),
            [name, ref rest @ ..] if let Some(listed) = self.listed_table(name) => {
                let heading = |name: &&str| {
                    let column = listed.table.columns.iter().find(|column| column.heading.name.key.is(name));
                    format!(" ({})", column.map_or_else(|| in_words(name), |column| column.heading.words.clone()))
                };
                self.cited(listed).and(rest.first().map(heading).unwrap_or_default())
            }
            [name] if let Some(constant) = self.constants.iter().find(|constant| constant.key.is(name)) => {
                Line::from(format!("{} (", spaced(&constant.typed))).and(constant.value).and(")")
            }
            [name, ref rest @ ..] if let Some(step) = self.cited_step(name) => {
                format!("the {}premium after {step}", whose(rest)).into()
            }
            ["premium", ref rest @ ..] => format!("the {}premium so far", whose(rest)).into(),
            ["rows"] => "the number of items".into(),
            _ => spaced(&parts.join(" ")).into(),
        }
    }

    /// A formula, with each table under its title and each constant beside its value.
    pub fn formula_in_words(&self, formula: &Formula) -> Line {
        let part = |part: Part| match part {
            Part::Words(words) => Line::from(words),
            Part::Name(name) => self.name_in_words(&formula.names[name].parts),
        };
        formula.in_words().into_iter().map(part).fold(Line::default(), Line::and)
    }

    /// The same after a verb, where a sum is in brackets lest the verb seem to take only its first term.
    fn operand(&self, formula: &Formula) -> Line {
        let words = self.formula_in_words(formula);
        let first = formula.names.first().map(|name| name.parts[0].as_str());
        match first.filter(|_| formula.is_a_name()) {
            Some(name) if self.listed_table(name).is_some() => Line::from("the value in ").and(words),
            Some("risk") => Line::from("the ").and(words),
            Some(name) if self.constants.iter().any(|constant| constant.key.is(name)) => Line::from("the ").and(words),
            _ if formula.is_a_sum() => Line::from("(").and(words).and(")"),
            _ => words,
        }
    }

    /// What a step does, as an instruction.
    pub fn step_in_words(&self, step: &Step) -> Line {
        let mut clauses: Vec<Line> = Vec::new();
        if !step.coverages.is_empty() {
            clauses.push(format!("for {} only", self.coverages_in_words(&step.coverages)).into());
        }
        clauses.extend(step.when.iter().map(|test| Line::from("if ").and(self.formula_in_words(&test.formula))));
        let rounding = step.round.map(|places| format!("round {}", to_places(places, true)));
        clauses.push(match (step.action(), rounding) {
            (Some((action, Typed { formula, .. })), rounding) => {
                let taken_off = formula.unsigned().filter(|_| action == Action::Plus);
                let verb = match action {
                    Action::Start => "start with ",
                    Action::Times => "multiply by ",
                    Action::Plus if taken_off.is_some() => "subtract ",
                    Action::Plus => "add ",
                    Action::AtLeast => "raise the premium, if it is lower, to ",
                    Action::AtMost => "lower the premium, if it is higher, to ",
                };
                Line::from(verb)
                    .and(self.operand(taken_off.as_ref().unwrap_or(formula)))
                    .and(rounding.map(|it| format!(", and {it}")).unwrap_or_default())
            }
            (None, rounding) => rounding.unwrap_or_else(|| "note the premium so far".to_owned()).into(),
        });
        let mut sentence = clauses.into_iter().reduce(|all, next| all.and(", ").and(next)).unwrap_or_default().and(".");
        if let Some(Piece::Words(words)) = sentence.0.first_mut().map(|span| &mut span.piece) {
            words[..1].make_ascii_uppercase();
        }
        sentence
    }

    /// The rule that a step carries out: its own, or else those of the tables that it uses.
    pub fn rules_of(&self, step: &Step) -> String {
        let names = step.action().into_iter().flat_map(|(_, typed)| &typed.formula.names);
        let of_tables = names.filter_map(|name| self.listed_table(&name.parts[0])?.rule.as_ref());
        let rules: indexmap::IndexSet<&str> = match &step.rule {
            Some(own) => [own.typed.as_str()].into(),
            None => of_tables.map(|rule| rule.typed.as_str()).collect(),
        };
        rules.into_iter().collect::<Vec<_>>().join(", ")
    }
}
