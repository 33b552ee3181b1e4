use std::collections::BTreeMap;

use ratefile::Format;

use crate::support::*;

/// The text of a Word document without the tracked changes of one kind, `ins` or `del`. Cells end in `|`.
pub fn text(docx: &[u8], dropped: &str) -> String {
    fn gather(node: roxmltree::Node, dropped: &str, text: &mut String) {
        let is = |node: roxmltree::Node, name: &str| node.tag_name().name() == name;
        let is_dropped_row = is(node, "tr")
            && node
                .children()
                .filter(|child| is(*child, "trPr"))
                .flat_map(|properties| properties.children())
                .any(|child| is(child, dropped));
        if is(node, dropped) || is_dropped_row {
            return;
        }
        node.children().for_each(|child| gather(child, dropped, text));
        match node.tag_name().name() {
            "t" | "delText" => text.push_str(node.text().unwrap_or_default()),
            "tc" => text.push('|'),
            "tr" => text.push('\n'),
            _ => {}
        }
    }
    let mut text = String::new();
    gather(roxmltree::Document::parse(&unzip(docx)["word/document.xml"]).unwrap().root(), dropped, &mut text);
    text
}

#[test]
fn accepting_the_changes_gives_the_new_pages_and_rejecting_them_the_old() {
    let settings = [
        "new_limits=[4000000]",
        "withdrawn_limits=[65000]",
        "rule.text={current: Use the old table., revised: Use the new table.}",
    ];
    let docx = rendered(&load(IDAHO, &settings), Format::Docx, "manual-pages.docx");
    let (new, old) = (text(&docx, "del"), text(&docx, "ins"));
    assert_has(&new, &["Use the new table.", "\n1,000|1.66|1.72|2.04|1.92|1.69|\n", "\n4,000|"]);
    assert_has(
        &old,
        &["Use the old table.", "\n1,000|1.65|1.67|1.93|1.92|1.70|\n", "\n65|0.90|0.90|0.89|0.88|0.90|\n"],
    );
    assert!(!new.contains("\n65|") && !old.contains("\n4,000|"));
}

#[test]
fn every_part_is_well_formed_with_repeating_headers_and_mirrored_pages() {
    for name in examples() {
        let parts = unzip(&rendered(&load(&format!("inputs/{name}"), &[]), Format::Docx, "manual-pages.docx"));
        parts.values().for_each(|xml| drop(roxmltree::Document::parse(xml).unwrap()));
        assert_has(&parts["word/document.xml"], &["<w:tblHeader/>", "w:type=\"even\"", "w:pStyle"]);
        assert_has(&parts["word/settings.xml"], &["evenAndOddHeaders"]);
    }
}

fn whole(filing: &ratefile::Filing) -> BTreeMap<String, String> {
    unzip(&rendered(filing, Format::Docx, "filing.docx"))
}

/// The values of one attribute of each element with some name.
fn values(xml: &str, element: &str, attribute: &str) -> Vec<String> {
    let tree = roxmltree::Document::parse(xml).unwrap();
    let found = tree.descendants().filter(|node| element.is_empty() || node.tag_name().name() == element);
    found.filter_map(|node| Some(node.attributes().find(|it| it.name() == attribute)?.value().to_owned())).collect()
}

/// Asserts that each style, part, bookmark, list and footnote that a Word file refers to is in it.
fn assert_whole(parts: &BTreeMap<String, String>) {
    let main = &parts["word/document.xml"];
    let links = &parts["word/_rels/document.xml.rels"];
    let is_within =
        |used: Vec<String>, known: Vec<String>| used.iter().for_each(|it| assert!(known.contains(it), "{it}"));
    let styles = values(&parts["word/styles.xml"], "style", "styleId");
    assert_eq!(styles.len(), styles.iter().collect::<std::collections::HashSet<_>>().len());
    for xml in parts.iter().filter(|(name, _)| name.ends_with(".xml")).map(|(_, xml)| xml) {
        is_within(
            ["pStyle", "rStyle", "tblStyle", "basedOn"].iter().flat_map(|it| values(xml, it, "val")).collect(),
            styles.clone(),
        );
    }
    is_within([values(main, "", "embed"), values(main, "headerReference", "id")].concat(), values(links, "", "Id"));
    is_within(
        values(links, "", "Target").iter().map(|it| format!("word/{it}")).collect(),
        parts.keys().cloned().collect(),
    );
    is_within(values(main, "hyperlink", "anchor"), values(main, "bookmarkStart", "name"));
    is_within(values(main, "numId", "val"), values(&parts["word/numbering.xml"], "num", "numId"));
    assert_eq!(values(main, "footnoteReference", "id"), values(&parts["word/footnotes.xml"], "footnote", "id")[2..]);
}

