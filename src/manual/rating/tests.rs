//! Random manuals, rated three ways: on plain numbers, traced, and in exact fractions by code that shares nothing with those.

use std::fmt::Write;

use fastrand::Rng;

use super::*;
use crate::figure::Record;
use crate::input::{Files, Node, Read, Records};

const MANUALS: u64 = 250;
const POLICIES: usize = 6;
const COVERAGES: [&str; 3] = ["fire", "wind", "theft"];
const ZONES: [&str; 3] = ["01", "1", "A+"];

/// A fraction in its lowest terms.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Exact(i128, i128);

fn divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { divisor(b, a % b) }
}

impl Exact {
    fn new(above: i128, below: i128) -> Self {
        Self(above / divisor(above, below), below / divisor(above, below))
    }

    fn plus(self, other: Self) -> Self {
        Self::new(self.0 * other.1 + other.0 * self.1, self.1 * other.1)
    }

    fn minus(self, other: Self) -> Self {
        self.plus(Self(-other.0, other.1))
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.0 * other.0, self.1 * other.1)
    }

    fn is_under(self, other: Self) -> bool {
        self.minus(other).0 < 0
    }

    /// Half away from zero. `halves` counts the exact ones.
    fn round(self, places: u32, halves: &mut usize) -> Self {
        let scaled = self.times(Self(10i128.pow(places), 1));
        *halves += usize::from(scaled.1 == 2);
        Self::new((2 * scaled.0.abs() + scaled.1) / (2 * scaled.1) * scaled.0.signum(), 10i128.pow(places))
    }

    fn value(self) -> f64 {
        self.0 as f64 / self.1 as f64
    }
}

/// Most are round enough for products to land on a half.
fn factor(random: &mut Rng) -> Exact {
    let step = [1, 5, 25, 50, 50, 100, 250][random.usize(..7)];
    Exact::new(random.i128(500 / step..2000 / step) * step, 1000)
}

#[derive(Clone, Copy)]
enum Operand {
    Zone,
    Age,
    Amount,
    Credit,
    Difference,
    Exposure,
}

struct RandomStep {
    action: &'static str,
    operand: Operand,
    round: Option<u32>,
    over_age: Option<i128>,
    only: Option<usize>,
}

struct Risk {
    policy: usize,
    zone: usize,
    age: i128,
    amount: i128,
    exposure: Exact,
}

struct Manual {
    bases: [Exact; 3],
    zones: [[Exact; 3]; 3],
    ages: [Exact; 3],
    /// At 100, 130 and 200.
    amounts: [Exact; 3],
    each_additional: Exact,
    credit: Exact,
    steps: Vec<RandomStep>,
    policy_factor: Exact,
    minimum: Exact,
}

impl Manual {
    fn draw(random: &mut Rng) -> Self {
        use Operand::*;
        let step = |position: usize| RandomStep {
            action: ["times", "times", "times", "times", "plus", "at_least", "at_most"][random.usize(..7)],
            operand: [Zone, Age, Amount, Credit, Difference, Exposure][random.usize(..6)],
            // No more than three factors go unrounded, so that the exact result has no more digits than can be trusted.
            round: (position % 3 == 2 || random.bool()).then(|| random.u32(..4)),
            over_age: (position % 3 != 2 && random.u8(..4) == 0).then(|| random.i128(0..20)),
            only: (position % 3 != 2 && random.u8(..4) == 0).then(|| random.usize(..3)),
        };
        let steps = (0..9).map(step).collect();
        let three = |random: &mut Rng| [(); 3].map(|()| factor(random));
        Self {
            bases: [(); 3].map(|()| Exact::new(random.i128(2000..90_000), [1, 10, 100][random.usize(1..3)])),
            zones: [(); 3].map(|()| three(random)),
            ages: three(random),
            amounts: three(random),
            each_additional: Exact::new(random.i128(1..50), 1000),
            credit: Exact::new(random.i128(1..40), 200),
            steps,
            policy_factor: factor(random),
            minimum: Exact(random.i128(0..900), 1),
        }
    }

