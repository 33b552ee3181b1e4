//! Going through one XML part of a workbook without holding it.

use std::io::{BufReader, Read};

use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};

/// Names have no prefix.
pub enum Step<'a> {
    Open(&'a str, &'a BytesStart<'a>),
    /// Text with an entity in it comes in several pieces.
    Text(&'a str),
    Close(&'a str),
}

/// Stops at the end of the part, or at a fault in it.
pub fn walk(part: impl Read, mut visit: impl FnMut(Step)) {
    let (mut reader, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(part)), Vec::new());
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(element)) => visit(Step::Open(element.local_name().as_ref(), &element)),
            Ok(Event::End(element)) => visit(Step::Close(element.local_name().as_ref())),
            Ok(Event::Empty(element)) => {
                visit(Step::Open(element.local_name().as_ref(), &element));
                visit(Step::Close(element.local_name().as_ref()));
            }
            Ok(Event::Text(text)) => visit(Step::Text(&text)),
            Ok(Event::GeneralRef(name)) => visit(Step::Text(&unescape(&format!("&{};", &*name)).unwrap_or_default())),
            Ok(Event::Eof) | Err(_) => return,
            Ok(_) => {}
        }
        buffer.clear();
    }
}

/// Visits each element as it opens.
pub fn each_element(part: impl Read, mut visit: impl FnMut(&str, &BytesStart)) {
    walk(part, |step| {
        if let Step::Open(name, element) = step {
            visit(name, element);
        }
    });
}

/// The value of an attribute, whatever its prefix.
pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
    unescape(&found.value).ok().map(|value| value.into_owned())
}
