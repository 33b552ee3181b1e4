//! A table's grid as markup.

use super::body::{Writer, is_struck, struck_if};
use crate::document::{Change, Content, Row, RowKind, Span, Table};
use crate::render::grid::{Grid, GridColumn};
use crate::render::xml_text;

fn is_removed(column: &GridColumn) -> bool {
    column.change == Some(Change::Removed)
}

fn class(column: &GridColumn) -> &'static str {
    match (column.is_numeric, is_removed(column)) {
        (true, _) => struck_if(is_removed(column)),
        (false, true) => " class=\"words struck\"",
        (false, false) => " class=\"words\"",
    }
}

impl Writer<'_> {
    pub(super) fn table(&mut self, table: &Table) {
        let grid = Grid::whole(table);
        let struck = if grid.columns.iter().all(is_removed) { " struck" } else { "" };
        self.html += &format!("<figure class=\"table{struck}\">\n");
        if !table.title.is_empty() {
            self.element("figcaption", struck_if(is_struck(&table.title)), &table.title);
        }
        self.html += "<div class=\"scrolls\"><table>\n";
        if table.has_header() {
            self.header(table, &grid);
        }
        self.html += "<tbody>\n";
        table.rows.iter().for_each(|row| self.row(table, &grid, row));
        self.html += "</tbody></table></div>\n";
        if !table.caption.is_empty() {
            self.element("p", " class=\"caption\"", &table.caption);
        }
        table.notes.iter().for_each(|note| self.note(note));
        self.html += "</figure>\n";
    }

    fn header(&mut self, table: &Table, grid: &Grid) {
        self.html += "<thead>\n";
        // A shared heading stands across fewer columns once some are gone.
        if grid.columns.iter().any(is_removed) {
            self.groups(grid, "groups struck");
            let kept = grid.columns.iter().filter(|column| !is_removed(column)).map(|column| column.position);
            self.groups(&Grid::of(table, kept), "groups once-clean");
        } else {
            self.groups(grid, "groups");
        }
        self.html += "<tr>";
        for column in &grid.columns {
            self.html += &format!("<th scope=\"col\"{}>", class(column));
            self.html.extend(column.number.iter().map(|number| format!("<small>{number}</small> ")));
            self.line(&column.heading, |_| None);
            self.html.extend(column.formula.iter().map(|formula| format!(" <small>{}</small>", xml_text(formula))));
            self.html += "</th>";
        }
        self.html += "</tr>\n</thead>\n";
    }

    fn groups(&mut self, grid: &Grid, class: &str) {
        let cells = grid.groups().into_iter().map(|group| match group.heading {
            Some(heading) => format!("<th colspan=\"{}\">{}</th>", group.columns.len(), xml_text(heading)),
            None => "<td></td>".to_owned(),
        });
        let cells: String = cells.collect();
        if !cells.is_empty() {
            self.html += &format!("<tr class=\"{class}\">{cells}</tr>\n");
        }
    }

    fn row(&mut self, table: &Table, grid: &Grid, row: &Row) {
        let kind = match row.kind {
            RowKind::Body => None,
            RowKind::Total => Some("total"),
            RowKind::Strong => Some("strong"),
            RowKind::Heading => Some("heading"),
        };
        let classes: Vec<_> =
            kind.into_iter().chain((row.change == Some(Change::Removed)).then_some("struck")).collect();
        self.html +=
            &if classes.is_empty() { "<tr>".to_owned() } else { format!("<tr class=\"{}\">", classes.join(" ")) };
        for cell in grid.cells(row) {
            let position = cell.column.position;
            let (name, attributes) = match row.kind {
                RowKind::Heading => ("th", format!(" colspan=\"{}\" class=\"words\"", cell.span)),
                _ if position < table.label_columns => ("th", format!(" scope=\"row\"{}", class(cell.column))),
                _ => ("td", class(cell.column).to_owned()),
            };
            let id = |span: &Span| {
                let own = || format!("{}.{}.{}", table.id, row.key, table.columns[position].key);
                match cell.source().content {
                    Content::Revised { .. } if span.style.change == Some(Change::Removed) => Some(own() + ".current"),
                    Content::Revised { .. } | Content::Figure(_) => Some(own()),
                    Content::Empty | Content::Text(_) => None,
                }
            };
            self.html += &format!("<{name}{attributes}>");
            self.line(&cell.line(), id);
            self.html += &format!("</{name}>");
        }
        self.html += "</tr>\n";
    }
}
