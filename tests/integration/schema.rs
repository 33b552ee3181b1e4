//! The schema takes whatever the reader takes, as an editor would put it to it.

use granit_parser::{Event, Parser, ScalarStyle};
use serde_json::Value as Json;

use crate::support::*;

/// YAML as JSON, by the core schema of YAML 1.2.
fn json(yaml: &str) -> Json {
    let (mut open, mut anchors) = (vec![(Vec::new(), 0)], std::collections::HashMap::<usize, Json>::new());
    for (event, _) in Parser::new_from_str(yaml).map(Result::unwrap) {
        let (value, anchor) = match event {
            Event::Scalar { value, style: ScalarStyle::Plain { .. }, anchor_id, .. } => {
                let typed = if matches!(&*value, "" | "~") { Ok(Json::Null) } else { serde_json::from_str(&value) };
                (typed.unwrap_or_else(|_| (*value).into()), anchor_id)
            }
            Event::Scalar { value, anchor_id, .. } => ((*value).into(), anchor_id),
            Event::SequenceStart { anchor_id, .. } | Event::MappingStart { anchor_id, .. } => {
                open.push((Vec::new(), anchor_id));
                continue;
            }
            Event::SequenceEnd { .. } => open.pop().map(|(items, anchor)| (Json::Array(items), anchor)).unwrap(),
            Event::MappingEnd { .. } => {
                let (items, anchor) = open.pop().unwrap();
                let key = |key: &Json| key.as_str().map_or_else(|| key.to_string(), str::to_owned);
                (items.chunks(2).map(|pair| (key(&pair[0]), pair[1].clone())).collect(), anchor)
            }
            Event::Alias { anchor_id, .. } => (anchors[&anchor_id].clone(), 0),
            _ => continue,
        };
        anchors.insert(anchor, value.clone());
        open.last_mut().unwrap().0.push(value);
    }
    open.remove(0).0.remove(0)
}

/// What the schema of all kinds finds wrong with a file.
fn validator() -> impl Fn(&str) -> Option<String> {
    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler.add_resource("filing.json", Scratch::empty().run(&["schema"]).exits(0).json()).unwrap();
    let schema = compiler.compile("filing.json", &mut schemas).unwrap();
    move |yaml| schemas.validate(&json(yaml), schema).err().map(|error| format!("{error:#}"))
}

#[test]
fn it_takes_every_example_and_starter_with_the_files_that_they_include() {
    let fault = validator();
    for root in ["inputs", "templates/new"] {
        let files = tree(&repository().join(root));
        for (path, bytes) in files.iter().filter(|(path, _)| path.extension().is_some_and(|ending| ending == "yaml")) {
            let Some(main) = files.get(&path.with_file_name("filing.yaml")) else { continue };
            if path.ends_with("filing.ledger.yaml") {
                continue;
            }
            let kind = json(std::str::from_utf8(main).unwrap())["kind"].clone();
            let own = std::str::from_utf8(bytes).unwrap();
            let yaml = if bytes == main { own.to_owned() } else { format!("kind: {kind}\n{own}") };
            assert_eq!(fault(&yaml), None, "{}", path.display());
        }
    }
}

#[test]
fn it_takes_each_way_of_writing_that_the_reader_does_and_no_unknown_key() {
    let (fault, scratch) = (validator(), Scratch::empty());
    scratch.run(&["new", "insurer-own-experience", "own"]).exits(0);
    let starter = scratch.read("own/filing.yaml");
    for (from, to, is_sound) in [
        ("format: 1", "format: \"1\"", true),
        ("kind: insurer-own-experience", "kind: Insurer Own Experience", true),
        ("policy_term_months: 12", "policy_term_months:\nfiscal_year_end: DECEMBER\nday_count: Months", true),
        ("average: volume, latest: 5", "average: Volume, latest: '5', drop_high_low: Yes, round: ratios", true),
        ("address: [2 Specimen Street, Anytown]", "address: 2 Specimen Street", true),
        ("state: Anystate", "state: true", true),
        ("filing_number: EXM-2027-01", "filing_number: 2027", true),
        ("trended-present-rates}", "Trended Present Rates}", true),
        ("triangle: losses.csv", "triangle: {file: losses.csv, incremental: no, where: {origin: {from: 2020}}}", true),
        ("average: volume", "average: weighted", false),
        ("ulae: 8%", "ulea: 8%", false),
        ("kind: insurer-own-experience", "kind: insurer", false),
    ] {
        assert!(starter.contains(from), "{from}");
        let yaml = starter.replace(from, to);
        assert_eq!(
            ratefile::Filing::load(scratch.write("own/filing.yaml", &yaml).path("own")).is_ok(),
            is_sound,
            "{to}"
        );
        assert_eq!(fault(&yaml).is_none(), is_sound, "{to}: {:?}", fault(&yaml));
    }
}
