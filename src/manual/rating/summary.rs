//! What a rated book comes to: its totals, its changes, and how it ties to the book's own premiums.

use std::io::Write;

use super::arithmetic::settled;
use super::book::RatedBook;
use super::program::{Gathering, Operation, Reading, Tally, Want};
use super::{BookColumn, Rater};
use crate::diagnostic::Place;
use crate::document::as_text;
use crate::figure::round;
use crate::input::{Key, Name};

/// Premiums that are nearer than this are the same.
const HALF_A_CENT: f64 = 0.005;
const CHANGE_PLACES: u8 = 12;

/// A sum that loses no digits, however many numbers go into it.
#[derive(Clone, Copy, Default)]
struct Sum {
    sum: f64,
    lost: f64,
}

impl Sum {
    #[inline]
    fn add(&mut self, number: f64) {
        let sum = self.sum + number;
        let taken = sum - self.sum;
        self.lost += (self.sum - (sum - taken)) + (number - taken);
        self.sum = sum;
    }

    fn total(self) -> f64 {
        settled(self.sum + self.lost)
    }
}

/// The premium of the rated policies in one edition.
pub struct Totals {
    pub premium: f64,
    /// Before the policies' own steps.
    pub by_coverage: Vec<f64>,
}

/// A whole book's results.
pub struct Summary {
    pub policies: usize,
    pub unrated: usize,
    pub editions: Vec<Totals>,
    /// The policies whose premium in some edition is nothing or less, or has a coverage's below nothing.
    pub free: Vec<usize>,
    /// With two editions, the policies whose premium rises and falls.
    pub rising: usize,
    pub falling: usize,
    /// And those with the largest and the smallest change.
    pub largest: Option<PolicyChange>,
    pub smallest: Option<PolicyChange>,
}

/// One policy's change, where 0.05 is a rise of 5%.
#[derive(Clone, Copy)]
pub struct PolicyChange {
    pub policy: usize,
    pub change: f64,
}

/// The change from one premium to another, if there is a first.
pub fn change(current: f64, proposed: f64) -> Option<f64> {
    (current > 0.0).then(|| round(proposed / current - 1.0, CHANGE_PLACES))
}

impl Summary {
    /// What to say of the policies with no premium, if there are any, and the line of the first.
    pub fn free_policies(&self, book: &RatedBook) -> Option<(String, u64)> {
        let first = *self.free.first()?;
        let count =
            if self.free.len() == 1 { "1 policy has".to_owned() } else { format!("{} policies have", self.free.len()) };
        let words = format!("{count} a premium of 0 or less, or a coverage's below 0, first `{}`", book.name(first));
        Some((words, book.ledger.lines[first]))
    }

    /// Adds up the policies in their order.
    pub fn of(book: &RatedBook, rater: &Rater) -> Self {
        let mut sums: Vec<Vec<Sum>> =
            rater.plans.iter().map(|plan| vec![Sum::default(); 1 + plan.coverage_tallies.len()]).collect();
        let mut summary = Self {
            policies: book.ledger.count(),
            unrated: book.unrated().len(),
            editions: Vec::new(),
            free: Vec::new(),
            rising: 0,
            falling: 0,
            largest: None,
            smallest: None,
        };
        for (policy, premiums) in (0..summary.policies).filter_map(|policy| Some((policy, book.premiums(policy)?))) {
            let tallies = book.ledger.tallies(policy);
            let mut is_free = false;
            for ((sums, plan), premium) in sums.iter_mut().zip(&rater.plans).zip(premiums) {
                sums[0].add(*premium);
                is_free |= *premium <= 0.0;
                for (sum, tally) in sums[1..].iter_mut().zip(&plan.coverage_tallies) {
                    sum.add(tallies[*tally]);
                    is_free |= tallies[*tally] < 0.0;
                }
            }
            summary.free.extend(is_free.then_some(policy));
            if let [current, proposed] = *premiums {
                summary.compare(policy, current, proposed);
            }
        }
        let totals = |sums: &Vec<Sum>| Totals {
            premium: sums[0].total(),
            by_coverage: sums[1..].iter().map(|it| it.total()).collect(),
        };
        let settle = |it: PolicyChange| PolicyChange { change: round(it.change, CHANGE_PLACES), ..it };
        let (largest, smallest) = (summary.largest.map(settle), summary.smallest.map(settle));
        Self { editions: sums.iter().map(totals).collect(), largest, smallest, ..summary }
    }

    #[inline]
    fn compare(&mut self, policy: usize, current: f64, proposed: f64) {
        self.rising += usize::from(proposed - current >= HALF_A_CENT);
        self.falling += usize::from(current - proposed >= HALF_A_CENT);
        if current > 0.0 {
            let own = PolicyChange { policy, change: proposed / current - 1.0 };
            self.largest = Some(self.largest.filter(|it| it.change >= own.change).unwrap_or(own));
            self.smallest = Some(self.smallest.filter(|it| it.change <= own.change).unwrap_or(own));
        }
    }

    /// The change in the whole book's premium.
    pub fn change(&self) -> Option<f64> {
        change(self.editions.first()?.premium, self.editions.get(1)?.premium)
    }
}

/// The book's own column of premiums, which a policy has once, or on each row in full, or on each row in part.
pub struct Against {
    pub column: String,
    /// The tallies of its sum, of what every row has, and of how many rows have a number.
    sum: usize,
    same: usize,
    filled: usize,
}

