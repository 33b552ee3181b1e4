//! Tables whose columns are ruled.

use kurbo::Rect;

use super::frames::{Frame, is_drawn};
use super::lines::{Run, TextLine, lines};
use super::rows::{self, Parted};
use super::words::Word;
use crate::pages::item::{Field, Grid};
use crate::pages::text::{is_factor, is_figure, is_number, mostly, run_on, terms};

/// The words that mark a box at the top or the foot of a page as its title block.
const IMPRINT: [&str; 4] = ["page", "edition", "effective", "revised"];

/// A table, and where it stands.
#[derive(Debug)]
pub struct Placed {
    pub area: Rect,
    pub grid: Grid,
}

/// What stands between two upright rules of one band.
#[derive(Clone)]
struct Cell {
    column: usize,
    span: usize,
    lines: Vec<TextLine>,
    is_merged: bool,
}

/// Takes the ruled tables, and their words, off a page.
pub fn take(mut frames: Vec<Frame>, words: &mut Vec<Word>, paper: Rect) -> Vec<Placed> {
    frames.sort_by(|a, b| a.area().area().total_cmp(&b.area().area()));
    frames.iter().flat_map(|frame| frame.tables(words, paper)).collect()
}

impl Frame {
    /// The tables within. Words that turn out to be in none go back on the page.
    fn tables(&self, words: &mut Vec<Word>, paper: Rect) -> Vec<Placed> {
        let area = self.area();
        let mut by_band = vec![Vec::new(); self.down.len() - 1];
        for word in words.extract_if(.., |word| area.contains((word.centre(), word.middle()))) {
            by_band[self.down[1..self.down.len() - 1].partition_point(|border| *border < word.middle())].push(word);
        }
        let mut bands: Vec<Vec<Cell>> =
            by_band.into_iter().enumerate().map(|(band, words)| self.cells(band, words)).collect();
        let release = |bands: &mut [Vec<Cell>], words: &mut Vec<Word>| {
            words.extend(
                bands
                    .iter_mut()
                    .flatten()
                    .flat_map(|cell| std::mem::take(&mut cell.lines))
                    .flat_map(TextLine::into_words),
            );
        };
        // A box may hold whole paragraphs, or a table with no rules of its own.
        let is_text = |band: &[Cell]| matches!(band, [only] if only.lines.len() > 3 || only.lines.iter().any(TextLine::has_figures));
        let are_text: Vec<bool> = bands.iter().map(|band| is_text(band)).collect();
        bands.iter_mut().filter(|band| is_text(band)).for_each(|band| release(std::slice::from_mut(band), words));
        let (mut tables, mut start) = (Vec::new(), 0);
        while start < bands.len() {
            let end = start + are_text[start..].iter().take_while(|is_text| !**is_text).count().max(1);
            let area = Rect { y0: self.down[start], y1: self.down[end], ..area };
            let part = &mut bands[start..end];
            if are_text[start] || !self.is_table(part, area, words, paper) {
                release(part, words);
            } else {
                self.merge_down(part, start);
                let is_first = |at: usize| at == 0 && part.len() > 1;
                let rows = part.iter().enumerate().flat_map(|(at, band)| self.rows(band, is_first(at))).collect();
                let columns = self.across.windows(2).map(|sides| sides[0]..sides[1]).collect();
                tables.push(Placed { area, grid: Grid { columns, ..Grid::of(rows) } });
            }
            start = end;
        }
        tables
    }

    fn cells(&self, band: usize, mut words: Vec<Word>) -> Vec<Cell> {
        let middle = (self.down[band] + self.down[band + 1]) / 2.0;
        let (mut cells, mut column) = (Vec::new(), 0);
        for (end, x) in self.across.iter().enumerate().skip(1) {
            if end == self.width() || is_drawn(&self.upright, *x, middle) {
                let inside = words.extract_if(.., |word| end == self.width() || word.centre() < *x).collect();
                cells.extend(self.parted(Cell { column, span: end - column, lines: lines(inside), is_merged: false }));
                column = end;
            }
        }
        cells
    }

