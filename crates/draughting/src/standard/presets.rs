//! The published standards, as values.

use super::{
    ArrowStyle, DimensionStyle, FrameStyle, LineStyle, NumberStyle, Rounding, Standard, SymbolSet,
    Terminator, TextPlacement, TextStyle, ZeroDeviation,
};

impl Standard {
    /// ISO 128, 129, 1101 and 3098, in millimetres.
    pub fn iso() -> Self {
        Self {
            lines: LineStyle {
                thick: 0.5,
                thin: 0.25,
                hidden: vec![3.0, 0.75],
                center: vec![6.0, 0.75, 0.125, 0.75],
                phantom: vec![6.0, 0.75, 0.125, 0.75, 0.125, 0.75],
                center_overrun: 3.0,
                center_cross: None,
                small_circle: 12.0,
            },
            text: TextStyle {
                height: 3.5,
                slant: 0.0,
                line_pitch: 1.5,
                clearance: 1.0,
            },
            arrows: ArrowStyle {
                shape: Terminator::FilledArrow,
                crowded: Terminator::Dot,
                length: 3.5,
                angle: 30_f64.to_radians(),
            },
            dimensions: DimensionStyle {
                extension_gap: 0.0,
                extension_overshoot: 2.0,
                first_row: 10.0,
                row_pitch: 7.0,
                text_placement: TextPlacement::Above,
                inner_line: true,
                leader_shoulder: None,
            },
            numbers: NumberStyle {
                decimal_sign: ',',
                places: 2,
                leading_zero: true,
                trailing_zeros: false,
                rounding: Rounding::HalfToEven,
                zero_deviation: ZeroDeviation::Bare,
                deviation_height: 1.0,
                centered_deviations: false,
                spaced_tolerance: true,
                minimum: "min.".into(),
                maximum: "max.".into(),
                times: "×".into(),
                holes: "×".into(),
                reference: ["(".into(), ")".into()],
            },
            frames: FrameStyle {
                symbols: SymbolSet::Iso7083,
                thin_boxes: false,
                composite: false,
                modified_coaxiality: true,
                planar_zone_sign: String::new(),
            },
        }
    }
}
