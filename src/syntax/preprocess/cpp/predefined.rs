//! The macros and header files that come with GHC.

use super::macros::Macros;
use crate::source::GhcVersion;
use crate::syntax::options::Define;
use crate::syntax::platform;
use std::fmt::Write;

/// The macros that every file begins with. Those with `VERSION_` in their names may be left out.
pub(super) fn macros(version: GhcVersion, has_versions: bool) -> Macros {
    let [major, minor, patch] = version.0;
    let (os, arch) = (platform::os(), platform::architecture());
    let ghc_test = Define::version_test("ghc", &version.0.map(u32::from));
    let mut defines = vec![
        Define::new(
            "__GLASGOW_HASKELL__",
            u32::from(major) * 100 + u32::from(minor),
        ),
        Define::new("__GLASGOW_HASKELL_FULL_VERSION__", format!("\"{version}\"")),
        Define::new("__GLASGOW_HASKELL_PATCHLEVEL2__", 0),
        Define::new("__STDC_HOSTED__", 1),
        Define::new("__ASSEMBLER__", 1),
        Define::new("__GLASGOW_HASKELL_PATCHLEVEL1__", patch),
        Define::new("__GLASGOW_HASKELL_TH__", 1),
        Define::new("__IO_MANAGER_MIO__", 1),
        Define::new("__FILE__", "\"<source>\""),
        // Fixed, so that the result depends on the text alone.
        Define::new("__DATE__", "\"Jan  1 1970\""),
        Define::new("__TIME__", "\"00:00:00\""),
        Define::version_test("GLASGOW_HASKELL", &[major, minor, patch, 0].map(u32::from)),
        Define::new("TOOL_VERSION_ghc", format!("\"{version}\"")),
        Define {
            name: ghc_test.name.replace("MIN_", "MIN_TOOL_"),
            ..ghc_test.clone()
        },
        ghc_test,
    ];
    defines.extend(
        ["__SSE__", "__SSE2__"]
            .into_iter()
            .filter(|_| arch == "x86_64")
            .map(|name| Define::new(name, 1)),
    );
    for machine in ["HOST", "BUILD"] {
        defines.extend([
            Define::new(format!("{os}_{machine}_OS"), 1),
            Define::new(format!("{arch}_{machine}_ARCH"), 1),
        ]);
    }
    // Each release of GHC has its own `base` and `template-haskell`. GHC 8.0 had 4.9 and 2.11, and 9.0 had 4.15 and 2.17.
    if let 8..=9 = major {
        let base = u32::from(minor / 2) + if major == 8 { 9 } else { 15 };
        defines.push(Define::new("VERSION_base", format!("\"4.{base}.0.0\"")));
        defines.push(Define::version_test("base", &[4, base, u32::MAX]));
        defines.push(Define::version_test(
            "template_haskell",
            &[2, base + 2, u32::MAX],
        ));
    }
    let mut macros = Macros::default();
    defines
        .iter()
        .filter(|define| has_versions || !define.name.contains("VERSION_"))
        .for_each(|define| macros.apply(define));
    macros
}

/// Whether only a compiler or Cabal would define a macro, so that no header can change it.
pub(super) fn is_compilers(name: &str) -> bool {
    let endings = ["_HOST_OS", "_HOST_ARCH", "_BUILD_OS", "_BUILD_ARCH"];
    let others = ["__HUGS__", "__NHC__", "__MHS__", "__GHCJS__", "__HADDOCK__"];
    endings.iter().any(|ending| name.ends_with(ending)) || others.contains(&name)
}

/// The text of a header that GHC or Cabal supplies.
pub(super) fn header(name: &str) -> Option<String> {
    match name {
        "MachDeps.h" | "ghcautoconf.h" | "ghcconfig.h" => Some(machine_sizes()),
        "HsBaseConfig.h" if cfg!(all(target_os = "linux", target_pointer_width = "64")) => {
            Some(c_types())
        }
        // What these define is predefined.
        "ghcplatform.h" | "ghcversion.h" | "cabal_macros.h" => Some(String::new()),
        _ => None,
    }
}

/// The Haskell type of each C type, as on 64-bit Linux.
fn c_types() -> String {
    platform::LINUX_C_TYPES
        .iter()
        .flat_map(|(ty, names)| {
            names
                .split(' ')
                .map(move |name| format!("#define HTYPE_{name} {ty}\n"))
        })
        .collect()
}

fn machine_sizes() -> String {
    let word = size_of::<usize>();
    let types = [
        (1, "CHAR UNSIGNED_CHAR INT8 WORD8 INT8_T UINT8_T"),
        (2, "SHORT UNSIGNED_SHORT INT16 WORD16 INT16_T UINT16_T"),
        (
            4,
            "INT UNSIGNED_INT FLOAT HSCHAR HSFLOAT INT32 WORD32 INT32_T UINT32_T",
        ),
        (
            8,
            "LONG_LONG UNSIGNED_LONG_LONG DOUBLE HSDOUBLE INT64 WORD64 INT64_T UINT64_T",
        ),
        (size_of::<std::ffi::c_long>(), "LONG UNSIGNED_LONG"),
        (word, "VOID_P HSINT HSWORD HSPTR HSFUNPTR HSSTABLEPTR"),
    ];
    let (bits, tag_bits) = (word * 8, word.ilog2());
    let mut text = format!(
        "#define WORD_SIZE_IN_BITS {bits}\n#define WORD_SIZE_IN_BITS_FLOAT {bits}.0\n\
         #define TAG_BITS {tag_bits}\n#define TAG_MASK ((1 << TAG_BITS) - 1)\n"
    );
    if cfg!(target_endian = "big") {
        text.push_str("#define WORDS_BIGENDIAN 1\n");
    }
    for (size, name) in types
        .iter()
        .flat_map(|(size, names)| names.split(' ').map(move |name| (size, name)))
    {
        let _ = writeln!(
            text,
            "#define SIZEOF_{name} {size}\n#define ALIGNMENT_{name} {size}"
        );
    }
    text
}
