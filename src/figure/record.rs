//! The record of a calculation: every step, in the order it was taken.

use std::cell::RefCell;
use std::sync::Arc;

use indexmap::IndexMap;

use super::Figure;
use super::operation::{Operation, Role, Source};
use crate::diagnostic::Place;

/// A step's position in its record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StepId(u32);

impl StepId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
enum Value {
    Single(f64),
    Series(Box<[f64]>),
}

/// One operation and its result.
#[derive(Clone, Debug)]
pub struct Step {
    pub operation: Operation,
    /// What the method that took this step calls it.
    pub name: Option<Box<str>>,
    /// What was being worked on, such as a table and a limit.
    pub topic: Option<Arc<str>>,
    value: Value,
}

impl Step {
    pub fn values(&self) -> &[f64] {
        match &self.value {
            Value::Single(value) => std::slice::from_ref(value),
            Value::Series(values) => values,
        }
    }

    pub fn value(&self) -> f64 {
        self.values().first().copied().unwrap_or(f64::NAN)
    }

    pub fn is_series(&self) -> bool {
        matches!(self.value, Value::Series(_))
    }

    pub fn source(&self) -> Option<&Source> {
        match &self.operation {
            Operation::Input(source) => Some(source),
            _ => None,
        }
    }

    /// Where it is written, if it is an input or the result of a filing's formula.
    pub fn origin(&self) -> Option<&Source> {
        match &self.operation {
            Operation::Input(source) | Operation::Written(source, _) => Some(source),
            _ => None,
        }
    }

    pub fn role(&self) -> Role {
        self.origin().map_or(Role::Computed, |source| source.role)
    }

    /// The step's name with its topic, if a method named it.
    pub fn label(&self) -> Option<String> {
        let name = self.name.as_deref()?;
        Some(self.topic.as_ref().map_or_else(|| name.to_owned(), |topic| format!("{topic}: {name}")))
    }
}

/// Every step of one filing's calculation.
#[derive(Debug, Default)]
pub struct Record {
    steps: Vec<Step>,
    topic: Option<Arc<str>>,
    /// The steps with each after its operands, where they were not taken in such an order.
    order: Option<Vec<StepId>>,
}

/// Steps that each use the next, and the last the first.
#[derive(Debug)]
pub struct Circle(pub Vec<StepId>);

thread_local! {
    static OPEN: RefCell<Record> = RefCell::default();
}

