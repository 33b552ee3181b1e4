//! Sorting a page's text by the way that it is turned, and taking off its watermarks and change marks.

use std::collections::HashMap;

use kurbo::{Affine, Rect};

use super::lines::{Run, TextLine, lines};
use super::marks::{Letter, Marks};
use super::words::{Layer, Word, turning};
use crate::document::WHAT_IF;
use crate::pages::item::Item;
use crate::pages::model::{Furniture, Remainder};
use crate::pages::text::{BULLETS, run_on};

/// Text within so many degrees of a quarter turn is not on a slant.
const STRAIGHT: f64 = 3.0;
/// No page has its text this near to the top, in points.
const HIGHEST_TEXT: f64 = 30.0;
/// A watermark is at least so many times the size of the text.
const SMALLEST_WATERMARK: f64 = 1.7;
/// Letters that filings put in the margin for a change, a new line, an increase, a reduction and the like.
const CHANGE_LETTERS: [&str; 7] = ["(C)", "(N)", "(I)", "(R)", "(D)", "(T)", "(M)"];

/// A page's text.
pub struct Layers {
    /// What most of the page is, with any turned headings among it.
    pub main: Layer,
    /// The page as that is read.
    pub paper: Rect,
    /// What is read another way, as a turned table under an upright head is.
    pub others: Vec<Layer>,
    pub beside: Vec<Item>,
}

struct Turned<'a> {
    degrees: f64,
    letters: Vec<&'a Letter>,
}

fn by_angle(letters: &[Letter]) -> Vec<Turned<'_>> {
    let mut groups: Vec<Turned> = Vec::new();
    for letter in letters {
        let quarter = (letter.angle / 90.0).round() * 90.0;
        let degrees =
            if (letter.angle - quarter).abs() < STRAIGHT { quarter } else { letter.angle.round() }.rem_euclid(360.0);
        match groups.iter_mut().find(|group| group.degrees == degrees) {
            Some(group) => group.letters.push(letter),
            None => groups.push(Turned { degrees, letters: vec![letter] }),
        }
    }
    groups
}

impl Layers {
    pub fn new(marks: &Marks, paper: Rect) -> Self {
        let mut groups = by_angle(&marks.letters);
        let is_straight = |group: &Turned| group.degrees % 90.0 == 0.0;
        let main = (0..groups.len()).filter(|at| is_straight(&groups[*at])).max_by_key(|at| groups[*at].letters.len());
        let main = main.map_or(Turned { degrees: 0.0, letters: Vec::new() }, |at| groups.remove(at));
        let turn = turning(paper, main.degrees);
        let mut layers = Self {
            main: Layer::new(&main.letters, &marks.strokes, turn),
            paper: turn.transform_rect_bbox(paper),
            others: Vec::new(),
            beside: Vec::new(),
        };
        let size = usual_size(&layers.main.words);
        layers.take_banner();
        layers.take_watermarks(size);
        layers.take_change_marks();
        layers.name_marks(marks.small_marks.iter().map(|area| turn.transform_rect_bbox(*area)));
        for group in groups {
            let own_turn = turning(paper, group.degrees);
            let layer = Layer::new(&group.letters, if is_straight(&group) { &marks.strokes } else { &[] }, own_turn);
            let (to_main, text) = (turn * own_turn.inverse(), lines(layer.words.clone()));
            let is_large =
                usual_size(&layer.words) > size * SMALLEST_WATERMARK || layer.words.iter().all(|it| it.is_pale);
            if is_straight(&group) && !is_large && (group.degrees == 0.0 || layers.is_a_table(&text, to_main)) {
                layers.others.push(layer);
            } else {
                layers.beside.extend(layer.struck.into_iter().map(|text| Item::Remainder(Remainder::Struck(text))));
                let are_headings = !is_large
                    && (is_straight(&group) || (text.len() > 2 && group.degrees.to_radians().sin().abs() > 0.4));
                let is_stamp = is_large
                    || layer.words.iter().any(|it| it.size > size * 1.25)
                    || !layer.words.iter().any(|it| it.text.contains(char::is_lowercase));
                let whole = text.iter().map(TextLine::text).collect::<Vec<_>>().join(" ");
                match (are_headings, is_stamp) {
                    _ if whole.is_empty() => {}
                    (true, _) => layers.place(&text, to_main),
                    (false, true) => layers.beside.push(Item::Remainder(Remainder::Stamp(whole))),
                    (false, false) => layers.beside.push(Item::Foot(whole)),
                }
            }
        }
        layers
    }

