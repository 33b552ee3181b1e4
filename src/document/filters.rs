//! The functions and filters that templates can call.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use tera::{Kwargs, State, Tera, TeraResult, Value};

use super::conditions::{GUARD, METER};
use super::tokens::{Request, Token};
use crate::diagnostic::suggest;
use crate::figure::{Format, Shown};

pub type Requests = Arc<Mutex<Vec<Request>>>;

/// A step is an item of a list, or 16 bytes of a text.
const MOST_STEPS: usize = 2_000_000;
const NUMBERS: [&str; 13] =
    ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve"];

/// A count as prose has it: in words up to twelve.
pub fn count_in_words(count: usize) -> String {
    NUMBERS.get(count).map_or_else(|| count.to_string(), |word| (*word).to_owned())
}

/// Adds `table(id=..)`, `chart(id=..)` or `passage(id=..)`.
pub fn register_placement(tera: &mut Tera, thing: &'static str, ids: Vec<String>, token: fn(usize) -> Token) {
    tera.register_function(thing, move |arguments: Kwargs, _: &State| -> TeraResult<Value> {
        let id = arguments.must_get("id")?;
        // One of a filing's own exhibits can be two tables.
        let positions = ids.iter().enumerate().filter(|(_, known)| *known == id);
        let placed: String = positions.map(|(position, _)| format!("\n\n{}\n\n", token(position))).collect();
        if placed.is_empty() {
            let hint = suggest(id, ids.iter().map(String::as_str));
            return Err(tera::Error::message(format!("there is no {thing} `{id}`: {hint}")));
        }
        Ok(Value::safe_string(&placed))
    });
}

/// Adds `figure(id=..)`, which takes an id from figures.csv or a name from a formula.
pub fn register_figure(tera: &mut Tera, ids: Vec<String>) {
    let spelt = |id: &str| id.replace('_', "-");
    let positions: HashMap<String, usize> = ids.iter().enumerate().rev().map(|(at, id)| (spelt(id), at)).collect();
    tera.register_function("figure", move |arguments: Kwargs, _: &State| -> TeraResult<Value> {
        let id = arguments.must_get("id")?;
        let found = positions.get(&spelt(id)).or_else(|| positions.get(&spelt(&format!("{id}.value"))));
        let position = found.filter(|_| !id.is_empty()).ok_or_else(|| {
            tera::Error::message(format!("there is no figure `{id}`: {}", suggest(id, ids.iter().map(String::as_str))))
        })?;
        Ok(Token::Figure(*position).to_string().into())
    });
}

/// Adds `see(id=..)` and `revised(from=.., to=..)`.
pub fn register_requests(tera: &mut Tera, requests: &Requests) {
    fn enter(requests: &Requests, request: Request) -> Value {
        let mut requests = requests.lock().unwrap_or_else(PoisonError::into_inner);
        requests.push(request);
        Value::safe_string(&Token::Request(requests.len() - 1).to_string())
    }
    let shared = requests.clone();
    tera.register_function("see", move |arguments: Kwargs, _: &State| -> TeraResult<Value> {
        Ok(enter(&shared, Request::Reference(arguments.must_get("id")?)))
    });
    let shared = requests.clone();
    tera.register_function("revised", move |arguments: Kwargs, _: &State| -> TeraResult<Value> {
        Ok(enter(
            &shared,
            Request::Revision { current: arguments.must_get("from")?, revised: arguments.must_get("to")? },
        ))
    });
}

/// Adds the filters that turn figures and lists into words.
pub fn register_filters(tera: &mut Tera, figures: Vec<Shown>) {
    let figures: Arc<[Shown]> = figures.into();
    let mut on_figure = |name: &'static str, filter: fn(Shown, &Kwargs) -> TeraResult<Value>| {
        let figures = figures.clone();
        tera.register_filter(name, move |text: &str, arguments: Kwargs, _: &State| -> TeraResult<Value> {
            let shown =
                if let Some(Token::Figure(position)) = Token::whole(text) { figures.get(position) } else { None };
            filter(*shown.ok_or_else(|| tera::Error::message(format!("`{name}` needs a figure")))?, &arguments)
        });
    };
    on_figure("is_zero", |shown, _| Ok((shown.displayed() == 0.0).into()));
    on_figure("shown", |shown, _| Ok(shown.to_string().into()));
    on_figure("magnitude", |shown, _| {
        let format = match shown.format {
            Format::Change(decimals) | Format::ChangeOrNone(decimals) => Format::Percent(decimals),
            other => other,
        };
        Ok(format.text(shown.figure.value().abs()).into())
    });
    on_figure("direction", |shown, arguments| {
        let (key, usual): (&str, &str) = match shown.displayed() {
            value if value > 0.0 => ("up", "an increase"),
            value if value < 0.0 => ("down", "a decrease"),
            _ => ("flat", "no change"),
        };
        Ok(arguments.get::<&str>(key)?.unwrap_or(usual).into())
    });
    tera.register_filter("in_words", |count: usize, _: Kwargs, _: &State| -> String { count_in_words(count) });
    tera.register_filter("listed", listed);
    let taken = AtomicUsize::new(0);
    tera.register_filter(METER, move |value: Value, _: Kwargs, _: &State| -> TeraResult<Value> {
        let steps: usize = 1 + value.as_str().map_or_else(|| value.len().unwrap_or(0), |text| text.len() / 16);
        match taken.fetch_add(steps, Ordering::Relaxed) + steps > MOST_STEPS {
            true => Err(tera::Error::message(format!("the templates go past the limit of {MOST_STEPS} steps"))),
            false => Ok(value),
        }
    });
    tera.register_filter(GUARD, |value: Value, arguments: Kwargs, _: &State| -> TeraResult<Value> {
        match value.is_undefined() {
            true => Err(tera::Error::message(format!("`{}` is not defined", arguments.must_get::<&str>("name")?))),
            false => Ok(value),
        }
    });
}

/// `A, B and C`, from a list or from the field of each item that `by` names.
fn listed(items: &[Value], arguments: Kwargs, _: &State) -> TeraResult<String> {
    let field: Option<&str> = arguments.get("by")?;
    let word = |item: &Value| match field {
        None => Ok(item.to_string()),
        Some(field) => item
            .get_from_path(field)
            .map(Value::to_string)
            .ok_or_else(|| tera::Error::message(format!("`{field}` is not defined"))),
    };
    let words: Vec<String> = items.iter().map(word).collect::<TeraResult<_>>()?;
    let has_joints = words.iter().any(|word| word.contains(" and ") || word.contains(", "));
    Ok(match &words[..] {
        [] => String::new(),
        [only] => only.clone(),
        [first @ .., last] if has_joints && first.len() > 1 => format!("{}; and {last}", first.join("; ")),
        [first @ .., last] => format!("{} and {last}", first.join(", ")),
    })
}
