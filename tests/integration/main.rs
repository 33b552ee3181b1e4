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
mod every_digit;
mod examples;
mod exhibits;
mod explain;
mod fuzz;
mod increased_limits;
mod insurers;
mod labels;
mod layers;
mod layouts;
mod loss_cost_review;
mod manual_pages;
mod matching;
mod names;
mod odd_tables;
mod office;
mod other_files;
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
