//! `ratefile rate`. Each expected premium was worked out apart, in decimal arithmetic.

use serde_json::json;

use crate::support::*;

const AUTO: &str = "inputs/manuals/personal-auto";

/// A folder with the manual `m` and the book `book.csv`.
pub fn manual(rest: &str, book: &str) -> Scratch {
    let scratch = Scratch::empty();
    scratch.write("m/manual.yaml", format!("format: 1\nname: Test Manual\n{rest}\n")).write("book.csv", book);
    scratch
}

fn rate(scratch: &Scratch, more: &[&str]) -> Run {
    scratch.run(&[&["rate", "m", "book.csv"], more].concat())
}

/// The column `premium` of the output, in which an unrated policy has nothing.
fn premiums(scratch: &Scratch) -> Vec<String> {
    let run = rate(scratch, &["-o", "out.csv"]);
    assert!(run.status < 2, "{}", run.err);
    scratch.read("out.csv").lines().skip(1).map(|line| line.split(',').nth(1).unwrap().to_owned()).collect()
}

/// Werner and Modlin, Basic Ratemaking, 5th edition, chapter 2.
#[test]
fn the_textbooks_homeowners_policy_comes_to_501_dollars() {
    let scratch = manual(
        r#"constants: {base_rate: 500, new_home: 20%, claims_free: 10%, multi_policy: 7%, fee: 50}
tables:
  amount: {keys: [amount], data: "amount,factor\n200000,1.00\n215000,1.04", interpolate: {key: amount}}
  territory: {keys: [territory], data: "territory,factor\n3,1.00\n4,1.10"}
  protection: {keys: [protection], across: construction, data: "protection_from,protection_to,Frame,Masonry\n1,6,1,1\n7,7,1.15,1.10"}
  deductible: {keys: [deductible], data: "deductible,factor\n$500,0.95\n\"$1,000\",0.85"}
  jewelry: {keys: [jewelry], data: "jewelry,charge\n5000,35"}
  liability: {keys: [liability], data: "liability,charge\n300000/1000,25"}
steps:
  - {name: Base, start: base_rate * amount, round: 2}
  - {name: Territory, times: territory, round: 2}
  - {name: Protection, times: protection, round: 2}
  - {name: Deductible, times: deductible, round: 2}
  - {name: Credits, times: "1 - if(risk.new_home, new_home, 0) - if(risk.claims_free, claims_free, 0)", round: 2}
  - {name: Multi-policy, times: 1 - multi_policy, when: risk.multi_policy = "Y", round: 2}
  - {name: Options, plus: jewelry + liability + fee, round: 0}"#,
        "amount,territory,protection,construction,deductible,new_home,claims_free,multi_policy,jewelry,liability
215000,4,7,Frame,1000,Y,Y,N,5000,300000/1000",
    );
    assert_eq!(premiums(&scratch), ["501"]);
    assert_has(&rate(&scratch, &["--policy", "1"]).exits(0).out, &["559.13", "391.39", "does not apply", "Premium: "]);
}

#[test]
fn workers_compensation_gathers_a_policys_classes_wherever_they_stand() {
    let scratch = Scratch::new();
    let folder = "inputs/manuals/workers-compensation";
    let run = scratch.run(&["rate", folder, &format!("{folder}/policies.csv"), "-o", "out.csv"]).exits(0);
    assert_eq!(run.err, "");
    assert_eq!(scratch.read("out.csv"), "policy,premium\nW-1,117693\nW-2,280\nW-3,4919\nW-4,1200\n");
}

#[test]
fn personal_auto_is_rated_at_two_editions() {
    let scratch = Scratch::new();
    let [current, book, proposed] = ["current", "policies.csv", "proposed"].map(|name| format!("{AUTO}/{name}"));
    let both = ["rate", &current, &book, "--proposed", &proposed];
    let report = scratch.run(&[&both[..], &["--json", "-o", "out.csv"]].concat()).exits(0).json();
    let totals = ["policies", "unrated", "premium", "proposed_premium"].map(|name| report[name].clone());
    assert_eq!(totals, [3, 0, 3419 + 859 + 2558, 3540 + 829 + 2673].map(|it| json!(it)));
    for (name, change) in [("maximum_change", 2673.0 / 2558.0), ("minimum_change", 829.0 / 859.0)] {
        assert!((report[name].as_f64().unwrap() + 1.0 - change).abs() < 1e-9, "{report}");
    }
    let headings = "policy,premium,bodily_injury,property_damage,comprehensive,collision,proposed_premium,change\n";
    assert_has(&scratch.read("out.csv"), &[headings, "\nA-2,859,520,314,0,0,829,-0.0349"]);
    let worksheet = scratch.run(&[&both[..], &["--policy", "A-3", "-o", "a.pdf"]].concat()).exits(0).out;
    assert_has(&worksheet, &["All others", "Current premium: $2,558", "Proposed premium: $2,673"]);
    assert!(std::fs::read(scratch.path("a.pdf")).unwrap().starts_with(b"%PDF"));
    scratch.run(&[&both[..], &["--policy", "A-9"]].concat()).refused(&["A-9"]);
}

