//! Streamed files of policies and claims: every row and column is used, or is accounted for.

use crate::support::*;

/// At 575 and 705 for liability and 360 and 385 for collision, these pay 1,150 + 360 + 705 + 1,540.
const POLICIES: &str =
    "policy,territory,coverage,exposure\nA,01,liability,2\nA,01,collision,1\nB,02,liability,1\nC,02,collision,4\n";
const PREMIUM: &str = "book.premium,3755,";

/// Builds the starter on this file, with these keys beside `file`. Its result has the figures after the messages.
fn rate(policies: impl AsRef<[u8]>, keys: &str) -> Run {
    let scratch = Scratch::empty();
    scratch.run(&["new", "insurer-adoption", "own"]).exits(0);
    scratch.write("own/policies.csv", policies).edit(
        "own/filing.yaml",
        "policies.csv",
        &format!("{{file: policies.csv, {keys}}}"),
    );
    let run = scratch.build("own");
    Run { out: std::fs::read_to_string(scratch.path("output/own/figures.csv")).unwrap_or_default(), ..run }
}

#[test]
fn a_book_gives_the_same_premium_however_it_is_saved() {
    let mut files = crate::tables::saved(POLICIES);
    let more = [
        format!("{POLICIES}Total:,,,8\n"),
        format!("{POLICIES},,,8\n"),
        POLICIES.replace("\nB", "\nA Total,,,3\nB") + "Subtotal,,,5\nGrand Total,,,8\n",
        POLICIES.replace("\nB", "\n\u{feff}POLICY,Territory,Coverage,Exposure\nB"),
        format!(
            "Book at June 30\n{}",
            POLICIES.replace("\nB", "\n\nBook at June 30\npolicy,territory,coverage,exposure\nB")
        ),
        POLICIES.replace(",01,", ",=\"01\",").replace("exposure", "Earned Exposure"),
    ];
    files.extend(more.map(Vec::from));
    for bytes in files {
        let run = rate(&bytes, "").exits(0);
        assert!(run.out.contains(PREMIUM) && run.err.is_empty(), "{}\n{}", String::from_utf8_lossy(&bytes), run.err);
    }
}

fn with_column(heading: &str, values: [&str; 4]) -> String {
    POLICIES.lines().zip([heading].iter().chain(&values)).map(|(line, value)| format!("{line},{value}\n")).collect()
}

#[test]
fn other_columns_are_named_and_have_no_say_in_the_separator_or_the_decimal_mark() {
    let run = rate(with_column("lines", ["auto; home"; 4]), "").exits(0);
    assert_has(&(run.out + &run.err), &[PREMIUM, "note: columns that are not used: `lines`"]);
    let halves = with_column("edition", ["4.1"; 4]).replace(',', ";").replace(";4;", ";3,5;");
    assert_has(&rate(&halves, "").exits(0).out, &["book.premium,3562.5,"]);
    rate(halves.replace("3,5", "3,500"), "").refused(&["policies.csv:5:", "decimal"]);
    assert_has(&rate(halves.replace("3,5", "3,500"), "decimal: comma").exits(0).out, &["book.premium,3562.5,"]);
    assert_has(
        &rate(with_column("Tier Factor", ["1.1"; 4]), "").exits(0).err,
        &["warning: the column `Tier Factor` is not used"],
    );
}

#[test]
fn a_stray_quotation_mark_is_an_error_where_it_opens() {
    rate(with_column("insured", ["a", "\"b", "c", "d"]), "").refused(&["never closed", "policies.csv:3:18"]);
    rate(with_column("insured", ["a", "\"b", "c", "d\""]), "").refused(&["not closed on its line", "policies.csv:3:"]);
    rate(with_column("insured", ["\"a\"", "\"b", "\"c\"", "\"d\""]), "")
        .refused(&["quotation mark", "policies.csv:3:"]);
    assert_has(
        &rate(with_column("insured", ["a", "\"1 Main St\nAnytown, ST\"", "5\" pipe", "d"]), "").exits(0).out,
        &[PREMIUM],
    );
}

#[test]
fn two_columns_that_could_be_the_exposure_are_an_error() {
    rate(with_column("exposures", ["1"; 4]), "").refused(&["`exposure` and `exposures` could each be the exposure"]);
    let both = with_column("Written Exposure", ["1"; 4]).replace(",exposure", ",Earned Exposure");
    rate(&both, "").refused(&["could each be the exposure"]);
    assert_has(&rate(&both, "columns: {exposure: Earned Exposure}").exits(0).out, &[PREMIUM]);
    rate("territory,exposure,Liability,Collision\n01,2,1150,720\n", "").refused(&["`exposure` and `Liability`"]);
}

