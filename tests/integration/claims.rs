//! Fits to simulated records, against the models that they were drawn from and against statsmodels.

#[path = "../../examples/simulate/draws.rs"]
mod draws;

use crate::loss_cost_review::MINNESOTA;
use crate::support::*;

const EXAMPLE: &str = "inputs/limits-from-claims";

fn drawn(draw: impl FnOnce(&mut Vec<u8>) -> Result<(), Box<dyn std::error::Error>>) -> Vec<u8> {
    let mut bytes = Vec::new();
    draw(&mut bytes).unwrap();
    bytes
}

#[test]
fn claims_drawn_from_idahos_curves_give_back_its_factors() {
    let scratch = Scratch::new();
    scratch.write(format!("{IDAHO}/claims.csv"), drawn(|out| draws::claims(1_500_000, &draws::TABLES, out)));
    let mut settings =
        vec!["claims=claims.csv".to_owned(), "stated_empirical_severities=".to_owned(), "limit_weights=".to_owned()];
    settings.extend(draws::TABLES.map(|table| format!("tables.{table}.stated=")));
    let fitted = load(scratch.path(IDAHO).to_str().unwrap(), &settings.iter().map(String::as_str).collect::<Vec<_>>());
    // The example ties out to the published filing. Its zone-rated factors are compared as indicated.
    let [fitted, published] = [fitted, load(IDAHO, &["tables.zone-rated.selected="])];
    for (id, _) in figures(&published)
        .iter()
        .filter(|(id, _)| id.starts_with("rule-100.") && id.split('.').count() == 3 && !id.ends_with("limit"))
    {
        let (limit, table) = id["rule-100.".len()..].split_once('.').unwrap();
        let within = if limit.parse::<f64>().unwrap() <= 1e6 { 0.02 } else { 0.05 };
        let own = if table == "zone-rated" { format!("factors-{table}.{limit}.indicated") } else { id.clone() };
        if let Some((ours, theirs)) = fitted.figure(&own).zip(published.figure(id)) {
            assert!((ours / theirs - 1.0).abs() <= within, "{id} is {ours}, not {theirs}");
        } else {
            assert_eq!(table, "zone-rated");
        }
    }
    for id in
        ["lag-ratios.r1.heavy", "lag-ratios.r2.heavy", "lag-ratios.r3.all-other", "alae.light-and-medium.severity"]
    {
        assert_near(&fitted, id, published.figure(id).unwrap(), published.figure(id).unwrap() * 0.04);
    }
    assert_near(&fitted, "changes-heavy.1000000.weight", 0.9214, 0.02);
}

#[test]
fn the_examples_data_is_what_the_generator_draws() {
    let read = |path: &str| std::fs::read(repository().join(path)).unwrap();
    assert!(
        drawn(|out| draws::claims(12_000, &["light-and-medium", "all-other"], out))
            == read("inputs/limits-from-claims/claims.csv")
    );
    assert!(drawn(|out| draws::policies(3000, out)) == read("inputs/insurer-adoption/policies.csv"));
}

#[test]
fn rows_that_are_aggregated_or_in_another_order_give_the_same_fit() {
    let scratch = Scratch::new();
    let file = format!("{EXAMPLE}/claims.csv");
    let claims = scratch.read(&file);
    let (header, rows) = claims.split_once('\n').unwrap();
    let twice = figures(&scratch.write(&file, format!("{claims}{rows}")).load(EXAMPLE));
    let counted: String = rows.lines().rev().map(|row| format!("{row},2\n")).collect();
    assert_eq!(figures(&scratch.write(&file, format!("{header},count\n{counted}")).load(EXAMPLE)), twice);
}

#[test]
fn lambda_is_calibrated_to_its_target() {
    // Each factor is rounded to two places before it is averaged.
    assert_near(&load(EXAMPLE, &["risk_load.target=8%"]), "risk_load.average", 0.08, 0.005);
    built()
        .run(&[
            "check",
            EXAMPLE,
            "--set",
            "risk_load.target=100%",
            "--set",
            "limit_weights=limit,light-and-medium,all-other\n100000,1,1",
        ])
        .refused(&["no lambda"]);
}

#[test]
fn alae_develops_by_increments_of_ultimate_indemnity() {
    let triangles = "{alae: \"origin,15,27,39\\n2015,10,40,50\\n2016,30,90,\\n2017,9,,\", indemnity: \"origin,15,27,39\\n2015,400,800,1000\\n2016,800,1600,\\n2017,7,,\"}";
    let filing = load(EXAMPLE, &[&format!("alae.triangles={{light-and-medium: {triangles}, all-other: {triangles}}}")]);
    // 90 of an ultimate 2,000, and the 10 in 1,000 that the year before went on to add.
    assert_near(&filing, "alae-ratios.2016-06-30.all-other", 0.055, 0.0);
    assert_near(&filing, "alae-ratios.average.all-other", 0.0525, 0.0);
}

