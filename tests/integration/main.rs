//! Tests of the command and the library, as users meet them.
//!
//! Those marked `#[ignore]` need LibreOffice. `.ci/run` installs it and runs them.

mod bad_input;
mod chains;
mod check;
mod claims;
mod commands;
mod custom;
mod development;
mod diff;
mod doubts;
mod examples;
mod exhibits;
mod explain;
mod fuzz;
mod increased_limits;
mod insurers;
mod labels;
mod layers;
mod loss_cost_review;
mod manual_pages;
mod names;
mod odd_tables;
mod office;
mod package;
mod pdf;
mod rate_rule;
mod ratemaking;
mod rating;
mod records;
mod releases;
mod safety;
mod schema;
mod sheets;
mod support;
mod tables;
mod templates;
mod triangles;
mod word;
mod workbook;
mod zone_rated;
