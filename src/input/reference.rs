//! Schemas as a reference for people to read.

use serde_json::Value as Json;

/// The keys of each schema in Markdown. A block that stands more than once is listed where it first does.
pub fn reference(schemas: &[Json]) -> String {
    let mut writer = Writer::default();
    let is_common =
        |key: &str| schemas.len() > 1 && schemas.iter().all(|schema| schema["properties"].get(key).is_some());
    if let [first, _, ..] = schemas {
        writer.text += "## Every filing\n\n";
        writer.keys(first, "", 0, &is_common);
    }
    for schema in schemas {
        writer.kind = words(schema, "title").to_owned();
        writer.text += &format!("\n## {}\n\n{}\n\n", writer.kind, words(schema, "description"));
        writer.keys(schema, "", 0, &|key| !is_common(key));
    }
    writer.text.trim_start().to_owned()
}

fn words<'a>(schema: &'a Json, key: &str) -> &'a str {
    schema[key].as_str().unwrap_or_default()
}

#[derive(Default)]
struct Writer<'a> {
    text: String,
    kind: String,
    listed: Vec<Listed<'a>>,
}

struct Listed<'a> {
    properties: &'a Json,
    path: String,
    kind: String,
}

/// The block of keys or the columns that a value holds, if any.
fn block(schema: &Json) -> Option<&Json> {
    schema
        .get("properties")
        .map(|_| schema)
        .or_else(|| ["x-columns", "items", "additionalProperties"].iter().find_map(|key| block(schema.get(key)?)))
}

impl<'a> Writer<'a> {
    fn keys(&mut self, schema: &'a Json, path: &str, depth: usize, is_wanted: &dyn Fn(&str) -> bool) {
        for (key, value) in schema["properties"].as_object().into_iter().flatten().filter(|(key, _)| is_wanted(key)) {
            let is_needed = schema["x-needed"].as_array().into_iter().flatten().any(|needed| needed == key);
            let shape: String = [words(value, "title"), if is_needed { "" } else { "optional" }].join("; ");
            self.text += &format!(
                "{}- `{key}` ({}). {}",
                "  ".repeat(depth),
                shape.trim_matches([';', ' ']),
                words(value, "description")
            );
            let path = format!("{path}{key}");
            match block(value)
                .map(|inner| (inner, self.listed.iter().find(|listed| *listed.properties == inner["properties"])))
            {
                None => self.text += "\n",
                Some((_, Some(Listed { path, kind, .. }))) if *kind == self.kind || kind.is_empty() => {
                    self.text += &format!(" Like `{path}`.\n")
                }
                Some((_, Some(Listed { path, kind, .. }))) => {
                    self.text += &format!(" Like `{path}` in [{kind}](#{kind}).\n")
                }
                Some((inner, None)) => {
                    self.text += "\n";
                    self.listed.push(Listed {
                        properties: &inner["properties"],
                        path: path.clone(),
                        kind: self.kind.clone(),
                    });
                    self.keys(inner, &format!("{path}."), depth + 1, &|_| true);
                }
            }
        }
    }
}
