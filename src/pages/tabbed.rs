//! Tables that are typed as lines, with tabs or spaces between their columns.

use super::item::{Field, Grid, Item, MINOR};
use super::text::{BULLETS, SHORTEST_LEADER, is_figure, is_list_mark, tidy, word_count};

/// A paragraph, with its tabs and spaces as they were typed.
pub struct TypedLine {
    pub text: String,
    pub is_bold: bool,
    /// Whether it is a small heading, unless it stands among the rows of a table.
    pub is_heading: bool,
}

impl TypedLine {
    /// What stands between single tabs, blanks too.
    fn stops(&self) -> Vec<String> {
        let mut stops: Vec<String> = match self.text.contains('\t') {
            true => self.text.split('\t').map(tidy).collect(),
            false => spaced(&self.text).split("  ").map(tidy).filter(|stop| !stop.is_empty()).collect(),
        };
        let Some(first) = stops.iter().position(|stop| !stop.is_empty()) else { return Vec::new() };
        if is_list_mark(&stops[first]) && stops.get(first + 1).is_some_and(|next| !is_figure(next)) {
            let mark = stops.remove(first);
            stops[first] = format!("{mark} {}", stops[first]);
        }
        stops
    }

    fn cells(&self) -> Vec<String> {
        self.stops().into_iter().filter(|stop| !stop.is_empty()).collect()
    }

    fn has_figures(&self) -> bool {
        self.cells().iter().skip(1).any(|cell| is_figure(cell))
    }

    fn paragraph(&self) -> Item {
        let text = tidy(self.text.trim_start().trim_start_matches(BULLETS));
        if self.is_heading { Item::heading(MINOR, &text) } else { Item::Paragraph(text) }
    }
}

/// A line with a gap in place of each row of dots.
fn spaced(text: &str) -> String {
    let characters: Vec<char> = text.chars().collect();
    let is_leader = |stretch: &[char]| stretch[0] == '.' && stretch.len() >= SHORTEST_LEADER;
    characters
        .chunk_by(|a, b| a == b)
        .flat_map(|stretch| if is_leader(stretch) { &[' '; 2] } else { stretch })
        .collect()
}

/// The lines as paragraphs and tables.
pub fn items(lines: &[TypedLine]) -> Vec<Item> {
    let lines: Vec<_> = lines.iter().filter(|line| !tidy(&line.text).is_empty()).collect();
    let widths: Vec<_> = lines.iter().map(|line| line.cells().len()).collect();
    let (mut items, mut start) = (Vec::new(), 0);
    while start < lines.len() {
        // A few words between two rows of figures head those below.
        let is_section = |at: usize| {
            at > start
                && word_count(&lines[at].text) <= 8
                && lines
                    .get(at + 1)
                    .is_some_and(|next| next.has_figures() && widths[at + 1] == widths[at - 1] && !next.is_bold)
        };
        let is_new_header =
            |at: usize| at > start && lines[at - 1].has_figures() && !lines[at].has_figures() && lines[at].is_bold;
        let end = start
            + (start..lines.len())
                .take_while(|at| (widths[*at] > 1 && !is_new_header(*at)) || (widths[*at] == 1 && is_section(*at)))
                .count();
        let rows = &lines[start..end];
        let is_tabbed =
            rows.len() > 2 && rows.iter().all(|row| row.text.contains('\t') && row.cells().len() == widths[start]);
        if rows.len() > 1 && (is_tabbed || rows.iter().any(|row| row.has_figures())) {
            items.push(Item::Table(grid(rows)));
            start = end;
        } else {
            items.push(lines[start].paragraph());
            start += 1;
        }
    }
    items
}

fn grid(lines: &[&TypedLine]) -> Grid {
    let width = lines.iter().map(|line| line.cells().len()).max().unwrap_or(0);
    // Where a full row has one tab to a column, two tabs in another row mean a blank.
    let full = lines
        .iter()
        .filter(|line| line.cells().len() == width)
        .map(|line| line.stops())
        .next_back()
        .unwrap_or_default();
    let indent = full.iter().take_while(|stop| stop.is_empty()).count();
    let row = |(position, line): (usize, &&TypedLine)| {
        let (mut cells, stops) = (line.cells(), line.stops());
        let is_exact = full.len() == indent + width
            && line.text.contains('\t')
            && stops.len() <= full.len()
            && stops.iter().take(indent).all(String::is_empty);
        if cells.len() < width && cells.len() > 1 {
            match is_exact {
                true => cells = stops.into_iter().skip(indent).collect(),
                false if position == 0 => {
                    cells = vec![String::new(); width - cells.len()].into_iter().chain(cells).collect()
                }
                false => {}
            }
        }
        let span = if cells.len() == 1 { width } else { 1 };
        cells.iter().map(|cell| Field::new(cell, span).bold(line.is_bold)).collect()
    };
    Grid::of(lines.iter().enumerate().map(row).collect())
}
