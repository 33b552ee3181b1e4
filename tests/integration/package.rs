use ratefile::Format;

use crate::support::*;

const PACKAGE: &str = "output/idaho-increased-limits";

#[test]
fn the_same_inputs_give_the_same_bytes_from_any_folder() {
    let (here, there) =
        (load(IDAHO, &[]).render(Format::ALL).unwrap(), Scratch::new().load(IDAHO).render(Format::ALL).unwrap());
    for name in here.names() {
        assert!(here.file(name) == there.file(name), "{name} differs");
    }
}

#[test]
fn a_build_keeps_files_that_it_did_not_write() {
    let scratch = Scratch::new();
    scratch.write(format!("{PACKAGE}/notes.txt"), "mine").write(format!("{PACKAGE}/charts/own.svg"), "mine too");
    scratch.build(IDAHO).exits(0);
    scratch.run(&["build", IDAHO, "--format", "csv", "--set", "ulae.selected=9%"]).exits(0);
    assert_eq!(scratch.read(&format!("{PACKAGE}/notes.txt")), "mine");
    assert_eq!(scratch.read(&format!("{PACKAGE}/charts/own.svg")), "mine too");
}

#[test]
fn a_build_refuses_to_overwrite_a_file_that_it_did_not_write() {
    let scratch = Scratch::new();
    scratch.write(format!("{PACKAGE}/filing.md"), "mine");
    scratch.build(IDAHO).refused(&["would overwrite", "filing.md"]);
    assert_eq!(tree(&scratch.path("output")).into_values().collect::<Vec<_>>(), [b"mine"]);
}

#[test]
fn other_formats_stay_only_while_they_agree() {
    let scratch = Scratch::new();
    let figures = scratch.path(format!("{PACKAGE}/figures.csv"));
    scratch.build(IDAHO).exits(0);
    scratch.run(&["build", IDAHO, "--format", "md"]).exits(0);
    assert!(figures.exists());
    scratch.edit(&format!("{IDAHO}/expenses.yaml"), "8.75%", "9%");
    scratch.run(&["build", IDAHO, "--format", "md"]).exits(0);
    assert!(!figures.exists());
}

#[test]
fn a_what_if_is_marked_in_every_format() {
    const MARK: &str = "WHAT-IF, NOT FOR FILING: ulae.selected=9%";
    let filing = load(IDAHO, &["ulae.selected=9%"]);
    // 9% of the published 10,141 and 1,055.
    assert_near(&filing, "factors-light-and-medium.100000.ulae", 1008.0, 0.0);
    let text = markdown(&filing);
    assert_eq!(text.matches(MARK).count(), text.matches("\n## ").count());
    let sheets = unzip(&rendered(&filing, Format::Xlsx, "exhibits.xlsx"));
    assert!(
        sheets.iter().filter(|(name, _)| name.starts_with("xl/worksheets/sheet")).all(|(_, xml)| xml.contains(MARK))
    );
    let word = unzip(&rendered(&filing, Format::Docx, "manual-pages.docx"));
    assert!(word["word/header1.xml"].contains(MARK) && word["word/header2.xml"].contains(MARK));
    assert_has(&String::from_utf8(rendered(&filing, Format::Csv, "what-if.txt")).unwrap(), &[MARK]);
}

