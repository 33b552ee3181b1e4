//! An insurer's rate pages: a base rate for each territory and coverage, a factor for each class, and any expense constants.

use super::places::{self, Rounded};
use super::revision::Revision;
use super::rule::Rule;
use super::table::{Entry, ManualTable};
use crate::document::{Facts, facts};
use crate::draft::Work;
use crate::draft::evidence::Evidence;
use crate::draft::next_year::Carried;
use crate::draft::validate::{self, Heading};
use crate::figure::{Figure, Format, round};
use crate::input::{Key, Matrix, Name, Named, Places, Positive, Reader, record};

record! {
    pub struct RateManual {
        /// The rule that holds the rates.
        rule: Rule,
        /// The base rates now in force: a row for each territory and a column for each coverage.
        current_rates: Matrix<Name, Positive>,
        /// The class factors now in force: a row for each class and a column for each coverage.
        current_class_factors: Option<Matrix<Name, Positive>>,
        /// The decimal places of a rate, if not those that the current ones are typed with.
        places: Option<Places>,
    }
}

/// A figure of the manual now, as it is proposed, and as the indication alone would make it.
#[derive(Clone, Copy)]
pub struct Rate {
    pub current: Figure,
    pub proposed: Figure,
    pub indicated: Figure,
}

impl Rate {
    pub fn unchanged(figure: Figure) -> Self {
        Self { current: figure, proposed: figure, indicated: figure }
    }

    pub fn revision(self) -> Revision {
        Revision { current: self.current, revised: self.proposed }
    }

    pub fn called(self, name: &str) -> Self {
        let called = |figure: Figure, which: &str| figure.called(format!("{name}, {which}"));
        Self {
            current: called(self.current, "current"),
            proposed: called(self.proposed, "proposed"),
            indicated: called(self.indicated, "indicated"),
        }
    }

    /// What one step makes of each of the three.
    pub fn with(self, other: Self, step: impl Fn(Figure, Figure) -> Figure) -> Self {
        Self {
            current: step(self.current, other.current),
            proposed: step(self.proposed, other.proposed),
            indicated: step(self.indicated, other.indicated),
        }
    }
}

pub struct CoverageRates {
    pub key: Key,
    /// Its key as the filing types it.
    pub typed: String,
    pub name: String,
    /// One for each territory.
    pub bases: Vec<Rate>,
    /// One for each class.
    pub class_factors: Vec<Rate>,
    pub constant: Option<Rate>,
}

pub struct RatePages<'a> {
    pub input: &'a RateManual,
    pub coverages: Vec<CoverageRates>,
    /// The decimal places of a rate.
    pub decimals: u8,
}

impl<'a> RatePages<'a> {
    /// The pages as they stand. The tables name each coverage by its key or by its `title`.
    pub fn current<T>(
        input: &'a RateManual,
        coverages: &[Named<T>],
        title: fn(&T) -> &str,
        reader: &mut Reader,
    ) -> Option<Self> {
        let headings: Vec<Heading> =
            coverages.iter().map(|coverage| Heading(vec![&coverage.typed, title(coverage)])).collect();
        let mut by_coverage = |matrix: &Matrix<Name, Figure>| -> Option<Vec<Vec<Rate>>> {
            let column = |column: usize| matrix.rows.iter().map(|row| Rate::unchanged(row.cells[column])).collect();
            Some(validate::columns(matrix, &headings, "coverage", reader)?.into_iter().map(column).collect())
        };
        let bases = by_coverage(&input.current_rates);
        let factors =
            input.current_class_factors.as_ref().map_or(Some(vec![Vec::new(); coverages.len()]), by_coverage)?;
        let coverage = |(named, (bases, class_factors)): (&Named<T>, (Vec<Rate>, Vec<Rate>))| CoverageRates {
            key: named.key.clone(),
            typed: named.typed.clone(),
            name: title(named).to_owned(),
            bases,
            class_factors,
            constant: None,
        };
        let coverages = coverages.iter().zip(bases?.into_iter().zip(factors)).map(coverage).collect();
        let fix = "say how many places a rate has, with `rates.places`";
        let decimals = input.places.unwrap_or_else(|| places::typed(&input.current_rates, fix, reader));
        Some(Self { input, coverages, decimals })
    }

