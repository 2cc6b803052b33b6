#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| voodoo_fuzz::solve(bytes));
