//! Reads the output of the `versus` benchmark, and writes its ratios to peers as an SVG bar chart.

use std::error::Error;
use std::io;

use svg::Document;
use svg::node::element::{Line, Rectangle, Text};

const ROW: f64 = 20.0;
const TOP: f64 = 30.0;
/// Where a ratio of 1 lies, and how far a factor of ten reaches.
const EVEN: f64 = 270.0;
const DECADE: f64 = 220.0;

fn main() -> Result<(), Box<dyn Error>> {
    let mut rows = Vec::new();
    for line in io::read_to_string(io::stdin())?.lines() {
        let [id, _, _, peer, ratio] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("not a line of the benchmark: {line}").into());
        };
        rows.extend((peer != "its basis").then_some((
            id.to_owned(),
            peer.to_owned(),
            ratio.parse::<f64>()?,
        )));
    }
    let (bottom, place) =
        (TOP + ROW * rows.len() as f64, |ratio: f64| (EVEN + DECADE * ratio.log10()).round());
    let label = |text: String, x: f64, y: f64, anchor| {
        Text::new(text).set("x", x).set("y", y).set("text-anchor", anchor)
    };
    let mut chart = Document::new()
        .set("viewBox", (0.0, 0.0, 860.0, bottom + 10.0))
        .set("font-family", "sans-serif")
        .set("font-size", 12)
        .add(Rectangle::new().set("width", "100%").set("height", "100%").set("fill", "white"));
    for ratio in [0.3, 1.0, 3.0, 10.0, 30.0] {
        let rule = Line::new()
            .set("x1", place(ratio))
            .set("x2", place(ratio))
            .set("y1", TOP - 6.0)
            .set("y2", bottom);
        chart = chart.add(rule.set("stroke", "#ccc")).add(label(
            format!("{ratio}×"),
            place(ratio),
            TOP - 12.0,
            "middle",
        ));
    }
    for (row, (id, peer, ratio)) in rows.into_iter().enumerate() {
        let (y, end) = (TOP + ROW * row as f64, place(ratio));
        let bar = Rectangle::new()
            .set("x", end.min(EVEN))
            .set("y", y + 3.0)
            .set("width", (end - EVEN).abs())
            .set("height", ROW - 6.0);
        chart = chart
            .add(bar.set("fill", if ratio < 1.0 { "#c8553d" } else { "#2a6f97" }))
            .add(label(id, 8.0, y + 14.0, "start"))
            .add(label(format!("{ratio:.1}× {peer}"), end.max(EVEN) + 6.0, y + 14.0, "start"));
    }
    Ok(svg::write(io::stdout(), &chart)?)
}
