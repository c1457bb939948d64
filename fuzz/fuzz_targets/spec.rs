#![no_main]

mod exercise;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = simrng::parse_integer(text);
    exercise::exercise(simrng::Generator::new(text));
});
