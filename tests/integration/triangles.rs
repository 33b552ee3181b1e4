//! Triangles as users lay them out. The expected values are worked by hand.

use crate::insurers::{from_2023, try_own};
use crate::support::*;

const CLEAN: &str = "origin,12,24,36\n2023,100,150,165\n2024,200,320,\n2025,300,,\n";
/// 470 / 300 and 165 / 150, and their product.
const FACTORS: &str = "|Factortoultimate|1.723|1.100|1.000|";

fn own(settings: &[&str]) -> ratefile::Filing {
    crate::insurers::own(&from_2023(settings))
}

fn develop(triangle: &str, more: &[&str]) -> Run {
    let mut run = Scratch::empty()
        .write("a.csv", triangle)
        .run(&[&["calc", "development", "a.csv", "--average", "volume"], more].concat());
    run.out = run.out.replace(' ', "");
    run
}

#[test]
fn every_layout_gives_the_same_factors_with_no_warning() {
    for triangle in [
        CLEAN,
        "AY,1,2,3\nAY2023,100,150,165\nAY2024,200,320,NA\nAY2025,300,NA,NA\n",
        "Year,Dev 0,Dev 1,Dev 2\n2022-2023,100,150,165\n2023-2024,200,320\n2024-2025,300\n",
        "Policy year,12,24,36\n2010-11,100,150,165\n2011-12,200,320\n2012-13,300\n",
        "month,1,2,3\n202511,100,150,165\n202512,200,320\n202601,300\n",
        "half,6,12,18\n2024H1,100,150,165\n2024H2,200,320\n2025H1,300\n",
        "Accident year,2023,2024,2025\n2023,100,150,165\n2024,XXX,200,320\n2025,XXX,XXX,300\n",
        "Accident year,12/31/2023,12/31/2024,12/31/2025\n2023,100,150,165\n2024,0,200,320\n2025,-,-,300\n",
        "AY,As of 12/31/2023,As of 12/31/2024,As of 12/31/2025\n2023,100,150,165\n2024,,200,320\n2025,,,300\n",
        "AY,12,24,36\n1/1/2023 - 12/31/2023,100,150,165\n1/1/2024 - 12/31/2024,200,320\n1/1/2025 - 12/31/2025,300\n",
        "Age,2023,2024,2025\n12,100,200,300\n24,150,320,\n36,165,,\n",
        "Valued,2023,2024,2025\n2023,100,,\n2024,150,200,\n2025,165,320,300\n",
        "36,24,12,origin\n165,150,100,2023\n,320,200,2024\n,,300,2025\n",
        "\"\",\"origin\",\"X12\",\"X24\",\"X36\"\n\"1\",2023,100,150,165\n\"2\",2024,200,320,NA\n\"3\",2025,300,NA,NA\n",
        "Accident,12,24,36\nYear,Months,Months,Months\n2023,100,150,165\n2024,200,320\n2025,300\n",
        "Paid losses\n\n,Age in months\nAccident year,12,24,36\n2023,100,150,165\n2024,200,320\n2025,300\nTotal,600,470,165\n",
        "origin,12,24,36\n2023,100,150,165\n2024,200,320,\n2025,300,,\nAverage,200,235,165\n\nLast 3,1.55,1.1\nSelected,1.6,1.1,1\n",
        ",paid,paid,paid\nage,12,24,36\norigin,,,\n2023,100.0,150.0,165.0\n2024,200.0,320.0,\n2025,300.0,,\n",
        "12\t24\t36\n2023\t100\t150\t165\n2024\t200\t320\tNA\n2025\t300\t\\N\tNA\n",
        "Part 3\n,Years in which losses were incurred,1,2,3\n,,2023,2024,2025\n1.,2023,100,150,165\n2.,2024,XXX,200,320\n3.,2025,XXX,XXX,300\n",
        "development,origin,values\n2023,2023,100\n2024,2023,150\n2025,2023,165\n2024,2024,200\n2025,2024,320\n2025,2025,300\n",
        "Accident Year,Lag,Paid\n2023,1,100\n2023,2,150\n2023,3,165\n2024,1,200\n2024,2,320\n2025,1,300\n",
    ] {
        let run = develop(triangle, &[]).exits(0);
        assert!(run.out.contains(FACTORS) && run.err.is_empty(), "{triangle}\n{}{}", run.out, run.err);
    }
}

