use crate::support::*;

const ULAE: &str = "factors-heavy.100000.ulae";

#[test]
fn shows_the_formula_in_words_and_numbers_down_to_the_input_lines() {
    let scratch = Scratch::new();
    let line = scratch.edit(&format!("{IDAHO}/severity.yaml"), "4,281", "4,281");
    let out = scratch.run(&["explain", IDAHO, ULAE]).exits(0).out;
    assert_has(
        &out,
        &[
            "= 1,044",
            "round({ulae.selected} * (",
            "round(0.0875 * (10544 + 1385), 0)",
            &line,
            "stated tables.heavy.stated.curve.1.mean",
        ],
    );
}

#[test]
fn stops_at_a_depth_and_writes_json() {
    let tree = Scratch::new().run(&["explain", IDAHO, ULAE, "--depth", "1", "--json"]).exits(0).json();
    assert_eq!(tree["value"], 1044.0);
    let operands = tree["operands"].as_array().unwrap();
    assert_eq!(
        operands.iter().map(|operand| operand["value"].as_f64().unwrap()).collect::<Vec<_>>(),
        [0.0875, 10544.0, 1385.0]
    );
    assert_eq!(operands[0]["role"], "selected");
    assert!(operands.iter().all(|operand| operand["operands"].as_array().unwrap().is_empty()));
}

#[test]
fn a_near_miss_gets_suggestions() {
    Scratch::new()
        .run(&["explain", IDAHO, "factors-hevy.100000.ulae"])
        .refused(&["did you mean `factors-heavy.100000.ulae`"]);
}
