//! Territories or classes that a revision adds, splits, merges or withdraws.

use std::collections::HashMap;

use super::table::Status;
use crate::diagnostic::Diagnostic;
use crate::document::{Fact, Facts, facts};
use crate::draft::validate;
use crate::figure::{Figure, Format, Series};
use crate::input::{Key, Name, Reader, Share, every, record};

/// Shares that are typed to a tenth of a percent can miss their total by this much.
const SHARES_WITHIN: f64 = 0.002;

record! {
    pub struct Move {
        /// The code now in force. It is withdrawn unless it is also among the revised ones.
        current: Option<Name>,
        /// The code that some or all of its risks will have. Blank where they will have none.
        revised: Option<Name>,
        /// In a merger, the share of the revised one's exposure that comes from this current one.
        share: Option<Share>,
        /// For a code whose risks have none now, the current one whose loss costs it starts from.
        like: Option<Name>,
    }
}

/// The territories or classes as they are revised, against those in force.
pub struct Regrouping<'a> {
    pub current: Vec<&'a Name>,
    pub revised: Vec<Group<'a>>,
    /// Positions among the current ones.
    pub withdrawn: Vec<usize>,
}

/// A revised territory or class.
pub struct Group<'a> {
    pub name: &'a Name,
    /// Its position among the current ones, unless it is new.
    pub own: Option<usize>,
    pub sources: Vec<Source>,
    /// Whether its source only lends it a starting value, and no risks.
    pub is_borrowed: bool,
}

/// A current territory or class, as a part of a revised one.
#[derive(Clone, Copy)]
pub struct Source {
    pub position: usize,
    /// Absent where it is the only part.
    pub share: Option<Figure>,
}

fn refuse<T>(message: String, row: &Move, hint: &str, reader: &mut Reader) -> Option<T> {
    reader.fail(Diagnostic::error(message).at(&row.place).hint(hint))
}

impl<'a> Regrouping<'a> {
    /// `thing` is "territory" or "class".
    pub fn new(thing: &str, current: Vec<&'a Name>, moves: &'a [Move], reader: &mut Reader) -> Option<Self> {
        let positions: HashMap<&Key, usize> = current.iter().map(|name| &name.key).zip(0..).collect();
        let starts = every(moves.iter().map(|row| match (&row.current, &row.revised, &row.like) {
            (Some(start), _, None) | (None, Some(_), Some(start)) => {
                current.element_offset(start.find(&format!("current {thing}"), &current, |name| &name.key, reader)?)
            }
            _ => {
                let hint = "give it `current`, or else `revised` and the one that this is `like`";
                refuse(format!("this change of {thing} starts from nothing, or from two things"), row, hint, reader)
            }
        }))?;
        let is_named = |code: &Option<Name>, name: &Name| code.as_ref().is_some_and(|code| code.key == name.key);
        let leaves = |name: &Name| moves.iter().any(|row| is_named(&row.current, name));
        let is_joined = |name: &Name| moves.iter().any(|row| is_named(&row.revised, name));
        let (mut names, mut withdrawn): (Vec<&Name>, Vec<usize>) = (Vec::new(), Vec::new());
        let add_new = |rows: &mut dyn Iterator<Item = &'a Move>, names: &mut Vec<&'a Name>| {
            for name in rows.filter_map(|row| row.revised.as_ref()) {
                let is_new = !positions.contains_key(&name.key) && names.iter().all(|known| known.key != name.key);
                names.extend(is_new.then_some(name));
            }
        };
        for (position, name) in current.iter().enumerate() {
            if leaves(name) && !is_joined(name) {
                withdrawn.push(position)
            } else {
                names.push(name)
            }
            add_new(&mut moves.iter().filter(|row| is_named(&row.current, name)), &mut names);
        }
        add_new(&mut moves.iter(), &mut names);
        if let Some(row) = moves.first().filter(|_| names.is_empty()) {
            return refuse(format!("no {thing} is left"), row, "keep one", reader);
        }
        let revised = every(names.into_iter().map(|name| {
            let own = positions.get(&name.key).copied();
            let rows = moves.iter().zip(starts.iter().copied()).filter(|(row, _)| is_named(&row.revised, name));
            Group::new(name, own, own.filter(|_| !leaves(name)), &rows.collect::<Vec<_>>(), reader)
        }))?;
        Some(Self { current, revised, withdrawn })
    }

