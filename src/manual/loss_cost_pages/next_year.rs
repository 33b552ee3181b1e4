//! What the loss cost pages leave to the next filing.

use super::Pages;
use super::inputs::ClassChange;
use crate::draft::Work;
use crate::draft::next_year::{Carried, typed};
use crate::figure::{Figure, Format};
use crate::input::{Named, Reader};

const KEY: &str = "loss_cost_pages";

impl Pages<'_> {
    /// Drops the withdrawn classes, and makes the relativities current. Stated loss costs move to the revised territories.
    pub fn carry(&self, work: &mut Work, reader: &mut Reader) {
        let (input, next) = (self.input, &mut work.next_year);
        let withdrawn: Vec<_> = input.classes.iter().filter(|it| it.change == Some(ClassChange::Withdrawn)).collect();
        let in_force = |relativities: &Option<Vec<Named<Figure>>>| {
            let kept = relativities.as_ref()?.iter().filter(|it| withdrawn.iter().all(|class| class.key != it.key));
            let kept: Vec<_> = kept.map(|it| (it.typed.as_str(), Carried::copy(it.value, Format::Number(2)))).collect();
            (!kept.is_empty()).then(|| Carried::block(kept))
        };
        for class in &input.classes {
            match class.change {
                Some(ClassChange::Withdrawn) => next.carry(&[KEY, "classes"], &[&class.typed], Carried::Nothing),
                _ => next.carry(
                    &[KEY, "classes", &class.typed],
                    &["current_relativities"],
                    in_force(&class.relativities),
                ),
            }
        }
        for coverage in &input.coverages {
            let block = [KEY, "coverages", &coverage.typed];
            next.carry(&block, &["current_relativities"], in_force(&coverage.relativities));
            for class in &withdrawn {
                ["relativities", "text"]
                    .into_iter()
                    .for_each(|key| next.carry(&block, &[key, &class.typed], Carried::Nothing));
            }
        }
        if let Some(stated) = input.stated_loss_costs.as_ref().filter(|_| !self.territories.changes.is_same())
            && let Some(columns) = self.territories.unrevised(stated, self.places, reader)
        {
            let rows = self.territories.names.iter().enumerate().map(|(row, name)| {
                let cells = columns.iter().map(|column| typed(column[row].revised, Format::Number(self.places)));
                std::iter::once(name.typed.clone()).chain(cells).collect()
            });
            next.carry(&[KEY], &["stated_loss_costs"], Carried::cells_like(stated, rows));
        }
    }
}
