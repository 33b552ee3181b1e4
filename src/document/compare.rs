//! Matching what two editions have, and redlining one line against another.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use similar::{Algorithm, DiffTag, capture_diff_slices};

use super::{Change, Line, Piece, Span, Style};

/// One thing as each of two editions has it. At least one does.
#[derive(Clone, Copy, Debug)]
pub enum Both<T> {
    Kept { current: T, proposed: T },
    Added(T),
    Withdrawn(T),
}

impl<T: Copy> Both<T> {
    /// As the current edition has it.
    pub fn current(self) -> Option<T> {
        match self {
            Self::Kept { current, .. } | Self::Withdrawn(current) => Some(current),
            Self::Added(_) => None,
        }
    }

    /// As the proposed edition has it.
    pub fn proposed(self) -> Option<T> {
        match self {
            Self::Kept { proposed, .. } | Self::Added(proposed) => Some(proposed),
            Self::Withdrawn(_) => None,
        }
    }

    /// As the later edition that has it does.
    pub fn latest(self) -> T {
        match self {
            Self::Kept { proposed: it, .. } | Self::Added(it) | Self::Withdrawn(it) => it,
        }
    }

    /// How it is marked, if only one edition has it.
    pub fn change(self) -> Option<Change> {
        match self {
            Self::Kept { .. } => None,
            Self::Added(_) => Some(Change::Added),
            Self::Withdrawn(_) => Some(Change::Removed),
        }
    }

    /// Something of it, in each edition.
    pub fn map<U>(self, part: impl Fn(T) -> U) -> Both<U> {
        self.map_each(&part, &part)
    }

    /// The same, where each edition gives it in its own way.
    pub fn map_each<U>(self, of_current: impl Fn(T) -> U, of_proposed: impl Fn(T) -> U) -> Both<U> {
        match self {
            Self::Kept { current, proposed } => {
                Both::Kept { current: of_current(current), proposed: of_proposed(proposed) }
            }
            Self::Added(it) => Both::Added(of_proposed(it)),
            Self::Withdrawn(it) => Both::Withdrawn(of_current(it)),
        }
    }

    /// Some words of it, redlined.
    pub fn line<L: Into<Line>>(self, words: impl Fn(T) -> L) -> Line {
        self.map(|it| words(it).into()).redlined()
    }

    /// A list that it has, in each edition. The list is empty in one that lacks it.
    pub fn lists<U>(self, list: impl Fn(T) -> Vec<U>) -> [Vec<U>; 2] {
        [self.current(), self.proposed()].map(|it| it.map(&list).unwrap_or_default())
    }
}

impl Both<Line> {
    /// The two lines as one.
    pub fn redlined(self) -> Line {
        match self {
            Self::Kept { current, proposed } => Line::compared(&current, &proposed),
            Self::Added(line) => line.changed(Some(Change::Added)),
            Self::Withdrawn(line) => line.changed(Some(Change::Removed)),
        }
    }
}

/// Matches things whose order does not count, by a key that each has alone. They stand in the proposed order, and one that
/// is withdrawn follows what it followed before.
pub fn matched<T: Copy, K: Hash + Eq>([current, proposed]: &[Vec<T>; 2], key: impl Fn(T) -> K) -> Vec<Both<T>> {
    let staying: HashSet<K> = proposed.iter().map(|it| key(*it)).collect();
    let mut runs: HashMap<K, &[T]> = HashMap::new();
    let mut all = Vec::new();
    for run in current.chunk_by(|_, next| !staying.contains(&key(*next))) {
        match key(run[0]) {
            first if staying.contains(&first) => drop(runs.insert(first, run)),
            _ => all.extend(run.iter().copied().map(Both::Withdrawn)),
        }
    }
    for proposed in proposed.iter().copied() {
        match runs.get(&key(proposed)) {
            Some([current, withdrawn @ ..]) => {
                all.push(Both::Kept { current: *current, proposed });
                all.extend(withdrawn.iter().copied().map(Both::Withdrawn));
            }
            _ => all.push(Both::Added(proposed)),
        }
    }
    all
}