impl Record {
    /// Runs a calculation and returns its result with the steps that it took. The figures in the
    /// result belong to that record, and no further arithmetic may be done on them.
    pub fn capture<T>(calculate: impl FnOnce() -> T) -> (T, Record) {
        let outer = OPEN.take();
        let result = calculate();
        (result, OPEN.replace(outer))
    }

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id.index()]
    }

    /// Every step, each after its operands.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = StepId> + ExactSizeIterator + use<> {
        self.order.clone().unwrap_or_else(|| (0..self.steps.len() as u32).map(StepId).collect()).into_iter()
    }

    /// The figure that a step gives, for more arithmetic while the record is open.
    pub fn figure(&self, id: StepId) -> Figure {
        Figure { id, value: self.step(id).value() }
    }

    /// How many steps it has.
    pub fn size(&self) -> usize {
        self.steps.len()
    }

    /// Looks at the steps that have been taken so far on this thread.
    pub fn so_far<T>(look: impl FnOnce(&Record) -> T) -> T {
        OPEN.with_borrow(look)
    }

    /// Says which step each awaited figure turned out to be. A circle leaves them as they were.
    pub fn tie(awaited: &[[StepId; 2]]) -> Result<(), Circle> {
        OPEN.with_borrow_mut(|record| {
            for [early, late] in awaited {
                record.steps[early.index()].operation = Operation::Same(*late);
            }
            let order = record.ordered().inspect_err(|_| {
                awaited.iter().for_each(|[early, _]| record.steps[early.index()].operation = Operation::Constant);
            });
            record.order = Some(order?);
            Ok(())
        })
    }

    fn ordered(&self) -> Result<Vec<StepId>, Circle> {
        let mut order = Vec::with_capacity(self.steps.len());
        let mut is_placed = vec![false; self.steps.len()];
        // The steps that are waiting for an operand, each with those that it has yet to look at.
        let mut path: IndexMap<StepId, Vec<StepId>> = IndexMap::new();
        for start in (0..self.steps.len() as u32).map(StepId) {
            let mut next = Some(start);
            loop {
                if let Some(id) = next.filter(|id| !is_placed[id.index()]) {
                    if let Some(position) = path.get_index_of(&id) {
                        return Err(Circle(path.keys().skip(position).copied().collect()));
                    }
                    path.insert(id, self.step(id).operation.operands());
                }
                let Some((id, operands)) = path.last_mut() else { break };
                next = operands.pop();
                if next.is_none() {
                    is_placed[id.index()] = true;
                    order.push(*id);
                    path.pop();
                }
            }
        }
        Ok(order)
    }

    /// The first input or formula that a step rests on.
    pub fn first_source(&self, id: StepId) -> Option<&Source> {
        let mut pending = vec![id];
        while let Some(step) = pending.pop().map(|id| self.step(id)) {
            if let Some(source) = step.origin() {
                return Some(source);
            }
            pending.extend(step.operation.operands().into_iter().rev());
        }
        None
    }

    /// For a step with no finite value, the operand at which that began: as a rule, a zero divisor.
    pub fn cause_of_undefined(&self, mut id: StepId) -> StepId {
        loop {
            let operands = self.step(id).operation.operands();
            let undefined = |id: &&StepId| self.step(**id).values().iter().any(|value| !value.is_finite());
            match operands.iter().find(undefined) {
                Some(operand) => id = *operand,
                None => return operands.last().copied().unwrap_or(id),
            }
        }
    }

    fn evaluate(&self, operation: &Operation) -> Value {
        match operation {
            Operation::Constant | Operation::Input(_) => Value::Single(f64::NAN),
            Operation::Written(_, result) | Operation::Same(result) => self.step(*result).value.clone(),
            Operation::List(figures) => Value::Series(figures.iter().map(|id| self.step(*id).value()).collect()),
            Operation::Binary(operator, left, right) => {
                let apply = |left: &f64, right: &f64| operator.apply(*left, *right);
                match (&self.step(*left).value, &self.step(*right).value) {
                    (Value::Single(a), Value::Single(b)) => Value::Single(apply(a, b)),
                    (Value::Single(a), Value::Series(b)) => Value::Series(b.iter().map(|b| apply(a, b)).collect()),
                    (Value::Series(a), Value::Single(b)) => Value::Series(a.iter().map(|a| apply(a, b)).collect()),
                    (Value::Series(a), Value::Series(b)) if a.len() == b.len() => {
                        Value::Series(a.iter().zip(b).map(|(a, b)| apply(a, b)).collect())
                    }
                    _ => Value::Series(Box::new([f64::NAN])),
                }
            }
            Operation::Call(function, operands) => {
                let values: Vec<&[f64]> = operands.iter().map(|id| self.step(*id).values()).collect();
                match operands[..] {
                    [only] if function.is_elementwise() && self.step(only).is_series() => {
                        Value::Series(self.step(only).values().iter().map(|x| function.apply(&[&[*x]])).collect())
                    }
                    _ => Value::Single(function.apply(&values)),
                }
            }
        }
    }

    fn append(&mut self, operation: Operation, value: Value) -> StepId {
        self.steps.push(Step { operation, name: None, topic: self.topic.clone(), value });
        let id = StepId(self.steps.len() as u32 - 1);
        if let Some(order) = &mut self.order {
            order.push(id);
        }
        id
    }
}

/// Labels the steps taken inside `calculate` with what they are about. Topics nest.
pub fn about<T>(topic: impl std::fmt::Display, calculate: impl FnOnce() -> T) -> T {
    let topic = topic.to_string();
    let outer: Option<Arc<str>> = OPEN.with_borrow_mut(|record| {
        let nested = record.topic.as_ref().map_or_else(|| topic.clone(), |outer| format!("{outer}, {topic}"));
        record.topic.replace(nested.into())
    });
    let result = calculate();
    OPEN.with_borrow_mut(|record| record.topic = outer);
    result
}

pub(super) fn push(operation: Operation) -> StepId {
    OPEN.with_borrow_mut(|record| {
        let value = record.evaluate(&operation);
        record.append(operation, value)
    })
}

pub(super) fn push_leaf(operation: Operation, value: f64) -> StepId {
    OPEN.with_borrow_mut(|record| record.append(operation, Value::Single(value)))
}

pub(super) fn inspect<T>(id: StepId, look: impl FnOnce(&Step) -> T) -> T {
    OPEN.with_borrow(|record| look(record.step(id)))
}

pub(super) fn is_input(id: StepId) -> bool {
    OPEN.with_borrow(|record| record.steps.get(id.index()).is_some_and(|step| step.source().is_some()))
}

/// The first name sticks, so that a method that hands a figure through does not rename it.
pub(super) fn name(id: StepId, name: String) {
    OPEN.with_borrow_mut(|record| {
        record.steps[id.index()].name.get_or_insert(name.into());
    });
}

pub(super) fn first_place(id: StepId) -> Place {
    OPEN.with_borrow(|record| {
        record.first_source(id).map_or_else(|| Place::File("the calculation".into()), |source| source.place.clone())
    })
}
