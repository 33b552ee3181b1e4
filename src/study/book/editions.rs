//! The rate pages as two editions of a manual, for a policy file of some shape.

use super::columns::{Columns, Shape};
use crate::diagnostic::Place;
use crate::figure::Figure;
use crate::input::{Column, Header, Key, Name, Named, Reader, Typed};
use crate::manual::edition::{Action, Edition, ListedTable, MadeColumn, MadeKey, Step};
use crate::manual::rate_pages::{CoverageRates, Rate, RatePages};
use crate::manual::rating::{Binding, BoundColumn, Measure, Rater};

const ON_THE_PAGES: &str = "in the rate pages";

/// What is asked of each row beside its premium.
pub struct Measures<'a> {
    pub territory: usize,
    pub class: usize,
    pub factor: f64,
    /// The exposure in each coverage.
    pub units: &'a [f64],
}

impl<'a> Measures<'a> {
    /// From the values of [`Editions::measures`].
    #[inline]
    pub fn of(values: &'a [f64]) -> Self {
        Self { territory: values[0] as usize, class: values[1] as usize, factor: values[2], units: &values[3..] }
    }
}

/// The manual now and as it is proposed.
pub struct Editions {
    pub current: Edition,
    pub proposed: Edition,
    pub measures: Vec<Measure>,
}

struct Maker<'a> {
    pages: &'a RatePages<'a>,
    columns: &'a Columns,
    place: &'a Place,
}

impl Editions {
    /// Each coverage's premium is its exposure times the sum of its rate times the row's factor, and its constant.
    pub fn new(pages: &RatePages, columns: &Columns, reader: &mut Reader) -> Option<Self> {
        let maker = Maker { pages, columns, place: &pages.input.place };
        let current = maker.edition(|rate| rate.current, reader)?;
        let mut proposed = maker.edition(|rate| rate.proposed, reader)?;
        proposed.tables.push(maker.positions("territories", &maker.territory(reader)?));
        if let Some(class) = &columns.class {
            proposed.tables.push(maker.positions("classes", &maker.class(class, reader)?));
        }
        let class = if columns.class.is_some() { "classes" } else { "0" };
        let factor = if columns.factor.is_some() { "risk.factor" } else { "1" };
        let units = (0..pages.coverages.len()).map(|coverage| maker.units(coverage));
        let measures = ["territories", class, factor].map(str::to_owned).into_iter().chain(units);
        let measures = measures.map(|text| maker.formula(&text, reader).map(Measure::Number)).collect::<Option<_>>()?;
        Some(Self { current, proposed, measures })
    }
}

impl Columns {
    /// The column of the file for each one that the editions read.
    pub fn bind(&self, header: Header, rater: &Rater) -> Binding {
        let mut named = vec![("territory".to_owned(), Some(&self.territory))];
        named.extend([("class".to_owned(), self.class.as_ref()), ("factor".to_owned(), self.factor.as_ref())]);
        match &self.shape {
            Shape::Long { coverage, exposure } => {
                named.extend([("coverage".to_owned(), coverage.as_ref()), ("exposure".to_owned(), exposure.as_ref())]);
            }
            Shape::Wide(columns) => {
                named
                    .extend(columns.iter().enumerate().map(|(at, column)| (format!("exposure_{at}"), column.as_ref())));
            }
        }
        let bound = |key: &Key| {
            let (name, column) = named.iter().find(|(name, _)| key.is(name))?;
            Some((
                key.clone(),
                BoundColumn { column: (*column)?.clone(), is_amount: name == "factor" || name.starts_with("exposure") },
            ))
        };
        Binding {
            header: header.into(),
            term: None,
            columns: rater.columns.keys().filter_map(bound).collect(),
            policy: self.policy.clone(),
        }
    }
}

