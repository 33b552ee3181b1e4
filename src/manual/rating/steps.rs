//! Compiling an edition's order of calculation.

use std::collections::HashMap;

use super::program::{Gathering, Operation, Register, Tally, Want};
use super::{Plan, Rater, Taken};
use crate::diagnostic::Diagnostic;
use crate::draft::checks::Check;
use crate::figure::Operator;
use crate::formula::Call;
use crate::input::{Key, Reader, Typed};
use crate::manual::edition::{Action, Edition, Step};

/// Which program is being added to, and for which coverage.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    Coverage(usize),
    /// A row as a whole, as within `sum` in a policy's step.
    Row,
    Policy,
}

/// One coverage's premium so far.
#[derive(Clone, Copy, Default)]
struct Running {
    premium: Option<Register>,
    /// Absent where every row buys it.
    is_bought: Option<Register>,
}

/// The state of compiling one edition.
pub struct Compiler<'r, 'a> {
    pub rater: &'r mut Rater<'a>,
    pub edition: &'a Edition,
    /// Where the edition's tables and constants start among the rater's.
    pub first_table: usize,
    pub first_constant: usize,
    pub scope: Scope,
    pub step: String,
    /// Each coverage's premium before the step in hand, so that it does not matter which coverage is first.
    running: Vec<Running>,
    pub policy_premium: Option<Register>,
    /// The premium after each step with an id: for each coverage, or for the policy.
    pub row_ids: HashMap<Key, Vec<Option<Register>>>,
    pub policy_ids: HashMap<Key, Register>,
    /// The lookups of the step in hand.
    pub finds: Vec<Register>,
    /// The tables and variables whose formulas are being compiled, one within another.
    pub within: Vec<String>,
    pub is_table_used: Vec<bool>,
    pub is_constant_used: Vec<bool>,
    pub terms: usize,
    pub doubts: Vec<Diagnostic>,
}

impl<'r, 'a> Compiler<'r, 'a> {
    /// Adds an edition's tables and constants to a rater.
    pub fn new(rater: &'r mut Rater<'a>, edition: &'a Edition) -> Self {
        let (first_table, first_constant) = (rater.tables.len(), rater.constants.len());
        let tables = edition.tables.iter().map(|listed| super::lookup::Lookup::new(&listed.table, &mut rater.labels));
        rater.tables.extend(tables);
        rater.constants.extend(edition.constants.iter().map(|constant| constant.figure));
        Self {
            rater,
            edition,
            first_table,
            first_constant,
            scope: Scope::Row,
            step: String::new(),
            running: vec![Running::default(); edition.coverages.len()],
            policy_premium: None,
            row_ids: HashMap::new(),
            policy_ids: HashMap::new(),
            finds: Vec::new(),
            within: Vec::new(),
            is_table_used: vec![false; edition.tables.len()],
            is_constant_used: vec![false; edition.constants.len()],
            terms: 0,
            doubts: Vec::new(),
        }
    }

    /// Adds an operation to the program of the present scope.
    pub fn add(&mut self, operation: Operation) -> Register {
        let program = if self.scope == Scope::Policy { &mut self.rater.policies } else { &mut self.rater.rows };
        program.add(operation, &self.step)
    }

    /// Adds a number.
    pub fn constant(&mut self, number: f64) -> Register {
        self.add(Operation::Constant(number.to_bits()))
    }

    /// Adds a choice, unless there is no test.
    pub fn choose(&mut self, test: Option<Register>, then: Register, otherwise: Register) -> Register {
        test.map_or(then, |test| self.add(Operation::Choose { test, then, otherwise }))
    }

    /// Runs part of the compiling in another scope.
    pub fn in_scope<T>(&mut self, scope: Scope, compile: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let finds = self.finds.len();
        let result = compile(self);
        if (outer == Scope::Policy) != (scope == Scope::Policy) {
            self.finds.truncate(finds);
        }
        self.scope = outer;
        result
    }

    /// The position of a tally of some result of the rows.
    pub fn tally(&mut self, gathering: Gathering, register: Register) -> usize {
        self.rater.tallies.insert_full(Tally { gathering, register }).0
    }