#[test]
fn the_starter_rates_prints_and_passes_check() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "manual", "m"]).exits(0);
    scratch.write("book.csv", scratch.read("m/policies.csv"));
    assert_eq!(premiums(&scratch), ["665", "1025", "2413"]);
    assert_eq!(scratch.run(&["check", "m", "--strict"]).exits(0).err, "");
    assert_eq!(scratch.read("m/manual.schema.json"), scratch.run(&["schema", "manual"]).out);
    let example = scratch.read("m/manual.yaml");
    let page = std::fs::read_to_string(repository().join("docs/manuals.md")).unwrap();
    assert!(page.contains(&example[example.find("format: 1").unwrap()..]), "docs/manuals.md has another example");
}

#[test]
fn an_exact_half_cent_goes_up() {
    // In binary, each of these products falls just short of its half.
    let steps = "steps: [{name: Start, start: risk.rate}, {name: Factor, times: risk.factor, round: 2}]";
    let scratch = manual(steps, "rate,factor\n1.005,1\n100.3,1.15\n2.675,1\n64.1,0.05\n-1.005,1");
    assert_eq!(premiums(&scratch), ["1.01", "115.35", "2.68", "3.21", "-1.01"]);
}

#[test]
fn keys_match_as_a_reader_would_match_them() {
    let scratch = manual(
        "tables:\n  t:\n    keys: [k]\n    data: |\n      k,        value\n      \"$1,000\", 1\n      01,       2\n      1,        3
      A+,       4\n      A,        5\n      None,     6\n      N/A,      7\nsteps: [{name: Start, start: t}]",
        "policy,k\na,1000\nb,01\nc,1\nd,a+\ne,A\nf,None\ng,N/A\nh,A-\ni,",
    );
    assert_eq!(premiums(&scratch), ["1", "2", "3", "4", "5", "6", "7", "", ""]);
}

#[test]
fn an_amount_is_interpolated_and_has_a_rule_beyond_the_table() {
    for (rule, expected) in [
        ("", ["", "1.333", ""]),
        (", below: lowest, above: highest", ["1", "1.333", "2"]),
        (", below: extend, above: extend", ["0.667", "1.333", "2.833"]),
        (", each_additional: {per: 10, add: 0.1}", ["", "1.333", "2.25"]),
        (", each_additional: {per: 10, add: 0.1, part: whole}", ["", "1.333", "2.30"]),
        (", each_additional: {per: 10, add: 0.1, part: ignored}", ["", "1.333", "2.20"]),
    ] {
        let table = format!("{{keys: [a], data: \"a,f\\n20,1\\n50,2\", interpolate: {{key: a, round: 3{rule}}}}}");
        let scratch = manual(&format!("tables: {{t: {table}}}\nsteps: [{{name: S, start: t}}]"), "a\n10\n30\n75");
        assert_eq!(premiums(&scratch), expected, "{rule}");
    }
}

const ZONES: &str = r#"tables:
  zone: {keys: [zone], data: "zone,rate\n01,100\n02,200"}
  pool: {keys: [pool], data: "pool,charge\nDeep,30"}
steps:
  - {name: Base, start: zone}
  - {name: Pool, plus: pool, when: not(isblank(risk.pool))}
policy_steps: [{name: Fee, plus: risk.fee}]"#;

#[test]
fn a_row_that_fits_no_table_row_leaves_its_whole_policy_unrated() {
    let scratch = manual(ZONES, "policy,zone,pool,fee\nA,01,,5\nB,02,Deep,5\nA,2,,5\nC,01,,5\nC,01,,6\n");
    let run = rate(&scratch, &["--json"]).exits(1);
    assert_has(&run.err, &["`A`", "`zone` is `2`", "table `zone`", "may be `02`", "book.csv:4", "`C`", "`fee`"]);
    assert_eq!(
        ["policies", "unrated", "premium"].map(|name| run.json()[name].clone()),
        [3, 2, 235].map(|it| json!(it))
    );
    assert_has(&rate(&scratch, &["--policy", "A"]).exits(1).out, &["cannot be rated", "`zone` is `2`"]);
}

#[test]
fn against_lists_each_policy_that_differs_from_the_book() {
    let scratch = manual(ZONES, "policy,zone,pool,fee,charged\nA,01,,5,105\nB,02,,5,204\nC,01,,5,205\nC,01,,5,205\n");
    let run = rate(&scratch, &["--against", "charged"]).exits(1);
    assert_has(&run.out, &["| B ", "2 premiums agree", "1 differs"]);
    scratch.edit("book.csv", "204", "205");
    rate(&scratch, &["--against", "charged"]).exits(0);
    rate(&scratch, &["--against", "billed"]).refused(&["billed"]);
    rate(&scratch, &["-o", "book.csv"]).refused(&["the book itself"]);
}