impl Maker<'_> {
    fn name(&self, typed: &str) -> Name {
        Name::new(typed, self.place)
    }

    fn formula(&self, text: &str, reader: &mut Reader) -> Option<Typed> {
        Typed::parse(text, self.place, reader)
    }

    fn territory(&self, reader: &mut Reader) -> Option<MadeKey> {
        let name = self.name(&self.columns.territory.heading);
        let labels = self.pages.territories().into_iter().cloned().collect();
        Some(MadeKey { name, by: self.formula("risk.territory", reader)?, labels, thing: ON_THE_PAGES })
    }

    fn class(&self, column: &Column, reader: &mut Reader) -> Option<MadeKey> {
        let name = self.name(&column.heading);
        let labels = self.pages.classes().into_iter().cloned().collect();
        Some(MadeKey { name, by: self.formula("risk.class", reader)?, labels, thing: ON_THE_PAGES })
    }

    /// A table of each label's position.
    fn positions(&self, name: &str, key: &MadeKey) -> ListedTable {
        let figures = (0..key.labels.len()).map(|position| Figure::from(position as f64)).collect();
        ListedTable::made(self.name(name), key, &[MadeColumn { name: self.name("position"), figures }])
    }

    /// A table of each coverage's position, under its key and under its name.
    fn coverages(&self, column: &Column, reader: &mut Reader) -> Option<ListedTable> {
        let mut labels: Vec<Name> = Vec::new();
        let mut figures = Vec::new();
        for (position, coverage) in self.pages.coverages.iter().enumerate() {
            for label in [&coverage.typed, &coverage.name].map(|words| self.name(words)) {
                if labels.iter().all(|earlier| earlier.key != label.key) {
                    labels.push(label);
                    figures.push(Figure::from(position as f64));
                }
            }
        }
        let by = self.formula("risk.coverage", reader)?;
        let key = MadeKey { name: self.name(&column.heading), by, labels, thing: "a coverage of the filing" };
        Some(ListedTable::made(self.name("coverages"), &key, &[MadeColumn { name: self.name("position"), figures }]))
    }

    /// The formula for a row's exposure in one coverage.
    fn units(&self, position: usize) -> String {
        match &self.columns.shape {
            Shape::Long { coverage, exposure } => {
                let units = if exposure.is_some() { "risk.exposure" } else { "1" };
                if coverage.is_some() { format!("if(coverages = {position}, {units}, 0)") } else { units.to_owned() }
            }
            // A coverage with no value was not bought.
            Shape::Wide(columns) if columns[position].is_some() => {
                format!("if(isblank(risk.exposure_{position}), 0, risk.exposure_{position})")
            }
            Shape::Wide(_) => "0".to_owned(),
        }
    }

    fn edition(&self, figure: fn(&Rate) -> Figure, reader: &mut Reader) -> Option<Edition> {
        let coverages = &self.pages.coverages;
        let by_coverage = |rates: fn(&CoverageRates) -> &[Rate]| -> Vec<MadeColumn> {
            let column = |coverage: &CoverageRates| MadeColumn {
                name: self.name(&coverage.typed),
                figures: rates(coverage).iter().map(figure).collect(),
            };
            coverages.iter().map(column).collect()
        };
        let mut edition = Edition::empty(coverages.iter().map(|it| self.name(&it.typed)).collect(), self.place);
        let bases = by_coverage(|coverage| &coverage.bases);
        edition.tables.push(ListedTable::made(self.name("base_rates"), &self.territory(reader)?, &bases));
        edition.steps.push(Step::made("Base rate", Action::Start, self.formula("base_rates", reader)?));
        if let Some(class) = &self.columns.class {
            let factors = by_coverage(|coverage| &coverage.class_factors);
            edition.tables.push(ListedTable::made(self.name("class_factors"), &self.class(class, reader)?, &factors));
            let step = Step::made("Class factor", Action::Times, self.formula("class_factors", reader)?);
            edition.steps.push(Step { round: Some(self.pages.decimals), ..step });
        }
        if self.columns.factor.is_some() {
            edition.steps.push(Step::made("Other factors", Action::Times, self.formula("risk.factor", reader)?));
        }
        if let Shape::Long { coverage: Some(column), .. } = &self.columns.shape {
            edition.tables.push(self.coverages(column, reader)?);
        }
        for (position, coverage) in coverages.iter().enumerate() {
            let own = |step: Step| Step { coverages: vec![self.name(&coverage.typed)], ..step };
            if let Some(constant) = &coverage.constant {
                let name = format!("expense_constant_{position}");
                edition.steps.push(own(Step::made("Expense constant", Action::Plus, self.formula(&name, reader)?)));
                edition.constants.push(Named::new(self.name(&name), figure(constant).shown(self.pages.money())));
            }
            edition.steps.push(own(Step::made(
                "Exposure",
                Action::Times,
                self.formula(&self.units(position), reader)?,
            )));
        }
        Some(edition)
    }
}
