//! Making a table's rows of its lines, where no rule parts them: a label may take several lines.

use std::collections::HashSet;
use std::ops::Range;

use crate::pages::item::Field;
use crate::pages::text::{is_figure, is_number, mostly, run_on};

/// A line of text, parted among a table's columns.
#[derive(Clone, Debug)]
pub struct Parted {
    pub fields: Vec<Field>,
    pub baseline: f64,
    pub size: f64,
    /// Where its first text starts.
    pub left: f64,
    /// Whether its one text runs across several columns.
    pub is_across: bool,
    /// Whether a rule runs between it and the line above.
    pub is_ruled_off: bool,
}

impl Parted {
    fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        self.fields.iter().map(|field| field.text.as_str()).enumerate().filter(|(_, text)| !text.is_empty())
    }

    fn is_label_alone(&self) -> bool {
        self.is_across || self.filled().all(|(at, _)| at == 0)
    }

    /// Whether its words go on from a line above.
    fn reads_on(&self) -> bool {
        self.filled()
            .next()
            .is_some_and(|(_, text)| text.starts_with(|c: char| c.is_lowercase() || matches!(c, '(' | '&')))
    }

    /// Whether its words must go on in a line below.
    fn breaks_off(&self) -> bool {
        let last_word = |text: &str| text.rsplit(' ').next().unwrap_or_default().to_lowercase();
        let is_open = |text: &str| {
            text.ends_with([',', '&', '/', '-'])
                || text.matches('(').count() > text.matches(')').count()
                || ["and", "or", "of", "the", "to", "for", "in", "with", "than", "per", "not", "a"]
                    .contains(&last_word(text).as_str())
        };
        self.filled().any(|(_, text)| !is_figure(text) && is_open(text))
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Belongs {
    Alone,
    Above,
    Below,
}

/// The rows. Each line with figures makes one, and a line without them joins a row or heads those below it.
pub fn rows(lines: Vec<Parted>) -> Vec<Vec<Field>> {
    let lines = with_labels_on_top(lines);
    let width = lines.first().map_or(0, |line| line.fields.len());
    let column = |at: usize| {
        lines
            .iter()
            .filter(|line| !line.is_across)
            .map(move |line| line.fields[at].text.as_str())
            .filter(|text| !text.is_empty())
    };
    let figures: Vec<bool> =
        (0..width).map(|at| mostly(column(at), |text| is_figure(text) && !text.ends_with(','))).collect();
    let has_values = figures.iter().skip(1).any(|it| *it);
    let is_row = |line: &Parted| {
        let is_valued = line
            .filled()
            .any(|(at, text)| at > 0 && figures[at] && (is_figure(text) || !line.fields[0].text.is_empty()));
        let is_keyed = line.filled().count() > 1
            && !line.fields[0].text.is_empty()
            && (!has_values || is_number(&line.fields[0].text));
        !line.is_across && (is_valued || is_keyed || (width > 0 && figures[0] && is_number(&line.fields[0].text)))
    };
    let anchors: Vec<bool> = lines.iter().map(is_row).collect();
    let mut belongs = vec![Belongs::Alone; lines.len()];
    let mut start = 0;
    for stretch in anchors.chunk_by(|a, b| a == b) {
        if !stretch[0] {
            share(&lines, start..start + stretch.len(), &anchors, &mut belongs);
        }
        start += stretch.len();
    }
    let mut rows: Vec<Vec<Field>> = Vec::new();
    for (position, line) in lines.into_iter().enumerate() {
        let joins = belongs[position] == Belongs::Above || (position > 0 && belongs[position - 1] == Belongs::Below);
        match rows.last_mut().filter(|_| joins) {
            Some(row) => {
                for (field, more) in row.iter_mut().zip(&line.fields) {
                    field.is_bold = if field.text.is_empty() { more.is_bold } else { field.is_bold };
                    run_on(&mut field.text, &more.text);
                }
            }
            None if belongs[position] == Belongs::Alone && !anchors[position] && line.is_label_alone() => {
                let text = crate::pages::item::line(&line.fields);
                rows.push(vec![Field::new(&text, width).bold(line.fields.iter().any(|it| it.is_bold))]);
            }
            None => rows.push(line.fields),
        }
    }
    rows
}

/// The rows that one label stands beside.
struct Group {
    rows: Range<usize>,
    /// The lines that the label is on.
    label: Vec<usize>,
}

/// The groups of rows, if each has its label in its middle and not on its first row.
fn centred_groups(lines: &[Parted]) -> Option<Vec<Group>> {
    let has_values = |line: &Parted| line.filled().filter(|(at, _)| *at > 0).count() > 1;
    let is_unlabelled = |line: &Parted| has_values(line) && line.fields[0].text.is_empty();
    if !is_unlabelled(lines.first()?) || !is_unlabelled(lines.last()?) || lines[0].fields[1].text.is_empty() {
        return None;
    }
    let labelled: Vec<usize> =
        (0..lines.len()).filter(|at| !lines[*at].fields[0].text.is_empty() && !lines[*at].is_across).collect();
    let is_wrapped =
        |above: &usize, below: &usize| lines[*below].baseline - lines[*above].baseline < lines[*below].size * 1.4;
    let mut groups: Vec<Group> = Vec::new();
    for label in labelled.chunk_by(is_wrapped) {
        let (top, first, last) = (groups.last().map_or(0, |group| group.rows.end), label[0], label[label.len() - 1]);
        // A label at the top of its rows means that those above it ran on from the sheet before.
        if first < top
            || (first == top && lines.get(last + 1).is_some_and(is_unlabelled) && lines.iter().all(has_values))
        {
            return None;
        }
        let bottom = lines[first].baseline + lines[last].baseline - lines[top].baseline;
        let below = lines[last + 1..].iter().take_while(|line| line.baseline < bottom + line.size * 0.6).count();
        groups.push(Group { rows: top..last + 1 + below, label: label.to_vec() });
    }
    // One group alone is such only if no second label comes twice in it.
    let second: Vec<_> = lines.iter().map(|line| &line.fields[1].text).filter(|text| !text.is_empty()).collect();
    let is_plausible = groups.len() > 1 || second.iter().collect::<HashSet<_>>().len() == second.len();
    (groups.last()?.rows.end == lines.len() && is_plausible).then_some(groups)
}

/// A label that is centred beside a group of rows is moved to the first of them.
fn with_labels_on_top(mut lines: Vec<Parted>) -> Vec<Parted> {
    for Group { rows, label } in centred_groups(&lines).unwrap_or_default() {
        for at in label.into_iter().filter(|at| *at != rows.start) {
            let words = std::mem::take(&mut lines[at].fields[0].text);
            run_on(&mut lines[rows.start].fields[0].text, &words);
        }
    }
    lines.retain(|line| line.filled().next().is_some());
    lines
}

/// How a page spaces and rules a table's rows.
struct Spacing {
    /// The usual distance from one row to the next.
    pitch: f64,
    /// Whether a rule or a shade parts most rows.
    is_ruled: bool,
    /// Whether figures stand on the first line of their row, as they do if the table ends with a line that has none.
    is_set_high: bool,
}

impl Spacing {
    /// How strongly a line belongs with the one above it. At 0, it does not. `loose` is whichever has no figures.
    fn bond(&self, above: &Parted, line: &Parted, loose: &Parted) -> u8 {
        let gap = line.baseline - above.baseline;
        let is_bold =
            |it: &Parted| it.fields.iter().find(|field| !field.text.is_empty()).is_some_and(|field| field.is_bold);
        let is_section =
            loose.is_across || (is_bold(loose) && loose.is_label_alone() && is_bold(above) != is_bold(line));
        let is_below = std::ptr::eq(line, loose);
        let lacks_label = |it: &Parted| it.fields[0].text.is_empty();
        let hangs = is_below && line.left > above.left + line.size * 0.4 && !lacks_label(above);
        match () {
            () if line.is_ruled_off || gap > line.size * 1.9 || is_section => 0,
            () if self.is_ruled || gap < line.size * 0.9 => 4,
            () if gap < self.pitch * 0.88 => 2 + u8::from(line.reads_on() || above.breaks_off()) * 2,
            () if self.is_set_high && !is_below && !loose.is_label_alone() => 0,
            () if line.reads_on() || above.breaks_off() => 3,
            () => u8::from(hangs || !loose.is_label_alone() || (!is_below && lacks_label(line))),
        }
    }
}

/// Shares some lines without figures between the row above them and the row below.
fn share(lines: &[Parted], loose: Range<usize>, anchors: &[bool], belongs: &mut [Belongs]) {
    let gap =
        |at: usize| if at == 0 || at >= lines.len() { f64::MAX } else { lines[at].baseline - lines[at - 1].baseline };
    let mut steps: Vec<f64> = (1..lines.len()).filter(|at| anchors[*at] && anchors[at - 1]).map(gap).collect();
    steps.sort_by(f64::total_cmp);
    let widest = (loose.start..=loose.end).map(gap).filter(|gap| *gap < f64::MAX).fold(0.0, f64::max);
    let rules = lines.iter().filter(|line| line.is_ruled_off).count();
    let spacing = Spacing {
        pitch: steps.get(steps.len() / 2).copied().unwrap_or(widest),
        is_set_high: anchors.first() == Some(&true) && anchors.last() == Some(&false),
        is_ruled: rules * 3 > anchors.iter().filter(|it| **it).count() * 2,
    };
    let bond = |at: usize| match at.checked_sub(1).zip(lines.get(at)) {
        Some((above, line)) => spacing.bond(&lines[above], line, if anchors[at] { &lines[above] } else { line }),
        None => 0,
    };
    let bonds: Vec<u8> = (loose.start..=loose.end).map(bond).collect();
    // Where the lines could all join either row, they part at the weakest bond, then the widest gap, then the last.
    let weakest =
        (0..bonds.len()).max_by_key(|at| (std::cmp::Reverse(bonds[*at]), (gap(loose.start + at) * 4.0).round() as i64));
    let above = bonds.iter().position(|bond| *bond == 0).or(weakest).unwrap_or(0);
    let below = bonds[above + 1..].iter().rev().take_while(|bond| **bond > 0).count();
    for (offset, at) in loose.clone().enumerate() {
        belongs[at] = match offset {
            _ if offset < above => Belongs::Above,
            _ if offset >= loose.len() - below => Belongs::Below,
            _ => Belongs::Alone,
        };
    }
}
