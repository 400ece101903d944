//! The totally positive elements of a quadratic order as SVG, coloured by length.

use super::{Order, Survey, svg};
use crate::error::{Error, Result};
use crate::pari::Int;
use std::fmt::Write;

/// More could not be told apart.
const MAX_POINTS: f64 = 60_000.0;

/// The corner of the picture's triangle, and the length of its two axes.
const ORIGIN: (f64, f64) = (70.0, 670.0);
const SIDE: f64 = 640.0;

/// For no sum, and for lengths 1 to 5. They differ in lightness too, and the rarer lengths stand out.
const COLOURS: [&str; 6] = ["#dcdcdc", "#000000", "#0072b2", "#8fcbea", "#e69f00", "#c4161c"];

impl Order {
    /// Refuses a picture that could not be drawn, before any survey is made for it.
    pub(crate) fn require_plottable(&self, trace: u64) -> Result<()> {
        if self.field().degree() != 2 {
            let message = format!("a plot needs a quadratic order, and this has degree {}", self.field().degree());
            return Err(Error::Unsupported { message, length: None });
        }
        // The triangle's area over that of a cell, and the integers.
        let largest = (2.0 * MAX_POINTS * self.root_of_discriminant()?).sqrt().min(2.0 * MAX_POINTS) as u64;
        match trace > largest {
            true => {
                Err(Error::Limit(format!("a plot has room for about {MAX_POINTS} points: trace {largest} would fit")))
            }
            false => Ok(()),
        }
    }

    fn root_of_discriminant(&self) -> Result<f64> {
        Ok(Int::from(&self.discriminant()?).to_f64().sqrt())
    }
}

impl Survey {
    /// For no sum and for each length, the values of the totally positive elements at the two places.
    fn points(&self) -> Result<Vec<Vec<(f64, f64)>>> {
        let (order, mut points) = (self.order(), vec![Vec::new(); self.counts().len() + 1]);
        let (discriminant, generator) = (order.discriminant()?, &order.basis()[1]);
        // The elements are the (t + y·√Δ)/2 with t = y·Δ modulo 2, and √Δ is positive at the second place.
        let (root, size) = (((generator * 2)? - generator.trace()?)?, order.root_of_discriminant()?);
        for trace in 1..=self.trace() as i64 {
            let reach = i64::try_from(((trace * trace - 1) / &discriminant).sqrt()).unwrap_or(0);
            for y in (-reach..=reach).filter(|y| (trace - y * i64::from(discriminant.bit(0))) % 2 == 0) {
                let length = self.length_of(&(((&root * y)? + trace)? / 2)?)?;
                let (trace, difference) = (trace as f64, if y == 0 { 0.0 } else { y as f64 * size });
                points[length.finite().unwrap_or(0)].push(((trace - difference) / 2.0, (trace + difference) / 2.0));
            }
        }
        Ok(points)
    }

    /// `spell` may rewrite each formula in the picture's text.
    pub(crate) fn to_svg(&self, spell: impl Fn(&str) -> String) -> Result<String> {
        let (order, field, trace, (left, bottom)) = (self.order(), self.order().field(), self.trace().max(1), ORIGIN);
        order.require_plottable(trace)?;
        let (points, scale) = (self.points()?, SIDE / trace as f64);
        let radius = (0.47 * scale * order.root_of_discriminant()?.sqrt().min(2_f64.sqrt())).clamp(0.8, 9.0);
        let mut svg = svg::begin(740, 730);
        let mut text =
            |x, y, anchor: &str, more: &str, content: &str| svg::text(&mut svg, (x, y), anchor, more, content);
        let name = svg::name_of(order);
        text(720.0, 40.0, "end", " font-size=\"19\"", &spell(&format!("Sums of squares in {name}")));
        text(720.0, 64.0, "end", "", &format!("totally positive elements, to trace {}", self.trace()));
        let places = field.real_places()?;
        text(left + SIDE / 2.0, bottom + 46.0, "middle", "", &spell(&format!("value at {}", places[1].name()?)));
        let upright = " transform=\"rotate(-90)\"";
        text(SIDE / 2.0 - bottom, 20.0, "middle", upright, &spell(&format!("value at {}", places[0].name()?)));
        let mut steps = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
        let mut axes = format!("M{left} {}V{bottom}H{}", bottom - SIDE, left + SIDE);
        for tick in (0..=trace).step_by(steps.find(|step| 8 * step >= trace).unwrap_or(1) as usize) {
            let (x, y) = (left + tick as f64 * scale, bottom - tick as f64 * scale);
            text(x, bottom + 22.0, "middle", "", &tick.to_string());
            text(left - 10.0, y + 5.0, "end", "", &tick.to_string());
            let _ = write!(axes, "M{x:.1} {bottom}v6M{left} {y:.1}h-6");
        }
        let legend = |length: usize| 76.0 + 24.0 * if length == 0 { points.len() } else { length } as f64;
        for (length, points) in points.iter().enumerate() {
            let meaning = if length == 0 { "no sum of squares".into() } else { format!("length {length}") };
            text(530.0, legend(length) + 5.0, "start", "", &meaning);
            text(720.0, legend(length) + 5.0, "end", "", &points.len().to_string());
        }
        let _ = writeln!(svg, "<path d=\"{axes}\" fill=\"none\" stroke=\"#444444\"/>");
        for ((length, points), colour) in points.iter().enumerate().zip(COLOURS) {
            let _ = writeln!(svg, "<g fill=\"{colour}\">\n<circle cx=\"514\" cy=\"{}\" r=\"7\"/>", legend(length));
            for (first, second) in points {
                let (x, y) = (left + second * scale, bottom - first * scale);
                let _ = writeln!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\"/>");
            }
            svg += "</g>\n";
        }
        Ok(svg + "</svg>\n")
    }
}
