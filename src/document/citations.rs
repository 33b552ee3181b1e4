//! The formula that an exhibit prints, such as `(3) / (2) - 1`, made from the steps that gave the figure.

use std::collections::HashMap;

use crate::figure::notation::{self, Notation};
use crate::figure::{Figure, Function, Operation, Operator, Record, StepId};

/// The words that stand for some figures in a formula, such as the numbers of their columns.
#[derive(Clone, Default)]
pub struct Citations(HashMap<StepId, Vec<String>>);

impl Citations {
    /// Says what stands for a figure. Where a selection is the very figure that it is compared with, the two have
    /// other words, and a formula takes the later words first.
    pub fn add(&mut self, figure: Figure, words: impl Into<String>) {
        self.0.entry(figure.id()).or_default().push(words.into());
    }

    /// How a figure follows from those that are cited. Its rounding is left for the reader to see.
    pub fn formula(&self, figure: Figure) -> String {
        Record::so_far(|record| {
            let mut writer = Writer { record, citations: self, uses: HashMap::new() };
            writer.weighted_average(figure.id()).unwrap_or_else(|| notation::formula(record, figure.id(), &mut writer))
        })
    }
}

impl<W: Into<String>> Extend<(Figure, W)> for Citations {
    fn extend<I: IntoIterator<Item = (Figure, W)>>(&mut self, cited: I) {
        cited.into_iter().for_each(|(figure, words)| self.add(figure, words));
    }
}

impl<W: Into<String>> FromIterator<(Figure, W)> for Citations {
    fn from_iter<I: IntoIterator<Item = (Figure, W)>>(cited: I) -> Self {
        let mut citations = Self::default();
        citations.extend(cited);
        citations
    }
}

struct Writer<'a> {
    record: &'a Record,
    citations: &'a Citations,
    /// How often each figure has been cited so far.
    uses: HashMap<StepId, usize>,
}

impl Writer<'_> {
    fn cited(&mut self, id: StepId) -> Option<String> {
        let words = self.citations.0.get(&id)?;
        let uses = self.uses.entry(id).or_default();
        *uses += 1;
        words.get(words.len().saturating_sub(*uses)).cloned()
    }

    fn written(&mut self, id: StepId) -> String {
        self.name(id).unwrap_or_else(|| notation::formula(self.record, id, self))
    }

    /// The series that a step adds up.
    fn summed(&self, id: StepId) -> Option<StepId> {
        match &self.record.step(id).operation {
            Operation::Call(Function::Sum, series) => series.first().copied(),
            _ => None,
        }
    }

    fn weighted_average(&mut self, id: StepId) -> Option<String> {
        let Operation::Binary(Operator::Divide, products, total) = self.record.step(id).operation else { return None };
        let products = &self.record.step(self.summed(products)?).operation;
        let Operation::Binary(Operator::Multiply, weights, values) = *products else { return None };
        (self.summed(total)? == weights)
            .then(|| format!("{}, weighted by {}", self.written(values), self.written(weights)))
    }

    /// The one formula that holds for every figure of a series, as it does down a column.
    fn in_every_row(&mut self, figures: &[StepId]) -> Option<String> {
        let first = self.written(*figures.first()?);
        figures[1..].iter().all(|figure| self.written(*figure) == first).then_some(first)
    }
}

impl Notation for Writer<'_> {
    fn name(&mut self, id: StepId) -> Option<String> {
        let record = self.record;
        self.cited(id).or_else(|| match &record.step(id).operation {
            Operation::List(figures) => self.in_every_row(figures),
            Operation::Binary(Operator::Power, base, exponent)
                if matches!(record.step(*exponent).operation, Operation::Constant)
                    && record.step(*exponent).value() == 2.0 =>
            {
                Some(format!("{}\u{b2}", self.cited(*base)?))
            }
            Operation::Input(source) | Operation::Written(source, _) => Some(source.key.clone()),
            _ => Some(format!("all {}", record.step(self.summed(id)?).name.as_ref()?)),
        })
    }

    fn operator(&self, operator: Operator) -> &'static str {
        operator.printed()
    }

    fn call(&self, function: Function, _: &[StepId], written: &[String]) -> String {
        match (function, written) {
            (Function::Sum, [series]) => format!("sum of {series}"),
            (Function::Sqrt, [figure]) => format!("square root of {figure}"),
            (Function::Min, [figure, most]) => format!("{figure}, at most {most}"),
            (Function::Max, [figure, least]) => format!("{figure}, at least {least}"),
            _ => format!("{function:?}").to_lowercase() + &self.enclosed(&written.join(", ")),
        }
    }

    /// Brackets are square, unless every figure goes by a symbol, since round ones hold numbers of columns and lines.
    fn enclosed(&self, part: &str) -> String {
        let has_symbols = self.citations.0.values().flatten().all(|words| words.chars().all(char::is_alphanumeric));
        if has_symbols { format!("({part})") } else { format!("[{part}]") }
    }

    fn shows_rounding(&self) -> bool {
        false
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::Series;

    fn numbered<const N: usize>(values: [f64; N]) -> ([Figure; N], Citations) {
        let figures = values.map(Figure::from);
        (figures, (1..).zip(figures).map(|(number, figure)| (figure, format!("({number})"))).collect())
    }

    #[test]
    fn a_formula_follows_the_calculation_and_leaves_out_its_rounding() {
        Record::capture(|| {
            let ([losses, alae, ulae], citations) = numbered([100.0, 10.0, 8.0]);
            assert_eq!(citations.formula((ulae / (losses + alae)).round(3)), "(3) / [(1) + (2)]");
            assert_eq!(citations.formula(ulae / losses + alae), "(3) / (1) + (2)");
            assert_eq!(citations.formula((losses - alae).round(0) * ulae), "[(1) - (2)] \u{d7} (3)");
        });
    }

    #[test]
    fn a_selection_that_keeps_the_current_figure_is_still_told_from_it() {
        Record::capture(|| {
            let ([current], mut citations) = numbered([1.5]);
            let selected = current;
            citations.add(selected, "(2)");
            assert_eq!(citations.formula(selected / current - 1.0), "(2) / (1) - 1");
        });
    }

    #[test]
    fn a_column_is_cited_as_a_whole() {
        Record::capture(|| {
            let (changes, weights) = ([0.1, 0.2].map(Figure::from), [3.0, 1.0].map(Figure::from));
            let citations: Citations =
                changes.iter().map(|it| (*it, "(2)")).chain(weights.iter().map(|it| (*it, "(1)"))).collect();
            let (changes, weights) = (Series::from_iter(changes), Series::from_iter(weights));
            assert_eq!(citations.formula(changes.weighted_by(weights)), "(2), weighted by (1)");
            assert_eq!(citations.formula((changes * weights).sum()), "sum of (2) \u{d7} (1)");
        });
    }
}
