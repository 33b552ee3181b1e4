//! The loads for loss adjustment expense.

use super::inputs::ExpenseStudy;
use crate::diagnostic::Diagnostic;
use crate::document::{Facts, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::figure::{Figure, Format, Series, Shown};
use crate::input::{Named, Reader};
use crate::study::expense::{ExpenseHistory, Load};

/// The exhibit averages this many of the latest years, and all of them.
const RECENT_YEARS: usize = 3;

pub struct Expense<'a> {
    pub study: &'a Named<ExpenseStudy>,
    history: ExpenseHistory,
    selected: Shown,
    /// What losses are multiplied by.
    pub factor: Figure,
}

impl<'a> Expense<'a> {
    pub fn new(study: &'a Named<ExpenseStudy>, reader: &mut Reader) -> Option<Self> {
        let history = ExpenseHistory::new(&study.experience, &[RECENT_YEARS], reader)?;
        let (selected, factor): (Shown, Figure) = match (history.load, study.selected_ratio, study.selected_factor) {
            (Load::Unallocated, Some(ratio), None) => (ratio.in_full(Format::PERCENT), 1.0 + ratio),
            (Load::All, None, Some(factor)) if factor.value() >= 1.0 => (factor.in_full(Format::FACTOR), factor),
            (load, ..) => {
                let hint = if load == Load::All {
                    "give `selected_factor` alone, 1 or more"
                } else {
                    "give `selected_ratio` alone"
                };
                return reader.fail(
                    Diagnostic::error(format!("the selection for \"{}\" does not suit its experience", study.title))
                        .at(&study.place)
                        .hint(hint),
                );
            }
        };
        Some(Self { study, history, selected, factor })
    }

    /// The selection against the average that is nearest to it.
    pub fn evidence(&self) -> Evidence {
        let Self { study, history, selected, .. } = self;
        let averages = Series::of(&history.averages, |average| average.ratio);
        let nearest = selected.figure.max(averages.min()).min(averages.max()).shown(selected.format);
        let subject = format!("the expense load for \"{}\"", study.title);
        Evidence::selection(subject, &selected.figure.place(), nearest, *selected, study.reason.as_ref())
    }

    /// Adds the exhibit.
    pub fn present(&self, prefix: &str, work: &mut Work) -> Facts {
        let Self { study, history, selected, .. } = self;
        let format = if history.load == Load::All { Format::FACTOR } else { Format::PERCENT };
        work.evidence.push(self.evidence());
        facts! {
            key: &study.key,
            title: &study.title,
            source: &study.source,
            reason: study.reason.as_ref(),
            loads_all: history.load == Load::All,
            selected: *selected,
            table: work.table(history.table(format!("{prefix}expense-{}", study.key), format, Some(*selected)).titled(&study.title)),
        }
    }
}