    /// Whether turned lines fill their own part of the page, in rows and columns.
    fn is_a_table(&self, lines: &[TextLine], to_main: Affine) -> bool {
        let words = || lines.iter().flat_map(|line| &line.runs).flat_map(|run| &run.words);
        let area =
            words().map(|word| to_main.transform_rect_bbox(word.area())).reduce(|a, b| a.union(b)).unwrap_or_default();
        let among = self.main.words.iter().filter(|word| area.contains(word.area().center())).count();
        lines.iter().filter(|line| line.has_figures()).count() > 1 && among * 2 < words().count()
    }

    /// Sets turned headings among the level words. Turned text in the margin is a piece of the footer.
    fn place(&mut self, lines: &[TextLine], to_main: Affine) {
        let text = self.main.words.iter().map(Word::area).reduce(|a, b| a.union(b)).unwrap_or_default();
        for Wrapped { run, middle, .. } in wrapped(lines) {
            let first = &run.words[0];
            let area = to_main.transform_rect_bbox(Rect { x1: run.right, ..first.area() });
            // A heading on a slant stands over its column at its lower end.
            let ends = [run.left, run.right].map(|along| to_main * kurbo::Point::new(along, middle));
            let foot = if ends[0].y > ends[1].y { ends[0] } else { ends[1] };
            let is_ruled = self.main.rules.level.iter().any(|rule| rule.reaches(foot.x));
            if !is_ruled && (area.x1 < text.x0 - first.size || area.x0 > text.x1 + first.size) {
                self.beside.push(Item::Foot(run.text.clone()));
                continue;
            }
            let half = first.size * 0.35;
            self.main.words.push(Word {
                text: run.text.clone(),
                left: foot.x - half,
                right: foot.x + half,
                baseline: foot.y,
                ..first.clone()
            });
        }
    }

    /// A drawn mark is known by the words on its line, and how many marks come before it there.
    fn name_marks(&mut self, marks: impl Iterator<Item = Rect>) {
        let mut counts: HashMap<String, usize> = HashMap::new();
        for mark in marks {
            let level =
                || self.main.words.iter().filter(|word| (word.middle() - mark.center().y).abs() < word.size * 0.7);
            let next = level().filter(|word| word.right > mark.x0).min_by(|a, b| a.left.total_cmp(&b.left));
            let Some(first) = level().min_by(|a, b| a.left.total_cmp(&b.left)) else { continue };
            let place = format!("before \"{}\" in the line of \"{}\"", next.map_or("", |word| &word.text), first.text);
            let count = counts.entry(place.clone()).or_default();
            *count += 1;
            self.beside.push(Item::Remainder(Remainder::Look(format!("drawn mark {count} {place}"))));
        }
    }

    /// A what-if says so at the top of each page, in small bold type that may run into the running head.
    fn take_banner(&mut self) {
        let words = &mut self.main.words;
        let opening: Vec<&str> = WHAT_IF.split_whitespace().collect();
        let opens = |it: &[Word]| {
            it[0].baseline < HIGHEST_TEXT && it.iter().zip(&opening).all(|(word, own)| word.text.starts_with(own))
        };
        let Some(start) = words.windows(opening.len()).position(opens) else { return };
        let size = words[start].size;
        let goes_on = |pair: &[Word]| {
            (pair[1].size - size).abs() < 0.1
                && (-0.1..size * 1.6).contains(&(pair[1].baseline - pair[0].baseline))
                && pair[1].is_bold
        };
        let length = 1 + words[start..].windows(2).take_while(|pair| goes_on(pair)).count();
        let banner: Vec<String> = words.drain(start..start + length).map(|word| word.text).collect();
        self.beside.push(Item::Head(banner.join(" ")));
    }

