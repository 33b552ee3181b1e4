//! A whole manual's pages, for one edition and for two.

use crate::rating::manual;
use crate::support::*;

const CURRENT: &str = r#"effective_date: 2026-01-01
coverages: [fire, theft]
constants: {credit: 10%}
tables:
  zone: {title: Zones, rule: 1, keys: [zone], data: "zone,fire,theft\nA+,1.50,2\nA,1.00,2\nB,Refer,3"}
  age: {title: Ages, rule: 2, keys: [age], ranges: [age], across: roof, data: "age,Tile,Tin\n0-4,1,2\n5+,3,4"}
  pool: {title: Pools, keys: [pool], data: "pool,charge\nYes,$30"}
steps:
  - {name: Base, start: 100 * zone}
  - {name: Age, times: age, round: 2}
  - {name: Credit, times: 1 - credit, when: risk.age <= 5, coverages: [fire]}
  - {name: Pool, plus: pool}
rules:
  1: {title: Zoning, text: "A. Pay $5/$10 within thirty days.\nB. A credit of {credit} applies."}
  2: {title: Age}
  3: {title: Old Rule, text: It goes.}"#;

fn revised(changes: &str, options: &[&str]) -> (Scratch, [String; 2]) {
    let scratch = manual(CURRENT, "");
    scratch.write("n/manual.yaml", format!("include: ../m/manual.yaml\neffective_date: 2027-03-01\n{changes}"));
    scratch.run(&[&["build", "n", "--current", "m", "--format", "md,csv,docx,xlsx"], options].concat()).exits(0);
    let pages = ["manual-pages.md", "manual-pages-clean.md"].map(|name| scratch.read(&format!("output/n/{name}")));
    (scratch, pages)
}

const CHANGES: &str = r#"constants: {credit: 12%}
tables:
  zone: {data: "zone,fire,theft\nA+,1.55,2\nB,1.20,3\nC,1.30,4"}
  age: {data: "age,Tile,Slate\n0-4,1,5\n5+,3,6"}
  pool:
  dog: {title: Dogs, keys: [dog], data: "dog,charge\nYes,$45"}
steps:
  Age: {round: 0}
  Pool:
  Dog: {plus: dog * 2, after: Base}
rules:
  1: {text: "A. Pay $5/$10 within sixty days.\nB. A credit of {credit} applies."}
  3:
  4: {title: New Rule, text: It comes.}"#;

#[test]
fn one_edition_prints_its_steps_in_words_its_rules_and_its_tables() {
    let scratch = manual(CURRENT, "");
    scratch.run(&["build", "m"]).exits(0);
    let pages = scratch.read("output/m/manual-pages.md");
    assert_has(
        &pages,
        &[
            "Edition 1-26 \u{b7} Effective January 1, 2026",
            "| 2 | Age | Multiply by the value in *Ages*, and round to the nearest cent. | 2 |",
            "For Fire only, if age is at most 5, multiply by (1 \u{2212} credit (10%)).",
            "### Rule 1. Zoning\n\nA. Pay \\$5/\\$10 within thirty days.\n\nB. A credit of 10% applies.",
            "| A+ | 1.50 | 2 |\n| A | 1.00 | 2 |\n| B | Refer | 3 |",
            "| Age | Roof:<br>Tile | Roof:<br>Tin |",
        ],
    );
    assert!(!pages.contains("<ins>") && !scratch.path("output/m/filing.pdf").exists());
    assert_eq!(scratch.load("m").figure("table-age.5.tin"), Some(4.0));
}