    fn yaml(&self) -> String {
        let cells = |values: &[Exact]| values.iter().map(|it| it.value().to_string()).collect::<Vec<_>>().join(",");
        let rows = |labels: [&str; 3], values: [&[Exact]; 3]| {
            labels.iter().zip(values).map(|(label, values)| format!("\\n{label},{}", cells(values))).collect::<String>()
        };
        let single = |labels, values: &[Exact; 3]| rows(labels, values.each_ref().map(std::slice::from_ref));
        let mut text = format!(
            "format: 1\nname: Random\ncoverages: [fire, wind, theft]\nconstants: {{credit: {}%}}\ntables:
  base: {{data: \"fire,wind,theft\\n{}\"}}
  zone: {{keys: [zone], data: \"zone,fire,wind,theft{}\"}}
  age: {{keys: [age], ranges: [age], data: \"age,factor{}\"}}
  amount: {{keys: [amount], data: \"amount,factor{}\",
    interpolate: {{key: amount, round: 3, each_additional: {{per: 20, add: {}}}}}}}
policy_steps:\n  - {{name: Factor, times: {}, round: 2}}\n  - {{name: Minimum, at_least: {}}}
steps:\n  - {{name: Base, start: base}}\n",
            self.credit.times(Exact(100, 1)).value(),
            cells(&self.bases),
            rows(ZONES, self.zones.each_ref().map(|row| &row[..])),
            single(["0-4", "5 to 11", "12+"], &self.ages),
            single(["100", "130", "200"], &self.amounts),
            self.each_additional.value(),
            self.policy_factor.value(),
            self.minimum.value(),
        );
        for RandomStep { action, operand, round, over_age, only } in &self.steps {
            let formula = ["zone", "age", "amount", "1 - credit", "1000 + zone - 999.5", "risk.exposure"];
            let scale = if *action == "times" { "1" } else { "410" };
            write!(text, "  - {{name: Step, {action}: {scale} * ({})", formula[*operand as usize]).unwrap();
            text.extend(round.map(|places| format!(", round: {places}")));
            text.extend(over_age.map(|age| format!(", when: risk.age > {age}")));
            text.extend(only.map(|coverage| format!(", coverages: [{}]", COVERAGES[coverage])));
            text += "}\n";
        }
        text
    }

    fn operand(&self, operand: Operand, risk: &Risk, coverage: usize, halves: &mut usize) -> Exact {
        let [low, middle, high] = self.amounts;
        let between = |from: Exact, to: Exact, start, end| {
            from.plus(to.minus(from).times(Exact::new(risk.amount - start, end - start)))
        };
        match operand {
            Operand::Zone => self.zones[risk.zone][coverage],
            Operand::Age => self.ages[usize::from(risk.age >= 5) + usize::from(risk.age >= 12)],
            Operand::Amount if risk.amount <= 130 => between(low, middle, 100, 130).round(3, halves),
            Operand::Amount if risk.amount <= 200 => between(middle, high, 130, 200).round(3, halves),
            Operand::Amount => between(high, high.plus(self.each_additional), 200, 220).round(3, halves),
            Operand::Credit => Exact(1, 1).minus(self.credit),
            Operand::Difference => self.zones[risk.zone][coverage].plus(Exact(1, 2)),
            Operand::Exposure => risk.exposure,
        }
    }

    fn coverage_premium(&self, risk: &Risk, coverage: usize, halves: &mut usize) -> Exact {
        let mut premium = self.bases[coverage];
        let applies = |step: &&RandomStep| {
            step.only.is_none_or(|only| only == coverage) && step.over_age.is_none_or(|age| risk.age > age)
        };
        for step in self.steps.iter().filter(applies) {
            let operand = self.operand(step.operand, risk, coverage, halves);
            let amount = operand.times(Exact(410, 1));
            premium = match step.action {
                "times" => premium.times(operand),
                "plus" => premium.plus(amount),
                bound if (bound == "at_least") == premium.is_under(amount) => amount,
                _ => premium,
            };
            premium = step.round.map_or(premium, |places| premium.round(places, halves));
        }
        premium
    }

    fn premium(&self, book: &[Risk], policy: usize, halves: &mut usize) -> Exact {
        let mut sum = Exact(0, 1);
        for risk in book.iter().filter(|risk| risk.policy == policy) {
            sum = (0..3).fold(sum, |sum, coverage| sum.plus(self.coverage_premium(risk, coverage, halves)));
        }
        let premium = sum.times(self.policy_factor).round(2, halves);
        if premium.is_under(self.minimum) { self.minimum } else { premium }
    }
}

/// Each policy's premium on plain numbers, and traced.
fn rated(manual: &str, book: &str) -> Vec<[f64; 2]> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("manual.yaml"), manual).unwrap();
    let mut reader = Reader::new(Files::unconfined(), Vec::new());
    let mut rate = || {
        let edition = Edition::open_alone(folder.path(), None, &mut reader)?;
        let rater = Rater::new(&[&edition], Keeping::default(), &mut reader)?;
        let book = Records::read(&Node::scalar(book, Place::File("book".into())), &mut reader)?;
        let bound = rater.bind(&book, &mut reader)?;
        let plain = rater.rate(&book, &bound, OnFault::PolicyIsUnrated, |_| {}, &mut reader)?;
        let both = |policy: usize| {
            let worksheet = Worksheet::new(&rater, &[&edition], &book, &bound, &format!("P{policy}"), &mut reader)?;
            Some([plain.premiums(policy)?[0], worksheet.ratings[0].premium.as_ref().ok()?.figure.value()])
        };
        (0..POLICIES).map(both).collect()
    };
    let (premiums, _) = Record::capture(&mut rate);
    reader.finish(premiums).unwrap_or_else(|error| panic!("{error}\n{manual}")).0
}

#[test]
fn plain_traced_and_exact_premiums_are_equal() {
    let mut halves = 0;
    let manuals = MANUALS * std::env::var("RATEFILE_FUZZ").map_or(1, |times| times.parse().unwrap());
    for seed in 0..manuals {
        let random = &mut Rng::with_seed(seed);
        let manual = Manual::draw(random);
        let risk = |row: usize| Risk {
            policy: if row < POLICIES { row } else { random.usize(..POLICIES) },
            zone: random.usize(..3),
            age: random.i128(0..20),
            amount: random.i128(100..260),
            exposure: Exact::new(random.i128(1..12), 4),
        };
        let book: Vec<Risk> = (0..2 * POLICIES).map(risk).collect();
        let line =
            |it: &Risk| format!("P{},{},{},{},{}\n", it.policy, ZONES[it.zone], it.age, it.amount, it.exposure.value());
        let lines = book.iter().map(line).fold("policy,zone,age,amount,exposure\n".to_owned(), |all, line| all + &line);
        for (policy, premiums) in rated(&manual.yaml(), &lines).into_iter().enumerate() {
            let exact = manual.premium(&book, policy, &mut halves).value();
            assert_eq!(premiums, [exact; 2], "seed {seed}, policy {policy}:\n{}\n{lines}", manual.yaml());
        }
    }
    assert!(halves as u64 > 10 * manuals, "only {halves} exact halves were met");
}
