//! Finds the system's libpari, compiles the shim and generates the bindings.

use anyhow::{Context, Result, anyhow, bail, ensure};
use std::path::{Path, PathBuf};
use std::{env, fs, panic, thread};

const OLDEST_PARI: (u32, u32) = (2, 15);

const HOW_TO_GET_PARI: &str = "Install it with `apt install libpari-dev` (Debian, Ubuntu), \
`dnf install pari-devel` (Fedora), `brew install pari` or `conda install -c conda-forge pari`. \
For a PARI elsewhere, set PARI_DIR to its prefix, or PARI_INCLUDE_DIR and PARI_LIB_DIR.";

const HOW_TO_GET_LIBCLANG: &str = "Install it with `apt install libclang-dev` (Debian, Ubuntu), \
`dnf install clang-devel` (Fedora) or `xcode-select --install` (macOS), or set LIBCLANG_PATH.";

/// Where PARI is installed. `include` holds the folder `pari/`.
struct Installation {
    include: PathBuf,
    library: PathBuf,
}

fn main() -> Result<()> {
    for file in ["build.rs", "wrapper.h", "src/pari/shim.c"] {
        println!("cargo::rerun-if-changed={file}");
    }
    println!("cargo::rustc-check-cfg=cfg(sumsq_without_pari)");
    if setting("DOCS_RS").is_some() {
        // rustdoc does not look into function bodies, so a few type names are enough.
        println!("cargo::rustc-cfg=sumsq_without_pari");
        return Ok(());
    }
    ensure!(
        env::var("CARGO_CFG_TARGET_POINTER_WIDTH")? == "64" && env::var_os("CARGO_CFG_UNIX").is_some(),
        "sumsq needs a 64-bit Unix system; on Windows, use WSL"
    );

    let is_static = env::var_os("CARGO_FEATURE_STATIC").is_some()
        || setting("PARI_STATIC").is_some_and(|value| value.as_os_str() != "0");
    let pari = find_pari(is_static)?;
    let configuration = read_configuration(&pari)?;

    // bindgen panics when it cannot load libclang.
    panic::set_hook(Box::new(|_| {}));
    // Nothing else can be built meanwhile, so the two run side by side. Users are offered only the first.
    let (offered, shim) = thread::scope(|threads| {
        let offered = threads.spawn(|| generate_bindings(&pari, "pari.rs", |all| all.allowlist_file(r".*/pari/.*\.h")));
        let shim = build_shim(&pari);
        (offered.join().unwrap_or_else(|panic| panic::resume_unwind(panic)), shim)
    });
    drop(panic::take_hook());
    shim.and(offered)?;
    link(&pari, is_static, configuration.contains("GMP"));
    Ok(())
}

fn setting(name: &str) -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from)
}

/// Looks where the user says; if they say nothing, asks pkg-config and tries the usual prefixes.
fn find_pari(is_static: bool) -> Result<Installation> {
    let (prefix, include, library) = (setting("PARI_DIR"), setting("PARI_INCLUDE_DIR"), setting("PARI_LIB_DIR"));
    let mut candidates = Vec::new();
    if let Some(prefix) = prefix {
        candidates.push(folders_under(&prefix));
    } else {
        if let Ok(found) = pkg_config::Config::new().cargo_metadata(false).probe("pari") {
            candidates.push((found.include_paths, found.link_paths));
        }
        let usual = ["/usr/local", "/usr", "/opt/homebrew", "/home/linuxbrew/.linuxbrew", "/opt/local"];
        let prefixes = [setting("CONDA_PREFIX"), setting("HOMEBREW_PREFIX")].into_iter().flatten();
        candidates.extend(prefixes.chain(usual.map(PathBuf::from)).map(|prefix| folders_under(&prefix)));
    }

    let files: &[&str] = if is_static { &["libpari.a"] } else { &["libpari.so", "libpari.dylib"] };
    let mut searched: Vec<String> = Vec::new();
    for (includes, libraries) in candidates {
        let includes = include.clone().map_or(includes, |folder| vec![folder]);
        let libraries = library.clone().map_or(libraries, |folder| vec![folder]);
        let include = includes.iter().find(|folder| folder.join("pari/paricfg.h").is_file());
        let library = libraries.iter().find(|folder| files.iter().any(|file| folder.join(file).is_file()));
        if let (Some(include), Some(library)) = (include, library) {
            return Ok(Installation { include: include.clone(), library: library.clone() });
        }
        searched.extend(includes.iter().chain(&libraries).map(|folder| folder.display().to_string()));
    }
    searched.sort();
    searched.dedup();
    bail!(
        "PARI was not found: sumsq needs pari/paricfg.h and {}.\n{HOW_TO_GET_PARI}\nSearched: {}",
        files[0],
        searched.join(", ")
    )
}

