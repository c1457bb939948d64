#![no_main]

mod exercise;

use simrng::Generator;

libfuzzer_sys::fuzz_target!(|text: &str| {
    exercise::exercise(Generator::load(text));
    // With its checksum made right, an altered line gets through to the fields.
    let body = text.split(" check=").next().unwrap_or_default();
    let hash = body
        .bytes()
        .fold(0xcbf29ce484222325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100000001b3));
    exercise::exercise(Generator::load(&format!("{body} check={hash:016x}")));
});
