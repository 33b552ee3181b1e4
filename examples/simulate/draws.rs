//! Seeded draws of claims, policies and employers.

use std::error::Error;
use std::io::Write;

use fastrand::Rng;
use ratefile::Filing;

const SEED: u64 = 2019;
pub const TABLES: [&str; 5] = ["light-and-medium", "heavy", "extra-heavy", "zone-rated", "all-other"];
const EXCESS_SHARE: f64 = 0.06;
const COMPOSITE_SHARE: f64 = 0.15;

pub type Done = Result<(), Box<dyn Error>>;

/// The position at which a point from 0 to 1 falls among some weights.
pub fn pick(point: f64, weights: impl Iterator<Item = f64> + Clone) -> usize {
    let mut left: f64 = point * weights.clone().sum::<f64>();
    let passed = weights.clone().take_while(|weight| {
        left -= weight;
        left >= 0.0
    });
    passed.count().min(weights.count() - 1)
}

pub fn exponential(random: &mut Rng) -> f64 {
    -libm::log(1.0 - random.f64())
}

/// One exponential of one table's curve.
struct Source {
    table: usize,
    mean: f64,
    /// Its share of all occurrences.
    share: f64,
    /// Its stretch of the table's weights.
    weights: std::ops::Range<f64>,
}

/// Claims from the curves, lags and limits of the Idaho example, in its years of accident and payment.
///
/// The larger components tend to be paid later, up to the fifth lag, after which sizes are alike as the
/// method assumes. The lags together keep the table's curve.
pub fn claims(rows: usize, tables: &[&str], out: &mut impl Write) -> Done {
    let idaho: Filing = Filing::load(concat!(env!("CARGO_MANIFEST_DIR"), "/inputs/idaho-increased-limits"))?;
    let figure = |id: String| idaho.figure(&id).ok_or(format!("the example has no figure {id}"));
    let limits: [f64; 8] = [1e5, 3e5, 5e5, 7.5e5, 1e6, 2e6, 3e6, 5e6];
    let (mut sources, mut lags, mut sold): (Vec<Source>, Vec<Vec<f64>>, Vec<Vec<f64>>) = Default::default();
    for (table, key) in tables.iter().enumerate() {
        let (volume, mut below): (f64, f64) = (figure(format!("nbara.{key}.nbara"))?, 0.0);
        for [mean, weight] in (1..).map_while(|row| {
            Some([
                idaho.figure(&format!("curves.{row}.{key}-mean"))?,
                idaho.figure(&format!("curves.{row}.{key}-weight"))?,
            ])
        }) {
            sources.push(Source { table, mean, share: volume * weight, weights: below..below + weight });
            below += weight;
        }
        let ratios: Vec<f64> =
            (1..40).map(|lag: usize| figure(format!("lag-ratios.r{}.{key}", lag.min(3)))).collect::<Result<_, _>>()?;
        lags.push(
            ratios.iter().scan(1.0, |share: &mut f64, ratio| Some(std::mem::replace(share, *share * ratio))).collect(),
        );
        sold.push(
            limits.iter().map(|limit| figure(format!("changes-{key}.{limit}.weight"))).collect::<Result<_, _>>()?,
        );
    }
    let (mut random, mut written): (Rng, usize) = (Rng::with_seed(SEED), 0);
    writeln!(out, "table,accident_year,lag,loss,limit,attachment")?;
    while written < rows {
        let year: usize = 2010 + pick(random.f64(), (0..8).map(|year| 1.0 + 0.04 * f64::from(year)));
        let trend: f64 = libm::pow(1.05, 2020.25 - year as f64);
        let attachment: f64 =
            if random.f64() < EXCESS_SHARE { [3e5, 5e5, 1e6, 1e6, 2e6][random.usize(..5)] } else { 0.0 };
        // An exponential that has passed an attachment point starts afresh.
        let reported = |source: &Source| {
            if attachment > 0.0 { source.share * libm::exp(-attachment * trend / source.mean) } else { source.share }
        };
        let source: &Source = &sources[pick(random.f64(), sources.iter().map(reported))];
        let rank: f64 = if random.f64() < 0.6 {
            source.weights.start + random.f64() * (source.weights.end - source.weights.start)
        } else {
            random.f64()
        };
        let lag: usize = match 1 + pick(rank, lags[source.table].iter().copied()) {
            early @ ..5 => early,
            _ => 5 + pick(random.f64(), lags[source.table][4..].iter().copied()),
        };
        let limit: f64 = if attachment > 0.0 {
            [5e6, 1e7, 2.5e7][random.usize(..3)]
        } else {
            limits[pick(random.f64(), sold[source.table].iter().copied())]
        };
        let loss: f64 = (source.mean * exponential(&mut random) / trend).round().clamp(1.0, limit);
        let table: &str = if attachment > 0.0 || random.f64() < COMPOSITE_SHARE { "" } else { tables[source.table] };
        if (2013..=2017).contains(&(year + lag - 1)) {
            writeln!(out, "{table},{year},{lag},{loss},{limit},{attachment}")?;
            written += 1;
        }
    }
    Ok(())
}