#[test]
fn a_name_that_looks_like_a_formula_or_markup_stays_text() {
    for name in ["=SUM(A1)", "+1", "-2+3", "@cmd", "<b>&\"*x*_ [a](b) #h $y$ {{ 1 }}"] {
        let filing = load(IDAHO, &[&format!("tables.heavy.title={name}"), &format!("tables.heavy.name={name}")]);
        let package = filing.render(&[Format::Markdown, Format::Xlsx, Format::Docx, Format::Csv]).unwrap();
        let cells = crate::workbook::values(package.file("exhibits.xlsx").unwrap());
        assert!(cells.values().any(|cell| *cell == name), "{name}");
        assert!(
            crate::workbook::formulas(package.file("exhibits.xlsx").unwrap())
                .values()
                .all(|formula| !formula.contains("SUM(A1)"))
        );
        assert_has(&crate::word::text(package.file("manual-pages.docx").unwrap(), "del"), &[name]);
        let mut rates = csv::Reader::from_reader(package.file("rates/rule-100.csv").unwrap());
        assert_eq!(
            rates.headers().unwrap()[2],
            if name.starts_with('<') { name.to_owned() } else { format!("'{name}") }
        );
        let text = std::str::from_utf8(package.file("filing.md").unwrap()).unwrap();
        let options = pulldown_cmark::Options::ENABLE_TABLES | pulldown_cmark::Options::ENABLE_MATH;
        let events = pulldown_cmark::TextMergeStream::new(pulldown_cmark::Parser::new_ext(text, options));
        assert!(events.filter(|event| *event == pulldown_cmark::Event::Text(name.into())).count() >= 8, "{name}");
        roxmltree::Document::parse(std::str::from_utf8(package.file("charts/factors.svg").unwrap()).unwrap()).unwrap();
    }
}

#[test]
fn an_edited_file_is_set_aside_by_any_build_that_would_replace_or_remove_it() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    let build = |formats: &str, profit: &str| {
        scratch.run(&["build", "own", "--format", formats, "--set", &format!("expenses.profit={profit}")]).exits(0).err
    };
    assert_eq!(build("md,xlsx", "5%"), "");
    scratch.write("output/own/exhibits.xlsx", "first edit");
    assert_eq!(build("md", "5%"), "");
    assert_has(&build("md,xlsx", "5%"), &["exhibits.xlsx had been edited, and is kept as exhibits.edited.xlsx"]);
    scratch.write("output/own/exhibits.xlsx", "second edit");
    scratch.write("output/own/filing.md", scratch.read("output/own/filing.md").replace('\n', "\r\n"));
    let warned = build("md", "6%");
    assert!(warned.contains("exhibits.edited-2.xlsx") && !warned.contains("filing.md"), "{warned}");
    assert_eq!(build("md,xlsx", "7%"), "");
    assert_eq!(
        ["", "-2"].map(|ending| scratch.read(&format!("output/own/exhibits.edited{ending}.xlsx"))),
        ["first edit", "second edit"]
    );
}

#[test]
fn nothing_is_lost_from_a_package_that_has_no_digests() {
    for formats in ["md", "md,csv,xlsx"] {
        let (scratch, _) = crate::releases::releases().remove(0);
        std::fs::create_dir(scratch.path("output")).unwrap();
        std::fs::rename(scratch.path("package"), scratch.path("output/changed")).unwrap();
        let before = tree(&scratch.write("output/changed/exhibits.xlsx", "my edit").path("output/changed"));
        let build = || scratch.run(&["build", "filings/changed", "--format", formats]).exits(0).err;
        assert_has(&build(), &["exhibits.xlsx"]);
        let after = tree(&scratch.path("output/changed"));
        for (name, bytes) in before.iter().filter(|(name, _)| !name.ends_with(".ratefile")) {
            assert!(after.values().any(|kept| kept == bytes), "{} is lost", name.display());
        }
        assert_eq!(build(), "");
    }
}

#[test]
fn names_that_windows_cannot_hold_are_avoided_or_warned_of() {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "a/Ohio", "--templates"]).exits(0);
    let plain = markdown(&scratch.load("a/Ohio"));
    for (path, bytes) in tree(&scratch.path("a/Ohio")) {
        scratch.write(scratch.path("b/ohio").join(path), String::from_utf8(bytes).unwrap().replace('\n', "\r\n"));
    }
    assert_eq!(markdown(&scratch.load("b/ohio")), plain);
    scratch.write("b/ohio/templates/common/extra-pages.md", "# A {layout=manual}\n\n| Aux |\n|-|\n| 1 |\n");
    assert!(scratch.load("b/ohio").render(&[Format::Csv]).unwrap().file("rates/aux_.csv").is_some());
    let run = scratch.run(&["build", "a", "b", "--format", "csv"]);
    assert!(run.err.contains("differ only in case") || run.err.contains("both called"), "{}", run.err);
}
