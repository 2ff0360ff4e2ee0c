//! Imports in the runtime point one way.

use std::path::{Path, PathBuf};

/// A module may use only those before it. `docs/architecture.md` lists them in this order.
const LAYERS: [&str; 12] = [
    "base",
    "kernels",
    "algorithms",
    "programs",
    "generated",
    "geometry",
    "symbolic",
    "dynamic",
    "draw",
    "notation",
    "ecosystem",
    "guide",
];

fn sources(path: &Path) -> Vec<PathBuf> {
    match path.read_dir() {
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// The names that follow `crate::` in code. Those after `$crate::` are read in a user's crate.
fn imports(source: &str) -> Vec<String> {
    let code: Vec<&str> =
        source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join("\n").replace("$crate::", "");
    let paths = code.split("crate::").skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(list) => list.split(';').next().unwrap().split(',').collect(),
        None => vec![rest],
    });
    paths.filter_map(|path| words(path).next().map(String::from)).collect()
}

#[test]
fn no_module_uses_a_later_one() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ga-runtime/src");
    let crate_root = std::fs::read_to_string(root.join("lib.rs")).unwrap();
    let exports: Vec<&str> = crate_root
        .split("\npub use ")
        .skip(1)
        .map(|rest| rest.split(';').next().unwrap())
        .collect();
    let position = |name: &str| LAYERS.iter().position(|layer| *layer == name);
    let layer_of = |name: &str| {
        let exporter = exports.iter().find(|export| words(export).any(|word| word == name));
        position(name).or_else(|| position(words(exporter?).next()?))
    };
    let mut checked = 0;
    for file in sources(&root)
        .into_iter()
        .filter(|file| file.extension().unwrap() == "rs" && !file.ends_with("lib.rs"))
    {
        let module = file.strip_prefix(&root).unwrap().iter().next().unwrap().to_str().unwrap();
        let own = position(module.trim_end_matches(".rs"))
            .unwrap_or_else(|| panic!("{module} has no layer"));
        for name in imports(&std::fs::read_to_string(&file).unwrap()) {
            let Some(used) = layer_of(&name) else { continue };
            assert!(
                used <= own,
                "{} uses `{name}` of the later layer `{}`",
                file.display(),
                LAYERS[used]
            );
            checked += 1;
        }
    }
    assert!(checked > 500, "only {checked} imports were found");
}
