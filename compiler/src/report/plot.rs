//! The measured steps against the time bounds and the counter's capacity, on a logarithmic scale.

use consfree_runtime::Tower;
use maud::{Markup, html};

use super::time;
use crate::verify::{Subject, Summary, Tally};

const WIDTH: f64 = 480.0;
const HEIGHT: f64 = 280.0;
const LEFT: f64 = 56.0;
const RIGHT: f64 = WIDTH - 14.0;
const TOP: f64 = 12.0;
const BOTTOM: f64 = HEIGHT - 42.0;
/// A curve has at most about this many points.
const MOST_POINTS: usize = 48;

/// A word length, and the logarithm to base 2 of a number of steps.
type Point = (usize, f64);

struct Curve {
    class: &'static str,
    legend: String,
    points: Vec<Point>,
}

struct Axes {
    longest: usize,
    /// The logarithm at the top.
    ceiling: u32,
}

/// The most steps at each length that was verified, if any was.
pub(super) fn of_summary(subject: &Subject, summary: &Summary) -> Option<Markup> {
    let longest = (*summary.by_length.keys().next_back()?).max(1);
    let measured = |class, legend: &str, steps: fn(&Tally) -> Option<u64>| {
        let all = summary.by_length.iter().filter_map(|(&n, tally)| Some((n, steps(tally)?)));
        let shown = all.clone().step_by(all.count().div_ceil(MOST_POINTS).max(1));
        let points = shown.map(|(length, steps)| (length, (steps.max(1) as f64).log2())).collect();
        Curve { class, legend: legend.to_owned(), points }
    };
    let computed = |class, legend, at: &dyn Fn(usize) -> Tower| {
        let lengths = (0..longest).step_by(longest.div_ceil(MOST_POINTS)).chain([longest]);
        let points = lengths.map(|length| (length, at(length).max(Tower::ONE).log2())).collect();
        Curve { class, legend, points }
    };
    let lowered = measured("lowered", "most steps, lowered", |it| it.most_lowered_steps);
    let is_as_written = subject.compiled().is_some_and(|it| it.lowered.is_as_written());
    let mut curves = if is_as_written || lowered.points.is_empty() {
        vec![measured("lowered", "most steps", |it| it.most_steps)]
    } else {
        vec![lowered, measured("written", "as written", |it| it.most_steps)]
    };
    let steps = highest(&curves);
    if let Some(counter) = subject.counter() {
        curves
            .insert(0, computed("capacity", "capacity P(n)".to_owned(), &|n| counter.capacity(n)));
    }
    for premise in subject.compiled().into_iter().flat_map(time::bounds) {
        let standing = time::standing(premise);
        let legend = format!("{standing} bound{}", if is_as_written { "" } else { ", as written" });
        curves.insert(0, computed(standing, legend, &|n| premise.bound.at(n)));
    }
    curves.retain(|curve| !curve.points.is_empty());
    // A tower would flatten the measurements, so it may leave the plot at the top.
    let ceiling = highest(&curves).min(steps * 2.0 + 12.0).max(2.0).ceil();
    let axes = Axes { longest, ceiling: num_traits::cast(ceiling).unwrap_or(64) };
    Some(html! {
        svg.plot viewBox={ "0 0 " (WIDTH) " " (HEIGHT) } role="img"
            aria-label="steps, time bounds and capacity by word length" {
            (axes.draw())
            @for curve in &curves { (axes.curve(curve)) }
        }
        p.legend { @for curve in &curves { span class=(curve.class) { (curve.legend) } } }
    })
}

fn highest(curves: &[Curve]) -> f64 {
    curves.iter().flat_map(|curve| &curve.points).map(|point| point.1).fold(0.0, f64::max)
}

impl Axes {
    fn x(&self, length: usize) -> f64 {
        (LEFT + (RIGHT - LEFT) * length as f64 / self.longest as f64).round()
    }

    fn y(&self, logarithm: f64) -> f64 {
        (BOTTOM - (BOTTOM - TOP) * (logarithm / f64::from(self.ceiling)).min(100.0)).round()
    }

    fn draw(&self) -> Markup {
        let exponents = (0..=self.ceiling).step_by(self.ceiling.div_ceil(7) as usize);
        html! {
            @for exponent in exponents {
                @let y = self.y(exponent.into());
                line x1=(LEFT) x2=(RIGHT) y1=(y) y2=(y) {}
                text.tick.end x=(LEFT - 10.0) y=(y + 4.0) {
                    @if exponent <= 16 { (1u32 << exponent) } @else { "2^" (exponent) }
                }
            }
            @for length in (0..=self.longest).step_by(self.longest.div_ceil(10)) {
                text.tick x=(self.x(length)) y=(BOTTOM + 18.0) { (length) }
            }
            text.tick x=(LEFT.midpoint(RIGHT)) y=(HEIGHT - 4.0) { "length of the word, n" }
        }
    }

    fn curve(&self, curve: &Curve) -> Markup {
        let places: Vec<_> =
            curve.points.iter().map(|&(n, log)| (self.x(n), self.y(log))).collect();
        let line: Vec<_> = places.iter().map(|(x, y)| format!("{x},{y}")).collect();
        html! {
            g class=(curve.class) {
                polyline points=(line.join(" ")) {}
                @for (x, y) in places { circle cx=(x) cy=(y) r="3" {} }
            }
        }
    }
}
