//! Seeded draws of homeowners policies, in force and in past years with their losses.

use std::io::Write;

use fastrand::Rng;

use crate::draws::{Done, exponential, pick};

const SEED: u64 = 2027;
const HEADINGS: &str = "zip,protection_class,construction,coverage_a,deductible,wind_deductible,age,roof_age,roof_type,tier,\
                        prior_claims,liability_limit,alarm,pool,water_backup,years_insured";
/// Each row of the history stands for so many house years.
const HOUSE_YEARS: f64 = 5.0;

/// A home, and how its true costs compare with the usual ones.
struct Home {
    cells: String,
    water: f64,
    other: f64,
}

fn home(random: &mut Rng) -> Home {
    let mut level = |weights: &[f64]| pick(random.f64(), weights.iter().copied());
    let zip = level(&[1.0; 24]);
    let [protection, masonry, deductible, wind] =
        [&[1.0, 3.0, 5.0, 5.0, 4.0, 3.0, 2.0, 1.0, 1.0][..], &[3.0, 1.0], &[2.0, 5.0, 2.0], &[4.0, 1.0]]
            .map(&mut level);
    let [roof, tier, claims, limit] =
        [&[8.0, 1.0, 1.0][..], &[2.0, 3.0, 3.0, 2.0, 1.0], &[16.0, 3.0, 1.0], &[2.0, 5.0, 2.0]].map(&mut level);
    let [alarm, pool, backup] = [&[5.0, 3.0, 2.0][..], &[8.0, 1.0], &[5.0, 3.0, 1.0]].map(&mut level);
    let amount = 180 + 5 * (exponential(random) * 18.0 + exponential(random) * 14.0).min(150.0) as u32;
    let age = (exponential(random) * 32.0).min(110.0) as u32;
    let cells = [
        format!("001{:02}", zip + 1),
        (protection + 2).to_string(),
        ["Frame", "Masonry"][masonry].to_owned(),
        format!("{amount}000"),
        ["500", "1000", "2500"][deductible].to_owned(),
        ["None", "2%"][wind].to_owned(),
        age.to_string(),
        random.u32(0..=age.min(26)).to_string(),
        ["Shingle", "Metal", "Tile"][roof].to_owned(),
        ["A", "B", "C", "D", "E"][tier].to_owned(),
        claims.to_string(),
        ["100000", "300000", "500000"][limit].to_owned(),
        ["None", "Local", "Central"][alarm].to_owned(),
        ["No", "Yes"][pool].to_owned(),
        ["0", "5000", "10000"][backup].to_owned(),
        random.u32(0..12).to_string(),
    ];
    let common = f64::from(amount) / 340.0
        * [0.75, 0.9, 1.0, 1.2, 1.45][tier]
        * [1.0, 1.3, 1.7][claims]
        * (0.7 + f64::from(age.min(45)) / 80.0);
    Home {
        cells: cells.join(","),
        water: common * [0.85, 1.0, 1.0, 1.3, 1.05, 0.9][zip / 4],
        other: common * (0.8 + protection as f64 / 18.0),
    }
}

/// The policies in force.
pub fn policies(rows: usize, out: &mut impl Write) -> Done {
    let random = &mut Rng::with_seed(SEED);
    writeln!(out, "policy,{HEADINGS},channel")?;
    for number in 1..=rows {
        writeln!(
            out,
            "H{number:05},{},{}",
            home(random).cells,
            ["Agency", "Agency", "Direct", "Broker"][random.usize(..4)]
        )?;
    }
    Ok(())
}

/// So many rows for each of five years, with their claims and their losses apart from wind and liability.
pub fn history(rows: usize, out: &mut impl Write) -> Done {
    let random = &mut Rng::with_seed(SEED + 1);
    writeln!(out, "year,{HEADINGS},exposure,claims,losses,water_claims,water_losses")?;
    for year in (2021..=2025).flat_map(|year| std::iter::repeat_n(year, rows)) {
        let Home { cells, water, other } = home(random);
        let mut draw = |frequency: f64, severity: f64| {
            let mut time = 0.0;
            let arrivals = std::iter::from_fn(|| {
                time += exponential(random);
                (time < frequency * HOUSE_YEARS).then(|| severity * (0.5 + exponential(random) / 2.0))
            });
            arrivals.fold((0, 0.0), |(claims, losses), loss| (claims + 1, losses + loss.round()))
        };
        let ((water_claims, water_losses), (claims, losses)) =
            (draw(0.04 * water, 8000.0), draw(0.03 * other, 11_000.0));
        writeln!(
            out,
            "{year},{cells},{HOUSE_YEARS},{},{},{water_claims},{water_losses}",
            claims + water_claims,
            losses + water_losses
        )?;
    }
    Ok(())
}