    /// A wide cell is several if its texts stand under the columns that are ruled elsewhere.
    fn parted(&self, cell: Cell) -> Vec<Cell> {
        let runs = || cell.lines.iter().flat_map(|line| &line.runs);
        let is_inside = |run: &Run| self.column_at(run.left + 1.0) == self.column_at(run.right - 1.0);
        let is_spread = |line: &TextLine| {
            line.runs.windows(2).any(|it| self.column_at(it[0].centre()) != self.column_at(it[1].centre()))
        };
        if cell.span == 1
            || !cell.lines.iter().any(is_spread)
            || runs().filter(|run| !is_inside(run)).count() * 8 > runs().count()
        {
            return vec![cell];
        }
        let own = |column: usize| {
            let runs = runs()
                .filter(|run| self.column_at(run.left + 1.0).clamp(cell.column, cell.column + cell.span - 1) == column);
            Cell { column, span: 1, lines: lines(runs.flat_map(|run| run.words.clone()).collect()), is_merged: false }
        };
        (cell.column..cell.column + cell.span).map(own).collect()
    }

    /// Whether the rules part all the columns of a whole table.
    fn is_table(&self, bands: &[Vec<Cell>], area: Rect, outside: &[Word], paper: Rect) -> bool {
        let cells: Vec<&Cell> = bands.iter().flatten().filter(|cell| !cell.lines.is_empty()).collect();
        let texts: Vec<String> = cells.iter().flat_map(|cell| &cell.lines).map(TextLine::text).collect();
        if bands.iter().all(|band| band.iter().filter(|cell| !cell.lines.is_empty()).count() < 2) {
            let is_figure_alone = |cell: &&Cell| matches!(&cell.lines[..], [only] if is_figure(&only.text()));
            let is_one_column = cells.len() > 1 && cells[1..].iter().all(is_figure_alone);
            let is_blank_form =
                cells.len() > 2 && cells.len() * 2 > bands.len() && mostly(bands, |band| band.len() > 1);
            return is_one_column || is_blank_form;
        }
        let is_at_edge = area.y0 < paper.height() * 0.13 || area.y1 > paper.height() * 0.9;
        let numbers = texts.iter().filter(|text| is_number(text)).count();
        let has_imprint = texts.iter().flat_map(|text| terms(text)).any(|term| IMPRINT.contains(&term.as_str()));
        let is_title_block = bands.len() <= 4 && is_at_edge && has_imprint && numbers < 2;
        // Only the headings may be ruled, or the rules may break off at a section.
        let is_open = !is_drawn(&self.level, area.y1, area.center().x);
        let is_headings = bands.len() <= 3 && !mostly(&texts, |text| is_factor(text));
        let runs_on =
            (is_open || is_headings) && has_rows_under(area, outside, if numbers == 0 { 0 } else { self.width() - 1 });
        !is_title_block && !runs_on && !(0..self.width()).any(|column| holds_columns(&cells, column))
    }

    /// Makes one cell of those that no rule parts from the cell above.
    fn merge_down(&self, bands: &mut [Vec<Cell>], first: usize) {
        for band in 0..bands.len() {
            for position in 0..bands[band].len() {
                let Cell { column, span, is_merged: false, .. } = bands[band][position] else { continue };
                let x = (self.across[column] + self.across[column + span]) / 2.0;
                let under = |below: usize| {
                    let at = bands[below].iter().position(|cell| cell.column == column && cell.span == span)?;
                    (!is_drawn(&self.level, self.down[first + below], x)).then_some((below, at))
                };
                let places: Vec<_> =
                    [(band, position)].into_iter().chain((band + 1..bands.len()).map_while(under)).collect();
                if places.len() == 1 {
                    continue;
                }
                let text: Vec<TextLine> =
                    places.iter().flat_map(|(band, at)| bands[*band][*at].lines.clone()).collect();
                let is_in_row = |(band, at): &(usize, usize)| {
                    let beside = || {
                        bands[*band].iter().filter(|it| it.column != column && !it.is_merged).flat_map(|it| &it.lines)
                    };
                    bands[*band][*at]
                        .lines
                        .iter()
                        .all(|line| beside().any(|other| (other.baseline - line.baseline).abs() < 1.0))
                };
                let is_wrapped = text.windows(2).all(|pair| pair[1].below(&pair[0]) < 1.45)
                    && !mostly(&text, |line| is_figure(&line.text()));
                if text.len() > 1 && (places.iter().all(is_in_row) || !is_wrapped) {
                    continue;
                }
                for (own, at) in places {
                    (bands[own][at].lines, bands[own][at].is_merged) = (text.clone(), own > band);
                }
            }
        }
    }

