//! Runs the target that `FUZZ_TARGET` names under libFuzzer.

#![no_main]

use std::sync::LazyLock;

use wiredraft_fuzz::Target;

static TARGET: LazyLock<Target> = LazyLock::new(|| {
    // libFuzzer's hook aborts even on a panic that the DWG reader would contain.
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    wiredraft_fuzz::target(&std::env::var("FUZZ_TARGET").unwrap_or_default())
        .expect("FUZZ_TARGET names a target")
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| TARGET(bytes));

// Flipped bytes seldom make an extreme number or redirect a reference, and those reach the deepest code.
libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, room: usize, seed: u32| {
    match with_another_number(&bytes[..size], seed)
        .filter(|changed| !seed.is_multiple_of(3) && changed.len() <= room)
    {
        Some(changed) => {
            bytes[..changed.len()].copy_from_slice(&changed);
            changed.len()
        }
        None => libfuzzer_sys::fuzzer_mutate(bytes, size, room),
    }
});

fn with_another_number(bytes: &[u8], seed: u32) -> Option<Vec<u8>> {
    const ODD: [&str; 16] = [
        "0",
        "0.",
        "-1",
        "1",
        "-1.",
        "3",
        "255",
        "32767",
        "2147483647",
        "1.E-300",
        "1.E-12",
        "0.0001",
        "1.E5",
        "-1.E15",
        "1.E99",
        "1.E308",
    ];
    let text = str::from_utf8(bytes).ok()?;
    let words = text.split(|own: char| !own.is_ascii_digit() && !".-E".contains(own));
    let numbers: Vec<&str> = words.filter(|word| word.parse::<f64>().is_ok()).collect();
    let pick =
        |salt: u64| (u64::from(seed).wrapping_mul(0x9e37_79b9_7f4a_7c15 + salt) >> 33) as usize;
    let old = numbers[pick(0).checked_rem(numbers.len())?];
    let start = old.as_ptr().addr() - text.as_ptr().addr();
    let new = if text[..start].ends_with('#') || seed.is_multiple_of(5) {
        numbers[pick(1 << 40) % numbers.len()]
    } else {
        ODD[pick(1 << 50) % ODD.len()]
    };
    Some([&text[..start], new, &text[start + old.len()..]].concat().into_bytes())
}
