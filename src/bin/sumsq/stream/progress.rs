//! The progress bar. It is drawn only on a terminal.

use super::Input;
use indicatif::{ProgressBar, ProgressStyle};
use std::io::{self, IsTerminal};

const FOR_A_FILE: &str = "{wide_bar} {human_pos}/{human_len} in {elapsed}, about {eta} left";
const FOR_A_STREAM: &str = "{spinner} {human_pos} answered in {elapsed}";

#[derive(Clone)]
pub struct Progress {
    pub bar: ProgressBar,
    input_size: Option<u64>,
}

impl Progress {
    /// `None` if nobody is watching, or if the bar would overwrite what they type.
    pub fn of(input: &Input) -> Option<Self> {
        (io::stderr().is_terminal() && !input.is_terminal).then(|| {
            let template = if input.size.is_some() { FOR_A_FILE } else { FOR_A_STREAM };
            let style = ProgressStyle::with_template(template).expect("the templates are valid");
            Self { bar: ProgressBar::no_length().with_style(style), input_size: input.size }
        })
    }

    /// Estimates the total from the items in the bytes read so far.
    pub fn extrapolate(&self, items: u64, bytes: u64) {
        if let Some(size) = self.input_size {
            self.bar.set_length((items as f64 * size as f64 / bytes.max(1) as f64).round() as u64);
        }
    }
}