    /// The same, as an input of the policy's program.
    pub fn gathered(&mut self, gathering: Gathering, register: Register) -> Register {
        let tally = self.tally(gathering, register);
        self.add(Operation::Input(tally))
    }

    /// The sum of some results, which is 0 for none.
    pub fn sum(&mut self, registers: impl IntoIterator<Item = Register>) -> Register {
        let sum = registers.into_iter().reduce(|sum, next| self.add(Operation::Binary(Operator::Add, sum, next)));
        sum.unwrap_or_else(|| self.constant(0.0))
    }

    /// A coverage's premium so far, which is 0 where it is not bought.
    pub fn premium_of(&mut self, coverage: usize) -> Option<Register> {
        let Running { premium, is_bought } = self.running[coverage];
        self.in_scope(Scope::Coverage(coverage), |compiler| {
            let none = compiler.constant(0.0);
            Some(compiler.choose(is_bought, premium?, none))
        })
    }

    /// Compiles a formula, and reports what is wrong with it.
    pub fn formula(&mut self, formula: &Typed, want: Want, reader: &mut Reader) -> Option<Register> {
        self.within.clear();
        self.terms = 0;
        reader.accept(self.term(formula, formula.formula.root(), want).map_err(|error| *error))
    }

    /// What a step makes of a premium, whether or not it applies.
    fn act(&mut self, step: &Step, premium: Option<Register>, reader: &mut Reader) -> Option<Taken> {
        self.step.clone_from(&step.name);
        self.finds.clear();
        let applies = step.when.as_ref().map(|test| self.formula(test, Want::Test, reader));
        let operand =
            step.action().map(|(action, formula)| Some((action, self.formula(formula, Want::Number, reader)?)));
        let applies = applies.map_or(Some(None), |test| test.map(Some))?;
        let operand = operand.map_or(Some(None), |operand| operand.map(Some))?;
        let acted = match (operand, premium) {
            (Some((Action::Start, operand)), _) => operand,
            (_, None) => return reader.fail(self.unstarted(step)),
            (None, Some(premium)) => premium,
            (Some((action, operand)), Some(premium)) => self.add(match action {
                Action::Times => Operation::Binary(Operator::Multiply, premium, operand),
                Action::AtLeast => Operation::Call(Call::Max, vec![premium, operand]),
                Action::AtMost => Operation::Call(Call::Min, vec![premium, operand]),
                Action::Plus | Action::Start => Operation::Binary(Operator::Add, premium, operand),
            }),
        };
        let rounded = step.round.map_or(acted, |places| self.add(Operation::Round(acted, places)));
        let before = premium.unwrap_or_else(|| self.constant(0.0));
        let premium = self.choose(applies, rounded, before);
        let operand = operand.map(|(_, register)| register);
        Some(Taken { step: 0, applies, operand, premium, finds: std::mem::take(&mut self.finds) })
    }

    fn unstarted(&self, step: &Step) -> Diagnostic {
        let whose = match self.scope {
            Scope::Coverage(coverage) if self.edition.has_coverages => {
                format!(" of `{}`", self.edition.coverages[coverage].typed)
            }
            _ => String::new(),
        };
        let error = Diagnostic::error(format!("the step \"{}\" comes before any `start`{whose}", step.name));
        error.at(&step.place).hint("begin with a step such as `{name: Base rate, start: base}`")
    }

    /// Compiles a step for one coverage. One that fails still gives a premium, so that later faults are found too.
    fn row_step(&mut self, step: &Step, coverage: usize, after: &mut Running, reader: &mut Reader) -> Option<Taken> {
        self.scope = Scope::Coverage(coverage);
        let before = self.running[coverage];
        let taken = self.act(step, before.premium, reader);
        let premium = taken.as_ref().map_or_else(|| self.constant(f64::NAN), |taken| taken.premium);
        let applies = taken.as_ref().and_then(|taken| taken.applies);
        let is_bought = match (before.premium, before.is_bought, applies) {
            _ if step.start.is_none() => before.is_bought,
            (None, _, applies) => applies,
            (_, Some(earlier), Some(applies)) => Some(self.choose(Some(earlier), earlier, applies)),
            _ => None,
        };
        *after = Running { premium: Some(premium), is_bought };
        taken
    }