#[test]
fn what_is_wrong_with_a_manual_is_found_with_its_line_before_any_policy_is_rated() {
    let sound =
        "tables:\n  age:\n    keys: [age]\n    ranges: [age]\n    data: |\n      age,factor\n      0-4,1\n      5-9,2
steps:\n  - {name: Base, start: 100}\n  - {name: Age, times: age}";
    for (from, to, status, words) in [
        ("5-9", "4-9", 2, "overlap"),
        ("times: age", "times: ages", 2, "nothing is called `ages`"),
        ("start: 100", "times: 100", 2, "before any `start`"),
        ("times: age", "times: age, plus: 1", 2, "does two things"),
        ("5-9,2", "5-9,2x", 2, "a number"),
        ("5-9", "6-9", 0, "gap in `age`"),
    ] {
        let scratch = manual(sound, "age\n3");
        let place = scratch.edit("m/manual.yaml", from, to);
        assert_has(&rate(&scratch, &[]).exits(status).err, &[&place, words]);
    }
    let scratch = manual(&sound.replace("times: age", "round: 0"), "age\n3");
    assert_has(&rate(&scratch, &[]).exits(0).err, &["no step uses the table `age`", "manual.yaml:4:"]);
    assert_has(&scratch.run(&["check", "m", "--strict"]).exits(1).out, &["unused-in-manual"]);
}

/// The file is long enough to be cut among the cores, and has each thing that takes a stretch off the quick path.
#[test]
fn a_large_book_gives_the_same_on_any_number_of_cores() {
    let mut book = String::from("A title\n\npolicy,zone,pool,fee,note\n");
    let mut expected = 5 * 30_000;
    for row in 0..90_000 {
        let (zone, rate) = [("01", 100), ("02", 200), ("\"02\"", 200), (" 01 ", 100)][row % 7 % 4];
        let note = if row == 70_000 { "\"two\nlines, quoted\"" } else { "plain words" };
        book += &format!("P{},{zone},,5,{note}\r\n{}", row * 7 % 30_000, if row == 41_000 { "\r\n" } else { "" });
        expected += rate;
    }
    let scratch = manual(ZONES, &(book + "Q,03,,5,\r\n"));
    let on = |cores: &str| {
        let mut command = scratch.command(&["rate", "m", "book.csv", "--json", "-o", "out.csv"]);
        (command.env("RAYON_NUM_THREADS", cores).output().unwrap(), scratch.read("out.csv"))
    };
    let one = on("1");
    let report: serde_json::Value = serde_json::from_slice(&one.0.stdout).unwrap();
    assert_eq!([&report["policies"], &report["premium"], &report["faults"][0]["line"]], [30_001, expected, 90_006]);
    assert!(on("2") == one && on("7") == one);
}

#[test]
fn a_step_sees_every_coverage_as_it_was_before_that_step() {
    let steps = "steps: [{name: S, start: 100}, {name: Cap, times: 'min(1, 150 / (premium.a + premium.b))', round: 0}]";
    assert_eq!(premiums(&manual(&format!("coverages: [a, b]\n{steps}"), "policy\nP")), ["150"]);
}

#[test]
fn the_row_for_all_others_takes_nothing_in_silence_that_was_meant_for_another() {
    let table = "k,v\\n2%,1\\n0.5%,2\\n02134,3\\nYes,4\\n10-14,5\\nTotal,15\\nPool,Incl.\\nOther,9";
    let tables = format!("tables: {{t: {{keys: [k], others: Other, no_charge: Incl., data: \"{table}\"}}}}");
    let book = "policy,k\na,2.00%\nb,.5%\nc,2134\nd,Y\ne,12\nf,#N/A\ng,Total\nh,Pool\ni,5%";
    let scratch = manual(&format!("{tables}\nsteps: [{{name: S, start: t}}]"), book);
    assert_eq!(premiums(&scratch), ["1", "2", "9", "9", "9", "", "15", "0", "9"]);
    assert_has(&rate(&scratch, &[]).err, &["row `02134`", "row `Yes`", "row `10-14`", "premium of 0 or less"]);
}

#[test]
fn a_heading_or_a_name_that_may_mislead_is_raised() {
    for (data, step, status, words) in [
        ("hull\\n2", "times: t", 0, "other coverages too"),
        ("Credit (%)\\n5", "times: t", 0, "a bare 5"),
        ("factor\\n2", "times: t, when: coverage = \"hul\"", 2, "no coverage `hul`"),
    ] {
        let steps = format!("steps: [{{name: B, start: 100}}, {{name: S, {step}}}]");
        let scratch =
            manual(&format!("coverages: [hull, crew]\ntables: {{t: {{data: \"{data}\"}}}}\n{steps}"), "policy\nP");
        assert_has(&rate(&scratch, &[]).exits(status).err, &[words]);
    }
}
