//! Draws each workload's ratio to its suite's rival as a bar, on a logarithmic scale.

use crate::report::{Report, number};

const WIDTH: usize = 720;
const ROW: usize = 15;

/// The height of a panel's title and scale.
const HEAD: usize = 56;

/// Where a ratio of 1 is, and how far a doubling moves it.
const LEVEL: f64 = 340.0;
const DOUBLING: f64 = 50.0;

pub fn draw(reports: &[Report]) -> String {
    let mut y = 0;
    let panels = String::from_iter(reports.iter().map(|report| panel(report, &mut y)));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{}' font-family='sans-serif' font-size='11' fill='#222'>\n\
         <rect width='100%' height='100%' fill='#fff'/>\n\
         {panels}</svg>\n",
        y + 8,
    )
}

fn x(value: f64) -> f64 {
    LEVEL + DOUBLING * value.log2().clamp(-3.1, 6.6)
}

/// Draws one suite from `y` down, and moves `y` past it.
fn panel(report: &Report, y: &mut usize) -> String {
    let (top, mut bars) = (*y, String::new());
    let column = report.ratios().next().expect("a suite has a peer");
    // An optional peer may not have run.
    if report.rows.iter().any(|row| column.value(row).is_none()) {
        return String::new();
    }
    *y += HEAD;
    for kind in report.kinds() {
        for row in kind {
            bars += &bar(row.name, column.value(row).expect("each row has one"), *y);
            *y += ROW;
        }
        *y += ROW / 2;
    }
    let grid = [0.125, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 64.0].map(|value| {
        let (x, colour) = (x(value), if value == 1.0 { "#444" } else { "#e2e2e2" });
        format!(
            "<path d='M{x} {}V{y}' stroke='{colour}'/><text x='{x}' y='{}' text-anchor='middle'>{value}×</text>\n",
            top + 50,
            top + 45,
        )
    });
    format!(
        "<text x='12' y='{}' font-size='14' font-weight='bold'>{}: speed over {} (further right is faster)</text>\n{}{bars}",
        top + 22,
        report.title,
        report.rival,
        grid.concat(),
    )
}

fn bar(name: &str, value: f64, y: usize) -> String {
    let (left, right) = (x(value).min(LEVEL), x(value).max(LEVEL));
    let (colour, baseline) = (if value < 1.0 { "#c2410c" } else { "#1d6fb8" }, y + 10);
    format!(
        "<text x='12' y='{baseline}'>{name}</text>\
         <rect x='{left:.0}' y='{y}' width='{:.0}' height='11' fill='{colour}'/>\
         <text x='{:.0}' y='{baseline}'>{}×</text>\n",
        right - left,
        right + 5.0,
        number(value),
    )
}
