//! `consfree-bindgen WASM FOLDER`: wasm-bindgen at the version in our lock file, so that nobody has
//! to install a matching one.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let [_, wasm, folder] = &Vec::from_iter(std::env::args_os())[..] else {
        bail!("give a WebAssembly file and a folder");
    };
    Bindgen::new()
        .input_path(wasm)
        .out_name("consfree")
        .web(true)?
        .typescript(true)
        .remove_name_section(true)
        .generate(folder)
}
