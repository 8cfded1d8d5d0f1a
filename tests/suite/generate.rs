//! `shunt gen`.

use crate::support::shunt;

#[test]
fn a_seed_always_gives_the_same_cases() {
    for format in ["text", "json", "markdown"] {
        insta::assert_snapshot!(format, shunt(&["gen", "--seed", "7", "--count", "10", "--format", format]).out);
    }
    assert_ne!(shunt(&["gen", "--seed", "7"]).out, shunt(&["gen", "--seed", "8"]).out);
}

#[test]
fn the_share_of_ill_formed_cases_is_exact_and_the_answers_are_right() {
    for (share, ill_formed) in [("0", 0), ("25%", 100), ("1", 400)] {
        let cases = shunt(&["gen", "--count", "400", "--ill-formed", share, "--format", "json"]).json_lines();
        assert_eq!((cases.len(), cases.iter().filter(|case| case["expected"].is_null()).count()), (400, ill_formed));
        for case in cases {
            let ours = shunt::parse(case["input"].as_str().unwrap()).ok().map(|tree| tree.to_string());
            assert_eq!(case["expected"].as_str(), ours.as_deref());
        }
    }
}

#[test]
fn a_topic_gives_only_its_own_cases() {
    for topic in ["examples", "precedence", "grouping", "traps", "tokens", "open-points", "ill-formed", "random"] {
        let cases = shunt(&["gen", "--count", "50", "--topic", topic, "--format", "json"]).json_lines();
        assert!(
            cases.len() == 50
                && cases
                    .iter()
                    .all(|case| case["topic"] == topic && case["expected"].is_null() == (topic == "ill-formed"))
        );
    }
}

#[test]
fn size_is_the_number_of_tokens() {
    for size in [1, 2, 3, 4, 9, 30] {
        for input in shunt(&["gen", "--size", &size.to_string(), "--ill-formed", "0"]).out.lines() {
            let tree = shunt::parse(input).unwrap();
            assert_eq!(tree.postorder().len() + input.matches(['(', ')', ':']).count(), size, "{input}");
        }
    }
}
