//! The sail of a quadratic or cubic order as SVG, with its indecomposables.

use super::{Found, Indecomposables};
use crate::error::{Error, Result};
use crate::gather::TryVec;
use crate::linear::exact::wide_dot;
use crate::linear::hull::Hull;
use crate::linear::rows::Rows;
use crate::linear::short_vectors::{Body, Lattice, Step};
use crate::orders::cone::Face;
use crate::orders::{Order, svg};
use std::fmt::Write;

/// More could not be told apart.
const MAX_POINTS: usize = 60_000;

/// With more than so many, the points are not labelled.
const MAX_LABELS: usize = 40;

/// The indecomposables on the sail and off it, the sail itself, and the other elements.
const ON_SAIL: &str = "#0072b2";
const OFF_SAIL: &str = "#c4161c";
const SAIL: &str = "#e8f2f9";
const OTHER: &str = "#b0b0b0";

type Point = (f64, f64);

/// An indecomposable, by the logarithms of its values.
struct Dot {
    logarithms: Vec<f64>,
    norm: u64,
    is_on_sail: bool,
}

impl Order {
    /// Refuses a picture that could not be drawn, before the sail is walked for it.
    pub(crate) fn require_plottable_sail(&self) -> Result<()> {
        let degree = self.field().degree();
        let message = format!("a plot of the sail needs a quadratic or cubic order, and this has degree {degree}");
        if matches!(degree, 2 | 3) { Ok(()) } else { Err(Error::Unsupported { message, length: None }) }
    }
}

fn circle(svg: &mut String, (x, y): Point, radius: f64, colour: &str) {
    let _ = writeln!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"{colour}\"/>");
}

fn line(svg: &mut String, points: &[Point], fill: &str, stroke: &str) {
    let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
    let _ = writeln!(svg, "<polyline points=\"{}\" fill=\"{fill}\" stroke=\"{stroke}\"/>", points.join(" "));
}

/// The values at the two ends of a quadratic order's face, from the first axis to the second.
fn ends(face: &Face) -> [&[f64]; 2] {
    let first = |&index: &usize| face.values[index][1].to_bits();
    let all = 0..face.values.len();
    [all.clone().min_by_key(first), all.max_by_key(first)].map(|index| &face.values[index.unwrap_or(0)])
}

impl Indecomposables {
    /// `spell` may rewrite each formula in the picture's text.
    pub(crate) fn to_svg(&self, spell: &dyn Fn(&str) -> String) -> Result<String> {
        let Found { sail, faces, coordinates, norms, classes, .. } = &*self.0;
        sail.order.require_plottable_sail()?;
        if self.count() > MAX_POINTS {
            return Err(Error::Limit(format!(
                "a plot has room for {MAX_POINTS} points, and there are {}",
                self.count()
            )));
        }
        let dot = |(&class, &norm): (&usize, &u64)| {
            let face = &sail.faces[faces[class]];
            let values = face.values_of(&sail.codifferent, &coordinates[class])?;
            let is_on_sail = values.iter().sum::<f64>() < face.level as f64 + 0.5;
            Ok(Dot { logarithms: face.logarithms_of(&values), norm, is_on_sail })
        };
        let dots = classes.iter().zip(norms).map(dot).try_vec()?;
        let places = sail.order.field().real_places()?.iter().map(|place| Ok(spell(&place.name()?))).try_vec()?;
        let mut svg = svg::begin(740, if places.len() == 2 { 860 } else { 1060 });
        let title = spell(&format!("The sail of {}", svg::name_of(&sail.order)));
        svg::text(&mut svg, (370.0, 30.0), "middle", " font-size=\"19\"", &title);
        let counts =
            format!("modulo totally positive units: faces {}, indecomposables {}", sail.faces.len(), dots.len());
        svg::text(&mut svg, (370.0, 52.0), "middle", "", &counts);
        if places.len() == 2 {
            self.draw_plane(&mut svg, &dots, &places);
            self.draw_period(&mut svg, &dots);
        } else {
            let polygons = sail.faces.iter().map(vertices).try_vec()?;
            self.draw_triangle(&mut svg, &polygons, &dots, &places);
            self.draw_logarithms(&mut svg, &polygons, &dots);
        }
        Ok(svg + "</svg>\n")
    }