    pub fn territories(&self) -> Vec<&'a Name> {
        self.input.current_rates.rows.iter().map(|row| &row.label).collect()
    }

    pub fn classes(&self) -> Vec<&'a Name> {
        self.input.current_class_factors.iter().flat_map(|factors| &factors.rows).map(|row| &row.label).collect()
    }

    /// What the rows of the base rates are, in the manual's own word.
    pub fn territory_heading(&self) -> String {
        titled(&self.input.current_rates.corner, "Territory")
    }

    pub fn class_heading(&self) -> String {
        titled(self.input.current_class_factors.as_ref().map_or("", |factors| &factors.corner), "Class")
    }

    /// Doubts a coverage's proposed base rates, where rounding has taken them far from the `exact` ones.
    pub fn doubt_rounding(&self, coverage: usize, exact: &[f64], reader: &mut Reader) {
        let CoverageRates { name, bases, .. } = &self.coverages[coverage];
        let rates = bases.iter().zip(exact).map(|(rate, exact)| Rounded { rate: rate.revision(), exact: *exact });
        places::doubt_rounding(
            name,
            rates,
            &self.input.current_rates.place,
            "give them more places with `rates.places`",
            reader,
        );
    }

    pub fn money(&self) -> Format {
        Format::Dollars(self.decimals)
    }

    /// The rate for one exposure, without any expense constant.
    pub fn rate(&self, coverage: &CoverageRates, territory: usize, class: usize) -> Rate {
        let base = coverage.bases[territory];
        coverage
            .class_factors
            .get(class)
            .map_or(base, |factor| base.with(*factor, |base, factor| (base * factor).round(self.decimals)))
    }

    fn grid(
        &self,
        id: &str,
        corner: String,
        labels: &[&Name],
        format: Format,
        rates: fn(&CoverageRates) -> &[Rate],
    ) -> ManualTable {
        let mut table = ManualTable::new(id, labels.iter().map(|label| &label.key));
        table.add_column("label", corner, labels.iter().map(|label| &label.typed));
        for coverage in &self.coverages {
            let entries = rates(coverage).iter().map(|rate| Entry::rate(rate.revision(), format));
            table.add_column(&coverage.key, &coverage.name, entries);
        }
        table
    }

    fn base_rates(&self) -> ManualTable {
        self.grid("base-rates", self.territory_heading(), &self.territories(), self.money(), |coverage| &coverage.bases)
    }

    fn class_factors(&self) -> Option<ManualTable> {
        let classes = Some(self.classes()).filter(|classes| !classes.is_empty())?;
        let factors = self.coverages.iter().flat_map(|coverage| &coverage.class_factors);
        let format = Format::Number(2).for_all(factors.flat_map(|factor| [factor.current, factor.proposed]));
        Some(self.grid("class-factors", self.class_heading(), &classes, format, |coverage| &coverage.class_factors))
    }

    fn expense_constants(&self) -> Option<ManualTable> {
        let charged = || self.coverages.iter().filter_map(|coverage| Some((coverage, coverage.constant?)));
        charged().next()?;
        let mut table = ManualTable::new("expense-constants", charged().map(|(coverage, _)| &coverage.key));
        table.add_column("coverage", "Coverage", charged().map(|(coverage, _)| &coverage.name));
        let entries = charged().map(|(_, constant)| Entry::rate(constant.revision(), Format::Dollars(2)));
        table.add_column("constant", "Expense Constant", entries);
        Some(table)
    }

    /// The largest change for any class, in each coverage and territory.
    fn swings(&self) -> Vec<Evidence> {
        let mut swings = Vec::new();
        for coverage in &self.coverages {
            for (territory, name) in self.territories().into_iter().enumerate() {
                // The class is chosen on plain numbers, so that only its rate enters the record.
                let base = coverage.bases[territory];
                let size = |class: &usize| {
                    let rate = |part: fn(&Rate) -> Figure| {
                        round(part(&base).value() * part(&coverage.class_factors[*class]).value(), self.decimals)
                    };
                    (rate(|it| it.proposed) / rate(|it| it.current) - 1.0).abs()
                };
                let class = (0..coverage.class_factors.len()).max_by(|a, b| size(a).total_cmp(&size(b))).unwrap_or(0);
                let largest = self.rate(coverage, territory, class).revision().change();
                let subject = format!("{} in {}", coverage.name, name.typed);
                swings.push(Evidence::swing(subject, &name.place, largest.shown(Format::CHANGE)));
            }
        }
        swings
    }

    /// Adds the pages' tables, lettered in order, and the changes that `check` looks at.
    pub fn present(&self, work: &mut Work) -> Facts {
        work.evidence.extend(self.swings());
        let number = self.input.rule.table().trim_end_matches('.');
        let mut letters = 'A'..;
        let mut add = |table: ManualTable, title: &str| {
            let caption = format!("Table {number}.{}. {title}", letters.next().unwrap_or_default());
            work.table(table.captioned(caption).redlined())
        };
        let bases = add(self.base_rates(), "Base Rates");
        let factors = self.class_factors().map(|table| add(table, "Class Factors"));
        let constants = self.expense_constants().map(|table| add(table, "Expense Constants"));
        work.next_year.carry(&["rates"], &["current_rates"], Carried::table(&bases));
        work.next_year.carry(&["rates"], &["current_class_factors"], factors.as_ref().map(Carried::table));
        facts! {
            rule: self.input.rule.facts(),
            bases: bases,
            class_factors: factors,
            constants: constants,
            in_cents: self.decimals > 0,
            places: usize::from(self.decimals),
            territory: self.territory_heading().to_lowercase(),
        }
    }
}

/// A heading with a capital, or the usual one where there is none.
fn titled(heading: &str, usual: &str) -> String {
    let mut letters = heading.chars();
    letters.next().map_or_else(|| usual.to_owned(), |first| first.to_uppercase().chain(letters).collect())
}