#[test]
fn too_few_claims_and_bad_rows_give_no_factors() {
    let scratch = Scratch::new();
    let file = format!("{EXAMPLE}/claims.csv");
    let claims = scratch.read(&file);
    scratch
        .write(&file, claims.lines().take(400).collect::<Vec<_>>().join("\n"))
        .build(EXAMPLE)
        .refused(&["\"All Other\" cannot be fitted", "too little data"]);
    scratch.write(
        &file,
        format!("{claims}all-other,2015,1,5,4,0\nhevy,2015,1,5,9,0\nall-other,2017,2,5,9,0\nall-other,2015,1,-5,9,0\n"),
    );
    scratch.build(EXAMPLE).refused(&[
        "claims.csv:12002:",
        "more than the limit",
        "claims.csv:12003:",
        "`hevy`",
        "claims.csv:12004:",
        "claims.csv:12005:",
    ]);
    assert!(!scratch.path("output").exists());
}

#[test]
fn calc_severity_prints_the_plain_limited_average_and_a_curve_near_it() {
    let losses: Vec<f64> = (0..4000)
        .map(|rank| (20_000.0 * ((1.0 - (f64::from(rank) + 0.5) / 4000.0).powf(-1.0 / 1.8) - 1.0)).ceil())
        .collect();
    let scratch = Scratch::empty();
    scratch.write("a.csv", losses.iter().fold("loss\n".to_owned(), |text, loss| format!("{text}{loss}\n")));
    let out =
        scratch.run(&["calc", "severity", "a.csv", "--limits", "1M,33333,100K"]).exits(0).out.replace([',', ' '], "");
    let rows: Vec<Vec<f64>> =
        out.lines().skip(4).take(3).map(|row| row.split('|').filter_map(|cell| cell.parse().ok()).collect()).collect();
    for (row, limit) in rows.iter().zip([33_333.0, 1e5, 1e6]) {
        let average = losses.iter().map(|loss| loss.min(limit)).sum::<f64>() / 4000.0;
        assert_eq!(row[..2], [limit, average.round()]);
        assert!((row[2] / average - 1.0).abs() < 0.01 && (row[3] - row[2] / rows[0][2]).abs() < 0.001, "{out}");
    }
    scratch.write("b.csv", "loss\n5\n50\n500\n").run(&["calc", "severity", "b.csv"]).refused(&["too little data"]);
}

const STATES: &str = "state,private passenger loss cost,6638,6639,6640,6602,6603,6604,6605
Lowland,150,30,30,30,70,150,240,500
Minnesota,300,48,48,48,112,245,386,865
Upland,600,90,90,90,200,450,700,1600
";

fn from_records(records: &[u8]) -> Scratch {
    let (scratch, file) = (Scratch::new(), format!("{MINNESOTA}/non-ownership.yaml"));
    scratch.write(format!("{MINNESOTA}/employers.csv"), records).write(format!("{MINNESOTA}/states.csv"), STATES);
    let text = scratch.read(&file);
    let own = "  records: {policies: employers.csv, states: states.csv, hold_out_from: 2015}
  classes: [[class, employees, fewest_employees, current_loss_cost], [6638, a, 0, 48], [6639, b, 10, 48], [6640, c, 20, 48],
    [6602, d, 26, 112], [6603, e, 101, 245], [6604, f, 501, 386], [6605, g, 1001, 865]]\n";
    scratch.write(&file, [&text[..text.find("  current_classes: |").unwrap()], own].concat());
    let file = "inputs/shared/basic-limits/non-ownership.yaml";
    let text = scratch.read(file);
    scratch.write(file, ["non_ownership:\n", &text[text.find("  example_employees").unwrap()..]].concat());
    scratch.edit(&format!("{MINNESOTA}/filing.yaml"), "  non-ownership: 777,604\n", "");
    scratch
}

#[test]
fn the_regressions_match_statsmodels_and_the_loss_costs_follow_from_them() {
    let scratch = from_records(&drawn(|out| draws::employers(20_000, out)));
    let filing = scratch.load(MINNESOTA);
    let mut expected = csv::Reader::from_path(repository().join("tests/independent/non-ownership.csv")).unwrap();
    let rows: Vec<(String, f64)> = expected.deserialize().map(Result::unwrap).collect();
    rows.iter().for_each(|(id, value)| assert_near(&filing, id, *value, 1e-6));
    assert_eq!(rows.len(), 2 * (8 + 6) + 2 + 7);
    assert_has(
        &markdown(&filing),
        &["charts/non-ownership-deciles-model.svg", "charts/non-ownership-deciles-loss-costs.svg"],
    );
}

#[test]
fn a_regression_that_does_not_converge_says_so() {
    let records = String::from_utf8(drawn(|out| draws::employers(5000, out))).unwrap();
    let kept: Vec<_> = records.lines().filter(|row| !row.contains(",2013,") || row.ends_with(",0,0")).collect();
    from_records(kept.join("\n").as_bytes())
        .build(MINNESOTA)
        .refused(&["frequency cannot be fitted", "does not converge"]);
}