#[test]
fn what_is_no_part_of_the_triangle_is_left_out_with_a_warning() {
    for (triangle, warning) in [
        (
            "origin,12,24,36\n2023,100,150,165\n2024,200,320,0\n2025,300,0,0\n",
            "zeros in cells after the latest valuation are left out: 3",
        ),
        ("origin,1,2,3\n2023,100,150,165\n2024,200,320, $ - \n2025,300,-,-\n2026,0,0,0\n", "left out: 6"),
        ("origin,12,24,36\n2023,100,150,165\n2024,200,320,320\n2025,300,300,300\n", "repeats in cells after"),
        (
            "origin,12,24,36,2025 Ultimate\n2023,100,150,165,170\n2024,200,320,,360\n2025,300,,,500\n",
            "`2025 Ultimate` is no age",
        ),
        (
            "origin,Premium,12,24,36,12-24\n2023,900,100,150,165,1.5\n2024,900,200,320,,1.6\n2025,900,300\n",
            "`12-24` is no age",
        ),
        (
            "Year,2023,2024,2025\n1. Prior,000,40,50\n2. 2023,100,150,165\n3. 2024,XXX,200,320\n4. 2025,XXX,XXX,300\n",
            "prior years",
        ),
        (&format!("{CLEAN}3 Year,1.5,1.1\n"), "these rows are not used: 1"),
        ("origin,12,24,36,\n2023,100,150,165,165\n2024,200,320,,320\n2025,300,,,300\n", "has no heading"),
        (&format!("{CLEAN}\nLink ratios,12-24,24-36\n2023,1.5,1.1\n2024,1.6\n"), "these rows are not used: 3"),
    ] {
        let run = develop(triangle, &[]).exits(0);
        assert_has(&format!("{triangle}{}{}", run.out, run.err), &[FACTORS, warning]);
    }
}

#[test]
fn increments_must_be_declared_and_are_then_added_up() {
    let increments = "origin,12,24,36\n2023,100,50,15\n2024,200,120,\n2025,300,,\n";
    develop(increments, &[]).refused(&["looks incremental", "--incremental"]);
    assert_has(&develop(increments, &["--incremental"]).exits(0).out, &[FACTORS]);
    assert_has(&develop(increments, &["--cumulative"]).exits(0).out, &["|0.567|0.300|"]);
    develop(&increments.replace(",50,", ",,"), &["--incremental"]).refused(&["2023 has no increment at age 24"]);
    let filing = own(&[&format!(".development.triangle={{cells: {increments:?}, incremental: true}}")]);
    assert_near(&filing, "projected-losses-all-perils.2024-12-31.reported", 320.0, 0.0);
    assert_has(&markdown(&filing), &["given as increments"]);
}

#[test]
fn a_value_after_the_valuation_or_the_filing_is_an_error() {
    develop(CLEAN, &["--evaluated", "2025-12-31"]).exits(0);
    develop(CLEAN, &["--evaluated", "2025-06-30"]).refused(&[
        "a.csv:2:14",
        "valued on 2025-12-31",
        "after the valuation date",
    ]);
    assert_has(&develop(CLEAN, &["--evaluated", "2026"]).exits(0).err, &["latest values are those of 2025-12-31"]);
    let projected = ".development.triangle=origin,12,24,36\n2023,100,150,165\n2024,200,320,352\n2025,300,470,517";
    let error = try_own(&from_2023(&[projected])).unwrap_err().to_string();
    assert_has(&error, &["2025 at age 36 would be valued on 2027-12-31", "after the date of the filing (2026-12-01)"]);
}

/// Each quarter from 2023 to 2025 has 100 at three months, and adds 10 in each of the next three quarters.
fn quarters(name: fn(u32, u32) -> String) -> String {
    let row = |at: u32| {
        let values = (0..12 - at).map(|age| (100 + 10 * age.min(3)).to_string());
        format!("{},{}\n", name(2023 + at / 4, at % 4 + 1), values.collect::<Vec<_>>().join(","))
    };
    let ages: Vec<_> = (1..=12).map(|age| (3 * age).to_string()).collect();
    format!("origin,{}\n{}", ages.join(","), (0..12).map(row).collect::<String>())
}