#[test]
fn a_coverage_with_no_value_is_not_bought_and_one_named_sum_is_no_total() {
    let wide = rate("policy,territory,Liability,Collision\nA,01,2,N/A\nB,02,1,-\nC,02,NA, 4\n", "").exits(0);
    assert_has(&wide.out, &["book.policies,3,", "book.premium,3395,"]);
    let rates = "Territory,Liability,SUM\n01,100,10";
    let filing = load(
        "templates/new/insurer-adoption",
        &[
            "coverages={liability: {name: Liability}, sum: {name: SUM}}",
            &format!("advisory.loss_costs={rates}"),
            &format!("rates.current_rates={rates}"),
            "book.policies=coverage,policy,territory,exposure\nliability,A,01,1\nliability,B,01,1\nSUM,B,01,2",
        ],
    );
    assert_near(&filing, "impact.premium.uncapped", 220.0, 0.0);
}

#[test]
fn doubled_rows_and_cut_identifiers_get_a_warning() {
    let rows = POLICIES.split_once('\n').unwrap().1;
    assert_has(&rate(format!("{POLICIES}{rows}"), "").exits(0).err, &["every row of this table stands twice"]);
    assert_has(&rate(format!("{POLICIES}{POLICIES}{POLICIES}"), "").exits(0).err, &["stands 3 times"]);
    assert_eq!(rate(format!("{POLICIES}B,02,liability,1\n"), "").exits(0).err, "");
    assert_has(
        &rate(POLICIES.replace("A,", "4.1E+11,"), "").exits(0).err,
        &["`4.1E+11`, in rows: 2", "policies.csv:2:1"],
    );
}

#[test]
fn rows_can_be_chosen_columns_renamed_and_totals_tied() {
    let file = with_column("State", ["MN", "mn", "MN", "MN"]).replace("territory", "Terr") + "D,09,liability,50,WI\n";
    let keys = "columns: {territory: Terr}, where: {state: MN}";
    let run = rate(&file, &format!("{keys}, control_rows: 4, control_totals: {{exposure: 8}}")).exits(0);
    assert!(run.out.contains(PREMIUM) && run.err.is_empty(), "{}", run.err);
    rate(&file, &format!("{keys}, control_totals: {{exposure: 58}}")).refused(&["is 8, and its control total is 58"]);
    rate(&file, &format!("{keys}, control_rows: 5")).refused(&["the number of rows is 4"]);
    let bounded = "columns: {territory: Terr}, where: {exposure: {from: 2, to: 10}, coverage: {not: collision}}";
    assert_has(&rate(&file, bounded).exits(0).out, &["book.premium,1150,"]);
    assert_has(&rate(&file, &keys.replace("MN", "[MN, NM]")).exits(0).err, &["no row has `NM` under `state`"]);
}

#[test]
fn a_whole_list_of_columns_picks_them_and_says_what_it_leaves() {
    let (file, keys) = (
        with_column("factor", ["2"; 4]),
        "columns: {policy: policy, territory: territory, coverage: coverage, exposure: exposure}",
    );
    let picked = rate(&file, keys).exits(0);
    assert_has(&(picked.out + &picked.err), &[PREMIUM, "the column `factor` is not used"]);
    assert_has(&rate(&file, &format!("{keys}, keep_others: true")).exits(0).out, &["book.premium,7510,"]);
}

#[test]
fn renamed_columns_are_streamed_past_the_limit_on_cells() {
    let file = format!("Terr,coverage,exposure\n{}", "01,liability,1\n".repeat(400_000));
    assert_has(&rate(file, "columns: {territory: Terr}").exits(0).out, &["book.premium,230000000,"]);
}

/// Sixty claims, each written by `row` from its number and its loss, which add up to 738,100.
fn fit(header: &str, row: impl Fn(u32, u32) -> String, last: &str, more: &[&str]) -> Run {
    let rows: String = (1..=60).map(|number| row(number, 10 * number * number) + "\n").collect();
    let arguments = [&["calc", "severity", "a.csv", "--limits", "1000,25K"], more].concat();
    Scratch::empty().write("a.csv", format!("{header}\n{rows}{last}")).run(&arguments).exits(0)
}

#[test]
fn a_total_of_claims_is_left_out_and_a_total_loss_is_not() {
    let numbered = |number, loss| format!("C{number},{loss}");
    for last in
        ["Total:,738100", "All claims,738100", ",738100", "Total,738100\nAverage,12302\nCount,60", "Total,700000"]
    {
        assert_has(&fit("claim,loss", numbered, last, &[]).out, &["Occurrences: 60."]);
    }
    let bare = fit("loss", |_, loss| (loss + 1).to_string(), "738160", &[]);
    assert_has(&(bare.out + &bare.err), &["Occurrences: 60.", "is the sum of those above it"]);
    for every in [2, 3, 20, 60] {
        let typed = |number, loss| format!("{},{loss}", if number % every == 0 { "Total" } else { "Partial" });
        assert_has(&fit("type,loss", typed, "", &[]).out, &["Occurrences: 60."]);
        assert_has(&fit("type,loss", typed, "Total,738100", &[]).out, &["Occurrences: 60."]);
    }
}

