//! Letters gathered into words, as a reader sees them who turns the page to read them.

use std::collections::HashMap;

use kurbo::{Affine, Rect};

use super::marks::{Letter, Stroke, StrokeKind};
use super::rules::{Rule, Rules, merged};
use crate::pages::text::{SHORTEST_LEADER, is_leader};

/// A gap wider than this share of the type size parts two words.
pub const WORD_GAP: f64 = 0.17;
/// Larger type, in points, that a rule crosses is a watermark over a table.
const LARGEST_STRUCK: f64 = 24.0;

#[derive(Clone, Debug)]
pub struct Word {
    /// Empty for a word that is struck out, which only keeps its place.
    pub text: String,
    pub left: f64,
    pub right: f64,
    pub baseline: f64,
    pub size: f64,
    pub is_bold: bool,
    pub is_pale: bool,
    pub before: Before,
}

/// What was printed just before a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Before {
    Nothing,
    Space,
    Leader,
}

impl Word {
    pub fn middle(&self) -> f64 {
        self.baseline - self.size * 0.33
    }

    pub fn centre(&self) -> f64 {
        (self.left + self.right) / 2.0
    }

    pub fn area(&self) -> Rect {
        Rect::new(self.left, self.baseline - self.size * 0.7, self.right, self.baseline)
    }
}

/// All that is read with the page turned one way.
#[derive(Debug, Default)]
pub struct Layer {
    pub words: Vec<Word>,
    pub rules: Rules,
    pub struck: Vec<String>,
    pub crossed: Vec<String>,
}

/// Takes a page to where text at this angle is level.
pub fn turning(paper: Rect, degrees: f64) -> Affine {
    let turn = Affine::rotate(-degrees.to_radians());
    Affine::translate(-turn.transform_rect_bbox(paper).origin().to_vec2()) * turn
}

impl Layer {
    pub fn new(letters: &[&Letter], strokes: &[Stroke], turn: Affine) -> Self {
        let (mut layer, mut showing) = (Self::default(), Vec::new());
        for stroke in strokes {
            let area = turn.transform_rect_bbox(stroke.area);
            let level = Rule { at: area.center().y, from: area.x0, to: area.x1 };
            match (stroke.kind, area.width() > area.height()) {
                (StrokeKind::EdgeOfShade, is_level) => layer.rules.shades.extend(is_level.then_some(level)),
                (_, true) => {
                    layer.rules.level.push(level);
                    showing.extend((stroke.kind == StrokeKind::Seen).then_some(level));
                }
                (_, false) => layer.rules.upright.push(Rule { at: area.center().x, from: area.y0, to: area.y1 }),
            }
        }
        let placed = |letter: &&Letter| {
            let origin = turn * letter.origin;
            let right = origin.x + letter.advance.hypot();
            let Letter { size, is_bold, is_pale, .. } = **letter;
            Word {
                text: unligated(&letter.text),
                left: origin.x,
                right,
                baseline: origin.y,
                size,
                is_bold,
                is_pale,
                before: Before::Nothing,
            }
        };
        let mut letters = without_doubles(letters.iter().map(placed));
        layer.take_leaders(&mut letters);
        layer.take_bars(&mut letters);
        layer.take_struck(&mut letters, &merged(showing));
        let Rules { level, upright, shades } = layer.rules;
        layer.rules = Rules { level: merged(level), upright: merged(upright), shades: merged(shades) };
        layer.words = gathered(letters);
        layer
    }

    /// Takes out rows of dots and dashes. A row of dashes is a rule.
    fn take_leaders(&mut self, letters: &mut Vec<Word>) {
        let leads = |letter: &Word| letter.text.chars().all(|c| is_leader(c) || c == ' ' || c == '+');
        let go_on = |a: &Word, b: &Word| {
            leads(a) && leads(b) && is_level(a, b) && (-a.size..a.size * 0.9).contains(&(b.left - a.right))
        };
        let (mut kept, mut is_led) = (Vec::with_capacity(letters.len()), false);
        for stretch in letters.chunk_by(go_on) {
            let marks: Vec<_> = stretch.iter().filter(|letter| letter.text != " ").collect();
            let is_spaced_dashes =
                stretch.windows(3).any(|it| it[0].text == " " && it[1].text == "-" && it[2].text == " ");
            let count: usize = marks.iter().map(|mark| if mark.text == "\u{2026}" { 3 } else { 1 }).sum();
            if count < SHORTEST_LEADER || is_spaced_dashes {
                let start = kept.len();
                kept.extend_from_slice(stretch);
                kept[start].before = if std::mem::take(&mut is_led) { Before::Leader } else { Before::Nothing };
                continue;
            }
            is_led = true;
            let [first, .., last] = marks[..] else { continue };
            if first.text != "." {
                for dashes in stretch.split(|letter| letter.text == " ").filter(|it| it.len() > 1) {
                    self.rules.level.push(Rule {
                        at: first.middle(),
                        from: dashes[0].left,
                        to: dashes[dashes.len() - 1].right,
                    });
                }
            }
            // The point of `.95`, or the sign of `-5%`, after a spaced leader.
            if let [.., gap, end] = stretch
                && ((gap.text == " "
                    && end.text != " "
                    && marks[count.min(marks.len()) - 2].right - first.left
                        < (marks.len() - 1) as f64 * (first.right - first.left) * 1.1)
                    || (matches!(last.text.as_str(), "-" | "+") && first.text == "."))
            {
                kept.push(Word { before: Before::Leader, ..last.clone() });
                is_led = false;
            }
        }
        *letters = kept;
    }

