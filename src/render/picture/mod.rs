//! Pictures for a terminal, as SVG and for LaTeX.

mod canvas;
pub mod svg;
pub mod terminal;
pub mod tikz;

/// Red, green and blue. Most readers with a colour deficiency can tell these apart (Okabe and Ito).
fn color(number: usize) -> [u8; 3] {
    const COLORS: [[u8; 3]; 6] = [
        [0, 114, 178],
        [213, 94, 0],
        [0, 158, 115],
        [204, 121, 167],
        [230, 159, 0],
        [86, 180, 233],
    ];
    COLORS[number % COLORS.len()]
}

/// A colour under so much light, from dark to nearly white.
fn lit(number: usize, light: f64) -> [u8; 3] {
    color(number).map(|own| {
        (f64::from(own) * (0.35 + 0.65 * light) * (1.0 - 0.55 * light.powi(3))
            + 140.0 * light.powi(3)) as u8
    })
}
