//! Comparing manual pages.

use std::collections::BTreeSet;

use ratefile::{Comparison, Filing, Format};
use serde_json::Value as Json;

use crate::support::*;
use crate::{office, pdf};

const PACKAGE: &str = "output/idaho-increased-limits";

fn compare(scratch: &Scratch, old: &str, new: &str) -> Json {
    let comparison = Comparison::new(scratch.path(old), scratch.path(new)).unwrap_or_else(|error| panic!("{error}"));
    serde_json::from_str(&comparison.to_json()).unwrap()
}

#[track_caller]
fn assert_same(scratch: &Scratch, old: &str, new: &str) {
    let comparison = Comparison::new(scratch.path(old), scratch.path(new)).unwrap_or_else(|error| panic!("{error}"));
    assert!(comparison.is_same(), "{old} and {new}:\n{comparison}");
}

fn text(old: &str, new: &str) -> String {
    let scratch = Scratch::empty();
    scratch.write("old.md", old).write("new.md", new).run(&["diff", "old.md", "new.md"]).out
}

fn write(filing: &Filing, scratch: &Scratch, folder: &str) {
    filing
        .render(&[Format::Markdown, Format::Pdf, Format::Docx, Format::Csv])
        .unwrap()
        .write(scratch.path(folder))
        .unwrap();
}

#[test]
fn a_filings_number_is_not_the_number_of_its_only_page() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.run(&["build", "own", "--format", "pdf,docx"]).exits(0);
    scratch.run(&["diff", "output/own/manual-pages.pdf", "output/own/manual-pages.docx"]).exits(0);
}

#[test]
fn every_examples_pages_read_the_same_in_every_format() {
    let scratch = built();
    for name in examples() {
        for file in ["manual-pages.pdf", "manual-pages.docx", "manual-pages-clean.pdf", "manual-pages-clean.md"] {
            assert_same(scratch, &format!("output/{name}/manual-pages.md"), &format!("output/{name}/{file}"));
        }
        // A review also exports its base loss costs, which are no manual table.
        let found = compare(scratch, &format!("output/{name}"), &format!("output/{name}/rates"));
        assert!(found["differences"].as_array().unwrap().iter().all(|it| it["page"] == "base-loss-costs"), "{found:#}");
    }
}

/// The document as Word leaves it after "Accept All Changes".
fn accepted(docx: &[u8]) -> Vec<u8> {
    let mut parts = unzip(docx);
    let xml = parts["word/document.xml"].clone();
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let mut keep = vec![true; xml.len()];
    for node in tree.descendants() {
        match (node.tag_name().name(), node.first_child().zip(node.last_child())) {
            ("del", _) if node.parent().unwrap().tag_name().name() == "trPr" => {
                keep[node.ancestors().nth(2).unwrap().range()].fill(false)
            }
            ("del", _) | ("ins", None) => keep[node.range()].fill(false),
            ("ins", Some((first, last))) => {
                keep[node.range().start..first.range().start].fill(false);
                keep[last.range().end..node.range().end].fill(false);
            }
            _ => {}
        }
    }
    let kept = xml.bytes().zip(keep).filter_map(|(byte, keep)| keep.then_some(byte)).collect();
    parts.insert("word/document.xml".into(), String::from_utf8(kept).unwrap());
    zip(&parts)
}

#[test]
#[ignore = "needs LibreOffice"]
fn libreoffices_pdf_of_the_word_pages_reads_the_same() {
    let scratch = built();
    let word = |name: &String| std::fs::read(scratch.path(format!("output/{name}/manual-pages.docx"))).unwrap();
    let files: Vec<_> = examples().iter().map(|name| (format!("{name}.docx"), accepted(&word(name)))).collect();
    for (name, pdf) in examples().iter().zip(office::convert(&files, "pdf")) {
        scratch.write(format!("{name}.pdf"), pdf);
        assert_same(scratch, &format!("output/{name}/manual-pages.md"), &format!("{name}.pdf"));
    }
}

#[test]
fn a_redline_counts_as_its_new_values_and_a_change_is_found_in_every_format() {
    let settings = [
        "tables.heavy.selected={by_limit: [{limit: 1000000, factor: 1.70}], reason: Tempered.}",
        "new_limits=[4000000]",
        "withdrawn_limits=[65000]",
        "rule.text={current: Use it., revised: \"In this state, the table below takes the place of Paragraph C. Each limit is a combined single limit.\"}",
    ];
    let scratch = Scratch::empty();
    write(&load(IDAHO, &settings), &scratch, "new");
    for file in ["manual-pages.md", "manual-pages.pdf", "manual-pages.docx", "rates/rule-100.csv"] {
        let old = built().path(PACKAGE).join("manual-pages.pdf");
        let out = scratch.run(&["diff", old.to_str().unwrap(), &format!("new/{file}")]).exits(1).out;
        assert_has(
            &out,
            &[
                "Heavy Trucks and Truck-Tractors: 1.72 -> 1.70 (-1.2%)",
                "| 65: row removed",
                "row added",
                "largest fall -1.2%",
            ],
        );
        assert_has(
            &out,
            if file.ends_with("csv") {
                &["1 changed cell, 2 other"]
            } else {
                &["1 changed cell, 3 other", "Paragraph [-B.-]{+C.+} Each"]
            },
        );
    }
}

