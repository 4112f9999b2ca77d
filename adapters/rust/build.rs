//! Tells the adapters which release of each library they are built against.

/// A `cfg` name for each release that brought routines which an adapter calls.
const MILESTONES: [(&str, &str, [u32; 3]); 4] = [
    ("num_bigint_0_4", "num-bigint", [0, 4, 0]),
    ("num_bigint_0_4_5", "num-bigint", [0, 4, 5]),
    ("dashu_int_0_6", "dashu-int", [0, 6, 0]),
    ("curve25519_dalek_4", "curve25519-dalek", [4, 0, 0]),
];

/// The name and version of each of this package's own dependencies.
fn dependencies(lock: &str) -> Vec<(&str, &str)> {
    let entry = |name: &str| lock.split_once(&format!("name = \"{name}\"\nversion = \""));
    let (_, own) = entry(env!("CARGO_PKG_NAME")).expect("Cargo.lock lists this package");
    let list = own.split(['[', ']']).nth(1).expect("it has dependencies");
    // The list gives a version only where the file holds several.
    let with_version = |item| {
        str::split_once(item, ' ').or_else(|| Some((item, entry(item)?.1.split('"').next()?)))
    };
    list.split('"').skip(1).step_by(2).filter_map(with_version).collect()
}

fn main() {
    println!("cargo::rerun-if-changed=Cargo.lock");
    let lock = std::fs::read_to_string("Cargo.lock").expect("Cargo writes it before building");
    let lock = lock.replace('\r', "");
    let releases = dependencies(&lock);
    let listed: Vec<_> =
        releases.iter().map(|(name, version)| format!("{name} {version}")).collect();
    println!("cargo::rustc-env=RELEASES={}", listed.join(","));

    for (cfg, library, first) in MILESTONES {
        println!("cargo::rustc-check-cfg=cfg({cfg})");
        let reached =
            |version: &str| version.split(['.', '-']).flat_map(str::parse::<u32>).ge(first);
        if releases.iter().any(|&(name, version)| name == library && reached(version)) {
            println!("cargo::rustc-cfg={cfg}");
        }
    }
}
