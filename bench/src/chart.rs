//! Draws each workload's ratio to `regex` as a bar, on a logarithmic scale.

use crate::report::{Row, ratio};

const WIDTH: usize = 720;
const ROW: usize = 15;
const TOP: usize = 56;

/// Where a ratio of 1 is, and how far a doubling moves it.
const LEVEL: f64 = 310.0;
const DOUBLING: f64 = 56.0;

pub fn draw(rows: &[Row]) -> String {
    let x = |value: f64| LEVEL + DOUBLING * value.log2().clamp(-2.2, 6.6);
    let (mut bars, mut y) = (String::new(), TOP);
    for kind in rows.chunk_by(|a, b| a.kind() == b.kind()) {
        for row in kind {
            let value = row.ratios[0].unwrap_or(1.0);
            let (left, right) = (x(value).min(LEVEL), x(value).max(LEVEL));
            let (colour, baseline) = (if value < 1.0 { "#c2410c" } else { "#1d6fb8" }, y + 10);
            bars += &format!(
                "<text x='12' y='{baseline}'>{}</text>\
                 <rect x='{left:.0}' y='{y}' width='{:.0}' height='11' fill='{colour}'/>\
                 <text x='{:.0}' y='{baseline}'>{}×</text>\n",
                row.name,
                right - left,
                right + 5.0,
                ratio(value),
            );
            y += ROW;
        }
        y += ROW / 2;
    }
    let grid = [0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0].map(|value| {
        let (x, colour) = (x(value), if value == 1.0 { "#444" } else { "#e2e2e2" });
        format!("<path d='M{x} 50V{y}' stroke='{colour}'/><text x='{x}' y='45' text-anchor='middle'>{value}×</text>\n")
    });
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' font-family='sans-serif' font-size='11' fill='#222'>\n\
         <rect width='100%' height='100%' fill='#fff'/>\n\
         <text x='12' y='22' font-size='14' font-weight='bold'>Speed of stupid-regex over the regex crate's (further right is faster)</text>\n\
         {}{bars}</svg>\n",
        y + 8,
        grid.concat(),
    )
}
