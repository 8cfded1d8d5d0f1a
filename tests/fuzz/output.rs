//! What a program prints: a byte that picks the task, its usual output, a `~`, and an odd one.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some((&choice, rest)) = bytes.split_first() {
        let (usual, odd) = rest.split_at(rest.iter().position(|&byte| byte == b'~').unwrap_or(0));
        shunt::fuzzing::read_output(choice, usual, odd.get(1..).unwrap_or_default());
    }
});