#[test]
fn planted_edits_and_added_and_removed_rows_are_reported_exactly() {
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..60 {
        let (mut old, mut new, mut planted) = (String::new(), String::new(), BTreeSet::new());
        for page in (1..=random.usize(1..4)).map(|rule| format!("Rule {rule}. Rates")) {
            let width = random.usize(1..5);
            let head = format!(
                "\n## {page}\n\n| Class |{}\n|-|{}\n",
                (0..width).map(|at| format!(" C{at} |")).collect::<String>(),
                "-|".repeat(width)
            );
            let mut rows = Vec::new();
            old += &head;
            for row in 0..random.usize(1..30) {
                let before: Vec<u32> = (0..width).map(|_| random.u32(995..1005)).collect();
                let (mut after, fate) = (before.clone(), random.u8(..10));
                if fate < 2 {
                    planted.insert([
                        page.clone(),
                        ["row-added", "row-removed"][usize::from(fate)].into(),
                        format!("{row}"),
                        String::new(),
                    ]);
                }
                for (column, value) in after.iter_mut().enumerate().filter(|_| fate >= 2 && random.u8(..8) == 0) {
                    *value += 1;
                    planted.insert([page.clone(), "cell".into(), format!("{row}"), format!("C{column} {value}.00")]);
                }
                old.extend((fate != 0).then(|| {
                    format!("| {row} |{}\n", before.iter().map(|value| format!(" ${value} |")).collect::<String>())
                }));
                rows.extend((fate != 1).then(|| {
                    format!("| {row} |{}\n", after.iter().map(|value| format!(" {value}.00 |")).collect::<String>())
                }));
            }
            random.shuffle(&mut rows);
            new += &(head + &rows.concat());
        }
        let scratch = Scratch::empty();
        let found = compare(scratch.write("old.md", &old).write("new.md", &new), "old.md", "new.md");
        let word = |value: &Json| value.as_str().unwrap().to_owned();
        let cell = |it: &Json| {
            if it["kind"] == "cell" { format!("{} {}", word(&it["column"]), word(&it["new"])) } else { String::new() }
        };
        let mut reported: Vec<_> = found["differences"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| [word(&it["page"]), word(&it["kind"]), word(&it["row"]), cell(it)])
            .collect();
        reported.sort();
        assert_eq!(reported, Vec::from_iter(planted), "{old}\n{new}");
    }
}

#[test]
fn an_added_or_removed_column_or_page_is_reported_once() {
    let page = |title: &str, table: &str| format!("## {title}\n\n{table}\n\n");
    let table = "| Class | A | B |\n|-|-|-|\n| x | 1 | 2 |\n| y | 3 | 4 |";
    assert_eq!(text(table, "| B | Class | A |\n|-|-|-|\n| 2 | x | 1 |\n| 4 | y | 3 |"), "No difference.\n");
    let old = page("Territory 1", table) + &page("Territory 2", table) + &page("Rule 9. Old Name", table);
    let new = page("Territory 2", "| Class | C | B |\n|-|-|-|\n| x | 9 | 2 |\n| y | 8 | 4 |")
        + &page("Rule 9. New Name", &table.replace('4', "5"));
    let expected = [
        "Territory 1: page removed",
        "| A: column removed: 1; 3",
        "| C: column added: 9; 8",
        "[-Old-]{+New+}",
        "| y | B: 4 -> 5 (+25.0%)",
    ];
    assert_has(&text(&old, &new), &[&expected[..], &["1 changed cell, 4 other differences."]].concat());
}

#[test]
fn rows_are_told_apart_by_their_headings_and_by_several_labels() {
    let old = "| Zone | Use | Rate |\n|-|-|-|\n| **Trucks** | | |\n| 1 | Farm | 5 |\n| 1 | City | 6 |\n| **Cars** | | |\n| 1 | City | 7 |";
    assert_has(
        &text(old, &old.replace("| 1 | Farm | 5 |\n", "").replace('7', "14")),
        &["Trucks | 1 Farm: row removed", "Cars | 1 City | Rate: 7 -> 14 (+100.0%)", "1 changed cell, 1 other"],
    );
}

