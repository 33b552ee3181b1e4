//! Tests of the command and the library, as users meet them.
//!
//! Those marked `#[ignore]` need LibreOffice. `.ci/run` installs it and runs them.

mod bad_input;
mod chains;
mod development;
mod examples;
mod explain;
mod increased_limits;
mod loss_cost_review;
mod office;
mod package;
mod support;
mod templates;
mod word;
mod workbook;
mod zone_rated;
