//! The lines that are drawn on a page.

use super::lines::TextLine;

/// Rules closer than this, in points, meet or are one.
pub const NEAR: f64 = 2.0;

/// A level or upright line: where it lies, and its two ends.
#[derive(Clone, Copy, Debug)]
pub struct Rule {
    pub at: f64,
    pub from: f64,
    pub to: f64,
}

impl Rule {
    pub fn reaches(&self, at: f64) -> bool {
        (self.from - NEAR..=self.to + NEAR).contains(&at)
    }
}

#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// Top to bottom.
    pub level: Vec<Rule>,
    pub upright: Vec<Rule>,
    /// The level edges of shaded bands.
    pub shades: Vec<Rule>,
}

/// Those that lie between two lines.
fn between<'a>(rules: &'a [Rule], above: &TextLine, below: &TextLine) -> &'a [Rule] {
    let start = rules.partition_point(|rule| rule.at < above.baseline + above.size * 0.05);
    &rules[start..rules.partition_point(|rule| rule.at < below.baseline - below.size * 0.5).max(start)]
}

impl Rules {
    /// The rule under a line's first text and above the next line, other than an underline.
    pub fn under(&self, line: &TextLine, next: &TextLine) -> Option<&Rule> {
        let first = &line.runs[0];
        let is_longer = |rule: &&Rule| rule.to - rule.from > first.right - first.left + 6.0;
        between(&self.level, line, next).iter().filter(is_longer).rfind(|rule| {
            rule.from < line.right().max(next.right())
                && rule.to > line.left().min(next.left())
                && (rule.reaches(first.centre()) || line.runs.len() > 1 || rule.reaches(next.runs[0].centre()))
        })
    }

    /// Whether a rule parts two lines.
    pub fn part(&self, above: &TextLine, below: &TextLine) -> bool {
        self.under(above, below).is_some()
    }

    /// Whether two lines are on different shades.
    pub fn shade_apart(&self, above: &TextLine, below: &TextLine) -> bool {
        between(&self.shades, above, below).iter().any(|edge| edge.reaches(below.runs[0].centre()))
    }
}

/// Joins the rules that continue each other, and puts them in order.
pub fn merged(mut rules: Vec<Rule>) -> Vec<Rule> {
    rules.sort_by(|a, b| a.at.total_cmp(&b.at));
    let mut whole: Vec<Rule> = Vec::new();
    for line in rules.chunk_by_mut(|a, b| b.at - a.at < 0.7) {
        let (start, mut along) = (whole.len(), line.to_vec());
        along.sort_by(|a, b| a.from.total_cmp(&b.from));
        for rule in along {
            match whole[start..].iter_mut().rfind(|last| (last.at - rule.at).abs() < 1.2) {
                Some(last) if rule.from - last.to < NEAR => last.to = last.to.max(rule.to),
                _ => whole.push(rule),
            }
        }
    }
    whole.sort_by(|a, b| a.at.total_cmp(&b.at));
    whole
}
