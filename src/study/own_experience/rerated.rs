//! Premium at current rates, by rating past exposures with the current manual.

use std::collections::BTreeMap;

use jiff::civil::Date;

use crate::diagnostic::Diagnostic;
use crate::figure::{Figure, Format, round};
use crate::input::{Holds, Key, Need, Node, Read, Reader, Records, Typed, Wanted, YearEnd};
use crate::manual::edition::Edition;
use crate::manual::rating::{Keeping, Measure, OnFault, RatedRows, Rater};

/// One policy's term, as its first row gives it.
struct Term {
    year: f64,
    earned: f64,
}

/// Each year's premium in some of a manual's coverages, with their share of what the policies' own steps add.
pub fn premiums(
    records: &Records,
    edition: &Edition,
    coverages: &[usize],
    reader: &mut Reader,
) -> Option<BTreeMap<Date, Figure>> {
    let has = |name: &str| records.has_columns(&[Wanted::new(Holds::Labels, Need::Required, &[name])]);
    let year = if has("year_ending") { "year_ending" } else { "year" };
    let measures = [
        Measure::Label(Typed::parse(&format!("risk.{year}"), &records.place, reader)?),
        Measure::Number(Typed::parse(if has("earned") { "risk.earned" } else { "1" }, &records.place, reader)?),
    ];
    let rater =
        reader.aside(|reader| Rater::new(&[edition], Keeping { by_coverage: true, measures: &measures }, reader))?;
    let mut binding = rater.bind(records, reader)?;
    binding.term = binding.columns.get(&Key::of(year)).map(|bound| bound.column.clone());
    let mut terms: Vec<Term> = Vec::new();
    let mut odd_line = None;
    let see = |rows: &RatedRows| {
        for (row, policy) in rows.policies.iter().enumerate() {
            let &[year, earned] = rater.measures(rows.results(row)) else { continue };
            match policy.and_then(|policy| terms.get(policy as usize)) {
                Some(term) if term.earned == earned => {}
                None if earned >= 0.0 => terms.push(Term { year, earned }),
                _ => odd_line = odd_line.or(Some(rows.lines[row])),
            }
        }
    };
    let rated = rater.rate(records, &binding, OnFault::PolicyIsUnrated, see, reader)?;
    if let Some(line) = odd_line {
        let error =
            Diagnostic::error("`earned` must be a number, 0 or more, and the same on all of a policy's rows in a year");
        return reader.fail(
            error.at(&records.place_of_line(line)).hint("give the share of the policy's term that the year earned"),
        );
    }
    if let Some(first) = rated.unrated().next() {
        let error = Diagnostic::error(format!("a past exposure cannot be rated: {}", first.fault));
        let hint =
            format!("there are {} such policies, without which the premium would be too low", rated.unrated().len());
        return reader.fail(error.at(&records.place_of_line(first.line)).hint(hint));
    }
    let mut endings: foldhash::HashMap<u64, Date> = foldhash::HashMap::default();
    let mut sums: BTreeMap<Date, f64> = BTreeMap::new();
    for (policy, Term { year, earned }) in terms.into_iter().enumerate() {
        let ending = match endings.get(&year.to_bits()) {
            Some(ending) => *ending,
            None => YearEnd::read(
                &Node::scalar(rater.words(year), records.place_of_line(rated.ledger.lines[policy])),
                reader,
            )?,
        };
        endings.insert(year.to_bits(), ending);
        let within = |coverage: Option<usize>| rater.premium_within(rated.ledger.tallies(policy), 0, coverage);
        let own: f64 = coverages.iter().map(|coverage| within(Some(*coverage))).sum();
        let share = if within(None) == 0.0 {
            coverages.len() as f64 / edition.coverages.len() as f64
        } else {
            own / within(None)
        };
        *sums.entry(ending).or_default() += rated.premiums(policy)?[0] * share * earned;
    }
    let figure = |(ending, sum): (Date, f64)| {
        (ending, records.result(&format!("premium.{ending}"), round(sum, 0), Format::WHOLE))
    };
    Some(sums.into_iter().map(figure).collect())
}
