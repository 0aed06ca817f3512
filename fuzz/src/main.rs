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