    /// Large level text is a watermark if it is pale, or lies over other text.
    fn take_watermarks(&mut self, size: f64) {
        let is_large = |word: &Word| word.size > size * SMALLEST_WATERMARK;
        let (large, mut words): (Vec<_>, Vec<_>) = std::mem::take(&mut self.main.words).into_iter().partition(is_large);
        let (mut stamped, mut kept) = (Vec::new(), Vec::new());
        for line in lines(large) {
            let own = || line.runs.iter().flat_map(|run| &run.words);
            let covers = own().any(|large| words.iter().any(|word| large.area().contains(word.area().center())));
            match covers || own().all(|word| word.is_pale && word.size > size * 2.2) {
                true => stamped.push(line.text()),
                false => kept.extend(line.into_words()),
            }
        }
        words.extend(kept);
        self.main.words = words;
        self.beside.extend((!stamped.is_empty()).then(|| Item::Remainder(Remainder::Stamp(stamped.join(" ")))));
    }

    /// A sign is a change mark if it stands clear of all the text, to its left or right.
    fn take_change_marks(&mut self) {
        let is_sign = |word: &Word| {
            let is_symbol = !word.text.contains(char::is_alphanumeric)
                && !word.text.starts_with(BULLETS)
                && !word.text.contains(['$', '%', '-', '+', '\u{2013}', '\u{2014}', '\u{2212}']);
            (is_symbol && (1..=2).contains(&word.text.chars().count())) || CHANGE_LETTERS.contains(&word.text.as_str())
        };
        let signs: Vec<Word> = self.main.words.iter().filter(|word| is_sign(word)).take(400).cloned().collect();
        let is_clear = |sign: &&Word| {
            // Running heads may reach further out than the text does.
            let mut near = self
                .main
                .words
                .iter()
                .filter(|it| !is_sign(it) && (it.baseline - sign.baseline).abs() < sign.size * 12.0)
                .peekable();
            let room =
                |it: &Word| if (it.baseline - sign.baseline).abs() < sign.size * 0.5 { sign.size * 0.9 } else { 0.0 };
            let is_beside = near.peek().is_some();
            is_beside
                && (near.clone().all(|it| it.left > sign.right + room(it))
                    || near.all(|it| it.right < sign.left - room(it)))
        };
        for mark in signs.iter().filter(is_clear).cloned().collect::<Vec<_>>() {
            self.main
                .words
                .retain(|word| word.left != mark.left || word.baseline != mark.baseline || word.text != mark.text);
            self.beside.push(Item::SetAside(Furniture::ChangeMark, mark.text));
        }
    }
}

/// A turned heading, which may take several lines.
struct Wrapped {
    run: Run,
    /// How far down the middle of its lines is, and the last of them.
    middle: f64,
    last: f64,
}

fn wrapped(lines: &[TextLine]) -> Vec<Wrapped> {
    let mut headings: Vec<Wrapped> = Vec::new();
    for run in lines.iter().flat_map(|line| &line.runs) {
        let own = run.words[0].middle();
        let is_above = |it: &&mut Wrapped| {
            (0.1..run.words[0].size * 1.3).contains(&(own - it.last)) && run.overlap(&(it.run.left..it.run.right)) > 0.0
        };
        match headings.iter_mut().rfind(is_above) {
            Some(heading) => {
                run_on(&mut heading.run.text, &run.text);
                (heading.run.left, heading.run.right) =
                    (heading.run.left.min(run.left), heading.run.right.max(run.right));
                (heading.middle, heading.last) = ((heading.run.words[0].middle() + own) / 2.0, own);
            }
            None => headings.push(Wrapped { run: run.clone(), middle: own, last: own }),
        }
    }
    headings
}

/// The size that half the letters are no larger than.
pub fn usual_size(words: &[Word]) -> f64 {
    let mut sizes: Vec<f64> =
        words.iter().flat_map(|word| std::iter::repeat_n(word.size, word.text.len().min(12))).collect();
    let middle = sizes.len() / 2;
    if sizes.is_empty() { 10.0 } else { *sizes.select_nth_unstable_by(middle, f64::total_cmp).1 }
}
