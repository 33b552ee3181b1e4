//! The whole filing as one page that needs no server, in which any figure opens its derivation.

mod body;
mod derivations;
mod math;
mod table;

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
pub use derivations::Origins;
use sha2::{Digest, Sha256};

use super::xml_text;
use crate::document::{Document, Imprint, Line, Section, Table, Templates, Workings};

/// The files of `templates/html` that make up the script, each after those that it uses.
const SCRIPTS: [&str; 5] = ["steps.js", "derivation.js", "trail.js", "tables.js", "search.js"];

pub fn render(document: &Document, workings: Workings, origins: Origins) -> String {
    let mut writer = body::Writer::new(document, workings.catalog);
    document.sections.iter().for_each(|section| writer.section(section));
    let mut data = derivations::data(writer.steps, workings, origins);
    let files = Templates::built_in(&["html"]);
    let file = |name: &str| files.text(&format!("html/{name}")).unwrap_or_default();
    let script = SCRIPTS.map(file).join("\n");
    let imprint = &document.imprint;
    let mut fill = |name: &str| match name {
        "title" => xml_text(&imprint.title()),
        "number" => xml_text(&imprint.number),
        "colour" => xml_text(&imprint.colour),
        "notice" => xml_text(&imprint.notice),
        "letterhead" => letterhead(imprint),
        "contents" => contents(document, |_| true),
        "switch" => if is_redlined(document) { "" } else { "hidden" }.to_owned(),
        "sections" => std::mem::take(&mut writer.html),
        "style" => ["page.css", "side.css"].map(file).join("\n"),
        "steps" => std::mem::take(&mut data),
        "script" => script.clone(),
        "script-digest" => BASE64.encode(Sha256::digest(&script)),
        other => other.to_owned(),
    };
    // The frame's blanks stand between pairs of `@@`. What fills one is not looked at again.
    let pieces = file("page.html").split("@@").enumerate();
    pieces.map(|(position, piece)| if position % 2 == 0 { piece.to_owned() } else { fill(piece) }).collect()
}

fn is_redlined(document: &Document) -> bool {
    let is_marked = |section: &Section| section.lines().into_iter().any(Line::is_redlined);
    document.sections.iter().any(|section| is_marked(section) || section.tables().any(Table::is_redlined))
}

fn letterhead(imprint: &Imprint) -> String {
    // As an image, a drawing can run no script and load nothing.
    let logo = imprint.logo.as_ref().map(|bytes| {
        let media = super::picture::Encoding::of(bytes).media_type();
        format!("<img alt=\"\" src=\"data:{media};base64,{}\">", BASE64.encode(bytes))
    });
    let address: Vec<_> = imprint.address.iter().map(|line| xml_text(line)).collect();
    let details = [&imprint.number, &imprint.date].into_iter().filter(|detail| !detail.is_empty());
    format!(
        "<p class=\"issuer\">{}{}</p>\n<address>{}</address>\n<h1>{}</h1>\n<p class=\"details\">{}</p>",
        logo.unwrap_or_default(),
        xml_text(&imprint.issuer),
        address.join("<br>"),
        xml_text(&imprint.title()),
        details.map(|detail| xml_text(detail)).collect::<Vec<_>>().join(" \u{b7} "),
    )
}

/// A list of some sections, each with its topics.
fn contents(document: &Document, is_listed: fn(&Section) -> bool) -> String {
    let entry = |id: &str, name: &str| format!("<a href=\"#{}\">{}</a>", xml_text(id), xml_text(name));
    let item = |section: &Section| {
        let topics = section.headings().filter(|heading| !heading.text.plain().is_empty());
        let topics = topics.filter_map(|it| Some(format!("<li>{}</li>", entry(it.id.as_ref()?, &it.text.plain()))));
        let topics = Some(topics.collect::<String>()).filter(|topics| !topics.is_empty());
        let is_struck = body::is_struck(&section.title);
        let link = match is_struck {
            true => {
                let title: String = section.title.0.iter().map(|span| span.piece.text()).collect();
                format!("<del>{}</del>", entry(&section.id, &title))
            }
            false => entry(&section.id, &section.full_name()),
        };
        let topics = topics.map(|topics| format!("<ul>{topics}</ul>")).unwrap_or_default();
        format!("<li{}>{link}{topics}</li>\n", body::struck_if(is_struck))
    };
    let items: String = document.sections.iter().filter(|section| is_listed(section)).map(item).collect();
    format!("<ul class=\"entries\">\n{items}</ul>\n")
}
