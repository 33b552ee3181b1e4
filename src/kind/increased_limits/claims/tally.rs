//! Reading a file of claims into counts, whose size does not depend on the file's.

use std::collections::BTreeMap;

use crate::actuarial::fitting::layers::{Counts, Layers, Occurrence};
use crate::diagnostic::Diagnostic;
use crate::input::{Column, Fate, Fault, Header, Holds, Lookup, Need, Reader, Records, Row, Wanted};

/// The fifth lag takes in all later ones.
pub const LAGS: usize = 5;
/// The weights by limit come from the second, third and fourth latest accident years.
const RECENT: std::ops::RangeInclusive<i16> = 1..=3;
/// What may stand for a table that is not known.
const UNKNOWN: [&str; 7] = ["", "unknown", "composite", "composite-rated", "crr", "excess", "umbrella"];
const UNLIMITED: [&str; 3] = ["unlimited", "no limit", "inf"];
/// What becomes of a row with a loss of 0.
pub const UNPAID: Fate = Fate::LeftOut("no payment");

/// The columns that give an occurrence's size.
pub struct Sizes {
    loss: Column,
    limit: Option<Column>,
    attachment: Option<Column>,
    count: Option<Column>,
}

impl Sizes {
    /// The loss, the limit, the attachment point and the count.
    pub fn wanted() -> [Wanted; 4] {
        let optional = |names: &[&str]| Wanted::new(Holds::Amounts, Need::Optional, names);
        [
            Wanted::new(Holds::Amounts, Need::Required, &["loss"]).or(&["losses", "loss amount", "paid loss"]),
            optional(&["limit", "policy limit"])
                .or(&[
                    "limits",
                    "policy limits",
                    "occurrence limit",
                    "per occurrence limit",
                    "occ limit",
                    "limit of liability",
                ])
                .suspecting(&["limit", "lim", "lmt", "cap", "capped", "censored", "csl"]),
            // A deductible is not read as one, because a loss can be given before it or after it.
            optional(&["attachment", "attachment point"]).suspecting(&[
                "attachment",
                "attach",
                "deductible",
                "ded",
                "sir",
                "retention",
                "underlying",
                "excess",
                "xs",
            ]),
            optional(&["count"])
                .or(&["counts", "claim count", "occurrence count", "number of claims", "number of occurrences"])
                .suspecting(&["count", "cnt", "n", "occurrences", "claims", "freq", "frequency", "weight"]),
        ]
    }

    pub fn take(header: &mut Header, reader: &mut Reader) -> Option<Self> {
        let [loss, limit, attachment, count] = Self::wanted().map(|wanted| header.take(&wanted, reader));
        Some(Self { loss: loss?, limit, attachment, count })
    }

    /// The most that the policy pays.
    #[inline]
    fn limit(&self, row: &Row) -> Result<f64, Fault> {
        let is_unlimited = |column: &Column| UNLIMITED.iter().any(|word| row.text(column).eq_ignore_ascii_case(word));
        match row.amount(self.limit.as_ref()) {
            Err(_) if self.limit.as_ref().is_some_and(is_unlimited) => Ok(f64::INFINITY),
            limit => Ok(limit?.unwrap_or(f64::INFINITY)),
        }
    }

    /// The row's occurrence, at the price level at which it was paid. A blank limit is none.
    pub fn read(&self, row: &Row) -> Result<Occurrence, Fault> {
        let (paid, limit) = (row.required(&self.loss)?, self.limit(row)?);
        let attachment = row.amount(self.attachment.as_ref())?.unwrap_or(0.0);
        if paid > limit {
            return Err(Fault(format!("the loss, {paid}, is more than the limit, {limit}: give what the policy paid")));
        }
        Ok(Occurrence {
            loss: paid + attachment,
            attachment,
            top: limit + attachment,
            count: self.count.as_ref().map_or(Ok(1.0), |count| row.required(count))?,
        })
    }
}

/// Says how many rows had no payment, and so are no paid occurrence.
pub fn report_unpaid(rows: u64, records: &Records, reader: &mut Reader) {
    if rows > 0 {
        reader.report(
            Diagnostic::warning(format!("rows with a loss of 0 are not paid occurrences, and are left out: {rows}"))
                .at(&records.place),
        );
    }
}

/// The years and limits of a review. Years are fiscal, and named for their ends.
pub struct Frame {
    pub layers: Layers,
    pub last_month: i8,
    pub accident_years: std::ops::RangeInclusive<i16>,
    pub first_payment_year: i16,
    /// One for each accident year.
    pub trend_factors: Vec<f64>,
    /// Those that have weights, rising.
    pub limits: Vec<f64>,
    pub basic_limit: f64,
}

impl Frame {
    /// The lags in which an accident year's payments could have been seen.
    pub fn visible_lags(&self, year: i16) -> std::ops::RangeInclusive<usize> {
        (self.first_payment_year - year + 1).max(1) as usize..=(self.accident_years.end() - year + 1) as usize
    }
}

/// What some occurrences add to a table.
#[derive(Clone)]
pub struct Tally {
    pub by_layer: Counts,
    pub occurrences: f64,
    /// Those from the ground up, by accident year and then by lag.
    pub by_year: Vec<Vec<f64>>,
    /// Recent ones from the ground up, by policy limit.
    pub by_limit: Vec<AtLimit>,
}

#[derive(Clone, Copy, Default)]
pub struct AtLimit {
    pub occurrences: f64,
    pub basic_limit_losses: f64,
}

