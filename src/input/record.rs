//! Blocks of named keys. One declaration gives the struct, its reader and its schema.
//!
//! Serde would stop at the first problem, and would turn the territory `01` into the number 1.

use serde_json::{Map, Value as Json, json};

use super::node::{Content, Node};
use super::reader::{Read, Reader};
use crate::diagnostic::{Diagnostic, nearest, suggest};

/// One key of a block.
pub struct Field {
    pub name: &'static str,
    pub description: &'static str,
    pub is_required: fn() -> bool,
    pub schema: fn() -> Json,
}

/// A block with a fixed set of keys.
pub trait Fields: Sized {
    const FIELDS: &'static [Field];

    /// Reads its own keys from a map and takes no notice of others.
    fn read_fields(node: &Node, reader: &mut Reader) -> Option<Self>;
}

impl Field {
    /// Reads this key, unless it is missing only because it was misspelt, which has been reported.
    pub fn read<T: Read>(name: &str, fields: &[Field], node: &Node, reader: &mut Reader) -> Option<T::Value> {
        let names = || fields.iter().map(|field| field.name);
        let is_misspelt = || {
            let mut unknown = node.entries().iter().filter(|entry| names().all(|name| name != entry.key));
            reader.has_errors() && unknown.any(|entry| nearest(&entry.key, names()).first() == Some(&name))
        };
        match node.get(name) {
            None if is_misspelt() => T::absent(),
            value => reader.child::<T>(name, value, &node.place),
        }
    }

    /// Reports each key that is not among `fields`. Gives nothing if the node is not a map at all.
    pub fn check_keys<'a>(
        fields: impl Iterator<Item = &'a Field> + Clone,
        node: &Node,
        reader: &mut Reader,
    ) -> Option<()> {
        let names = || fields.clone().map(|field| field.name);
        if !matches!(node.content, Content::Map(_)) {
            return reader.fail(node.is_not("keys and values").hint(suggest("", names())));
        }
        for entry in node.entries().iter().filter(|entry| names().all(|name| name != entry.key)) {
            let is_cut_off = entry.value.is_empty();
            let hint = match &entry.key {
                key if is_cut_off && key.contains(')') => "inside { }, quote a formula that has commas".to_owned(),
                key if is_cut_off && key.starts_with(|c: char| c.is_ascii_digit()) => {
                    "inside { }, quote a number that has commas".to_owned()
                }
                key => suggest(key, names()),
            };
            reader.report(Diagnostic::error(format!("unknown key `{}`", entry.key)).at(&entry.place).hint(hint));
        }
        Some(())
    }
}

/// The key for a field, whose name in Rust can be a raw one such as `r#where`.
pub const fn key_name(field: &'static str) -> &'static str {
    if matches!(field.as_bytes(), [b'r', b'#', ..]) { field.split_at(2).1 } else { field }
}

/// A schema that also takes a key with no value, which is how an included one is taken away.
pub fn or_blank(mut schema: Json) -> Json {
    match schema.get_mut("type") {
        Some(Json::Array(types)) => types.push("null".into()),
        Some(only) => *only = json!([only, "null"]),
        None => {}
    }
    schema
}

/// A pattern for some words in any letter case, with any spaces or punctuation in and around them.
pub fn any_spelling(words: &[&str]) -> String {
    const GAP: &str = "[^0-9A-Za-z]*";
    let letter = |c: char| match c {
        '-' => GAP.to_owned(),
        c => format!("[{c}{}]", c.to_ascii_uppercase()),
    };
    let words: Vec<String> = words.iter().map(|word| word.chars().map(letter).collect()).collect();
    format!("^{GAP}({}){GAP}$", words.join("|"))
}

/// The schema of a block with these keys.
pub fn object_schema<'a>(fields: impl Iterator<Item = &'a Field> + Clone) -> Json {
    let properties: Map<String, Json> = fields
        .clone()
        .map(|field| {
            let mut schema = or_blank((field.schema)());
            schema["description"] = field.description.trim().into();
            (field.name.to_owned(), schema)
        })
        .collect();
    // A required key may come from an included file, so editors must not insist on it.
    let needed: Vec<&str> = fields.filter(|field| (field.is_required)()).map(|field| field.name).collect();
    json!({
        "title": "a block of keys",
        "type": "object",
        "properties": properties,
        "additionalProperties": false,
        "x-needed": needed,
    })
}

