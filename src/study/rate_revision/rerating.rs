//! Rating one book again and again, by editions that read no column which the first two do not.

use crate::diagnostic::Diagnostic;
use crate::draft::Work;
use crate::draft::checks::Check;
use crate::draft::doubts::doubt;
use crate::figure::{Figure, Format, round};
use crate::input::{Key, Name, Reader, Typed, cell_text};
use crate::manual::edition::Edition;
use crate::manual::rating::{Binding, Keeping, Measure, OnFault, RatedBook, RatedRows, Rater, Summary, Totals};
use crate::study::book::{PolicyBook, Unit, Unrated};

/// A book that has been rated once.
pub struct Rerating<'a> {
    pub book: &'a PolicyBook,
    pub current: Option<&'a Edition>,
    binding: Binding,
    /// For each policy, whether both editions can rate it. No other is in any figure.
    is_rated: Vec<bool>,
    pub unrated: u64,
    /// The premium at the current rates.
    pub before: Option<Premiums>,
    /// The exposures that an average premium is for, which are the policies unless a column gives them.
    pub exposures: Figure,
    /// The count of its rows, where all are rated and some policy has several.
    pub items: Option<Figure>,
}

/// A book's premium in one edition, entered in the record.
pub struct Premiums {
    pub total: Figure,
    /// Before the policies' own steps.
    pub by_coverage: Vec<Figure>,
}

/// The formula for a column of the book, or a variable.
pub fn risk(name: &Name, reader: &mut Reader) -> Option<Typed> {
    Typed::parse(&format!("risk.{}", Key::of(&name.typed).replace('-', "_")), &name.place, reader)
}

impl<'a> Rerating<'a> {
    /// Finds the book's columns, and reports the policies that cannot be rated.
    pub fn new(
        book: &'a PolicyBook,
        current: Option<&'a Edition>,
        proposed: &Edition,
        exposure: Option<&Name>,
        work: &mut Work,
        reader: &mut Reader,
    ) -> Option<Self> {
        let records = &book.policies;
        let mut measures = Vec::new();
        for name in exposure.into_iter() {
            measures.push(Measure::Number(risk(name, reader)?));
        }
        for name in book.by.iter().filter(|name| super::impact::keyed_by(proposed, name).is_none()) {
            measures.push(Measure::Label(risk(name, reader)?));
        }
        let editions: Vec<&Edition> = current.into_iter().chain([proposed]).collect();
        let rater =
            reader.aside(|reader| Rater::new(&editions, Keeping { by_coverage: true, measures: &measures }, reader))?;
        let binding = rater.bind(records, reader)?;
        let mut units: Vec<f64> = Vec::new();
        let mut items = 0;
        let see = |rows: &RatedRows| {
            items += rows.policies.len();
            for (row, policy) in rows.policies.iter().enumerate().filter(|_| exposure.is_some()) {
                let policy = policy.unwrap_or_default() as usize;
                units.resize(units.len().max(policy + 1), 0.0);
                units[policy] += rater.measures(rows.results(row))[0];
            }
        };
        let rated = rater.rate(records, &binding, OnFault::PolicyIsUnrated, see, reader)?;
        let mut unrated = Unrated::new(Unit::Policy);
        for it in rated.unrated() {
            unrated.add(&records.place_of_line(it.line), &cell_text(rated.ledger.number(it.policy)), it.fault);
        }
        let count = unrated.count;
        unrated.report(&records.place, work, reader);
        let is_rated: Vec<bool> = (0..rated.ledger.count()).map(|policy| rated.premiums(policy).is_some()).collect();
        let summary = Summary::of(&rated, &rater);
        if let Some((words, line)) = summary.free_policies(&rated) {
            let fix = "look for a credit typed as 5 and not 5%: `ratefile rate --policy` shows a worksheet";
            reader.report(doubt(Check::NoPremium, "the policies", words, &records.place_of_line(line), fix));
        }
        let totals = summary.editions;
        if totals.iter().any(|it| it.premium <= 0.0) {
            let error = Diagnostic::error("no policy can be rated to any premium").at(&records.place);
            return reader.fail(error.hint("`ratefile rate` shows why, and `--policy` one policy's worksheet"));
        }
        let counted = (0..is_rated.len()).filter(|policy| is_rated[*policy]);
        let exposures = round(counted.map(|policy| units.get(policy).copied().unwrap_or(1.0)).sum(), 6);
        if let Some(name) = exposure.filter(|_| exposures.is_nan() || exposures <= 0.0) {
            let error = Diagnostic::error(format!("the book's `{}` does not add up to a number above 0", name.typed));
            return reader.fail(error.at(&name.place).hint("give every row its exposure"));
        }
        let exposures = records.result("exposures", exposures, Format::WHOLE.in_full(exposures));
        let items =
            (count == 0 && items > is_rated.len()).then(|| records.result("items", items as f64, Format::WHOLE));
        let mut rerating = Self { book, current, binding, is_rated, unrated: count, before: None, exposures, items };
        rerating.before = current.map(|edition| rerating.enter("current", &totals[0], edition));
        Some(rerating)
    }

    /// Enters a premium in the record.
    pub fn figure(&self, name: &str, premium: f64) -> Figure {
        self.book.policies.result(&format!("premium.{name}"), round(premium, 6), Format::WHOLE)
    }

    /// The same for an edition's totals.
    pub fn enter(&self, name: &str, totals: &Totals, edition: &Edition) -> Premiums {
        let of_coverage =
            |(coverage, premium): (&Name, &f64)| self.figure(&format!("{name}.{}", coverage.key), *premium);
        Premiums {
            total: self.figure(name, totals.premium),
            by_coverage: edition.coverages.iter().zip(&totals.by_coverage).map(of_coverage).collect(),
        }
    }

    /// One more pass over the book.
    pub fn rate(&self, rater: &Rater, see: impl FnMut(&RatedRows), reader: &mut Reader) -> Option<RatedBook> {
        let binding = self.binding.for_rater(rater)?;
        let mut rated =
            reader.aside(|reader| rater.rate(&self.book.policies, &binding, OnFault::PolicyIsUnrated, see, reader))?;
        rated.keep_only(&self.is_rated).map(|()| rated)
    }

    /// The premium by some edition, unless it is not sound or leaves a further policy unrated. That is not reported.
    pub fn totals(&self, edition: &Edition, reader: &Reader) -> Option<Totals> {
        let reader = &mut reader.unheard();
        let rater = Rater::new(&[edition], Keeping { by_coverage: true, measures: &[] }, reader)?;
        Summary::of(&self.rate(&rater, |_| {}, reader)?, &rater).editions.pop()
    }

    /// The error for a pass that fails, though the first did not.
    pub fn refuse<T>(&self, reader: &mut Reader) -> Option<T> {
        let error = Diagnostic::error("with the new base rates, a policy cannot be rated that could be before");
        reader.fail(error.at(&self.book.policies.place).hint("extend any table that is looked up by premium"))
    }

    /// The book's columns, for a rater that reads no others.
    pub fn binding(&self, rater: &Rater) -> Option<Binding> {
        self.binding.for_rater(rater)
    }
}