#[test]
fn every_examples_word_file_has_each_figure_and_all_that_it_refers_to() {
    for name in examples() {
        let parts = unzip(&std::fs::read(built().path(format!("output/{name}/filing.docx"))).unwrap());
        assert_whole(&parts);
        let mut words = String::new();
        for (_, xml) in parts.iter().filter(|(name, _)| name.starts_with("word/") && name.ends_with(".xml")) {
            let tree = roxmltree::Document::parse(xml).unwrap();
            tree.descendants().for_each(|node| match node.tag_name().name() {
                "p" | "br" | "tab" | "ins" | "del" => words.push(' '),
                _ => words.extend(node.text().filter(|_| node.is_text())),
            });
        }
        crate::html::assert_has_every_number(&built().read(&format!("output/{name}/filing.md")), &words, &name);
    }
}

#[test]
fn the_filing_has_what_word_itself_would_give_it() {
    let scratch = Scratch::new();
    let logo = r#"<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10"/></svg>"#;
    scratch.write("inputs/shared/logo.svg", logo).edit(
        "inputs/shared/issuer.yaml",
        "issuer:",
        "issuer:\n  logo: logo.svg",
    );
    let parts = whole(&scratch.load(IDAHO));
    let main = &parts["word/document.xml"];
    assert_has(
        main,
        &["TOC \\o", "<m:oMathPara>", "<m:f>", "<m:nary>", "<w:ins ", "<w:del ", "<w:tblHeader/>", "svgBlip"],
    );
    // The logo is 40 points high and twice as wide.
    assert_has(main, &["<wp:extent cx=\"1016000\" cy=\"508000\"/>"]);
    assert_has(&parts["word/footnotes.xml"], &["The sum of (2) through (6)"]);
    assert!(!main.contains("The sum of (2) through (6)") && !main.contains("\\frac"));
    assert!(parts.iter().any(|(name, xml)| name.contains("header") && xml.contains("Exhibit 3")));
    assert_has(&whole(&load("inputs/workers-compensation", &[]))["word/document.xml"], &["w:orient=\"landscape\""]);
}

#[test]
fn an_issuers_own_file_gives_the_styles() {
    let namespace = "xmlns:x=\"http://schemas.openxmlformats.org/wordprocessingml/2006/main\"";
    let style = |id: &str, name: &str, inner: &str| {
        format!("<x:style x:type=\"paragraph\" x:styleId=\"{id}\"><x:name x:val=\"{name}\"/>{inner}</x:style>")
    };
    // Word in German gives these ids, and `Note` here is another style than the built-in one.
    let styles = [
        style("Standard", "Normal", "<x:rPr><x:rFonts x:ascii=\"Georgia\"/></x:rPr>"),
        style("berschrift1", "heading 1", "<x:pPr><x:numPr><x:numId x:val=\"7\"/></x:numPr></x:pPr>"),
        style("Note", "Musical note", ""),
    ];
    let numbering = "<x:abstractNum x:abstractNumId=\"0\"/><x:num x:numId=\"7\"><x:abstractNumId x:val=\"0\"/></x:num>";
    let own = BTreeMap::from([
        ("word/styles.xml".to_owned(), format!("<x:styles {namespace}>{}</x:styles>", styles.concat())),
        ("word/numbering.xml".to_owned(), format!("<x:numbering {namespace}>{numbering}</x:numbering>")),
    ]);
    let scratch = Scratch::new();
    scratch.write("inputs/shared/house.docx", zip(&own));
    scratch.edit("inputs/shared/issuer.yaml", "issuer:", "issuer:\n  word_styles: house.docx");
    let parts = whole(&scratch.load(IDAHO));
    assert_whole(&parts);
    assert_has(&parts["word/styles.xml"], &["Georgia", "<w:basedOn w:val=\"Standard\">"]);
    assert_has(&parts["word/document.xml"], &["w:val=\"berschrift1\"", "w:val=\"FilingNote\""]);
    assert!(values(&parts["word/numbering.xml"], "num", "numId").contains(&"7".to_owned()));
    scratch.write("inputs/shared/house.docx", "Dear Sir");
    scratch.run(&["check", IDAHO]).refused(&["`house.docx` is not a Word file", "issuer.yaml"]);
}