/// Declares a block of input. Each field names what it is read as, and holds that type's value.
/// A function after `=>` checks the block as a whole.
macro_rules! record {
    ($(
        $(#[doc = $doc:literal])*
        $visibility:vis struct $name:ident { $($(#[doc = $description:literal])* $field:ident: $kind:ty,)* } $(=> $check:path;)?
    )*) => {$(
        $(#[doc = $doc])*
        #[derive(Clone, Debug)]
        $visibility struct $name {
            $($(#[doc = $description])* pub $field: <$kind as $crate::input::Read>::Value,)*
            #[allow(dead_code, reason = "only a block that can be at fault needs its place")]
            pub place: $crate::diagnostic::Place,
        }

        impl $crate::input::Fields for $name {
            const FIELDS: &'static [$crate::input::Field] = &[$($crate::input::Field {
                name: $crate::input::key_name(stringify!($field)),
                description: concat!($($description),*),
                is_required: || <$kind as $crate::input::Read>::absent().is_none(),
                schema: <$kind as $crate::input::Read>::schema,
            }),*];

            fn read_fields(node: &$crate::input::Node, reader: &mut $crate::input::Reader) -> Option<Self> {
                $(let $field = $crate::input::Field::read::<$kind>($crate::input::key_name(stringify!($field)), Self::FIELDS, node, reader);)*
                let block = Self { $($field: $field?,)* place: node.place.clone() };
                $($check(&block, reader);)?
                Some(block)
            }
        }

        impl $crate::input::Read for $name {
            type Value = Self;

            fn read(node: &$crate::input::Node, reader: &mut $crate::input::Reader) -> Option<Self> {
                $crate::input::Field::check_keys(<Self as $crate::input::Fields>::FIELDS.iter(), node, reader)?;
                $crate::input::Fields::read_fields(node, reader)
            }

            fn schema() -> serde_json::Value {
                $crate::input::object_schema(<Self as $crate::input::Fields>::FIELDS.iter())
            }
        }
    )*};
}

/// Declares an input that is one of a few words.
macro_rules! choice {
    ($(#[doc = $doc:literal])* $visibility:vis enum $name:ident { $($(#[doc = $description:literal])* $variant:ident = $word:literal,)* }) => {
        $(#[doc = $doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $visibility enum $name { $($(#[doc = $description])* $variant,)* }

        impl $name {
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            pub fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }
        }

        impl $crate::input::Read for $name {
            type Value = Self;

            fn read(node: &$crate::input::Node, reader: &mut $crate::input::Reader) -> Option<Self> {
                let typed = $crate::input::slug(node.text().unwrap_or_default());
                Self::ALL.iter().copied().find(|choice| choice.word() == typed).or_else(|| {
                    let words = vec![$($word),*];
                    let wanted = format!("one of `{}`", words.join("`, `"));
                    reader.fail(node.is_not(&wanted).hint($crate::diagnostic::suggest(&typed, words)))
                })
            }

            fn schema() -> serde_json::Value {
                // An editor offers the examples, and takes them however they are spelt.
                serde_json::json!({
                    "title": format!("one of `{}`", [$($word),*].join("`, `")),
                    "type": "string",
                    "pattern": $crate::input::any_spelling(&[$($word),*]),
                    "examples": [$($word),*],
                })
            }
        }
    };
}

pub(crate) use {choice, record};

/// The schema of a whole file, from that of its own keys.
pub fn file_schema(mut schema: Json, title: &str, description: &str) -> Json {
    schema["$schema"] = "http://json-schema.org/draft-07/schema#".into();
    schema["title"] = title.into();
    schema["description"] = description.into();
    schema["properties"]["format"] = json!({ "description": "The version of the input format.", "enum": [1, "1"] });
    schema["properties"]["include"] = json!({
        "description": "YAML files whose keys this file adds to or overrides.",
        "type": ["array", "string"],
    });
    schema["x-needed"].as_array_mut().into_iter().for_each(|needed| needed.push("format".into()));
    schema
}