#[test]
fn a_wide_long_table_is_put_back_together_from_its_panels_and_pages() {
    let scratch = Scratch::new();
    let row = |row: usize| {
        format!(
            "| R{row} |{}\n",
            (0..24).map(|column| format!(" {} |", 1_000_000 + row * 100 + column)).collect::<String>()
        )
    };
    let head = format!(
        "| Row |{}\n|-|{}\n",
        (0..24).map(|column| format!(" Column {column} |")).collect::<String>(),
        "-|".repeat(24)
    );
    let page = format!(
        "# Rule 7. Wide {{layout=manual}}\n\n{head}{}\nAfter the table.\n",
        (0..70).map(row).collect::<String>()
    );
    scratch.write(format!("{IDAHO}/templates/common/extra-pages.md"), page);
    write(&scratch.load(IDAHO), &scratch, "wide");
    assert_same(&scratch, "wide", "wide/manual-pages.pdf");
    assert_same(&scratch, "wide", "wide/manual-pages.docx");
}

const TYPED: &str = "## Rule 5. Towing\n\n| Limit | Cars | Trucks |\n|-|-|-|\n| 50 | 4 | 9 |\n| 100 | 7 | 12 |\n";

/// The same table in a PDF, with no rules.
fn typed(more: &str) -> String {
    let rows = [["Limit", "Cars", "Trucks"], ["50", "$4.00", "$9.00"], ["100", "$7.00", "$12.00"]];
    let cell = |row: usize, column: usize| pdf::text(100 + 90 * column, 640 - 14 * row, 10, rows[row][column]);
    pdf::text(100, 680, 14, "RULE 5. TOWING") + &(0..9).map(|at| cell(at / 3, at % 3)).collect::<String>() + more
}

#[test]
fn a_pdf_is_read_from_what_it_shows() {
    let unseen = [
        format!("q 3 Tr {} Q", pdf::text(370, 626, 10, "99")),
        format!("q 1 g {} Q", pdf::text(370, 612, 10, "98")),
        format!("{} q 1 g 360 590 60 16 re f Q", pdf::text(370, 594, 10, "97")),
        format!("{} 220 615 m 240 615 l S", pdf::text(222, 612, 10, "96")),
        pdf::text(300, 30, 10, "Page 1 of 1"),
    ];
    let scratch = Scratch::empty();
    scratch.write("typed.md", TYPED).write("typed.pdf", pdf::file(&[typed(&unseen.join("\n"))], ""));
    assert_same(&scratch, "typed.md", "typed.pdf");
}

#[test]
fn a_table_under_its_caption_runs_on_over_pages_whose_heads_and_notes_count() {
    let pages = |state: &str, fee: &str| {
        let head = pdf::text(100, 760, 8, state);
        let caption =
            pdf::text(100, 660, 10, "Table 5.A. Towing") + &pdf::text(100, 50, 8, &format!("Add a fee of {fee}"));
        let more = typed("").replace("(50)", "(150)").replace("(100)", "(200)").replace("RULE 5. TOWING", "");
        pdf::file(&[typed(&(caption + &head)), more + &head], "")
    };
    let scratch = Scratch::empty();
    scratch
        .write("a.pdf", pages("Kansas", "$25"))
        .write("b.pdf", pages("Iowa", "$25"))
        .write("c.pdf", pages("Kansas", "$75"));
    let found = compare(&scratch, "a.pdf", "b.pdf");
    assert_eq!(found["differences"][0]["passage"], "[-Kansas-]{+Iowa+}");
    assert_eq!(found["running_heads"], serde_json::json!(["old: Kansas", "new: Iowa"]));
    assert_has(&scratch.run(&["diff", "a.pdf", "c.pdf"]).exits(1).out, &["[-$25-]{+$75+}"]);
    let typed = TYPED.replace("| Limit", "Table 5.A. Towing\n\n| Limit")
        + "| 150 | 4 | 9 |\n| 200 | 7 | 12 |\n\nAdd a fee of $25";
    assert_same(scratch.write("a.md", typed), "a.md", "a.pdf");
}

#[test]
fn a_lost_zero_a_change_of_unit_and_a_move_between_headings_are_differences() {
    let old = "| Code | Rate |\n|-|-|\n| Fleet | |\n| 01 | 5% |\n| Single | |\n| B | 2 |";
    assert_has(&text(old, &old.replace("| 01 | 5%", "| 1 | $0.05")), &["01 -> 1", "5% -> $0.05"]);
    assert_has(
        &text(old, &old.replace("Fleet", "?").replace("Single", "Fleet").replace('?', "Single")),
        &["[-Fleet-]{+Single+}"],
    );
}

