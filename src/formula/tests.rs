//! Formulas against hand calculations, against each other's two ways of running, and under damage.

use std::rc::Rc;

use super::number::Number;
use super::*;
use crate::figure::{Figure, Record};

/// `a` to `d`, the text `group`, and the columns `t.x` and `t.y`.
struct Sample<'a, N> {
    formula: &'a Formula,
    numbers: [N; 4],
}

impl<N: Number> Scope for Sample<'_, N> {
    type Number = N;

    fn value(&mut self, name: NameId, _: isize) -> Result<Value<N>, Stop> {
        match self.formula.names[name].parts.join(".").as_str() {
            "group" => Ok(Value::Text(Text::words("Office"))),
            "year" => Ok(Value::Text(Text { words: "2021".into(), number: Some(2021.0) })),
            "nothing" => Ok(Value::Blank),
            name => "abcd".find(name).map(|at| Value::Number(self.numbers[at])).ok_or(Stop::Unanswered),
        }
    }

    fn is_by_row(&self, _: NameId) -> bool {
        false
    }

    fn has_row(&self, _: isize) -> bool {
        false
    }

    fn look_up(&mut self, name: NameId, row: &Text) -> Result<Value<N>, Stop> {
        let column = self.column(name)?.ok_or(Stop::Unanswered)?;
        let position = column.numbers.iter().position(|label| *label == row.number);
        Ok(position.map_or(Value::Blank, |position| column.values[position].clone()))
    }

    fn column(&mut self, name: NameId) -> Result<Option<Rc<Column<N>>>, Stop> {
        let [a, b, c, d] = self.numbers.map(Value::Number);
        let (rows, values) = match self.formula.names[name].parts.join(".").as_str() {
            "t.x" => ("123", vec![a, b, c]),
            "t.y" => ("123", vec![d, Value::Blank, b]),
            "u.x" => ("321", vec![c, b, a]),
            "v.x" => ("124", vec![a, b, c]),
            _ => return Ok(None),
        };
        Ok(Some(Rc::new(Column {
            rows: rows.chars().map(String::from).collect(),
            numbers: rows.chars().map(|row| row.to_digit(10).map(f64::from)).collect(),
            values,
        })))
    }
}

fn outcome<N: Number>(formula: &Formula, numbers: [f64; 4]) -> Result<String, Stop> {
    let mut sample = Sample { formula, numbers: numbers.map(N::constant) };
    Ok(match formula.run(&mut sample, &mut Aggregates::default())? {
        Value::Number(number) => (number.value() + 0.0).to_string(),
        Value::Text(text) => text.words.to_string(),
        _ => "blank".to_owned(),
    })
}

/// The outcome, which must be the same traced and plain.
fn both(formula: &Formula, numbers: [f64; 4]) -> Result<String, Stop> {
    let (traced, _) = Record::capture(|| outcome::<Figure>(formula, numbers));
    assert_eq!(traced, outcome::<f64>(formula, numbers), "{} with {numbers:?}", formula.text());
    traced
}

fn run(text: &str) -> Result<String, Mistake> {
    both(&Formula::parse(text)?, [2.0, 3.0, 0.0, -1.5]).map_err(|stop| match stop {
        Stop::Wrong(mistake) | Stop::Undefined(mistake) => *mistake,
        Stop::Unanswered => panic!("{text}"),
    })
}