    /// The sail around its longest face. Each axis has its own scale, so that this face is a diagonal.
    fn draw_plane(&self, svg: &mut String, dots: &[Dot], places: &[String]) {
        let (sail, (left, bottom), side) = (&self.0.sail, (150.0, 520.0), 440.0);
        let Some(longest) = sail.faces.iter().rev().max_by_key(|face| face.points.len()) else { return };
        let (reach, period) = (2.5 * longest.level as f64, sail.units.basis[0].logarithms[1].abs());
        let at = |logarithms: &[f64], turns: i32| -> Point {
            let shift = f64::from(turns) * period;
            let scaled =
                |place: usize, shift: f64| (logarithms[place] + longest.logarithms[place] + shift).exp() / reach;
            (left + side * scaled(1, shift).min(1e4), bottom - side * scaled(0, -shift).min(1e4))
        };
        let corners =
            |turns| sail.faces.iter().flat_map(move |face| ends(face).map(|end| at(&face.logarithms_of(end), turns)));
        let mut outline: Vec<Point> = (-6..=6).flat_map(corners).collect();
        outline.sort_by(|p, q| (p.0 + p.1).total_cmp(&(q.0 + q.1)));
        outline.dedup_by(|p, q| (p.0 - q.0).abs() + (p.1 - q.1).abs() < 0.1);
        outline.push((left + 1e4 * side, bottom - 1e4 * side));
        let top = bottom - side;
        let _ = writeln!(
            svg,
            "<clipPath id=\"plane\"><rect x=\"{left}\" y=\"{top}\" width=\"{side}\" height=\"{side}\"/></clipPath>"
        );
        *svg += "<g clip-path=\"url(#plane)\">\n";
        line(svg, &outline, SAIL, ON_SAIL);
        let basis = Rows::from_entries(2, longest.scaled.values.entries().iter().map(|value| value / reach).collect());
        if let Some(lattice) = Lattice::new(basis).filter(|lattice| lattice.expected_points() < MAX_POINTS as f64 / 4.0)
        {
            let Ok(()) = lattice.visit(Body::PositiveCube, &mut |step| {
                if let Step::Point { position: &[y, x], coordinates } = step
                    && coordinates != [0, 0]
                {
                    circle(svg, (left + side * x, bottom - side * y), 2.0, OTHER);
                }
                Ok::<_, std::convert::Infallible>(())
            });
        }
        *svg += "</g>\n";
        let all = (-6..=6).flat_map(|turns| dots.iter().map(move |dot| at(&dot.logarithms, turns)));
        all.filter(|&(x, y)| x <= left + side && y >= top).for_each(|point| circle(svg, point, 3.5, ON_SAIL));
        line(svg, &[(left, top), (left, bottom), (left + side, bottom)], "none", "#444444");
        let label = |place: usize| {
            let decimal = (reach.ln() - longest.logarithms[place]) / std::f64::consts::LN_10;
            let end = match decimal {
                -1.0..0.0 => format!("{:.2}", 10_f64.powf(decimal)),
                0.0..4.0 => format!("{:.1}", 10_f64.powf(decimal)),
                _ => format!("{:.1}·10^{}", 10_f64.powf(decimal - decimal.floor()), decimal.floor()),
            };
            format!("value at {}, from 0 to {end}", places[place])
        };
        svg::text(svg, (left + side / 2.0, bottom + 24.0), "middle", "", &label(1));
        svg::text(svg, (side / 2.0 - bottom, left - 14.0), "middle", " transform=\"rotate(-90)\"", &label(0));
    }

