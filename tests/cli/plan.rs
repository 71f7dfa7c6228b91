//! What `plan` says is proved, and the flags that choose a bound.

use serde_json::{Value, json};

use crate::shell::consfree;

fn plan(arguments: &str) -> Value {
    consfree(&format!("plan {arguments} --json")).exits(0).json().remove(0)
}

#[test]
fn the_json_has_what_is_proved() {
    let time = "n^2/2 + 3*n/2 + 1";
    let quadratic = json!({ "time": time, "degree": 2, "space": null, "halts": true, "level": 1 });
    assert_eq!(plan("palindrome")["proved"], quadratic);

    let time = "13*(n + 2)^2*2^(2*n + 2)";
    let by_space =
        json!({ "time": time, "degree": null, "space": "n + 2", "halts": false, "level": 1 });
    assert_eq!(plan("odometer")["proved"], by_space);

    let unproved = plan("doubling --max-steps 5000");
    assert_eq!(unproved["proved"], Value::Null);
    assert!(unproved["obstacle"].as_str().unwrap().contains("a loop through `mark`"));
}

#[test]
fn the_flag_overrides_the_bound_in_the_file() {
    let taken = |arguments| {
        let plan = plan(arguments);
        json!(["time", "estimated", "declared", "counter_proved"].map(|key| &plan[key]))
    };
    assert_eq!(taken("brackets"), json!(["n^2/2 + n + 1", false, "proved", true]));
    assert_eq!(taken("countdown"), json!(["4 * 2^n", false, "open", false]));
    assert_eq!(taken("countdown --time estimate"), json!(["4*2^n", true, null, false]));
    let proved = "16*(n + 2)^2*2^(2*n + 2)";
    assert_eq!(taken("countdown --time proved"), json!([proved, false, null, true]));
}

#[test]
fn a_proved_bound_can_be_declared_although_some_words_loop() {
    let machine = "1RB1RZ_1LA1LB --alphabet 01";
    let first = plan(&format!("{machine} --time proved"));
    let again = plan(&format!("{machine} --time '{}'", first["proved"]["time"].as_str().unwrap()));
    assert_eq!(first["not_halting"][0]["kind"], "loops");
    assert_eq!([&again["counter"], &again["declared"]], [&first["counter"], &json!("proved")]);
}