    /// Takes out the strokes that are typed one under another, between columns.
    fn take_bars(&mut self, letters: &mut [Word]) {
        let is_bar = |letter: &Word| matches!(letter.text.as_str(), "|" | "\u{2502}" | "\u{2551}");
        let place = |letter: &Word| letter.left.round() as i64;
        let mut counts: HashMap<i64, usize> = HashMap::new();
        letters.iter().filter(|it| is_bar(it)).for_each(|bar| *counts.entry(place(bar)).or_default() += 1);
        for bar in letters.iter_mut().filter(|it| is_bar(it) && counts[&place(it)] > 2) {
            let half = bar.size * 0.75;
            self.rules.upright.push(Rule { at: bar.centre(), from: bar.middle() - half, to: bar.middle() + half });
            (bar.text, bar.before) = (" ".to_owned(), Before::Leader);
        }
    }

    /// Blanks the letters under a line that ends where they do. A longer line only crosses them.
    fn take_struck(&mut self, letters: &mut [Word], rules: &[Rule]) {
        let through = |letter: &Word| {
            let from = rules.partition_point(|rule| rule.at < letter.baseline - letter.size * 0.48);
            let mut near = (from..rules.len()).take_while(|at| rules[*at].at < letter.baseline - letter.size * 0.14);
            near.find(|at| (rules[*at].from..=rules[*at].to).contains(&letter.centre()))
        };
        let mut under = vec![Vec::new(); rules.len()];
        for (position, letter) in letters.iter().enumerate() {
            through(letter)
                .filter(|_| letter.size < LARGEST_STRUCK)
                .into_iter()
                .for_each(|rule| under[rule].push(position));
        }
        for (rule, under) in rules.iter().zip(under).filter(|(_, under)| !under.is_empty()) {
            let crossed: Vec<Word> = under.iter().map(|at| letters[*at].clone()).collect();
            let (left, right) =
                crossed.iter().fold((f64::MAX, f64::MIN), |(left, right), it| (left.min(it.left), right.max(it.right)));
            let meets =
                |x: f64| self.rules.upright.iter().any(|side| (side.at - x).abs() < 1.0 && side.reaches(rule.at));
            let is_border = meets(rule.from) && meets(rule.to);
            let is_strike = !is_border && (left - rule.from).max(rule.to - right) < crossed[0].size * 0.75;
            let text = gathered(crossed).iter().map(|word| word.text.as_str()).collect::<Vec<_>>().join(" ");
            if is_strike {
                under.iter().for_each(|at| letters[*at].text.clear());
                self.rules
                    .level
                    .retain(|own| (own.at - rule.at).abs() > 0.7 || own.to < rule.from || own.from > rule.to);
            }
            (if is_strike { &mut self.struck } else { &mut self.crossed }).extend((!text.is_empty()).then_some(text));
        }
    }
}

fn is_level(a: &Word, b: &Word) -> bool {
    (a.baseline - b.baseline).abs() < a.size * 0.1
}

/// Some programs make bold by printing a letter twice.
fn without_doubles(letters: impl Iterator<Item = Word>) -> Vec<Word> {
    let mut letters: Vec<Word> = letters.collect();
    letters.dedup_by(|next, last| {
        let is_double =
            next.text == last.text && is_level(last, next) && (next.left - last.left).abs() < last.size * 0.05;
        last.is_bold |= is_double;
        is_double
    });
    letters
}

fn gathered(letters: Vec<Word>) -> Vec<Word> {
    let (mut words, mut before): (Vec<Word>, _) = (Vec::new(), Before::Nothing);
    for letter in letters {
        before = if letter.before == Before::Leader { Before::Leader } else { before };
        if !letter.text.is_empty() && letter.text.trim().is_empty() {
            before = if before == Before::Nothing { Before::Space } else { before };
            continue;
        }
        if before == Before::Space
            && !words.last().is_some_and(|word| is_level(word, &letter) && word.left < letter.left)
        {
            before = Before::Nothing;
        }
        let goes_on = |word: &&mut Word| {
            (before == Before::Nothing || (before == Before::Space && letter.left - word.right < word.size * 0.1))
                && is_level(word, &letter)
                && (word.size - letter.size).abs() < word.size * 0.1
                && (-word.size * 0.4..word.size * WORD_GAP).contains(&(letter.left - word.right))
                && word.text.is_empty() == letter.text.is_empty()
        };
        match words.last_mut().filter(goes_on) {
            Some(word) => {
                word.text += &letter.text;
                (word.right, word.is_bold) = (letter.right, word.is_bold && letter.is_bold);
            }
            None => words.push(Word { before, ..letter }),
        }
        before = Before::Nothing;
    }
    words
}

fn unligated(text: &str) -> String {
    let letters =
        text.chars().next().and_then(|c| ["ff", "fi", "fl", "ffi", "ffl"].get((c as usize).checked_sub(0xfb00)?));
    if text.trim().is_empty() { " ".to_owned() } else { letters.unwrap_or(&text).trim().to_owned() }
}