/// Matches things whose order counts, so that one that has moved is withdrawn and added. Of those whose keys differ, two
/// that stand in the same place are matched if they `are_alike`.
pub fn aligned<T: Copy, K: Hash + Ord>(
    [current, proposed]: &[Vec<T>; 2],
    key: impl Fn(T) -> K,
    are_alike: impl Fn(T, T) -> bool,
) -> Vec<Both<T>> {
    let [old_keys, new_keys] = [current, proposed].map(|things| things.iter().copied().map(&key).collect::<Vec<K>>());
    let mut all = Vec::new();
    for stretch in capture_diff_slices(Algorithm::Myers, &old_keys, &new_keys) {
        let (tag, old, new) = stretch.as_tag_tuple();
        let mut rest = &proposed[new];
        for current in current[old].iter().copied() {
            match rest.iter().position(|proposed| tag == DiffTag::Equal || are_alike(current, *proposed)) {
                Some(position) => {
                    all.extend(rest[..position].iter().copied().map(Both::Added));
                    all.push(Both::Kept { current, proposed: rest[position] });
                    rest = &rest[position + 1..];
                }
                None => all.push(Both::Withdrawn(current)),
            }
        }
        all.extend(rest.iter().copied().map(Both::Added));
    }
    all
}

/// Paragraphs, each redlined against the one that it revises.
pub fn paragraphs([current, proposed]: &[Vec<Line>; 2]) -> Vec<Line> {
    let both = [current, proposed].map(|lines| lines.iter().collect());
    aligned(&both, Line::plain, Line::resembles).into_iter().map(|both| both.line(Line::clone)).collect()
}

impl Line {
    /// Its words, figures, marks of punctuation and spaces, one to a span. A number such as `$1,000.50` is one word.
    fn words(&self) -> Vec<Span> {
        let mut all = Vec::new();
        for span in &self.0 {
            let Piece::Words(text) = &span.piece else {
                all.push(span.clone());
                continue;
            };
            for word in text.split_inclusive(' ') {
                let bare = word.trim_end_matches([' ', '.', ',', ';', ':', ')']);
                let (opening, core) = bare.split_at(usize::from(bare.starts_with('(')));
                let closing = word[bare.len()..].split_inclusive(|_| true);
                let parts = [opening, core].into_iter().chain(closing).filter(|part| !part.is_empty());
                all.extend(parts.map(|part| Span { piece: Piece::Words(part.to_owned()), style: span.style }));
            }
        }
        all
    }

    /// Whether half of the words of two lines are in both.
    pub fn resembles(&self, other: &Self) -> bool {
        let [own, other] = [self, other].map(Self::plain);
        let [own, other] = [&own, &other].map(|text| text.split_whitespace().collect::<HashSet<_>>());
        4 * own.intersection(&other).count() >= own.len() + other.len()
    }

    /// Whether any of it is redlined.
    pub fn is_redlined(&self) -> bool {
        self.0.iter().any(|span| span.style.change.is_some())
    }

    /// One line redlined against another, word by word. Changes with only a space between them are one change.
    pub fn compared(current: &Self, proposed: &Self) -> Self {
        if current.plain() == proposed.plain() {
            return proposed.clone();
        }
        let [old, new] = [current, proposed].map(Self::words);
        let [old_texts, new_texts] =
            [&old, &new].map(|spans| spans.iter().map(|it| it.piece.text()).collect::<Vec<_>>());
        let stretches = capture_diff_slices(Algorithm::Myers, &old_texts, &new_texts);
        let mut line = Self::default();
        let mut add = |spans: &[Span], change: Option<Change>| {
            spans.iter().for_each(|span| line.push(span.piece.clone(), Style { change, ..span.style }));
        };
        let mut done = [0, 0];
        for (position, stretch) in stretches.iter().enumerate() {
            let (tag, old_part, new_part) = stretch.as_tag_tuple();
            let is_between_changes = position > 0 && position + 1 < stretches.len();
            if tag == DiffTag::Equal && !(is_between_changes && new_texts[new_part.clone()] == [" "]) {
                add(&old[done[0]..old_part.start], Some(Change::Removed));
                add(&new[done[1]..new_part.start], Some(Change::Added));
                add(&new[new_part.clone()], None);
                done = [old_part.end, new_part.end];
            }
        }
        add(&old[done[0]..], Some(Change::Removed));
        add(&new[done[1]..], Some(Change::Added));
        line
    }
}
