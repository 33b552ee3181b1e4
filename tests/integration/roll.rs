//! Rolling a filing forward.

use std::path::Path;

use ratefile::Filing;

use crate::loss_cost_review::MINNESOTA;
use crate::support::*;

/// The keys of the dates that describe a review's data.
const DATES_OF_DATA: [&str; 7] =
    ["evaluated", "through", "accidents_from", "payments_from", "year_ending", "pivot", "valuation_date"];

fn a_year_later(text: &str) -> Option<String> {
    let year = text.trim().get(..4)?.parse::<u32>().ok().filter(|year| (1980..2100).contains(year))?;
    Some(text.replacen(&year.to_string(), &(year + 1).to_string(), 1))
}

/// A simulated next year of a file: its periods are a year later, and its aggregates and some losses have grown.
fn renewed(text: &str, separator: char, growth: f64) -> String {
    let mut headings: Vec<String> = Vec::new();
    let cell = |heading: &str, cell: &str| {
        let is_period = ["year", "origin", "quarter", "through"].iter().any(|word| heading.contains(word))
            || heading == "average_date";
        let grows = ["aggregate_loss_cost", "wind_losses", "total_losses", "injury", "damage"]
            .iter()
            .any(|word| heading.contains(word));
        match cell.trim().replace([',', '"'], "").parse::<f64>() {
            _ if is_period => a_year_later(cell),
            Ok(amount) if grows && amount > 5000.0 => Some(format!(" {} ", (amount * growth).round())),
            _ => None,
        }
    };
    let line = |line: &str| {
        let mut is_quoted = false;
        let parts = |c: char| {
            is_quoted ^= c == '"';
            c == separator && !is_quoted
        };
        let cells: Vec<&str> = line.split(parts).collect();
        if cells.len() < 2 || line.contains(": ") {
            headings.clear();
            let date = line.split_once(": ").filter(|(key, _)| DATES_OF_DATA.contains(&key.trim()));
            return date.and_then(|(key, date)| Some(format!("{key}: {}", a_year_later(date)?))).unwrap_or(line.into());
        }
        if headings.is_empty() {
            headings = cells.iter().map(|heading| heading.trim().to_lowercase()).collect();
            return line.to_owned();
        }
        let cells = headings.iter().zip(cells).map(|(heading, old)| cell(heading, old).unwrap_or(old.to_owned()));
        cells.collect::<Vec<_>>().join(&separator.to_string())
    };
    text.lines().map(line).map(|line| line + "\n").collect()
}

pub fn renew(scratch: &Scratch, folder: &str, growth: f64) {
    for (path, bytes) in tree(&scratch.path(folder)).into_iter().filter(|(path, _)| !path.starts_with("last-filing")) {
        let separator = match path.extension().and_then(|ending| ending.to_str()) {
            Some("csv") => ',',
            Some("yaml") => '|',
            _ => continue,
        };
        scratch.write(Path::new(folder).join(path), renewed(&String::from_utf8(bytes).unwrap(), separator, growth));
    }
}

/// What a person would do beside the tables.
fn renew_by_hand(scratch: &Scratch, name: &str, folder: &str) {
    let edit = |file: &str, from: &str, to: &str| drop(scratch.edit(&format!("{folder}/{file}"), from, to));
    match name {
        "minnesota-basic-limits" => {
            edit("non-ownership.yaml", "70.4%", "0%");
            let text = scratch.read(&format!("{folder}/experience.yaml"));
            scratch.write(
                format!("{folder}/experience.yaml"),
                text.replace("too small to be worth a revision", "to be watched"),
            );
        }
        "minnesota-legacy-plan" => {
            edit("filing.yaml", "stated_overall_change: 7.1%\n", "");
            let text = scratch.read(&format!("{folder}/filing.yaml"));
            let aggregates = text.lines().filter_map(|line| line.split_once("_plan_aggregate: "));
            aggregates.for_each(|(_, amount)| edit("filing.yaml", amount, "1,000,000"));
        }
        "tennessee-zone-rated" => {
            let plan = [("19,940,219", "19,957,432"), ("2,181,722", "2,477,166"), ("7,496,382", "7,541,310")];
            plan.iter().for_each(|(from, to)| edit("shared/zone-rated/multistate.yaml", from, to));
            let changes = [("48.7%", "70.7%"), ("23.9%", "20.5%"), ("34.2%", "26.5%")];
            changes.iter().for_each(|(from, to)| edit("filing.yaml", from, to));
        }
        _ => {}
    }
}

