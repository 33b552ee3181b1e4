//! A shared layout, for a state that lacks some of its coverages or classes.

use super::inputs::{LossCostPages, RateClass};
use super::under;
use crate::input::{Key, Named, Reader};

fn keep<T>(values: &mut Option<Vec<Named<T>>>, is_kept: impl Fn(&Named<T>) -> bool) {
    values.iter_mut().for_each(|values| values.retain(&is_kept));
}

impl LossCostPages {
    /// The layout without all that rests on a coverage or a class which the filing has taken away.
    /// `bases` is the key under which the filing lists the coverages that have a base loss cost.
    pub fn for_the_state(&self, bases: &str, reader: &Reader) -> Self {
        let is_gone = |block: &str, key: &Key| reader.withdrawn.contains(&format!("{block}.{key}"));
        let mut layout = self.clone();
        let mut gone: Vec<Key> = Vec::new();
        let lacks = |key: &Key, gone: &[Key]| gone.contains(key) || is_gone("loss_cost_pages.coverages", key);
        // A coverage goes where it has lost the base of every class that had one.
        let is_baseless = |coverage: &Key| {
            let mut named = self.classes.iter().filter_map(|class| under(&class.bases, coverage)).peekable();
            named.peek().is_some() && named.all(|base| is_gone(bases, &base.key))
        };
        layout.coverages.retain(|it| {
            let goes = is_baseless(&it.key) || it.from.as_ref().is_some_and(|from| lacks(&from.key, &gone));
            gone.extend(goes.then(|| it.key.clone()));
            !goes
        });
        // Each class, with a coverage that it has lost.
        let mut lost: Vec<(Key, Key)> = Vec::new();
        for Named { key, value: RateClass { bases: own, relativities, like, .. }, .. } in &mut layout.classes {
            let baseless = own.iter().flatten().filter(|base| is_gone(bases, &base.value.key)).map(|base| &base.key);
            let followed = lost.iter().filter(|(class, _)| like.as_ref().is_some_and(|like| like.key == *class));
            let losses: Vec<Key> = baseless.chain(followed.map(|(_, coverage)| coverage)).cloned().collect();
            keep(own, |it| !lacks(&it.key, &gone) && !losses.contains(&it.key));
            keep(relativities, |it| !lacks(&it.key, &gone) && !losses.contains(&it.key));
            lost.extend(losses.into_iter().map(|coverage| (key.clone(), coverage)));
        }
        for Named { value: coverage, .. } in &mut layout.coverages {
            let from = coverage.from.as_ref().map(|from| &from.key);
            let has = |class: &Key| {
                !is_gone("loss_cost_pages.classes", class)
                    && lost.iter().all(|(own, lacked)| own != class || Some(lacked) != from)
            };
            keep(&mut coverage.relativities, |it| has(&it.key));
            keep(&mut coverage.text, |it| has(&it.key));
        }
        layout.pages.iter_mut().for_each(|page| page.value.columns.retain(|column| !lacks(&column.key, &gone)));
        layout.pages.retain(|page| !page.columns.is_empty());
        layout
    }
}