    /// One whole period, on which each face is an arch.
    fn draw_period(&self, svg: &mut String, dots: &[Dot]) {
        let (sail, (left, bottom), (width, height)) = (&self.0.sail, (70.0, 810.0), (640.0, 210.0));
        let slope = |logarithms: &[f64]| logarithms[1] - logarithms[0];
        let arch = |face: &Face| -> Vec<Point> {
            let [first, last] = ends(face);
            let (from, to, level) = ((first[1] / first[0]).ln(), (last[1] / last[0]).ln(), face.level as f64);
            let steps = (4096 / sail.faces.len()).clamp(2, 32);
            let on_face = |ratio: f64| face.logarithms_of(&[level / (1.0 + ratio), level / (1.0 + 1.0 / ratio)]);
            let all = (0..=steps).map(|step| on_face((from + (to - from) * step as f64 / steps as f64).exp()));
            all.map(|logarithms| (slope(&logarithms), (logarithms[0] + logarithms[1]).exp())).collect()
        };
        let arches: Vec<Vec<Point>> = sail.faces.iter().map(arch).collect();
        let bounds = |(low, high, top): (f64, f64, f64), &(x, y): &Point| (low.min(x), high.max(x), top.max(y));
        let (low, high, top) = arches.iter().flatten().fold((0.0, 0.0, 1.0), bounds);
        let top = dots.iter().fold(top, |top, dot| top.max(dot.norm as f64)).ceil();
        let at = |(x, y): Point| (left + width * (x - low) / (high - low), bottom - height * y / top);
        line(svg, &[(left, bottom - height), (left, bottom), (left + width, bottom)], "none", "#444444");
        arches.iter().for_each(|arch| line(svg, &arch.iter().copied().map(at).collect::<Vec<_>>(), "none", ON_SAIL));
        for dot in dots {
            let (x, y) = at((slope(&dot.logarithms), dot.norm as f64));
            circle(svg, (x, y), if dots.len() > 400 { 1.2 } else { 3.5 }, ON_SAIL);
            if dots.len() <= MAX_LABELS {
                svg::text(svg, (x, y - 8.0), "middle", " font-size=\"11\"", &dot.norm.to_string());
            }
        }
        svg::text(
            svg,
            (height / 2.0 - bottom, left - 14.0),
            "middle",
            " transform=\"rotate(-90)\"",
            &format!("norm, from 0 to {top:.0}"),
        );
        let label = format!("one period: the logarithm of the ratio of the two values, from {low:.1} to {high:.1}");
        svg::text(svg, (left + width / 2.0, bottom + 24.0), "middle", "", &label);
    }

    /// The faces of a fundamental domain, seen from 0 in the plane of trace 1.
    fn draw_triangle(&self, svg: &mut String, polygons: &[Vec<&[f64]>], dots: &[Dot], places: &[String]) {
        let at = |logarithms: &[f64]| -> Point {
            let most = logarithms.iter().fold(f64::MIN, |most, &x| x.max(most));
            let weights = [0, 1, 2].map(|place| (logarithms[place] - most).exp());
            let total: f64 = weights.iter().sum();
            on_tips(weights.map(|weight| weight / total))
        };
        line(svg, &[TIPS[0], TIPS[1], TIPS[2], TIPS[0]], "none", "#444444");
        for ((tip, place), rise) in TIPS.iter().zip(places).zip([-20.0, -20.0, 10.0]) {
            svg::text(svg, (tip.0, tip.1 - rise), "middle", "", place);
        }
        for (face, polygon) in self.0.sail.faces.iter().zip(polygons) {
            let outline = polygon.iter().map(|values| at(&face.logarithms_of(values)));
            line(svg, &outline.collect::<Vec<_>>(), SAIL, ON_SAIL);
        }
        scatter(svg, dots, &at, false);
        for (y, colour, meaning) in
            [(110.0, ON_SAIL, "indecomposable on the sail"), (134.0, OFF_SAIL, "indecomposable above it")]
        {
            circle(svg, (500.0, y), 5.0, colour);
            svg::text(svg, (514.0, y + 5.0), "start", "", meaning);
        }
        svg::text(svg, (370.0, 550.0), "middle", "", "a fundamental domain in the plane of trace 1");
    }