/// The include folders and library folders of a prefix, Debian's multiarch ones among them.
fn folders_under(prefix: &Path) -> (Vec<PathBuf>, Vec<PathBuf>) {
    let multiarch = format!("{}-linux-gnu", env::var("CARGO_CFG_TARGET_ARCH").unwrap_or_default());
    let (include, lib) = (prefix.join("include"), prefix.join("lib"));
    (vec![include.join(&multiarch), include], vec![lib.join(&multiarch), prefix.join("lib64"), lib])
}

/// Returns the text of `paricfg.h`, after checking the version and thread support.
fn read_configuration(pari: &Installation) -> Result<String> {
    let path = pari.include.join("pari/paricfg.h");
    println!("cargo::rerun-if-changed={}", path.display());
    let text = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
    let definition = |name: &str| {
        text.lines().find_map(|line| {
            let mut words = line.strip_prefix("#define")?.split_whitespace();
            (words.next()? == name).then(|| words.next().unwrap_or_default())
        })
    };
    let code: u32 = definition("PARI_VERSION_CODE")
        .and_then(|code| code.parse().ok())
        .with_context(|| format!("{} names no version", path.display()))?;
    let (major, minor) = (code >> 16, (code >> 8) & 0xff);
    ensure!(
        (major, minor) >= OLDEST_PARI,
        "PARI {major}.{minor} in {} is too old: sumsq needs {}.{} or later.\n{HOW_TO_GET_PARI}",
        pari.include.display(),
        OLDEST_PARI.0,
        OLDEST_PARI.1
    );
    ensure!(
        definition("ENABLE_TLS").is_some() && definition("PARI_MT_ENGINE") == Some("\"pthread\""),
        "the PARI in {} was built without thread support, so two Rust threads would corrupt its stack. \
         Rebuild it with `./Configure --mt=pthread`, or use a packaged one.\n{HOW_TO_GET_PARI}",
        pari.include.display()
    );
    Ok(text)
}

fn build_shim(pari: &Installation) -> Result<()> {
    cc::Build::new()
        .file("src/pari/shim.c")
        .include(".")
        .flag("-isystem")
        .flag(&pari.include)
        .opt_level(2)
        .try_compile("sumsq_shim")
        .context("cannot compile src/pari/shim.c: is a C compiler installed?")?;
    generate_bindings(pari, "shim.rs", |all| all.allowlist_file(r".*wrapper\.h").allowlist_recursively(false))
}

fn generate_bindings(pari: &Installation, file: &str, select: fn(bindgen::Builder) -> bindgen::Builder) -> Result<()> {
    let include = pari.include.display().to_string();
    let generated = panic::catch_unwind(|| {
        select(bindgen::builder())
            .header("wrapper.h")
            .clang_args(["-DSUMSQ_BINDGEN", "-isystem", &include])
            .prepend_enum_name(false)
            .layout_tests(false)
            .generate_comments(false)
            .formatter(bindgen::Formatter::None)
            .generate()
    });
    let bindings = generated
        .map_err(|_| anyhow!("libclang, which reads PARI's headers, was not found.\n{HOW_TO_GET_LIBCLANG}"))?
        .with_context(|| format!("cannot read PARI's headers in {include}"))?;
    Ok(bindings.write_to_file(Path::new(&env::var("OUT_DIR")?).join(file))?)
}

fn link(pari: &Installation, is_static: bool, uses_gmp: bool) {
    let library = pari.library.display();
    println!("cargo::rustc-link-search=native={library}");
    if is_static {
        println!("cargo::rustc-link-lib=static=pari");
        if uses_gmp {
            println!("cargo::rustc-link-lib=gmp");
        }
    } else {
        println!("cargo::rustc-link-lib=pari");
        if !pari.library.starts_with("/usr/lib") && !pari.library.starts_with("/usr/lib64") {
            println!("cargo::rustc-link-arg=-Wl,-rpath,{library}");
        }
    }
    println!("cargo::metadata=include={}", pari.include.display());
    println!("cargo::metadata=lib={library}");
}