/// How many of the new filing's current values there are. Each must be the old filing's result.
fn tied(old: &Filing, new: &Filing) -> usize {
    let (results, figures) = (figures(old), figures(new));
    let current: Vec<_> = figures.keys().filter_map(|id| id.strip_suffix(".current")).collect();
    let in_the_manual = current.into_iter().filter(|id| id.matches('.').count() == 2);
    let ties = |id: &&str| {
        assert!(results.contains_key(*id), "the old filing has no {id}");
        assert_eq!(new.figure(&format!("{id}.current")), old.figure(id), "{id}");
    };
    in_the_manual.inspect(ties).count()
}

#[test]
fn each_example_rolls_and_passes_only_once_it_is_renewed() {
    let scratch = Scratch::new();
    let before = tree(&scratch.path("inputs"));
    for name in examples() {
        let (old, new) = (format!("inputs/{name}"), format!("inputs/{name}-next"));
        let rolled = scratch.run(&["roll", &old, &new]).exits(0);
        assert!(!rolled.err.contains("error"), "{}", rolled.err);
        assert_has(&rolled.out, &["Data to renew", "filing_number"]);
        let check = || scratch.run(&["check", &new, "--swing", "100%"]);
        let left = || check().exits(1).out.matches("not-renewed").count();
        let at_first = left();
        renew(&scratch, &new, 1.2);
        renew_by_hand(&scratch, &name, &new);
        assert!((1..at_first).contains(&left()) || name == "insurer-adoption", "{name}");
        scratch.run(&["confirm", &new, "*"]).exits(0);
        check().exits(0);
        let count = tied(&scratch.load(&old), &scratch.load(&new));
        assert!(count > 0 || name == "minnesota-legacy-plan", "{name}");
        // A third year starts from the second, and keeps the first among its prior revisions.
        let third = format!("inputs/{name}-third");
        assert!(!scratch.run(&["roll", &new, &third]).exits(0).err.contains("error"), "{name}");
        tied(&scratch.load(&new), &scratch.load(&third));
    }
    let after = tree(&scratch.path("inputs"));
    assert!(before.iter().all(|(path, bytes)| after[path] == *bytes), "last year's files have changed");

    // These are results that the four filings published.
    for (name, id, published) in [
        ("idaho-increased-limits", "rule-100.1000000.heavy.current", 1.72),
        ("minnesota-basic-limits", "territories-trucks-otc.101.current", 122.0),
        ("minnesota-basic-limits", "non-ownership-loss-costs.6639.current", 93.0),
        ("minnesota-basic-limits", "prior-trends.trucks-otc-annual.prior", 0.07),
        ("minnesota-basic-limits", "prior-expenses.bodily-injury.prior", 1.075),
        ("minnesota-legacy-plan", "territories-trucks-otc.101.prior", 1.029),
        ("tennessee-zone-rated", "bases.collision.current", 290.0),
        ("tennessee-zone-rated", "metropolitan.both.liability-current", 0.937),
    ] {
        assert_near(&scratch.load(&format!("inputs/{name}-next")), id, published, 1e-9);
    }
    let third = markdown(&scratch.load("inputs/minnesota-basic-limits-third"));
    assert_has(
        &third,
        &[
            "CA-2020-BRLA1 took effect on October 1, 2020",
            "CA-2019-BRLA1 took effect on October 1, 2019. Its indicated change was +5.0%. The change filed was +4.8%.",
        ],
    );
    assert!(!third.contains("6601") && !third.contains("Changes in Method"));
}

#[test]
fn each_starter_rolls_to_a_folder_that_stands_alone() {
    let kinds = std::fs::read_dir(repository().join("templates/new")).unwrap().map(|it| it.unwrap().file_name());
    for kind in kinds.filter(|kind| kind != "manual") {
        let (scratch, elsewhere) = (Scratch::empty(), Scratch::empty());
        scratch.run(&["new", kind.to_str().unwrap(), "old"]).exits(0);
        let new = elsewhere.path("new");
        assert_eq!(scratch.run(&["roll", "old", new.to_str().unwrap()]).exits(0).err, "", "{kind:?}");
        let old = scratch.load("old");
        drop(scratch);
        tied(&old, &elsewhere.load("new"));
        assert_has(&elsewhere.run(&["check", "new"]).exits(1).out, &["note changed-link", "was not compared"]);
    }
}