    /// The row, or the several that a band holds where only the columns are ruled.
    fn rows(&self, band: &[Cell], could_be_header: bool) -> Vec<Vec<Field>> {
        if !is_stacked(band, could_be_header) {
            return vec![band.iter().map(field).collect()];
        }
        let mut texts: Vec<(usize, &TextLine)> =
            band.iter().flat_map(|cell| cell.lines.iter().map(|line| (cell.column, line))).collect();
        texts.sort_by(|a, b| a.1.baseline.total_cmp(&b.1.baseline));
        let parted = |texts: &[(usize, &TextLine)]| {
            let mut fields = vec![Field::blank(); self.width()];
            for (column, line) in texts {
                run_on(&mut fields[*column].text, &line.text());
                fields[*column].is_bold = line.is_bold;
            }
            let left = texts.iter().map(|(_, line)| line.left()).fold(f64::MAX, f64::min);
            Parted {
                fields,
                baseline: texts[0].1.baseline,
                size: texts[0].1.size,
                left,
                is_across: false,
                is_ruled_off: false,
            }
        };
        rows::rows(texts.chunk_by(|above, below| below.1.below(above.1) < 0.4).map(parted).collect())
    }
}

/// Whether what stands between two rules is itself in columns, other than as a list of ZIP codes is.
fn holds_columns(cells: &[&Cell], column: usize) -> bool {
    let lines: Vec<_> = cells.iter().filter(|cell| cell.column == column).flat_map(|cell| &cell.lines).collect();
    let is_code = |run: &Run| {
        let code = run.text.trim_end_matches(',');
        code.len() == 5 && code.bytes().all(|byte| byte.is_ascii_digit())
    };
    lines.len() > 1 && mostly(&lines, |line| line.has_figures() && !line.runs.iter().all(is_code))
}

/// Whether a row with figures, in at least so many columns, comes straight under an area.
fn has_rows_under(area: Rect, words: &[Word], columns: usize) -> bool {
    let is_under = |word: &&Word| {
        Rect { y0: area.y1, y1: area.y1 + word.size * 3.2, ..area }.contains((word.centre(), word.middle()))
    };
    let under = lines(words.iter().filter(is_under).cloned().collect());
    under.first().is_some_and(|line| line.baseline - area.y1 < line.size * 1.8)
        && under.iter().any(|line| line.has_figures() && line.runs.len() >= columns)
}

/// Whether a band holds several rows, because only its columns are ruled.
fn is_stacked(band: &[Cell], could_be_header: bool) -> bool {
    let own = || band.iter().filter(|cell| !cell.is_merged);
    let depth = own().map(|cell| cell.lines.len()).max().unwrap_or(0);
    if could_be_header && depth <= 3 && !own().flat_map(|cell| &cell.lines).any(|line| is_factor(&line.text())) {
        return false;
    }
    let is_stack = |cell: &&Cell| cell.lines.iter().filter(|line| is_number(&line.text())).count() > 1;
    let labels = &band[0].lines;
    match own().skip(1).filter(is_stack).count() {
        0 => depth > 3 && own().all(|cell| cell.lines.len() == depth) && mostly(labels, |line| is_figure(&line.text())),
        1 => labels.len() > 1,
        _ => true,
    }
}

fn field(cell: &Cell) -> Field {
    let mut text = String::new();
    cell.lines.iter().for_each(|line| run_on(&mut text, &line.text()));
    Field {
        is_merged: cell.is_merged && !text.is_empty(),
        ..Field::new(&text, cell.span).bold(cell.lines.iter().all(|line| line.is_bold))
    }
}
