//! A rate manual, as it is written in `manual.yaml`.

use serde_json::{Value as Json, json};

use crate::diagnostic::Diagnostic;
use crate::figure::{Format, Shown};
use crate::input::{
    CalendarDate, Day, Flag, Holding, Keyed, Many, Name, Node, Places, Positive, Read, Reader, Signed, Source, Text,
    Typed, choice, file_schema, read_text, record,
};

choice! {
    pub enum Below {
        Lowest = "lowest",
        Extend = "extend",
    }
}

choice! {
    pub enum Above {
        Highest = "highest",
        Extend = "extend",
    }
}

choice! {
    pub enum PartUnit {
        ProRata = "pro-rata",
        Whole = "whole",
        Ignored = "ignored",
    }
}

record! {
    pub struct ManualInputs {
        /// The title at the head of each page.
        name: Text,
        /// The insurer, for the foot of each page.
        issuer: Option<Text>,
        /// The state that it is for.
        state: Option<Text>,
        /// The edition, if not the month and year of the effective date.
        edition: Option<Text>,
        /// The date from which it applies.
        effective_date: Option<CalendarDate>,
        /// The coverages or perils that are rated apart. Left out, there is one.
        coverages: Many<Name>,
        /// The printed names of coverages, where their own will not do.
        coverage_names: Option<Keyed<Text>>,
        /// Single figures that the steps use by name.
        constants: Option<Keyed<Constant>>,
        /// Columns that are worked out from the book's own, and are used like them.
        variables: Option<Keyed<Typed>>,
        /// The tables, under the names that the steps use.
        tables: Option<Keyed<TableInputs>>,
        /// The order of calculation, for each row of the book and each coverage.
        steps: Vec<Step>,
        /// The steps that follow, once, on the sum of a policy's rows and coverages.
        policy_steps: Many<Step>,
        /// The rules, under their numbers.
        rules: Option<Keyed<RuleText>>,
    }

    pub struct TableInputs {
        /// Its title, if not its name.
        title: Option<Text>,
        /// The number of the rule that it is printed under.
        rule: Option<Name>,
        /// A column for each key, or `KEY_from` and `KEY_to`, and then the values: one column, or one for each coverage.
        data: Data,
        /// The columns of the book that choose a row.
        keys: Many<Name>,
        /// A further key, whose values head the columns.
        across: Option<Name>,
        /// The keys whose cells are ranges, such as `1-4` and `15+`.
        ranges: Many<Name>,
        /// The label of the rows that serve for all others.
        others: Option<Name>,
        /// The key between whose rows a value is interpolated.
        interpolate: Option<Interpolate>,
        /// For a key that is no column of the book, the formula that gives it.
        by: Option<Keyed<Typed>>,
        /// The columns of values that hold codes, such as a territory's, and not numbers.
        text: Many<Name>,
        /// Words that stand for a value of 0, such as `Incl.` Any others leave a risk unrated.
        no_charge: Many<Name>,
        /// The printed headings of keys and columns, where their names will not do.
        headings: Option<Keyed<Text>>,
        /// Notes under the table.
        notes: Many<Text>,
        /// Whether it is only printed, and no step is meant to use it.
        printed_only: Flag,
    }

    pub struct Interpolate {
        /// The key.
        key: Name,
        /// The decimal places of a value that is not in the table.
        round: Option<Places>,
        /// What an amount below the first row takes. Left out, it cannot be rated.
        below: Option<Below>,
        /// What an amount above the last row takes, in place of `each_additional`.
        above: Option<Above>,
        /// What is added to the last row's value for an amount above it.
        each_additional: Option<EachAdditional>,
    }

    pub struct EachAdditional {
        /// The unit of the amount.
        per: Positive,
        /// What each unit adds.
        add: Option<Constant>,
        /// In place of `add`: the label of the table's rows that give it, for each column and each other key.
        row: Option<Name>,
        /// How part of a unit counts, if not `pro-rata`.
        part: Option<PartUnit>,
    }

    pub struct Step {
        /// What the pages and a worksheet call it.
        name: Text,
        /// The name by which later formulas take the premium after this step.
        id: Option<Name>,
        /// The premium to begin with. A coverage whose start does not apply is not bought.
        start: Option<Typed>,
        /// What the premium is multiplied by.
        times: Option<Typed>,
        /// What is added to it.
        plus: Option<Typed>,
        /// The least that it can be.
        at_least: Option<Typed>,
        /// The most that it can be.
        at_most: Option<Typed>,
        /// The decimal places that it is then rounded to.
        round: Option<Places>,
        /// The test that must hold for the step to apply.
        when: Option<Typed>,
        /// The coverages that it applies to, if not all.
        coverages: Many<Name>,
        /// The number of the rule that it carries out.
        rule: Option<Name>,
    } => Step::check;

