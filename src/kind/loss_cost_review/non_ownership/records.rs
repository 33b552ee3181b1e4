//! Reading policy records, and fitting frequency and severity to them.

use std::collections::BTreeMap;

use crate::actuarial::fitting::glm::{self, Group, Model, Sums};
use crate::diagnostic::Diagnostic;
use crate::input::{Column, Fate, Fault, Holds, Lookup, Need, Reader, Records, Row, Wanted, every};

const LABELS: [&str; 2] = ["state", "accident_year"];
const AMOUNTS: [&str; 4] = ["employees", "policy_years", "occurrences", "losses"];

/// What the records that are alike have in common.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Profile {
    pub year: i16,
    pub state: usize,
    pub employees: u32,
}

#[derive(Clone, Copy, Default)]
pub struct Experience {
    /// Occurrences over policy years.
    pub frequency: Sums,
    /// Losses over occurrences.
    pub severity: Sums,
}

pub type Book = BTreeMap<Profile, Experience>;

pub fn read(records: &Records, states: Vec<Vec<&str>>, reader: &mut Reader) -> Option<Book> {
    let labels = LABELS.map(|name| Wanted::new(Holds::Labels, Need::Required, &[name]));
    let wanted = [&labels[..], &AMOUNTS.map(|name| Wanted::new(Holds::Amounts, Need::Required, &[name]))].concat();
    let mut header = records.header(&wanted, reader)?;
    let [state, year, employees, policy_years, occurrences, losses]: [Column; 6] =
        every(wanted.iter().map(|column| header.take(column, reader)))?.try_into().ok()?;
    let (mut states, last_month): (Lookup, i8) = (Lookup::new("among the `states`", states), reader.year_end.month());
    let mut book: foldhash::HashMap<Profile, Experience> = foldhash::HashMap::default();
    let take = |row: &Row| -> Result<Fate, Fault> {
        let count: f64 = row.required(&employees)?;
        let count: u32 = Some(count as u32)
            .filter(|whole| f64::from(*whole) == count)
            .ok_or_else(|| row.is_not(&employees, "a whole number"))?;
        let profile: Profile =
            Profile { year: row.year(&year, last_month)?, state: states.find(row, &state)?, employees: count };
        let exposure: f64 = Some(row.required(&policy_years)?)
            .filter(|years| *years > 0.0)
            .ok_or_else(|| row.is_not(&policy_years, "above 0"))?;
        let (occurrences, losses): (f64, f64) = (row.required(&occurrences)?, row.required(&losses)?);
        if (occurrences > 0.0) != (losses > 0.0) {
            return Err(Fault("the row has occurrences and no losses, or losses and no occurrences".to_owned()));
        }
        let experience: &mut Experience = book.entry(profile).or_default();
        experience.frequency += Sums::of(exposure, occurrences);
        experience.severity += if occurrences > 0.0 { Sums::of(occurrences, losses) } else { Sums::default() };
        Ok(Fate::Used)
    };
    records.all(&header, take, reader)?;
    Some(book.into_iter().collect())
}

/// One coefficient of a model.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Term {
    Constant,
    /// The control for a year, against the first.
    Year(i16),
    Employees,
    OneEmployee,
    NoEmployees,
    StateLossCost,
}

impl Term {
    pub fn name(self) -> String {
        match self {
            Self::Constant => "Constant".to_owned(),
            Self::Year(year) => format!("Accident year {year}"),
            Self::Employees => "Log of employees".to_owned(),
            Self::OneEmployee => "One employee".to_owned(),
            Self::NoEmployees => "No employees".to_owned(),
            Self::StateLossCost => "Log of state loss cost".to_owned(),
        }
    }

    fn at(self, profile: Profile, loss_costs: &[f64]) -> f64 {
        let flag = |holds: bool| f64::from(u8::from(holds));
        match self {
            Self::Constant => 1.0,
            Self::Year(year) => flag(profile.year == year),
            Self::Employees => libm::log(f64::from(profile.employees.max(1))),
            Self::OneEmployee => flag(profile.employees == 1),
            Self::NoEmployees => flag(profile.employees == 0),
            Self::StateLossCost => libm::log(loss_costs[profile.state]),
        }
    }
}

pub struct Regression {
    pub terms: Vec<Term>,
    pub model: Model,
}

pub struct Models<'a> {
    pub frequency: Regression,
    pub severity: Regression,
    loss_costs: &'a [f64],
}

impl<'a> Models<'a> {
    /// Fits the records of the years before `until`. `loss_costs` has one for each state.
    pub fn fit(book: &Book, until: i16, loss_costs: &'a [f64]) -> Result<Self, Diagnostic> {
        let used = || book.iter().filter(|(profile, _)| profile.year < until);
        let mut years: Vec<i16> = used().map(|(profile, _)| profile.year).collect();
        years.dedup();
        let controls = || std::iter::once(Term::Constant).chain(years.iter().skip(1).map(|year| Term::Year(*year)));
        let flags = [Term::OneEmployee, Term::NoEmployees]
            .into_iter()
            .filter(|flag| used().any(|(profile, _)| flag.at(*profile, loss_costs) > 0.0));
        let groups = |terms: &[Term], alike: fn(Profile) -> Profile, part: fn(&Experience) -> Sums| -> Vec<Group> {
            let mut sums: BTreeMap<Profile, Sums> = BTreeMap::new();
            used()
                .filter(|(_, it)| part(it).records > 0.0)
                .for_each(|(profile, it)| *sums.entry(alike(*profile)).or_default() += part(it));
            sums.into_iter()
                .map(|(profile, sums)| Group {
                    predictors: terms.iter().map(|term| term.at(profile, loss_costs)).collect(),
                    sums,
                })
                .collect()
        };
        let scope = if until == i16::MAX { String::new() } else { format!(" to the years before {until}") };
        let failed = |what: &str, failure| {
            Diagnostic::error(format!("{what} cannot be fitted{scope}, because {failure}"))
                .hint("every year, and every flag, needs occurrences")
        };
        let terms: Vec<Term> = controls().chain([Term::Employees]).chain(flags).collect();
        let model = glm::negative_binomial(&groups(&terms, |it| Profile { state: 0, ..it }, |it| it.frequency))
            .map_err(|failure| failed("frequency", failure))?;
        let frequency = Regression { terms, model };
        let terms: Vec<Term> = controls().chain([Term::StateLossCost]).collect();
        let model = glm::gamma(&groups(&terms, |it| Profile { employees: 0, ..it }, |it| it.severity))
            .map_err(|failure| failed("severity", failure))?;
        Ok(Self { frequency, severity: Regression { terms, model }, loss_costs })
    }

    /// The loss for a policy year, at the level of the first accident year.
    pub fn loss(&self, profile: Profile) -> f64 {
        let profile = Profile { year: 0, ..profile };
        let predict = |it: &Regression| {
            it.model.predict(&it.terms.iter().map(|term| term.at(profile, self.loss_costs)).collect::<Vec<f64>>())
        };
        predict(&self.frequency) * predict(&self.severity)
    }
}
