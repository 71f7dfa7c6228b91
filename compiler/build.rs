//! The Lean library is carried in the crate, so a new file there must rebuild it.

fn main() {
    println!("cargo::rerun-if-changed=compiler/lean/Consfree");
}
