//! The archive of a dependency. No file of it may land outside its folder.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.to_vec();
    // Few changes would get past the checksum of a header.
    for header in bytes.as_chunks_mut::<512>().0 {
        if header[257..].starts_with(b"ustar") {
            header[148..156].fill(b' ');
            let sum: u32 = header.iter().map(|&byte| u32::from(byte)).sum();
            header[148..155].copy_from_slice(format!("{sum:06o}\0").as_bytes());
        }
    }
    for path in offside::read_archive(&bytes) {
        let is_plain = |part| matches!(part, std::path::Component::Normal(_));
        assert!(path.components().all(is_plain), "{}", path.display());
    }
});
