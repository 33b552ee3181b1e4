//! A comparison as one web page that needs no other file.

use super::View;
use super::document::{cell, summary, title, views, wording};
use crate::document::{Block, Change, Line, Span, Table};
use crate::figure::counted;
use crate::render::xml_text;
use crate::review::diff::Findings;
use crate::review::diff::overlay::{CellOverlay, PageOverlay, RowOverlay, TableOverlay};

const PAGE: &str = include_str!("page.html");

pub fn render(findings: &Findings, view: View) -> String {
    let opening: String = summary(findings).iter().map(block).collect();
    let pages: String = findings.pages.iter().map(|it| page(it, view)).collect();
    let parts = PAGE.split("<!-- content -->").zip([opening.as_str(), &pages, ""]);
    parts.flat_map(<[&str; 2]>::from).collect()
}

fn line(line: &Line) -> String {
    let span = |span: &Span| match (xml_text(&span.piece.text()), span.style.change) {
        (text, Some(Change::Removed)) => format!("<del>{text}</del>"),
        (text, Some(Change::Added)) => format!("<ins>{text}</ins>"),
        (text, None) => text,
    };
    line.0.iter().map(span).collect()
}

fn block(it: &Block) -> String {
    match it {
        Block::Paragraph(text) => format!("<p>{}</p>\n", line(text)),
        Block::Callout(blocks) => {
            format!("<div class=\"unread\">{}</div>\n", blocks.iter().map(block).collect::<String>())
        }
        Block::Table(table) => summary_table(table),
        _ => String::new(),
    }
}

fn summary_table(table: &Table) -> String {
    let head: String = table.columns.iter().map(|column| format!("<th>{}</th>", line(&column.heading))).collect();
    let row = |cells: &[crate::document::Cell]| {
        cells.iter().map(|cell| format!("<td>{}</td>", line(&cell.line()))).collect::<String>()
    };
    let rows: String = table.rows.iter().map(|it| format!("<tr>{}</tr>\n", row(&it.cells))).collect();
    let open = if table.rows.len() <= 12 { " open" } else { "" };
    format!(
        "<details{open}><summary>{} ({})</summary><table class=\"words\"><tr>{head}</tr>\n{rows}</table></details>\n",
        line(&table.title),
        counted(table.rows.len(), "row", "rows")
    )
}

fn page(page: &PageOverlay, view: View) -> String {
    let passages: String = wording(page).iter().map(|it| format!("<p class=\"other\">{}</p>\n", line(it))).collect();
    let tables: String = page.tables.iter().filter(|it| it.differs()).map(|it| table(it, view)).collect();
    format!(
        "<section><h2{}>{}</h2>\n{passages}{tables}</section>\n",
        if page.change.is_some() { " class=\"other\"" } else { "" },
        line(&title(page))
    )
}

/// What the filter goes by. A difference that has no size is never filtered out.
fn size(cell: &CellOverlay) -> String {
    match cell.change() {
        Some(change) => format!(" data-change=\"{:.6}\"", change * 100.0),
        None if cell.changed().is_some() || cell.old.is_none() || cell.new.is_none() => " class=\"other\"".to_owned(),
        None => String::new(),
    }
}

fn table(table: &TableOverlay, view: View) -> String {
    let views = views(table, view);
    let mut head = String::new();
    for (column, view) in table.columns.iter().zip(&views) {
        let heading = line(&Line::from(&column.heading).changed(column.change));
        head += &if *view == View::Redline {
            format!("<th>{heading}</th>")
        } else {
            format!("<th>{heading}<br>Old</th><th>{heading}<br>New</th>")
        };
    }
    let row = |row: &RowOverlay| {
        let cells = row.cells.iter().zip(&views).map(|(it, view)| {
            let lines = cell(it, *view);
            let (old, last) = lines.split_at(lines.len() - 1);
            old.iter()
                .map(|old| format!("<td>{}</td>", line(old)))
                .chain(last.iter().map(|new| format!("<td{}>{}</td>", size(it), line(new))))
                .collect::<String>()
        });
        format!("<tr class=\"rates\">{}</tr>\n", cells.collect::<String>())
    };
    let section = |rows: &[RowOverlay]| {
        let heading = match rows[0].section.as_str() {
            "" => String::new(),
            text => format!(
                "<tr><th colspan=\"{}\">{}</th></tr>\n",
                views.len() + views.iter().filter(|view| **view == View::SideBySide).count(),
                xml_text(text)
            ),
        };
        format!("<tbody>{heading}{}</tbody>", rows.iter().map(row).collect::<String>())
    };
    let body: String = table.rows.chunk_by(|left, right| left.section == right.section).map(section).collect();
    format!(
        "<table><caption>{}</caption><thead><tr>{head}</tr></thead>\n{body}</table>\n",
        line(&Line::from(&table.caption).changed(table.change))
    )
}
