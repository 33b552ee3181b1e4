//! Filings that are made of formulas alone.

use crate::exhibits::bare;
use crate::support::*;

const EXAMPLE: &str = "inputs/workers-compensation";

/// A column of one of the example's tables, as plain numbers.
fn column(file: &str, position: usize) -> Vec<f64> {
    let number = |cell: &str| {
        let digits: f64 = cell.replace(['$', ',', '%'], "").parse().unwrap();
        if cell.ends_with('%') { digits / 100.0 } else { digits }
    };
    let rows = csv::Reader::from_path(repository().join(EXAMPLE).join(file)).unwrap().into_records();
    rows.map(|row| number(&row.unwrap()[position])).collect()
}

fn round(value: f64, places: i32) -> f64 {
    (value * 10f64.powi(places) * (1.0 + 1e-12)).round() / 10f64.powi(places)
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(left, right)| left * right).sum()
}

/// Losses at ultimate and at the future level. The years are at their third, second and first reports.
fn projected(kind: &str, tail: f64, trend: f64) -> f64 {
    let links = [1, 2, 3].map(|position| column(&format!("{kind}-links.csv"), position));
    let mut factors = [tail; 5];
    for report in (0..4).rev() {
        let link = round(links.iter().map(|year| year[report]).sum::<f64>() / 3.0, 3);
        factors[report] = round(link * factors[report + 1], 3);
    }
    let reported = column(&format!("{kind}.csv"), 2);
    (0..3)
        .map(|year| round(reported[year] * factors[2 - year] * round((1.0 + trend).powi(5 - year as i32), 3), 0))
        .sum()
}

#[test]
fn the_workers_compensation_review_matches_a_calculation_in_plain_numbers() {
    let (earned, changes) = (column("premium.csv", 1), column("premium.csv", 2));
    let on_level = |year: usize| changes[year..].iter().map(|change| 1.0 + change).product::<f64>();
    let premium: f64 = (0..3).map(|year| round(earned[year] * on_level(year), 0)).sum();
    let indemnity = round(projected("indemnity", 1.045, -0.03) / premium, 3);
    let medical = round(projected("medical", 1.110, -0.015) / premium, 3);
    let benefit = |most: f64| {
        let weekly: Vec<f64> =
            column("wages.csv", 2).iter().map(|wage| round((wage * 0.6667).clamp(200.0, most), 2)).collect();
        dot(&column("wages.csv", 1), &weekly)
    };
    let effect = round(round(benefit(1050.0) / benefit(900.0) - 1.0, 3) * 0.82, 3);
    let law = round(effect * indemnity / (indemnity + medical), 3);
    let change = round(round((indemnity + medical) * 1.195, 3) * (1.0 + law) - 1.0, 3);

    let [payroll, claims, losses, current] = [2, 3, 4, 5].map(|position| column("classes.csv", position));
    let blend = |class: usize| {
        let credibility = round((claims[class] / 1082.0).sqrt().min(1.0), 2);
        round(credibility * losses[class] / payroll[class] + (1.0 - credibility) * current[class] * (1.0 + change), 3)
    };
    let blended: Vec<f64> = (0..payroll.len()).map(blend).collect();
    let balance = round((1.0 + change) * dot(&payroll, &current) / dot(&payroll, &blended), 4);

    let filing = load(EXAMPLE, &[]);
    assert_near(&filing, "benefits.effect.value", effect, 1e-9);
    assert_near(&filing, "indication.change.value", change, 1e-9);
    for (class, blended) in ["0110", "1240", "2315", "3402", "4520", "5106", "6033", "7001"].iter().zip(blended) {
        assert_near(&filing, &format!("rule-1-loss-costs.{class}.loss-cost"), round(blended * balance, 2), 1e-9);
    }
}

#[test]
fn a_row_in_only_one_edition_is_added_or_withdrawn() {
    let table = |key: &str, rows: &str| format!("  {key}:\n    title: {key}\n    data: \"crop | rate\\n{rows}\"\n");
    let rules = "rules:\n  - number: 4\n    title: Rates\n    tables:\n      rates:\n        title: Rates\n        \
        columns: {rate: {heading: Rate, current: old.rate, proposed: new.rate}}\n";
    let old = table("old", "Corn | 2.10\\nOats | 1.50\\nRye | 1.75");
    let scratch = bare(&(old + &table("new", "Corn | 2.25\\nRye | 1.75\\nHemp | 4.00") + rules));
    scratch.build("home").exits(0);
    assert_has(
        &scratch.read("output/home/manual-pages.md"),
        &[
            "| Corn | <del>2.10</del> <ins>2.25</ins> |",
            "| <del>Oats</del> | <del>1.50</del> |",
            "| Rye | 1.75 |",
            "| <ins>Hemp</ins> | <ins>4.00</ins> |",
        ],
    );
    assert!(!scratch.read("output/home/manual-pages-clean.md").contains("Oats"));
}

#[test]
fn a_rule_takes_single_lines_and_a_cap_does_not_revive_a_withdrawn_class() {
    let exhibits = "  a:\n    title: A\n    data: \"crop,old,new\\nCorn,2.00,3.00\\nOats,1.40,\"\n    columns:\n      old:\n      \
        new: {blanks: true}\n      capped: {formula: 'min(new, old * 1.25)', round: 2}\n    \
        lines: {fee: $40, new_fee: {label: Policy fee, formula: fee * 1.25}}\n";
    let rules = "rules:\n  - number: 4\n    title: Rates\n    text: [{current: 'The fee is {a.fee}.', revised: 'The fee is {a.new_fee}.'}]\n    \
        tables:\n      rates: {title: Rates, columns: {rate: {current: a.old, proposed: a.capped}}}\n      \
        fees: {title: Fees, columns: {amount: {current: a.fee, proposed: a.new_fee}}}\n";
    let scratch = bare(&format!("{exhibits}{rules}"));
    scratch.build("home").exits(0);
    assert_has(
        &scratch.read("output/home/manual-pages.md"),
        &[
            "| <del>Oats</del> | <del>1.40</del> |",
            "| Policy fee | <del>\\$40</del> <ins>\\$50</ins> |",
            "is <del>\\$40",
        ],
    );
}

#[test]
fn exhibits_alone_make_a_package() {
    let scratch = bare("  a:\n    title: Only\n    lines: {load: 5%, factor: =1 + load}\n");
    assert_eq!(scratch.run(&["build", "home"]).exits(0).err, "");
    assert_has(&scratch.read("output/home/filing.md"), &["(2) Factor = 1 + (1) | 1.05"]);
    scratch.run(&["check", "home"]).exits(0);
}
