//! `consfree completions`.

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::CommandLine;
use crate::console::Console;

/// Print completions for a shell
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  source <(consfree completions bash)
  consfree completions fish > ~/.config/fish/completions/consfree.fish")]
pub struct Arguments {
    /// The shell
    shell: Shell,
}

/// Prints the script.
pub fn run(arguments: &Arguments, console: &Console) -> Result<()> {
    // The generator panics if a write fails, so it gets a buffer and not the pipe.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut CommandLine::command(), "consfree", &mut script);
    console.document(&String::from_utf8(script)?)
}