impl Rater<'_> {
    /// Has each policy keep a column of the book, to compare its premium with.
    pub fn keep(&mut self, name: &str, place: &Place) -> Against {
        let entry = self.columns.entry(Key::of(name));
        let column = entry.index();
        entry
            .or_insert_with(|| BookColumn { name: name.to_owned(), is_number: true, place: place.clone() })
            .is_number = true;
        let mut read =
            |want: Want| self.rows.add(Operation::Input(self.readings.insert_full(Reading { column, want }).0), name);
        let [number, is_blank] = [Want::Number, Want::IsBlank].map(&mut read);
        let [zero, one] = [0.0, 1.0].map(|it: f64| self.rows.add(Operation::Constant(it.to_bits()), name));
        let [part, is_filled] = [number, one]
            .map(|otherwise| self.rows.add(Operation::Choose { test: is_blank, then: zero, otherwise }, name));
        let mut tally =
            |gathering: Gathering, register: usize| self.tallies.insert_full(Tally { gathering, register }).0;
        Against {
            column: name.to_owned(),
            sum: tally(Gathering::Part, part),
            same: tally(Gathering::Same, number),
            filled: tally(Gathering::Sum, is_filled),
        }
    }
}

impl Against {
    /// The book's premium for a policy that is rated at `premium`. It has none where no cell holds a number.
    pub fn own(&self, book: &RatedBook, policy: usize, premium: Option<f64>) -> Option<f64> {
        let tallies = book.ledger.tallies(policy);
        let distance = |own: f64| premium.map_or(f64::NAN, |premium| (own - premium).abs());
        let own = if distance(tallies[self.same]) < distance(tallies[self.sum]) { self.same } else { self.sum };
        Some(settled(tallies[own])).filter(|own| !own.is_nan() && tallies[self.filled] > 0.0)
    }

    /// The rated policies whose premium is not the book's.
    pub fn differing(&self, book: &RatedBook) -> Vec<Difference> {
        let differing = |policy: usize| {
            let premium = settled(book.premiums(policy)?[0]);
            let own = self.own(book, policy, Some(premium));
            let difference = own.map(|own| round(premium - own, 6));
            difference.is_none_or(|it| it.abs() >= HALF_A_CENT).then_some(Difference {
                policy,
                premium,
                own,
                difference,
            })
        };
        (0..book.ledger.count()).filter_map(differing).collect()
    }
}

/// A policy's premium, beside the book's.
pub struct Difference {
    pub policy: usize,
    pub premium: f64,
    pub own: Option<f64>,
    pub difference: Option<f64>,
}

/// An amount with no places if it is whole, with two if it is in cents, and otherwise with all that it has.
pub fn amount(value: f64) -> String {
    let cents = (value * 100.0).round();
    match cents as i64 {
        _ if (cents / 100.0 - value).abs() > value.abs() * 1e-14 || cents.abs() > 1e15 => settled(value).to_string(),
        cents if cents % 100 == 0 => (cents / 100).to_string(),
        cents => format!("{}{}.{:02}", if cents < 0 { "-" } else { "" }, cents.abs() / 100, cents.abs() % 100),
    }
}

impl RatedBook {
    /// Writes a row for each policy. `coverages` are those of the first edition, where it names any.
    pub fn write_csv(
        &self,
        rater: &Rater,
        coverages: &[Name],
        against: Option<&Against>,
        to: impl Write,
    ) -> csv::Result<()> {
        let mut file = csv::Writer::from_writer(to);
        let mut unrated = self.unrated().peekable();
        let has_faults = unrated.len() > 0;
        let mut headings = vec!["policy".to_owned(), "premium".to_owned()];
        headings.extend(coverages.iter().map(|coverage| as_text(&coverage.typed)));
        if rater.plans.len() > 1 {
            headings.extend(["proposed_premium".to_owned(), "change".to_owned()]);
        }
        if against.is_some() {
            headings.extend(["book_premium".to_owned(), "difference".to_owned()]);
        }
        headings.extend(has_faults.then(|| "fault".to_owned()));
        file.write_record(&headings)?;
        for policy in 0..self.ledger.count() {
            let premiums = self.premiums(policy);
            let premium = premiums.map(|premiums| premiums[0]);
            let mut cells = vec![as_text(&self.name(policy)), premium.map(amount).unwrap_or_default()];
            let tallies = rater.plans[0].coverage_tallies.iter().take(coverages.len());
            cells.extend(
                tallies.map(|tally| premium.map(|_| amount(self.ledger.tallies(policy)[*tally])).unwrap_or_default()),
            );
            if rater.plans.len() > 1 {
                cells.push(premiums.map(|premiums| amount(premiums[1])).unwrap_or_default());
                cells.push(premiums.and_then(|it| change(it[0], it[1])).map(|it| it.to_string()).unwrap_or_default());
            }
            if let Some(against) = against {
                let own = against.own(self, policy, premium);
                cells.push(own.map(amount).unwrap_or_default());
                cells.push(premium.zip(own).map(|(premium, own)| amount(round(premium - own, 6))).unwrap_or_default());
            }
            if has_faults {
                cells.push(unrated.next_if(|it| it.policy == policy).map(|it| as_text(it.fault)).unwrap_or_default());
            }
            file.write_record(&cells)?;
        }
        Ok(file.flush()?)
    }
}