impl Tally {
    pub fn new(frame: &Frame) -> Self {
        let years = frame.trend_factors.len();
        Self {
            by_layer: Counts::new(&frame.layers),
            occurrences: 0.0,
            by_year: vec![vec![0.0; years]; years],
            by_limit: vec![AtLimit::default(); frame.limits.len()],
        }
    }

    pub fn absorb(&mut self, other: &Self, share: f64) {
        self.by_layer.absorb(&other.by_layer, share);
        self.occurrences += share * other.occurrences;
        self.by_year
            .iter_mut()
            .flatten()
            .zip(other.by_year.iter().flatten())
            .for_each(|(own, other)| *own += share * other);
        for (own, other) in self.by_limit.iter_mut().zip(&other.by_limit) {
            *own = AtLimit {
                occurrences: own.occurrences + share * other.occurrences,
                basic_limit_losses: own.basic_limit_losses + share * other.basic_limit_losses,
            };
        }
    }
}

/// All that Bayes' rule looks at in an occurrence whose table is not known.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Likeness {
    pub lag: usize,
    pub layer: usize,
    pub is_censored: bool,
}

pub struct Tallies {
    /// By table, then lag.
    pub known: Vec<Vec<Tally>>,
    pub unknown: BTreeMap<Likeness, Tally>,
}

/// `tables` are the names that each may go by.
pub fn read(records: &Records, frame: &Frame, tables: Vec<Vec<&str>>, reader: &mut Reader) -> Option<Tallies> {
    let label = |need: Need, names: &[&str]| Wanted::new(Holds::Labels, need, names);
    let (accident, lag) = (label(Need::Required, &["accident_year", "accident date"]), label(Need::Optional, &["lag"]));
    let timing = label(Need::Required, &["lag", "payment_year", "payment date"]);
    let table = label(if tables.len() == 1 { Need::Optional } else { Need::Required }, &["table"]);
    let mut header =
        records.header(&[&Sizes::wanted()[..], &[accident.clone(), timing.clone(), table.clone()]].concat(), reader)?;
    let (has_lags, sizes) = (header.has(&lag), Sizes::take(&mut header, reader));
    let [accident, timing, table] = [accident, timing, table].map(|wanted| header.take(&wanted, reader));
    let (sizes, accident, timing) = (sizes?, accident?, timing?);
    if table.is_none() && tables.len() > 1 {
        return None;
    }
    let mut known = vec![vec![Tally::new(frame); LAGS]; tables.len()];
    let mut unknown = vec![None; LAGS * 2 * (frame.layers.bounds().len() + 1)];
    let mut tables = Lookup::new("a table of the filing, or blank", tables.into_iter().chain([UNKNOWN.to_vec()]));
    // A limit that the manual lacks counts with the nearest that it has.
    let between: Vec<f64> = frame.limits.windows(2).map(|pair| (pair[0] * pair[1]).sqrt()).collect();
    let mut unpaid: u64 = 0;
    let take = |row: &Row| -> Result<Fate, Fault> {
        let (paid, year): (Occurrence, i16) = (sizes.read(row)?, row.year(&accident, frame.last_month)?);
        if !frame.accident_years.contains(&year) {
            return Err(row.is_not(
                &accident,
                &format!("in the fiscal years {} to {}", frame.accident_years.start(), frame.accident_years.end()),
            ));
        }
        let lag: f64 =
            if has_lags { row.required(&timing)? } else { f64::from(row.year(&timing, frame.last_month)? - year + 1) };
        let lag = Some(lag as usize)
            .filter(|whole| *whole as f64 == lag && frame.visible_lags(year).contains(whole))
            .ok_or_else(|| row.is_not(&timing, "within the experience's dates of payment"))?;
        let table = table.as_ref().map_or(Ok(0), |column| tables.find(row, column))?;
        if paid.loss == paid.attachment {
            unpaid += 1;
            return Ok(UNPAID);
        }
        let (position, group): (usize, usize) = ((year - frame.accident_years.start()) as usize, lag.min(LAGS) - 1);
        let trend = frame.trend_factors[position];
        let trended =
            Occurrence { loss: paid.loss * trend, attachment: paid.attachment * trend, top: paid.top * trend, ..paid };
        let layer = frame.layers.reach(trended.loss);
        let tally = match known.get_mut(table) {
            Some(by_lag) => &mut by_lag[group],
            None => unknown[(layer * LAGS + group) * 2 + usize::from(paid.loss == paid.top)]
                .get_or_insert_with(|| Tally::new(frame)),
        };
        tally.by_layer.add(trended, layer, &frame.layers);
        tally.occurrences += paid.count;
        if paid.attachment == 0.0 {
            tally.by_year[position][lag - 1] += paid.count;
            if RECENT.contains(&(frame.accident_years.end() - year)) {
                let at: &mut AtLimit = &mut tally.by_limit[between.partition_point(|middle| *middle < paid.top)];
                *at = AtLimit {
                    occurrences: at.occurrences + paid.count,
                    basic_limit_losses: at.basic_limit_losses + paid.count * trended.loss.min(frame.basic_limit),
                };
            }
        }
        Ok(Fate::Used)
    };
    records.all(&header, take, reader)?;
    report_unpaid(unpaid, records, reader);
    let likeness = |at: usize| Likeness { lag: at / 2 % LAGS, layer: at / 2 / LAGS, is_censored: at % 2 == 1 };
    Some(Tallies {
        known,
        unknown: unknown.into_iter().enumerate().filter_map(|(at, tally)| Some((likeness(at), tally?))).collect(),
    })
}