#[test]
fn gives_what_a_spreadsheet_gives() {
    for (text, expected) in [
        ("=1 + 2 * 3 - 4 / 8", "6.5"),
        ("(1 + 2) * 3", "9"),
        ("10 - 2 - 3", "5"),
        ("-a ^ 2", "4"),
        ("0 - a ^ 2", "-4"),
        ("2 ^ 3 ^ 2", "64"),
        ("a ^ -1", "0.5"),
        ("5.9%", "0.059"),
        ("1e3 + .5 + 2.5E-1", "1000.75"),
        ("0.1 + 0.2 = 0.3", "1"),
        ("1 - 0.7 - 0.3", "0"),
        ("(a < b) + (a >= b) * 10 + (a <> b)", "2"),
        ("IF(c = 0, 7, a / c)", "7"),
        ("if(a>1,100,200)", "100"),
        ("if(group = \"office\", a, b)", "2"),
        ("if(a > b, \"up\", \"say \"\"no\"\"\")", "say \"no\""),
        ("if(year >= 2020, year - 2000, 0)", "21"),
        ("and(a > 1, b > 5) + or(a > 1, b > 5) * 2 + not(c) * 4", "6"),
        ("a > 1 and not b > 5 or false", "1"),
        ("min(a, b, d) + max(t.x)", "1.5"),
        ("sum(t.x, 10) / count(t.y)", "7.5"),
        ("average(t.y)", "0.75"),
        ("sumproduct(t.x, t.y)", "-3"),
        ("sumproduct(t.x, u.x)", "13"),
        ("sum(if(t.x > 0, 6 / t.x, 0))", "5"),
        ("product(1 + t.x)", "12"),
        ("sum((t.x - max(t.x)) ^ 2)", "10"),
        ("slope(2 * t.x + 1, t.x) + intercept(t.x + 4, t.x)", "6"),
        ("round(1.005, 2)", "1.01"),
        ("round(-2.5)", "-3"),
        ("round(1250, -2)", "1300"),
        ("floor(d) * 10 + ceiling(d)", "-21"),
        ("floor(0.3 / 0.1)", "3"),
        ("ceiling(101, 25)", "125"),
        ("abs(d) + sqrt(16) + ln(exp(2)) + power(a, b)", "15.5"),
        ("years(43647, edate(43647, 18))", "1.5"),
        ("years(2025-01-01, 7/1/2027) + year(date(year, 12, 32))", "2024.5"),
        ("2025-07-01 - 2025-06-01 + 2025-7", "2048"),
        ("median(t.x) + median(t.x, 9) + stdev(1, 2, 3)", "5.5"),
        ("sum(min(t.x, 2.5)) + sumproduct(t.x, max(t.x, 2.5))", "18.5"),
        ("min(max(t.x, 1), 5)", "3"),
        ("t[a].x + u[b - a].x", "5"),
        ("min(nothing, 25%)", "blank"),
        ("average(nothing, a, b)", "2.5"),
        ("nothing + 1", "blank"),
        ("if(isblank(nothing), 1, 2) + if(nothing = \"\", 10, 20)", "11"),
        ("previous(a, 9)", "9"),
        ("a \u{d7} b \u{2212} 1", "5"),
    ] {
        assert_eq!(run(text).as_deref(), Ok(expected), "{text}");
    }
}

#[test]
fn a_mistake_points_at_its_part() {
    let deep = format!("{}1{}", "(".repeat(150), ")".repeat(150));
    for (text, part, message) in [
        ("a / c", "c", "division by zero"),
        ("sum(a / t.x)", "t.x", "in the row `3`"),
        ("ln(d)", "ln(d)", "no value for -1.5"),
        ("1 / (10 ^ 999)", "(10 ^ 999)", "no value"),
        ("avrage(t.x)", "avrage", "no function"),
        ("a * (b + 1", "(", "not closed"),
        ("a b", "b", "an operator"),
        ("a +", "", "ends too soon"),
        ("a == b", "==", "cannot stand"),
        ("1 < a < 3", "<", "follows another"),
        ("a / 1,000", "1,000", "comma"),
        ("max(a, 1,000)", "1,000", "comma"),
        ("round(a, 1, 2)", "round(a, 1, 2)", "from 1 to 2 arguments, and has 3"),
        ("years(year, 2025-01-01)", "year", "a date is needed"),
        ("2025-02-30", "2025-02-30", "no date"),
        ("2021_paid", "2021_paid", "not a number"),
        ("group * 2", "group", "is the text"),
        ("a / sum(a)", "sum(a)", "no whole column"),
        ("sumproduct(t.x, v.x)", "v.x", "only one has `3`"),
        (&deep, "(", "limit of 100"),
        (&"1+".repeat(1001), "1+", "limit of 2000"),
    ] {
        let mistake = run(text).expect_err(text);
        assert_eq!(&text[mistake.span.clone()], part, "{text}");
        assert!(mistake.message.contains(message), "{text}: {}", mistake.message);
    }
}

#[test]
fn what_can_be_read_two_ways_is_doubted() {
    let doubts = |text| Formula::parse(text).unwrap().doubts.len();
    assert_eq!(["-a ^ 2", "a ^ b ^ c", "min(a, 250,500)"].map(doubts), [1; 3]);
    assert_eq!(["(-a) ^ 2", "(a ^ b) ^ c", "-(a ^ 2)", "max(0,100)", "min(50, 100)"].map(doubts), [0; 5]);
}

