//! Rows that are drawn in the PDF after it has been laid out, under the built-in page style and under others.

use crate::support::*;

const STYLE: &str = "own/templates/page.typ";
const ZIP_CODES: usize = 150;

/// An adoption whose exhibits run over several pages, with simulated rates.
fn by_zip_code(count: usize) -> Scratch {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own", "--templates"]).exits(0);
    let table = |heading: &str, line: fn(usize) -> String| {
        format!("{heading}\n{}", (0..count).map(|it| format!("{},{}\n", 10_000 + it, line(it))).collect::<String>())
    };
    scratch
        .write("own/loss-costs.csv", table("ZIP,Liability,Collision", |it| format!("{},{}", 400 + it, 200 + it % 53)))
        .write(
            "own/current-rates.csv",
            table("ZIP,Liability,Collision", |it| format!("{},{}", 560 + it, 280 + it % 47)),
        )
        .write("own/policies.csv", table("territory,liability,collision", |it| format!("{},1", 1 + it % 3)));
    scratch
}

/// Builds the filing, holds its PDFs to its Markdown, and counts the cells that a screen reader is given.
fn tagged_cells(scratch: &Scratch) -> usize {
    scratch.run(&["build", "own", "--format", "md,pdf"]).exits(0);
    for pages in ["manual-pages", "manual-pages-clean"] {
        scratch.run(&["diff", &format!("output/own/{pages}.md"), &format!("output/own/{pages}.pdf")]).exits(0);
    }
    std::fs::remove_dir_all(scratch.path("tables")).ok();
    scratch.run(&["tables", "output/own/filing.pdf", "-o", "tables"]).exits(0);
    let tables: String = tree(&scratch.path("tables")).values().map(|it| String::from_utf8_lossy(it)).collect();
    for zip in 0..ZIP_CODES {
        // The starter's multiplier is 1.449, and 500 times that is a tie, which rounds up.
        let proposed = ((400 + zip) * 1449 + 500) / 1000;
        assert_has(&tables, &[&format!("{},{},1.449,{proposed},{},", 10_000 + zip, 400 + zip, 560 + zip)]);
    }
    let pdf = std::fs::read(scratch.path("output/own/filing.pdf")).unwrap();
    String::from_utf8_lossy(&pdf).matches("/S/TD").count()
}

#[test]
fn every_row_is_printed_and_tagged_however_the_page_style_takes_it() {
    let scratch = by_zip_code(ZIP_CODES);
    let in_runs = tagged_cells(&scratch);
    // Two exhibits of six columns, three of five, and the rate pages.
    assert!(in_runs > ZIP_CODES * (2 * 6 + 3 * 5 + 3), "{in_runs}");

    let style = scratch.read(STYLE);
    scratch.edit(STYLE, "// Takes runs of rows.", "//");
    assert_eq!(tagged_cells(&scratch), in_runs);

    // No run can be found in these pages, so Typst is given every cell.
    scratch.write(STYLE, format!("#show \"\\u{{a6}}\": none\n{style}"));
    assert_eq!(tagged_cells(&scratch), in_runs);
}

#[test]
fn a_redline_in_a_run_is_marked_as_the_page_style_says() {
    let scratch = by_zip_code(ZIP_CODES);
    let marks = || {
        scratch.run(&["build", "own", "--format", "md,pdf"]).exits(0);
        let pdf = std::fs::read(scratch.path("output/own/manual-pages.pdf")).unwrap();
        let count = |mark| String::from_utf8_lossy(&pdf).matches(&format!("/TextDecorationType/{mark}")).count();
        ["LineThrough", "Underline", "Overline"].map(count)
    };
    let usual = marks();
    let revised = scratch.read("output/own/manual-pages.md").matches("<del>").count();
    assert!(revised > ZIP_CODES);
    assert_eq!(usual, [revised, revised, 0]);
    scratch.edit(STYLE, "strike(body)", "overline(body)");
    assert_eq!(marks(), [0, revised, revised]);
}

#[test]
fn a_vast_table_is_tagged_by_row_and_loses_no_figure() {
    const ROWS: usize = 2100;
    let scratch = Scratch::empty();
    let heading = (1..=11).fold("zip".to_owned(), |line, it| format!("{line},f{it}"));
    for (edition, rise) in [("current", 0), ("proposed", 1)] {
        let factor =
            |row: usize, column: usize| 100 + (row * column) % 800 + if row.is_multiple_of(50) { rise } else { 0 };
        let row = |row| (1..=11).fold(format!("{}", 10_000 + row), |line, it| format!("{line},{}", factor(row, it)));
        let table = (0..ROWS).map(row).fold(heading.clone(), |table, row| table + "\n" + &row);
        let manual = "format: 1\nname: Simulated Manual\ncoverages: [fire]\nsteps: [{name: Rate, start: zip.f1}]\n\
                      tables: {zip: {keys: [zip], data: zip.csv}}";
        scratch.write(format!("{edition}/zip.csv"), table).write(format!("{edition}/manual.yaml"), manual);
    }
    scratch.run(&["build", "proposed", "--current", "current", "--format", "pdf"]).exits(0);
    scratch.run(&["tables", "output/proposed/manual-pages.pdf", "-o", "tables"]).exits(0);
    let body = scratch.read("proposed/zip.csv").split_once('\n').unwrap().1.to_owned();
    assert!(tree(&scratch.path("tables")).values().any(|table| String::from_utf8_lossy(table).contains(&body)));
    let pdf = std::fs::read(scratch.path("output/proposed/manual-pages.pdf")).unwrap();
    assert!((ROWS..ROWS + 50).contains(&String::from_utf8_lossy(&pdf).matches("/S/TD").count()));
}
