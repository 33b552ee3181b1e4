//! How long an input holds. A number or a table holds for one review unless it is marked otherwise, and words hold on.

use std::marker::PhantomData;

use serde_json::Value as Json;

use super::node::Node;
use super::reader::{Read, Reader};
use super::values::Text;

/// What becomes of an input in the next review.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lifetime {
    /// It says how the work is done, and stays.
    Lasting,
    /// Words or a date, which a person must renew.
    Yearly,
    /// Why the selections beside it were made.
    Reason,
    /// It tells of this revision alone, and goes.
    Once,
    /// A date that keeps its distance from the effective date.
    Following,
    /// A date that is worked out from others.
    Derived,
    /// Wording that this filing revises. The next has it as revised.
    Reworded(String),
}

/// An input's key, and its lifetime.
#[derive(Clone, Debug)]
pub struct Marked {
    pub key: String,
    pub lifetime: Lifetime,
}

/// Declares a mark. What it stands around is read as it would be without.
macro_rules! marks {
    ($($(#[doc = $doc:literal])* $name:ident => $lifetime:ident;)*) => {$(
        $(#[doc = $doc])*
        pub struct $name<T>(PhantomData<T>);

        impl<T: Read> Read for $name<T> {
            type Value = T::Value;

            fn read(node: &Node, reader: &mut Reader) -> Option<T::Value> {
                reader.mark(Lifetime::$lifetime);
                T::read(node, reader)
            }

            fn is_blank(node: &Node) -> bool {
                T::is_blank(node)
            }

            fn absent() -> Option<T::Value> {
                T::absent()
            }

            fn schema() -> Json {
                T::schema()
            }
        }
    )*};
}

marks! {
    /// See [`Lifetime::Lasting`].
    Lasting => Lasting;
    /// See [`Lifetime::Yearly`].
    Yearly => Yearly;
    /// See [`Lifetime::Reason`].
    Because => Reason;
    /// See [`Lifetime::Once`].
    Once => Once;
    /// See [`Lifetime::Following`].
    Following => Following;
}

/// Why something was selected.
pub type Why = Because<Text>;

impl Reader {
    /// Gives the value that is being read a lifetime.
    pub fn mark(&mut self, lifetime: Lifetime) {
        self.marks.push(Marked { key: self.key(), lifetime });
    }
}
