//! What the pictures have in common.

use super::Order;
use std::fmt::Write;

/// The opening tag, and a white ground.
pub fn begin(width: u32, height: u32) -> String {
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"14\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n"
    )
}

/// `more` holds further attributes. The content stays text, whatever it holds.
pub fn text(svg: &mut String, (x, y): (f64, f64), anchor: &str, more: &str, content: &str) {
    let content = crate::error::abbreviate(content).replace(char::is_control, " ");
    let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let _ = writeln!(svg, "<text x=\"{x:.0}\" y=\"{y:.0}\" text-anchor=\"{anchor}\"{more}>{content}</text>");
}

pub fn name_of(order: &Order) -> String {
    if order.generators().is_some() { order.to_string() } else { format!("the integers of {}", order.field()) }
}