#[test]
fn prints_with_the_brackets_that_it_needs() {
    for (text, expected) in [
        ("((a)) / (b + (c * 5%))", "a / [b + c \u{d7} 5%]"),
        ("a - (b - c) - d", "a - [b - c] - d"),
        ("(-a) ^ 2 * -b", "[-a] ^ 2 \u{d7} [-b]"),
        ("sum(x) / sumproduct(x, 1 + y)", "sum of x / sum of [x \u{d7} [1 + y]]"),
        ("2 * if(a >= 1, b, min(c, d))", "2 \u{d7} [b if a \u{2265} 1; otherwise min[c, d]]"),
        ("previous(a, 1) * b", "[previous a, or else 1] \u{d7} b"),
    ] {
        let formula = Formula::parse(text).unwrap();
        let words = |part| match part {
            Part::Words(words) => words,
            Part::Name(name) => formula.names[name].parts.join("."),
        };
        assert_eq!(formula.printed().into_iter().map(words).collect::<String>(), expected);
    }
}

fn random_formula(random: &mut fastrand::Rng, depth: u8) -> String {
    const LEAVES: [&str; 11] = ["a", "b", "c", "d", "0", "1", "2.5", "15%", "year", "nothing", "(group = \"x\")"];
    const SHAPES: &str = "# + #|# - #|# * #|# / #|(#) ^ 2|-#|(#)|(# < #)|(# = #)|(# >= #)|if(#, #, #)|if(# > #, #, #)|\
        and(#, #)|or(#, #)|not(#)|min(#, #)|max(#, t.x)|sum(#, #, #)|average(t.y, #)|sum(t.x * #)|product(#, #)|\
        sumproduct(t.x, t.y + #)|round(#, 2)|round(#, #)|floor(#)|ceiling(#, #)|abs(#)|sqrt(#)|exp(#)|ln(#)|\
        power(#, #)|slope(t.x, u.x * #)|edate(40000 + #, #)|years(2020-01-01, 45000 + #)|median(t.x, #)|\
        stdev(t.x * #)|year(date(2020, #, #))|t[round(#)].x|sum(min(t.x, #))";
    if depth == 0 {
        return random.choice(LEAVES).unwrap().to_owned();
    }
    let mut pieces = random.choice(SHAPES.split('|').collect::<Vec<_>>()).unwrap().split('#');
    let first = pieces.next().unwrap().to_owned();
    pieces.fold(first, |text, piece| {
        let depth = random.u8(..depth);
        text + &random_formula(random, depth) + piece
    })
}

fn rounds() -> usize {
    5000 * std::env::var("RATEFILE_FUZZ").map_or(1, |times| times.parse().unwrap())
}

#[test]
fn random_formulas_agree_traced_and_plain() {
    let mut random = fastrand::Rng::with_seed(15);
    let mut numbers = 0;
    for _ in 0..rounds() {
        let formula = Formula::parse(&random_formula(&mut random, 5)).unwrap();
        let inputs = [(); 4].map(|()| f64::from(random.i16(-40..400)) / f64::from(random.u8(1..9)));
        numbers += usize::from(both(&formula, inputs).is_ok_and(|outcome| outcome != "blank"));
    }
    assert!(numbers > rounds() / 3, "only {numbers} had a value");
}

#[test]
fn damaged_formulas_are_refused_or_run_and_never_panic() {
    let scraps: Vec<&str> =
        "( ) [ ] , . \" % - ^ = < e E+ 0 ,000 \u{e9} \u{130} \u{2212} \u{a0} \n \0 not and t[ ].x previous( 1e308"
            .split(' ')
            .collect();
    let mut random = fastrand::Rng::with_seed(16);
    let mut refused = 0;
    for _ in 0..rounds() {
        let mut pieces: Vec<String> = random_formula(&mut random, 4).chars().map(String::from).collect();
        for _ in 0..random.u8(1..4) {
            let at = random.usize(..pieces.len());
            let scrap = random.choice(&scraps).unwrap().repeat(*random.choice(&[0, 1, 1, 1, 2, 150]).unwrap());
            pieces[at] = if random.bool() { scrap } else { scrap + &pieces[at] };
        }
        let text = pieces.concat();
        let mistakes = match Formula::parse(&text) {
            Err(mistake) => vec![mistake],
            Ok(formula) => {
                assert!(!formula.printed().is_empty());
                match Record::capture(|| outcome::<Figure>(&formula, [2.0, 3.0, 0.0, -1.5])).0 {
                    Err(Stop::Wrong(mistake) | Stop::Undefined(mistake)) => vec![*mistake],
                    _ => formula.doubts,
                }
            }
        };
        refused += mistakes.len();
        assert!(mistakes.into_iter().all(|mistake| Formula::tidied(&text).get(mistake.span).is_some()), "{text}");
    }
    assert!(refused > rounds() / 3);
}
