//! Tests of the command and the library, as users meet them.
//!
//! Those marked `#[ignore]` need LibreOffice. `.ci/run` installs it and runs them.

mod bad_input;
mod development;
mod examples;
mod explain;
mod increased_limits;
mod office;
mod package;
mod support;
mod templates;
mod word;
mod workbook;
mod zone_rated;