/// Policies for the adoption example, with a row for each coverage.
pub fn policies(rows: usize, out: &mut impl Write) -> Done {
    const TERRITORIES: [u8; 19] =
        [101, 103, 104, 105, 108, 109, 112, 113, 114, 115, 116, 117, 118, 119, 120, 121, 122, 123, 124];
    let (mut random, mut written): (Rng, usize) = (Rng::with_seed(SEED), 0);
    writeln!(out, "policy,territory,class,coverage,exposure")?;
    for policy in 100_001.. {
        let territory: u8 = TERRITORIES[random.usize(..19).min(random.usize(..30))];
        let class: &str = ["Service", "Retail", "Commercial"][pick(random.f64(), [5.0, 2.0, 3.0].into_iter())];
        let autos: f64 = (2.5 * exponential(&mut random)).ceil().max(1.0);
        for coverage in
            ["liability", "comprehensive", "collision"].iter().take(1 + pick(random.f64(), [3.0, 1.0, 6.0].into_iter()))
        {
            if written == rows {
                return Ok(());
            }
            writeln!(out, "CA{policy},{territory},{class},{coverage},{autos}")?;
            written += 1;
        }
    }
    Ok(())
}

/// Non-ownership records in three states, whose private passenger loss costs are 150, 300 and 600.
pub fn employers(rows: usize, out: &mut impl Write) -> Done {
    let mut random: Rng = Rng::with_seed(SEED);
    writeln!(out, "state,accident_year,employees,policy_years,occurrences,losses")?;
    for _ in 0..rows {
        let (state, year): (usize, u16) = (random.usize(..3), random.u16(2012..=2016));
        let employees: f64 = libm::exp(1.9 * exponential(&mut random) + random.f64() - 0.4).floor().min(5000.0);
        let policy_years: f64 = [0.5, 1.0, 1.0, 2.0][random.usize(..4)];
        let size: f64 = if employees > 1.0 { libm::pow(employees, 0.7) } else { [4.0, 1.9][employees as usize] };
        let proneness: f64 = (exponential(&mut random) + exponential(&mut random)) / 2.0;
        let mut time: f64 = 0.02 * size * proneness * policy_years;
        let (mut occurrences, mut losses): (u32, f64) = (0, 0.0);
        loop {
            time -= exponential(&mut random);
            if time < 0.0 {
                break;
            }
            occurrences += 1;
            losses +=
                (900.0 * libm::pow(150.0 * f64::from(1 << state), 0.4) * exponential(&mut random)).ceil().min(1e5);
        }
        writeln!(
            out,
            "{},{year},{employees},{policy_years},{occurrences},{losses}",
            ["Lowland", "Minnesota", "Upland"][state]
        )?;
    }
    Ok(())
}
