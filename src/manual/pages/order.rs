//! The order of calculation as it is printed: the steps, and the constants and the variables that they use.

use crate::document::{self, Both, Facts, Line, Table, facts};
use crate::draft::Work;
use crate::figure::Shown;
use crate::input::{Key, Named, in_words};
use crate::manual::edition::{Edition, Step};
use crate::manual::table::{Entry, ManualTable};

/// The pages' first part.
pub struct Order {
    /// The coverages as a list, in the current edition and in the proposed one.
    coverages: [String; 2],
    steps: Table,
    policy_steps: Option<Table>,
    constants: Option<Table>,
    variables: Option<Table>,
}

/// A step, where it stands.
#[derive(Clone, Copy)]
struct Numbered<'a> {
    edition: &'a Edition,
    number: usize,
    step: &'a Step,
}

impl Numbered<'_> {
    fn words(self) -> Line {
        self.edition.step_in_words(self.step)
    }
}

/// The steps for a row, or those for a policy, which are numbered on from them.
fn numbered(edition: &Edition, is_of_policy: bool) -> Vec<Numbered<'_>> {
    let (first, steps) =
        if is_of_policy { (edition.steps.len() + 1, &edition.policy_steps) } else { (1, &edition.steps) };
    (first..).zip(steps).map(|(number, step)| Numbered { edition, number, step }).collect()
}

fn steps(id: &str, lists: &[Vec<Numbered>; 2]) -> Table {
    let is_renamed = |current: Numbered, proposed: Numbered| current.words().plain() == proposed.words().plain();
    let rows = document::aligned(lists, |it| Key::of(&it.step.name).to_string(), is_renamed);
    let mut table = ManualTable::new(id, 1..=rows.len());
    table.mark_rows(rows.iter().map(|row| row.change().into()));
    let number = |row: &Both<Numbered>| match row.map(|it| it.number) {
        Both::Kept { current, proposed } if current != proposed => {
            Both::Withdrawn(current).line(|it| format!("{it} ")).and(Both::Added(proposed).line(|it| it.to_string()))
        }
        same => same.latest().to_string().into(),
    };
    table.add_column("number", "Step", rows.iter().map(number));
    table.add_column("name", "Name", rows.iter().map(|row| row.line(|it| &it.step.name)));
    table.add_column("calculation", "Calculation", rows.iter().map(|row| row.line(Numbered::words)));
    let rules: Vec<Line> = rows.iter().map(|row| row.line(|it| it.edition.rules_of(it.step))).collect();
    if rules.iter().any(|rule| !rule.is_empty()) {
        table.add_column("rule", "Rule", rules);
    }
    Table { fills: true, ..table.redlined() }
}

fn constants(editions: Both<&Edition>) -> Option<Table> {
    let rows = document::matched(&editions.lists(|edition| edition.constants.iter().collect()), |it| &it.key);
    rows.first()?;
    let mut table = ManualTable::new("manual-constants", rows.iter().map(|row| &row.latest().key));
    table.mark_rows(rows.iter().map(|row| row.change().into()));
    table.add_column("name", "Name", rows.iter().map(|row| in_words(&row.latest().typed)));
    let value = |row: &Both<&Named<Shown>>| match row.map(|it| it.value) {
        Both::Kept { current, proposed } => Entry::between(current, proposed),
        same => Entry::Rate(same.latest()),
    };
    table.add_column("value", "Value", rows.iter().map(value));
    Some(table.redlined())
}

fn variables(editions: Both<&Edition>) -> Option<Table> {
    let lists = editions.lists(|edition| edition.variables.iter().map(|variable| (edition, variable)).collect());
    let rows = document::matched(&lists, |(_, variable)| &variable.key);
    rows.first()?;
    let mut table = ManualTable::new("manual-variables", rows.iter().map(|row| &row.latest().1.key));
    table.mark_rows(rows.iter().map(|row| row.change().into()));
    table.add_column("name", "Term", rows.iter().map(|row| in_words(&row.latest().1.typed)));
    let meanings = rows.iter().map(|row| row.line(|(edition, variable)| edition.formula_in_words(&variable.formula)));
    table.add_column("meaning", "Meaning", meanings);
    Some(Table { fills: true, ..table.redlined() })
}

impl Order {
    /// Lays it out from both editions.
    pub fn new(editions: Both<&Edition>) -> Self {
        let named = |edition: Option<&Edition>| {
            edition.filter(|it| it.has_coverages).map(|it| it.coverages_in_words(&it.coverages)).unwrap_or_default()
        };
        let policy_steps = editions.lists(|edition| numbered(edition, true));
        Self {
            coverages: [editions.current(), editions.proposed()].map(named),
            steps: steps("manual-steps", &editions.lists(|edition| numbered(edition, false))),
            policy_steps: Some(steps("manual-policy-steps", &policy_steps)).filter(|table| !table.rows.is_empty()),
            constants: constants(editions),
            variables: variables(editions),
        }
    }

    /// Whether the editions differ in it.
    pub fn is_changed(&self) -> bool {
        let mut tables = [&self.policy_steps, &self.constants, &self.variables].into_iter().flatten();
        self.coverages[0] != self.coverages[1] || self.steps.is_redlined() || tables.any(Table::is_redlined)
    }

    /// Offers its tables to the templates.
    pub fn present(self, work: &mut Work) -> Facts {
        let [current, revised] = self.coverages;
        facts! {
            coverages: facts! { current: current, revised: revised },
            steps: work.table(self.steps),
            policy_steps: self.policy_steps.map(|table| work.table(table)),
            constants: self.constants.map(|table| work.table(table)),
            variables: self.variables.map(|table| work.table(table)),
        }
    }
}