#[test]
fn dates_follow_the_effective_date() {
    let scratch = Scratch::new();
    let new = "inputs/next";
    scratch.run(&["roll", "inputs/tennessee-zone-rated", new, "--effective", "2023-06-01", "--number", "Z-2"]).exits(0);
    assert_has(
        &markdown(&scratch.load(new)),
        &["August 14, 2022", "until **May 1, 2023**", "From **June 1, 2023**", "Z-2"],
    );
    scratch.edit("inputs/next/filing.yaml", "2023-06-01", "2023-09-01");
    assert_has(&markdown(&scratch.load(new)), &["until **August 1, 2023**", "an effective date of September 1, 2023"]);
    assert!(!scratch.run(&["check", new]).out.contains("`filing_number`"));
    scratch.edit("inputs/next/filing.yaml", "=effective_date", "=efective_date");
    scratch.build(new).refused(&["no date before this is called `efective_date`"]);
}

#[test]
fn a_change_in_the_last_filing_is_noticed_and_can_be_taken_or_declined() {
    let scratch = Scratch::new();
    let (old, new) = ("inputs/insurer-own-experience", "inputs/next");
    scratch.run(&["roll", old, new]).exits(0);
    scratch.run(&["confirm", new, "*"]).exits(0);
    let check = || scratch.run(&["check", new]);
    check().exits(0);
    let rate = || scratch.load(new).figure("base-rates.01.property.current").unwrap();
    let before = rate();
    // The regulator allows 2%, where the indication was filed.
    scratch.edit(
        &format!("{old}/filing.yaml"),
        "    ulae: 7.5%\n",
        "    ulae: 7.5%\n    selected_change: 2%\n    reason: Ordered.\n",
    );
    assert_has(&check().exits(1).out, &["changed-link", "has changed since it was rolled", "is now +2.0%"]);
    assert_eq!(rate(), before);
    scratch.run(&["confirm", new, "last_filing"]).exits(0);
    check().exits(0);
    scratch.run(&["roll", old, new, "--refresh"]).exits(0);
    assert_eq!(rate(), (1185.0_f64 * 1.02).round());
    assert_has(&markdown(&scratch.load(new)), &["| 10/1/2026 | +2.0% |"]);
    check().exits(0);
}

#[test]
fn states_can_go_on_sharing_their_inputs() {
    let scratch = Scratch::new();
    let iowa = "format: 1\nkind: increased-limits\ninclude: [../shared/issuer.yaml, ../idaho-increased-limits/review.yaml]
state: Iowa\nfiling_number: IA-2019\ndate: 2019-02-04\neffective_date: 2019-07-01\ncircular: {number: C, regime: filed-on-behalf}\n";
    scratch.write("inputs/iowa/filing.yaml", iowa).write("inputs/kansas/filing.yaml", iowa.replace("Iowa", "Kansas"));
    let roll = |state: &str| {
        scratch.run(&["roll", &format!("inputs/{state}"), &format!("2020/{state}"), "--shared", "2020/shared"])
    };
    roll("iowa").exits(0);
    scratch.edit("2020/shared/idaho-increased-limits/expenses.yaml", "selected: 8.75%", "selected: 9%");
    roll("kansas").exits(0);
    for state in ["iowa", "kansas"] {
        let open = scratch.run(&["check", &format!("2020/{state}")]).exits(1).out;
        assert!(!open.contains("misplaced-link") && !open.contains("`ulae.selected`"), "{open}");
        assert_has(&open, &["`trend.selected` (selection) is left"]);
        assert_near(&scratch.load(&format!("2020/{state}")), "rule-100.1000000.heavy.current", 1.72, 0.0);
    }
}

#[test]
fn a_deviation_that_is_in_the_current_factors_is_not_made_again() {
    let scratch = Scratch::new();
    scratch.run(&["roll", "inputs/insurer-adoption", "elsewhere/next"]).exits(0);
    let next = scratch.load("elsewhere/next");
    assert_near(&next, "class-factors.service.liability", 0.96, 0.0);
    assert_near(&next, "impact.rate-impact.uncapped", 0.0, 0.0);
}