    /// The same by logarithms, which spread what crowds at the triangle's sides. There the units are translations.
    fn draw_logarithms(&self, svg: &mut String, polygons: &[Vec<&[f64]>], dots: &[Dot]) {
        let faces = &self.0.sail.faces;
        let flat = |logarithms: &[f64]| {
            let mean = logarithms.iter().sum::<f64>() / 3.0;
            on_tips([0, 1, 2].map(|place| logarithms[place] - mean))
        };
        let steps = (2048 / faces.len()).clamp(4, 24);
        let outline = |(face, polygon): (&Face, &Vec<&[f64]>)| -> Vec<Point> {
            let points = polygon.windows(2).flat_map(|ends| edge(ends[0], ends[1], steps));
            points.map(|values| flat(&face.logarithms_of(&values))).collect()
        };
        let outlines: Vec<Vec<Point>> = faces.iter().zip(polygons).map(outline).collect();
        let range = |axis: fn(&Point) -> f64| {
            let values = outlines.iter().flatten().map(axis);
            let (low, high) = values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
            ((low + high) / 2.0, high - low)
        };
        let ((middle_x, width), (middle_y, height)) = (range(|point| point.0), range(|point| point.1));
        let scale = (660.0 / width).min(410.0 / height);
        let at = |&(x, y): &Point| (370.0 + scale * (x - middle_x), 800.0 + scale * (y - middle_y));
        outlines.iter().for_each(|outline| line(svg, &outline.iter().map(at).collect::<Vec<_>>(), SAIL, ON_SAIL));
        let has_labels = dots.len() <= MAX_LABELS;
        scatter(svg, dots, &|logarithms| at(&flat(logarithms)), has_labels);
        let label = if has_labels { ", with the norms" } else { "" };
        svg::text(svg, (370.0, 1040.0), "middle", "", &format!("the same by the logarithms of the values{label}"));
    }
}

/// The corners of the triangle, one for each real place.
const TIPS: [Point; 3] = [(140.0, 500.0), (600.0, 500.0), (370.0, 101.6)];

fn on_tips(weights: [f64; 3]) -> Point {
    TIPS.iter().zip(weights).fold((0.0, 0.0), |(x, y), (tip, weight)| (x + tip.0 * weight, y + tip.1 * weight))
}

/// The values at the vertices of a cubic order's face, once round and back to the first.
fn vertices(face: &Face) -> Result<Vec<&[f64]>> {
    let ridges = Hull::of(&face.points, &|_| Ok(()))?.facets;
    let is_vertex =
        |&index: &usize| ridges.iter().filter(|ridge| wide_dot(ridge, &face.points[index]) == 0).count() > 1;
    let mut vertices: Vec<&[f64]> = (0..face.points.len()).filter(is_vertex).map(|index| &face.values[index]).collect();
    let centre = [0, 1].map(|place| vertices.iter().map(|values| values[place]).sum::<f64>() / vertices.len() as f64);
    let angle = |values: &[f64]| (values[1] - centre[1]).atan2(values[0] - centre[0]);
    vertices.sort_by(|p, q| angle(p).total_cmp(&angle(q)));
    vertices.extend(vertices.first().copied());
    Ok(vertices)
}

/// Points on the rays through an edge, closest together where its logarithms bend.
fn edge(from: &[f64], to: &[f64], steps: usize) -> Vec<[f64; 3]> {
    let bends = [0, 1, 2].map(|place| (from[place] / to[place]).ln());
    let (first, last) = bends.iter().fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x - 3.0), high.max(x + 3.0)));
    let ratios = (0..=steps).map(|step| (first + (last - first) * step as f64 / steps as f64).exp());
    let weights = [(1.0, 0.0)].into_iter().chain(ratios.map(|ratio| (1.0, ratio))).chain([(0.0, 1.0)]);
    weights.map(|(near, far)| [0, 1, 2].map(|place| near * from[place] + far * to[place])).collect()
}

fn scatter(svg: &mut String, dots: &[Dot], at: &dyn Fn(&[f64]) -> Point, has_labels: bool) {
    let radius = (40.0 / (dots.len() as f64).sqrt()).clamp(1.0, 3.5);
    for dot in dots {
        let (x, y) = at(&dot.logarithms);
        circle(svg, (x, y), radius, if dot.is_on_sail { ON_SAIL } else { OFF_SAIL });
        if has_labels {
            svg::text(svg, (x + 6.0, y - 5.0), "start", " font-size=\"11\"", &dot.norm.to_string());
        }
    }
}