#[test]
fn a_column_that_could_be_an_optional_one_is_read_or_is_warned_of() {
    let capped = |_, loss: u32| format!("{},20000", loss.min(20_000));
    assert_eq!(fit("loss,Occurrence Limit", capped, "", &[]).out, fit("loss,limit", capped, "", &[]).out);
    assert_eq!(fit("Paid,limit", capped, "", &["--columns", "loss=Paid"]).out, fit("loss,limit", capped, "", &[]).out);
    assert_has(&fit("loss,claim_count", |_, loss| format!("{loss},2"), "", &[]).out, &["Occurrences: 120."]);
    for heading in ["deductible", "SIR", "PolLimitAmt", "n_claims"] {
        let run = fit(&format!("loss,{heading}"), capped, "", &[]);
        assert_has(&run.err, &[&format!("warning: the column `{heading}` is not used")]);
    }
    assert_has(&fit("Paid ($000)\nloss", |_, loss| loss.to_string(), "", &[]).err, &["speaks of thousands"]);
    let chosen = fit(
        "year,loss",
        |number, loss| format!("{},{loss}", 2000 + number % 4),
        "",
        &["--where", "year>=2001", "--control-rows", "45"],
    );
    assert_has(&chosen.out, &["Occurrences: 45."]);
}

#[test]
fn a_total_with_no_label_is_found_among_the_rows_or_above_them() {
    // The first thirty add up to 94,550, and a cent each.
    let subtotal = |number, loss| format!("MN,C{number},{loss}.01{}", if number == 30 { "\nMN,,94550.30" } else { "" });
    let run = fit("state,claim,loss", subtotal, "", &[]);
    assert_has(&(run.out + &run.err), &["Occurrences: 60."]);
    let rows: String = (1..=60).map(|number| format!("{}\n", 10 * number * number + 1)).collect();
    let scratch = Scratch::empty();
    scratch.write("a.csv", format!("loss\n738160\n{rows}"));
    scratch.run(&["calc", "severity", "a.csv"]).refused(&["the first row is the sum of all the others", "a.csv:2:"]);
}

#[test]
fn a_name_that_reads_like_a_note_is_data_and_a_header_in_another_order_is_an_error() {
    let names = ["insured", "Source: One", "# 1 Auto", "Total Wine", "Total"];
    let named: String = names.iter().zip(POLICIES.lines()).map(|(name, line)| format!("{name},{line}\n")).collect();
    assert_has(&rate(named, "").exits(0).out, &[PREMIUM]);
    let joined = format!("{POLICIES}territory,policy,coverage,exposure\n01,D,liability,1\n");
    rate(joined, "").refused(&["the header comes again", "policies.csv:6:"]);
}

#[test]
fn what_an_export_has_lost_is_named() {
    assert_has(&rate(POLICIES.replace("C,02", "C,2"), "").err, &["may be `02` without its leading zero"]);
    assert_has(&rate(POLICIES.replace("C,02", "NULL,02"), "").err, &["`NULL`, which is not a policy number"]);
    let pivot = rate(with_column("state", ["MN", "", "", "WI"]), "where: {state: MN}");
    assert_has(&pivot.err, &["rows with no `state` are left out by `where`: 2"]);
}

#[test]
fn statistics_under_claims_are_left_out_and_a_rounded_total_is_doubted() {
    let claims: String = (1..=400).map(|number| format!("{}\n", number * 101)).collect();
    let read = |footer: &str| {
        Scratch::empty().write("a.csv", format!("loss\n{claims}{footer}")).run(&[
            "calc",
            "severity",
            "a.csv",
            "--account",
        ])
    };
    // They add up to 101 x 400 x 401 / 2, or 8,100,200.
    assert_has(&read("8100000\n").err, &["nearly the sum of those above it"]);
    let named: String = claims.lines().map(|loss| format!("C{loss},{loss}\n")).collect();
    let run = Scratch::empty().write("a.csv", format!("claim,loss\n{named}Max,40400\nStdDev,11677\n")).run(&[
        "calc",
        "severity",
        "a.csv",
        "--account",
    ]);
    assert_has(&(run.out + &run.err), &["400 rows used", "2 rows left out"]);
}