#[test]
fn everything_that_is_added_changed_or_withdrawn_is_redlined() {
    let (scratch, [redlined, clean]) = revised(CHANGES, &[]);
    assert_has(
        &redlined,
        &[
            "| A+ | <del>1.50</del> <ins>1.55</ins> | 2 |\n| <del>A</del> | <del>1.00</del> | <del>2</del> |",
            "| B | <del>Refer</del><ins>1.20</ins> | 3 |\n| <ins>C</ins> | <ins>1.30</ins> | <ins>4</ins> |",
            "| 0-4 | 1 | <del>2</del> | <ins>5</ins> |",
            "**<del>Pools</del>**",
            "**<ins>Dogs</ins>**",
            "| <ins>2</ins> | <ins>Dog</ins> |",
            "nearest <del>cent</del><ins>dollar</ins>.",
            "| <del>4</del> | <del>Pool</del> |",
            "within <del>thirty</del><ins>sixty</ins> days",
            "A credit of <del>10%</del><ins>12%</ins> applies",
            "### <del>Rule 3. Old Rule</del>\n\n<del>It goes.</del>",
            "### <ins>Rule 4. New Rule</ins>",
        ],
    );
    // Accepting every change gives the pages of the proposed edition by itself.
    scratch.run(&["build", "n", "-o", "alone", "--format", "md"]).exits(0);
    assert_eq!(clean, scratch.read("alone/n/manual-pages.md"));
    let word = unzip(&std::fs::read(scratch.path("output/n/manual-pages.docx")).unwrap());
    assert_has(&word["word/document.xml"], &["<w:cellIns ", "<w:cellDel ", ">It goes.</w:delText>"]);
    assert_has(&word["word/header1.xml"], &["Effective March 1, 2027"]);
    assert!(!scratch.path("output/n/rates/table-pool-withdrawn.csv").exists());
}

#[test]
fn only_what_changed_can_be_printed() {
    let change = "tables: {age: {data: \"age,Tile,Tin\\n0-4,1.0,2\\n5+,3,7\"}}";
    let (scratch, [pages, _]) = revised(change, &["--changed-only"]);
    assert_has(&pages, &["Rule 2. Age", "| 0-4 | 1.0 | 2 |\n| 5+ | 3 | <del>4</del> <ins>7</ins> |"]);
    assert!(["Zoning", "Pools", "Order of Calculation"].iter().all(|other| !pages.contains(other)), "{pages}");
    assert_has(&revised("", &["--changed-only"]).1[0], &["the same rules"]);
    scratch.run(&["new", "custom", "filing"]).exits(0);
    let editions = "\neditions: {current: ../m, proposed: ../n, pages: changed}\n";
    scratch.write("filing/filing.yaml", scratch.read("filing/filing.yaml") + editions);
    let filed = markdown(&scratch.load("filing"));
    assert!(filed.contains("<del>4</del> <ins>7</ins>") && !filed.contains("Zoning"));
}

#[test]
fn a_long_table_runs_in_columns_and_a_wide_one_is_split_with_its_keys() {
    let zips: String = (0..400).map(|row| format!("Z{row},1.{row:03}\n")).collect();
    let line =
        |first: String, cell: &dyn Fn(usize) -> String| (0..40).fold(first, |line, it| line + "," + &cell(it)) + "\n";
    let rows = (0..41).map(|row| line(format!("S{row}"), &|column| format!("{row}.{column:02}")));
    let grid: String = [line("symbol".into(), &|column| format!("Y{column}"))].into_iter().chain(rows).collect();
    let tables = "tables: {zip: {keys: [zip], data: zip.csv}, grid: {keys: [symbol], across: year, data: grid.csv}}";
    let scratch = manual(&format!("{tables}\nsteps: [{{name: Start, start: zip * grid}}]"), "");
    scratch.write("m/zip.csv", format!("zip,factor\n{zips}")).write("m/grid.csv", grid);
    scratch.run(&["build", "m", "--format", "pdf,docx", "--untagged"]).exits(0);
    let pdf = String::from_utf8_lossy(&std::fs::read(scratch.path("output/m/manual-pages.pdf")).unwrap()).into_owned();
    // One page for the steps, two for the ZIP codes in five columns, and three or four for the grid.
    assert!(pdf.contains("/Count 6") || pdf.contains("/Count 7"));
    let word = &unzip(&std::fs::read(scratch.path("output/m/manual-pages.docx")).unwrap())["word/document.xml"];
    assert!(word.contains("<w:cols w:num=\"5\"") && word.matches(">S40<").count() >= 3);
}