#[test]
fn hidden_text_in_word_and_markdown_is_not_read() {
    let mut parts = unzip(&std::fs::read(built().path(PACKAGE).join("manual-pages.docx")).unwrap());
    let hidden =
        parts["word/document.xml"].replace("</w:p>", "<w:r><w:rPr><w:vanish/></w:rPr><w:t>9</w:t></w:r></w:p>");
    parts.insert("word/document.xml".into(), hidden);
    let scratch = Scratch::empty();
    scratch.write("hidden.docx", zip(&parts)).write(
        "hidden.md",
        built().read(&format!("{PACKAGE}/manual-pages.md")).replace("| 1.00 |", "| 1.00 <!-- 2 --> ~~3~~ |"),
    );
    assert_same(&scratch, "hidden.md", "hidden.docx");
}

#[test]
fn a_scanned_or_encrypted_pdf_is_refused_and_an_unread_page_is_never_unchanged() {
    let scan = format!("{} 3 Tr {}", pdf::PICTURE, typed(""));
    let lock =
        format!("/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{0}> /U <{0}> >> /ID [<01> <01>]", "ab".repeat(32));
    let scratch = Scratch::empty();
    scratch
        .write("typed.md", TYPED)
        .write("scan.pdf", pdf::file(std::slice::from_ref(&scan), ""))
        .write("locked.pdf", pdf::file(&[typed("")], &lock));
    scratch.run(&["diff", "typed.md", "scan.pdf"]).refused(&["scan.pdf", "it is a scan"]);
    scratch.run(&["diff", "locked.pdf", "typed.md"]).refused(&["locked.pdf", "encrypted"]);
    scratch.write("part.pdf", pdf::file(&[typed(""), scan], ""));
    assert_has(&scratch.run(&["diff", "part.pdf", "part.pdf"]).exits(1).out, &["part.pdf, page 2: not read"]);
}

#[test]
fn two_filings_give_their_changed_inputs_and_a_walk_between_their_overall_changes() {
    let scratch = Scratch::new();
    for (path, bytes) in tree(&scratch.path(IDAHO)) {
        scratch.write(std::path::Path::new("inputs/new").join(path), bytes);
    }
    assert_has(&scratch.run(&["diff", IDAHO, "inputs/new"]).exits(0).out, &["No difference."]);
    let place = scratch.edit("inputs/new/review.yaml", "1.7044E-07", "3E-07");
    scratch.edit("inputs/new/review.yaml", "weight: 0.5334", "weight: 0.4334");
    scratch.edit("inputs/new/review.yaml", "weight: 0.0863", "weight: 0.1863");
    scratch.edit("inputs/new/expenses.yaml", "8.75%", "0.0875");
    let causes = &compare(&scratch, IDAHO, "inputs/new")["causes"];
    let column = |list: &str, field: &str| {
        causes[list].as_array().unwrap().iter().map(|it| it[field].clone()).collect::<Vec<_>>()
    };
    assert_eq!(
        column("inputs", "key"),
        ["tables.light-and-medium.weight", "tables.heavy.weight", "risk_load.stated_lambda"]
    );
    assert_has(causes["inputs"][2]["place"].as_str().unwrap(), &[&place]);
    assert_eq!(
        column("walk", "inputs"),
        ["tables.light-and-medium.weight, tables.heavy.weight", "risk_load.stated_lambda"]
    );
    let halfway = load(IDAHO, &["tables.light-and-medium.weight=0.4334", "tables.heavy.weight=0.1863"]);
    for (filing, overall) in [halfway, scratch.load("inputs/new")].iter().zip(column("walk", "overall")) {
        assert_near(filing, "changes.total.selected-change", overall.as_f64().unwrap(), 1e-12);
    }
}

#[test]
fn reports_are_written_as_a_redline_or_side_by_side() {
    let scratch = Scratch::empty();
    scratch
        .write("old.md", TYPED)
        .write("new.md", TYPED.replace("| 12 |", "| 15 |").replace("| 4 |", "| &lt;script> |"));
    let report = |file: &str, more: &[&str]| {
        scratch.run(&[&["diff", "old.md", "new.md", "-o", file], more].concat()).exits(1);
        String::from_utf8_lossy(&std::fs::read(scratch.path(file)).unwrap()).into_owned()
    };
    assert_has(&report("a.md", &[]), &["| <del>12</del> <ins>15</ins> (+25.0%) |"]);
    assert_has(&report("b.md", &["--side-by-side"]), &["Trucks:<br>Old", "| <del>12</del> | <ins>15</ins> (+25.0%) |"]);
    let page = report("c.html", &[]);
    assert_has(&page, &["data-change=\"25.000000\"", "<ins>&lt;script&gt;</ins>"]);
    assert!(!page.contains("src=") && !page.contains("href="));
    assert!(report("d.pdf", &[]).starts_with("%PDF"));
    scratch.run(&["diff", "old.md", "new.md", "-o", "new.md"]).refused(&["would overwrite"]);
}