    /// Whether nothing changes.
    pub fn is_same(&self) -> bool {
        self.withdrawn.is_empty() && self.revised.iter().all(Group::is_same)
    }

    /// What each revised one's risks are charged now, from a value for each current one.
    pub fn starting(&self, values: &[Figure], places: u8) -> Vec<Figure> {
        let start = |group: &Group| match group.sources[..] {
            [only] => values[only.position],
            _ => {
                let shares: Series = group.sources.iter().filter_map(|source| source.share).collect();
                let merged = Series::of(&group.sources, |source| values[source.position]).weighted_by(shares);
                merged.round(places).called(format!("current value of the merged {}", group.name.typed))
            }
        };
        self.revised.iter().map(start).collect()
    }

    /// The revised ones that take the risks of a current one.
    pub fn successors(&self, current: usize) -> impl Iterator<Item = &Group<'a>> {
        let takes = move |group: &&Group| group.sources.iter().any(|source| source.position == current);
        self.revised.iter().filter(|group| !group.is_borrowed).filter(takes)
    }

    /// What a page says of a revised one, if anything has changed for it.
    pub fn facts_of(&self, group: &Group) -> Option<Facts> {
        let others = group.sources.iter().filter(|source| Some(source.position) != group.own);
        let shares = group.sources.iter().filter_map(|source| {
            Some(facts! { name: &self.current[source.position].typed, share: source.share?.in_full(Format::PERCENT) })
        });
        (!group.is_same()).then(|| {
            facts! {
                key: &group.name.key,
                name: &group.name.typed,
                is_new: group.own.is_none(),
                is_borrowed: group.is_borrowed,
                sources: Fact::list(others.map(|source| &self.current[source.position].typed)),
                shares: Fact::list(shares),
            }
        })
    }

    /// What a page says of one that is withdrawn.
    pub fn facts_of_withdrawn(&self, position: usize) -> Facts {
        let successors = self.successors(position).map(|group| &group.name.typed);
        facts! { name: &self.current[position].typed, successors: Fact::list(successors) }
    }

    /// All that changes, if anything does.
    pub fn facts(&self) -> Option<Facts> {
        (!self.is_same()).then(|| {
            facts! {
                revised: Fact::list(self.revised.iter().filter_map(|group| self.facts_of(group))),
                withdrawn: Fact::list(self.withdrawn.iter().map(|position| self.facts_of_withdrawn(*position))),
            }
        })
    }
}

impl<'a> Group<'a> {
    /// `rows` lead to it, each from a current position. `staying` is its own position, where no row moves its risks.
    fn new(
        name: &'a Name,
        own: Option<usize>,
        staying: Option<usize>,
        rows: &[(&Move, usize)],
        reader: &mut Reader,
    ) -> Option<Self> {
        let borrowed = rows.iter().find(|(row, _)| row.like.is_some());
        if let Some((row, _)) = borrowed.filter(|_| rows.len() > 1 || own.is_some()) {
            let message = format!("`{}` has risks already, and so is like no other", name.typed);
            return refuse(message, row, "remove this row", reader);
        }
        let mut sources: Vec<Source> = Vec::new();
        if rows.len() + usize::from(staying.is_some()) == 1 {
            let position = staying.or(rows.first().map(|(_, position)| *position))?;
            sources.push(Source { position, share: None });
        } else {
            for (row, position) in rows {
                let message = format!("`{}` is a merger, and this part of it has no share", name.typed);
                let share = row.share.or_else(|| refuse(message, row, "give its `share` of the exposure", reader))?;
                sources.push(Source { position: *position, share: Some(share) });
            }
            let rest = |position: usize| {
                let others: Figure = rows.iter().filter_map(|(row, _)| row.share).sum();
                Source { position, share: Some((1.0 - others).max(0.0)) }
            };
            sources.extend(staying.map(rest));
            let shares = sources.iter().filter_map(|source| source.share);
            validate::weights_add_up(shares, SHARES_WITHIN, &format!("the parts of `{}`", name.typed), reader);
        }
        Some(Self { name, own, sources, is_borrowed: borrowed.is_some() })
    }

    fn is_same(&self) -> bool {
        matches!(self.sources[..], [only] if Some(only.position) == self.own)
    }

    pub fn status(&self) -> Status {
        if self.own.is_some() { Status::Kept } else { Status::Added }
    }
}