    /// Compiles every step. With `by_coverage`, each policy keeps its coverages' premiums as well as their sum.
    pub fn plan(&mut self, by_coverage: bool, reader: &mut Reader) -> Option<Plan> {
        let edition = self.edition;
        let coverages = 0..edition.coverages.len();
        let mut row_steps = vec![Vec::new(); coverages.len()];
        let mut is_sound = true;
        for (position, step) in edition.steps.iter().enumerate() {
            let mut after = self.running.clone();
            for coverage in coverages.clone().filter(|coverage| step.covers(&edition.coverages[*coverage])) {
                let taken = self.row_step(step, coverage, &mut after[coverage], reader);
                is_sound &= taken.is_some();
                row_steps[coverage].extend(taken.map(|taken| Taken { step: position, ..taken }));
            }
            self.running = after;
            if let Some(id) = &step.id {
                let mut premiums = self.row_ids.remove(&id.key).unwrap_or_else(|| vec![None; coverages.len()]);
                for coverage in coverages.clone().filter(|coverage| step.covers(&edition.coverages[*coverage])) {
                    premiums[coverage] = self.premium_of(coverage);
                }
                self.row_ids.insert(id.key.clone(), premiums);
            }
        }
        let premiums = crate::input::every(edition.coverages.iter().enumerate().map(|(coverage, name)| {
            self.premium_of(coverage).or_else(|| {
                let error = Diagnostic::error(format!("no step starts the coverage `{}`", name.typed)).at(&name.place);
                reader.fail(error.hint("give it a step with `start`, or take it out of `coverages`"))
            })
        }))?;
        self.scope = Scope::Row;
        let row_premium = self.sum(premiums.iter().copied());
        self.scope = Scope::Policy;
        let sum_tally = self.tally(Gathering::Sum, row_premium);
        let before_policy_steps = self.gathered(Gathering::Sum, row_premium);
        let mut premium = before_policy_steps;
        let mut policy_steps = Vec::new();
        for (position, step) in edition.policy_steps.iter().enumerate() {
            self.policy_premium = Some(premium);
            let taken = self.act(step, Some(premium), reader);
            is_sound &= taken.is_some();
            premium = taken.as_ref().map_or(premium, |taken| taken.premium);
            policy_steps.extend(taken.map(|taken| Taken { step: position, ..taken }));
            self.policy_ids.extend(step.id.iter().map(|id| (id.key.clone(), premium)));
        }
        let kept = premiums.iter().filter(|_| by_coverage);
        let coverage_tallies = kept.map(|premium| self.tally(Gathering::Sum, *premium)).collect();
        let is_bought = self.running.iter().map(|running| running.is_bought).collect();
        is_sound.then_some(Plan {
            row_steps,
            policy_steps,
            is_bought,
            premiums,
            coverage_tallies,
            row_operations: self.rater.rows.operations.len(),
            sum_tally,
            before_policy_steps,
            premium,
        })
    }

    /// Warns of each table and constant that no step uses, and of what a step may not mean.
    pub fn report_doubts(&self, reader: &mut Reader) {
        self.doubts.iter().for_each(|doubt| reader.report(doubt.clone()));
        for (listed, _) in
            self.edition.tables.iter().zip(&self.is_table_used).filter(|(it, used)| !**used && !it.is_printed_only)
        {
            let name = &listed.table.name;
            let warning = Diagnostic::warning(format!("no step uses the table `{}`", name.typed)).at(&name.place);
            let hint = "add its step, or remove it. If it is only for the reader, give it `printed_only: true`";
            reader.report(warning.doubting(Check::UnusedInManual.word(), &name.typed).hint(hint));
        }
        for (constant, _) in self.edition.constants.iter().zip(&self.is_constant_used).filter(|(_, used)| !**used) {
            let warning = Diagnostic::warning(format!("no step uses the constant `{}`", constant.typed));
            reader.report(
                warning
                    .at(&constant.place)
                    .doubting(Check::UnusedInManual.word(), &constant.typed)
                    .hint("add its step, or remove it"),
            );
        }
    }
}