    pub struct RuleText {
        /// Its title.
        title: Text,
        /// Its text in Markdown, or the name of a `.md` or `.txt` file that has it.
        text: Option<Passage>,
    }
}

impl ManualInputs {
    /// What a manual is for, in a line.
    pub const SUMMARY: &'static str = "One edition of a rate manual, which prints its pages and rates policies.";

    /// The JSON Schema of `manual.yaml`.
    pub fn file_schema() -> Json {
        let mut schema = file_schema(Self::schema(), super::MANUAL, Self::SUMMARY);
        // An edition that includes another can give its steps by name.
        for steps in ["steps", "policy_steps"] {
            schema["properties"][steps]["type"] = json!(["array", "object", "null"]);
        }
        schema
    }
}

/// What a step does with its formula's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Start,
    Times,
    Plus,
    AtLeast,
    AtMost,
}

impl Action {
    /// What a worksheet has before the step's value.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Times => "\u{d7}",
            Self::Plus => "+",
            Self::AtLeast => "at least",
            Self::AtMost => "at most",
        }
    }
}

impl Step {
    fn actions(&self) -> impl Iterator<Item = (Action, &Typed)> {
        let all = [
            (Action::Start, &self.start),
            (Action::Times, &self.times),
            (Action::Plus, &self.plus),
            (Action::AtLeast, &self.at_least),
            (Action::AtMost, &self.at_most),
        ];
        all.into_iter().filter_map(|(action, formula)| Some((action, formula.as_ref()?)))
    }

    /// What it does before it rounds, and with what.
    pub fn action(&self) -> Option<(Action, &Typed)> {
        self.actions().next()
    }

    /// Whether it is for a coverage.
    pub fn covers(&self, coverage: &Name) -> bool {
        self.coverages.is_empty() || self.coverages.iter().any(|own| own.key == coverage.key)
    }

    fn check(&self, reader: &mut Reader) {
        if let Some((_, second)) = self.actions().nth(1) {
            let error = Diagnostic::error(format!("the step \"{}\" does two things", self.name)).at(&second.place);
            reader.report(error.hint("keep one of `start`, `times`, `plus`, `at_least` and `at_most`, and add a step"));
        }
    }
}

/// A number or a date, with the format that it is typed in.
pub struct Constant;

impl Read for Constant {
    type Value = Shown;

    fn read(node: &Node, reader: &mut Reader) -> Option<Shown> {
        if node.written_date().is_some() {
            return Some(Day::read(node, reader)?.shown(Format::Date));
        }
        let figure = Signed::read(node, reader)?;
        // The pages must have every digit that a premium rests on, though a sheet or a formula's format would hide some.
        let format = node.format().unwrap_or(Format::WHOLE);
        if node.format().is_some() && format.in_full(figure.value()) != format {
            let message = format!("this cell shows {}, and holds {}", figure.shown(format), figure.in_full(format));
            let hint = "it is rated and printed in full: round such cells in the workbook";
            reader.report_first(Diagnostic::warning(message).at(&node.place).hint(hint));
        }
        Some(figure.shown(format.in_full(figure.value())))
    }

    fn schema() -> Json {
        json!({ "title": "a number or a date", "type": ["string", "number"] })
    }
}

/// A table, opened.
pub struct Data;

impl Read for Data {
    type Value = Source;

    fn read(node: &Node, reader: &mut Reader) -> Option<Source> {
        Source::open(node, Holding::Whole, &[], reader)
    }

    fn schema() -> Json {
        json!({ "title": "a table with your own headings", "type": ["string", "array", "object"] })
    }
}

/// Markdown, as it is written or from a file.
pub struct Passage;

impl Read for Passage {
    type Value = String;

    fn read(node: &Node, reader: &mut Reader) -> Option<String> {
        let text = reader.accept(node.text().ok_or_else(|| node.is_not("text or a file's name")))?;
        let name = text.trim();
        let is_file =
            !name.contains('\n') && [".md", ".txt"].iter().any(|ending| name.to_lowercase().ends_with(ending));
        match is_file {
            true => reader.accept(reader.files.resolve(name, &node.place).and_then(|path| read_text(&path))),
            false => Some(text.to_owned()),
        }
    }

    fn schema() -> Json {
        json!({ "title": "text or a file's name", "type": "string" })
    }
}