#[test]
fn quarters_are_summed_to_years_however_they_are_named() {
    let names: [fn(u32, u32) -> String; 4] = [
        |year, quarter| format!("{year}Q{quarter}"),
        |year, quarter| format!("{year}{quarter}"),
        |year, quarter| format!("{year}0{quarter}"),
        |year, quarter| format!("{year}-{:02}-01", quarter * 3 - 2),
    ];
    for name in names {
        let filing = own(&[&format!(".development.triangle={}", quarters(name))]);
        assert_near(&filing, "projected-losses-all-perils.2025-12-31.reported", 130.0 + 120.0 + 110.0 + 100.0, 0.0);
        assert_near(&filing, "projected-losses-all-perils.2025-12-31.development", 520.0 / 460.0, 5e-4);
        assert_has(&markdown(&filing), &["Each year is the sum of its quarters"]);
    }
    let short = quarters(names[0]).lines().filter(|line| !line.starts_with("2025Q4")).collect::<Vec<_>>().join("\n");
    let error = try_own(&from_2023(&[&format!(".development.triangle={short}")])).unwrap_err().to_string();
    assert_has(
        &error,
        &["quarters of the year ending 2025-12-31 are not all there", "no losses for the year ending 2025-12-31"],
    );
}

#[test]
fn origins_named_by_their_first_days_meet_the_years_of_experience() {
    let filing =
        own(&[".development.triangle=origin,12,24,36\n2023-01-01,100,150,165\n2024-01-01,200,320\n2025-01-01,300"]);
    assert_near(&filing, "projected-losses-all-perils.2025-12-31.reported", 300.0, 0.0);
    assert_near(&filing, "projected-losses-all-perils.2023-12-31.reported", 165.0, 0.0);
}

#[test]
fn years_of_development_are_not_taken_for_months() {
    const STARTER: &str = "templates/new/loss-cost-review";
    let triangle = "review.development.liability.triangle=origin,1,2,3\n2023,100,150,165\n2024,200,320,\n2025,300,,";
    let at_15_months =
        ratefile::Filing::load_with(repository().join(STARTER), &ratefile::Options::default().set(triangle));
    assert_has(&at_15_months.unwrap_err().to_string(), &["is 15 months old", "has no such age"]);
    assert_near(
        &load(STARTER, &[triangle, "review.evaluated=2025-12-31"]),
        "developed-liability.2025-12-31.factor",
        1.723,
        0.0,
    );
}

#[test]
fn the_latest_can_count_ratios_or_periods_and_the_exhibit_marks_those_used() {
    let triangle = "origin,12,24\n2021,100,200\n2022,100,120\n2023,0,50\n2024,100,140\n2025,100,\n";
    let run = |more: &[&str]| {
        let arguments = [&["calc", "development", "a.csv", "--latest", "2"], more].concat();
        Scratch::empty().write("a.csv", triangle).run(&arguments).exits(0).out.replace(' ', "")
    };
    assert_has(&run(&[]), &["|2021|2.000|", "|2022|1.200*|", "|2024|1.400*|", "latest2|1.300|"]);
    assert_has(&run(&["--latest-counts", "periods"]), &["|2022|1.200|", "|2024|1.400*|", "latest2|1.400|"]);
    let filing = own(&[
        &format!(".development.triangle={triangle}"),
        ".development.method={average: simple, latest: 2, latest_counts: periods, compare_latest: [3]}",
    ]);
    assert_has(
        &markdown(&filing),
        &["| 2024 | 1.400<sup>ab</sup>", "| 2022 | 1.200<sup>b</sup>", "ratios of the latest 2 periods"],
    );
}

#[test]
fn one_triangle_is_chosen_from_a_long_file_of_several() {
    let cells = ["2023,1,100", "2023,2,150", "2023,3,165", "2024,1,200", "2024,2,320", "2025,1,300"];
    let rows: String = cells.iter().map(|cell| format!("auto,{cell},7\nhome,{cell}0,7\n")).collect();
    let file = format!("LOB,AccidentYear,DevelopmentLag,CumPaid,Premium\n{rows}");
    develop(&file, &[]).refused(&["no column `value`", "`CumPaid`, `Premium`"]);
    develop(&file, &["--columns", "value=CumPaid"]).refused(&["given twice", "`where`"]);
    let run = develop(&file, &["--columns", "value=CumPaid", "--where", "lob=Auto", "--account"]).exits(0);
    assert_has(&run.out, &[FACTORS, "|2025|300|", "6rowsused", "6rowsleftout,fromrow3:notchosenby`where`"]);
}
