//! The exhibits of an insurer's own experience.

mod experience;
mod indication;
mod trend;

use super::overall::Overall;
use crate::document::Table;
use crate::figure::Format;

const FINE: Format = Format::Number(4);

impl Overall<'_> {
    /// Each coverage's indicated and selected change, over the total.
    pub fn table(&self) -> Table {
        let totals = [
            ("premium", self.premium.shown(Format::WHOLE)),
            ("indicated", self.indicated.shown(Format::CHANGE)),
            ("selected", self.selected.shown(Format::CHANGE)),
        ];
        Table::of("changes", &self.coverages, |it| &it.experience.coverage.key)
            .column("coverage", "Coverage", |it| &it.experience.coverage.name)
            .listed("premium", "Latest year's premium at current rates", Format::WHOLE, &self.premiums)
            .figures("indicated", "Indicated change", Format::CHANGE, |it| it.indicated)
            .column("selected", "Selected change", |it| it.selected.in_full(Format::CHANGE))
            .build()
            .carried()
            .total("Total", totals.map(|(key, shown)| (key, shown.into())))
    }
}
