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