#[test]
fn a_roll_overwrites_nothing() {
    let scratch = Scratch::new();
    let before = tree(&scratch.path(""));
    let roll = |arguments: &[&str]| scratch.run(&[&["roll", IDAHO], arguments].concat());
    roll(&[MINNESOTA]).refused(&["already there"]);
    roll(&[MINNESOTA, "--refresh"]).refused(&["not a filing that was rolled"]);
    roll(&[&format!("{IDAHO}/next")]).refused(&["within the old one"]);
    roll(&["inputs/next", "--shared", "inputs/shared"]).refused(&["the old filing reads"]);
    roll(&["inputs/next", "--effective", "2019-07-01"]).refused(&["a later `--effective`"]);
    scratch.run(&["roll", "inputs/manuals/personal-auto/current", "next"]).refused(&["only a filing"]);
    assert!(before == tree(&scratch.path("")));
}

#[test]
fn a_link_reaches_any_figure_date_or_table() {
    let scratch = Scratch::new();
    scratch.run(&["build", IDAHO, "--format", "csv", "-o", "inputs/built"]).exits(0);
    for folder in ["../idaho-increased-limits", "../built/idaho-increased-limits"] {
        let link = |what: &str| format!("{{filing: {folder}, {what}}}");
        let text = format!(
            "format: 1\nkind: custom\ninclude: ../shared/issuer.yaml\nstate: Idaho\nline_of_business: Auto\nsubject: Notes
filing_number: N\ndate: {}\neffective_date: 2019-08-01\nexhibits:\n  taken:\n    title: Taken\n    data: {}
    lines:\n      factor: {}\n      change: {}\n",
            link("figure: effective_date"),
            link("table: alae-ratios"),
            link("figure: rule-100.1000000.heavy"),
            link("figure: selected_change"),
        );
        let filing = scratch.write("inputs/notes/filing.yaml", &text).load("inputs/notes");
        assert_near(&filing, "taken.factor.value", 1.72, 0.0);
        assert_near(&filing, "taken.change.value", 0.011, 1e-12);
        assert_near(&filing, "taken.2016-06-30.heavy", 0.07123, 0.0);
        assert_has(&markdown(&filing), &["July 1, 2019", "are taken from Idaho filing CA-2019-IALL1"]);
        scratch.write("inputs/notes/filing.yaml", text.replace("heavy}", "hevy}"));
        scratch.build("inputs/notes").refused(&["prints no figure", "did you mean `rule-100.1000000.heavy`"]);
    }
}

#[test]
fn two_years_are_compared_by_topic() {
    let scratch = Scratch::new();
    scratch.run(&["new", "loss-cost-review", "old"]).exits(0);
    scratch.run(&["roll", "old", "new"]).exits(0);
    renew(&scratch, "new", 1.2);
    let text = scratch.read("new/filing.yaml");
    let ratio = text.lines().find(|line| line.contains("selected_ratio")).unwrap();
    scratch.edit("new/filing.yaml", ratio, &format!("{}: 20%", ratio.split(':').next().unwrap()));
    let report = scratch.run(&["diff", "old", "new", "--json"]).exits(1).json();
    let moves = report["causes"]["topics"].as_array().unwrap();
    let topics: Vec<_> = moves.iter().map(|it| it["topic"].as_str().unwrap()).collect();
    assert_eq!(topics, ["experience", "development", "trend", "expenses", "credibility", "selections"]);
    let effects: Vec<_> = moves.iter().map(|it| it["effect"].as_f64().unwrap()).collect();
    let [old, new] = ["old_overall", "new_overall"].map(|key| report["causes"][key].as_f64().unwrap());
    assert!((effects.iter().sum::<f64>() - (new - old)).abs() < 1e-12);
    // The triangle and the standards are as they were, and the expense load has about doubled.
    assert!(effects[1] == 0.0 && effects[3] > 0.05 && effects[4] == 0.0 && effects[5] == 0.0, "{effects:?}");
    assert!(scratch.run(&["diff", "old", "new"]).out.starts_with("Why the overall change differs"));
}
